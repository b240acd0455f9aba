"""A field that the model doesn't use never stops a run, and never loses a value."""

import json
from pathlib import Path

import numpy as np
import pytest
from driving import Log, arrays, make_layer, mapped_field, refused, regression, run
from numpy.testing import assert_allclose
from qgis import core
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, QTime, QVariant

CASES = Path(__file__).with_name("bystanders")
FORMATS = ["memory", "gpkg", "table", "shp", "csv", "geojson", "fgb", "xlsx", "sqlite", "gml"]
COLUMNS, COORDS = arrays()


def target(folder, form):
    table = f"ogr:dbname='{folder / 'all.gpkg'}' table=\"results\" (geom)"
    return {"memory": "memory:", "table": table}.get(form, str(folder / f"out.{form}"))


def values_of(layer, original):
    """Of the field that has, or had, that name."""
    *_, index = (k for k, field in enumerate(layer.fields()) if field.displayName() == original)
    return [None if f[index] == core.NULL else f[index] for f in layer.getFeatures()]


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("case", ["case", "geom", "object"])
def test_every_value_arrives(case, form, tmp_path):
    path = CASES / f"bystander_{case}.geojson"
    rows = [feature["properties"] for feature in json.loads(path.read_text())["features"]]
    values = {"INPUT": str(path), "DEPENDENT": "value", "EXPLANATORY": ["a"], "BANDWIDTH": 25}
    layer = run("gwr", values, OUTPUT=target(tmp_path, form)).layer()
    for name, example in rows[0].items():
        written = values_of(layer, name)
        if not isinstance(example, str):
            written = [json.loads(value) if isinstance(value, str) else value for value in written]
        assert written == [row[name] for row in rows]
    assert form in ("csv", "xlsx") or all(f.hasGeometry() for f in layer.getFeatures())


def test_the_log_says_before_the_fit_what_is_renamed_or_turned_into_text(tmp_path):
    for case, said in (("case", "“TYPE” is “TYPE_2”"), ("object", "“tags” and “refs” as they are")):
        log = Log()
        log.progressChanged.connect(lambda done, log=log: done > 15 and log.cancel())
        values = {"INPUT": str(CASES / f"bystander_{case}.geojson"), "DEPENDENT": "value"}
        refused(
            "Cancelled", "gwr", values, log=log, EXPLANATORY=["a"], OUTPUT=target(tmp_path, "gpkg")
        )
        assert said in log


@pytest.mark.parametrize("form", FORMATS[1:])
def test_reserved_and_clashing_names_keep_their_values(form, tmp_path):
    names = ["FID", "fid", "geom", "Geom_2", "geometry", "ogc_fid", "row_id", "gml_id", "B_A"]
    names += ["select", "a long name 1", "a long name 2", "a long nam", "x:y", "2020-rent"]
    extra = {name: [f"{name} {row // 2}" for row in range(60)] for name in names}
    layer = make_layer({**extra, **COLUMNS}, COORDS)
    predict = {"PREDICT_AT": layer, "PREDICTIONS": target(tmp_path, form)}
    for name, outputs in (("OUTPUT", {"OUTPUT": target(tmp_path, form)}), ("PREDICTIONS", predict)):
        written = run("gwr", regression(layer), **outputs).layer(name)
        for original, values in extra.items():
            assert values_of(written, original) == values
        assert len(values_of(written, "Coefficient: a")) == 60


@pytest.mark.parametrize("form", ["gpkg", "shp", "geojson", "xlsx"])
def test_values_that_a_format_would_round_or_cut_are_whole(form, tmp_path):
    story = "Größe " * 120 + "end"
    moment = QDateTime(QDate(2020, 1, 2), QTime(3, 4, 5))
    kinds = {
        "story": (QVariant.String, story),
        "tiny": (QVariant.Double, 1.25e-22),
        "huge": (QVariant.Double, 1.5e250),
        "key": (QVariant.LongLong, 2**62 + 1),
        "moment": (QVariant.DateTime, moment),
        "hour": (QVariant.Time, moment.time()),
        "blob": (QVariant.ByteArray, QByteArray(b"\0\xff\x10")),
    }
    layer = make_layer(COLUMNS, COORDS)
    store = layer.dataProvider()
    store.addAttributes([core.QgsField(name, kind) for name, (kind, _) in kinds.items()])
    store.changeAttributeValues({2: {3 + k: v for k, (_, v) in enumerate(kinds.values())}})
    layer.updateFields()
    out = run("gwr", regression(layer), OUTPUT=target(tmp_path, form)).layer()
    got = {name: values_of(out, name)[1] for name in kinds}
    more = [f.displayName() for f in out.fields() if f.displayName().startswith("story (")]
    assert got["story"] + "".join(values_of(out, name)[1] for name in more) == story
    assert (float(got["tiny"]), float(got["huge"]), int(got["key"])) == (
        1.25e-22,
        1.5e250,
        2**62 + 1,
    )
    assert got["moment"] in (moment, "2020-01-02T03:04:05.000")
    assert got["hour"] in (moment.time(), "03:04:05.000")
    assert got["blob"] in (QByteArray(b"\0\xff\x10"), "00ff10")
    assert {values_of(out, name)[0] for name in kinds} <= {None, ""}


def test_a_styled_copy_maps_a_field_that_the_format_renames(tmp_path):
    layer = make_layer({"y": COLUMNS["y"], "graduate_share": COLUMNS["a"]}, COORDS)
    result = run("gwr", regression(layer, EXPLANATORY=["graduate_share"])).layer()
    copy = run("style", INPUT=result, FIELD="b_graduate_share", OUTPUT=target(tmp_path, "shp"))
    assert mapped_field(copy.layer()) == "b_graduate"
    assert_allclose(
        copy.column("b_graduate"), np.array(values_of(result, "Coefficient: graduate_share"))
    )
