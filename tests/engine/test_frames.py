"""GeoDataFrames in and out, for every model."""

import geopandas
import numpy as np
import pandas
import pytest
import shapely
from geopandas.testing import assert_geodataframe_equal
from numpy.testing import assert_allclose

import gwr_plugin
from benchmarks.data import ROOT
from gwr_plugin import GWPR, GWR, GWRError

pytestmark = pytest.mark.filterwarnings("ignore::gwr_plugin.GWRWarning")

FIELDS = ["income", "green"]


@pytest.fixture
def city():
    return (
        geopandas.read_file(ROOT / "resources/sample/synthetic_city.geojson")
        .set_index("tract")
        .iloc[::3]
    )


def notes(fit):
    return " ".join(note.text for note in fit.notes)


@pytest.mark.parametrize(
    "name", ["GWR", "GWRR", "GWL", "GWAL", "GWPR", "GWLR", "MGWR", "SVCP", "GlobalModel"]
)
def test_every_model_takes_and_gives_a_frame(city, name):
    model = getattr(gwr_plugin, name)(**({"iterations": 50} if name == "SVCP" else {}))
    dependent, before = {"GWPR": "asthma", "GWLR": "flooded"}.get(name, "price"), city.copy()
    fit = model.fit_frame(city, dependent, FIELDS)
    frame = fit.to_frame()
    assert_geodataframe_equal(city, before)
    assert_geodataframe_equal(frame[city.columns], city)
    assert list(frame.columns[len(city.columns) :]) == [column.name for column in fit.columns]
    on_arrays = model.fit(city[FIELDS], city[dependent], shapely.get_coordinates(city.centroid))
    assert_allclose(frame["b_green"], on_arrays["b_green"])
    elsewhere = fit.predict_frame(
        city.set_geometry(city.centroid).to_crs(4326).rename(columns={"green": "GREEN"})
    )
    assert_allclose(elsewhere["predicted"], frame["fitted"], rtol=1e-5)


def test_missing_values_of_every_pandas_kind_keep_their_rows(city):
    city = city.astype({"population": "Int64", "district": "category", "income": "string"})
    city.loc["T001", "population"] = pandas.NA
    city.loc["T004", "district"] = np.nan
    city.loc["T007", "income"] = pandas.NA
    city.loc["T010", "geometry"], city.loc["T013", "geometry"] = None, shapely.Polygon()
    fit = GWPR(bandwidth=120).fit_frame(
        city, "asthma", ["income", "district"], exposure="population"
    )
    frame = fit.to_frame()
    assert frame["status"].iloc[:5].tolist() == [
        "no value for population",
        "no value for district",
        "no value for income",
        "no location",
        "no location",
    ]
    assert frame["sig_income"].dtype == "Int64"
    assert "features T001, T004" in notes(fit)


def test_a_categorical_of_numbers_is_categories(city):
    city["band"] = pandas.Categorical(np.arange(len(city)) % 3)
    assert GWR(bandwidth=80).fit_frame(city, "price", ["band"]).terms == (
        "intercept",
        "band_1",
        "band_2",
    )


def test_the_crs_chooses_the_distance(city):
    model = GWR(adaptive=False, bandwidth=9000)
    planar, spherical = (
        model.fit_frame(frame, "price", FIELDS) for frame in (city, city.to_crs(4326))
    )
    assert_allclose(spherical.coefficients, planar.coefficients, rtol=0.01, atol=0.02)
    assert "great-circle" in spherical.summary()
    assert "off by about 3" in notes(model.fit_frame(city.to_crs(3857), "price", FIELDS))
    repaired = model.recast(GWR, distance="great-circle").fit_frame(
        city.to_crs(3857), "price", FIELDS
    )
    assert_allclose(repaired.coefficients, spherical.coefficients, atol=1e-3)
    with pytest.raises(GWRError, match="look like metres"):
        model.fit_frame(city.set_crs(4326, allow_override=True), "price", FIELDS)


def test_a_polygon_cut_by_the_antimeridian_is_placed_on_it(city):
    city = city.to_crs(4326)
    halves = shapely.MultiPolygon([shapely.box(179, 0, 180, 1), shapely.box(-180, 0, -179, 1)])
    city.loc["T001", "geometry"] = halves
    assert_allclose(GWR(bandwidth=50).fit_frame(city, "price", FIELDS).data.coords[0], [180, 0.5])


def test_a_second_run_overwrites_nothing(city):
    first = GWR(bandwidth=50).fit_frame(city, "price", FIELDS).to_frame()
    second = GWR(bandwidth=90).fit_frame(first, "price", FIELDS).to_frame()
    assert second["b_green"].equals(first["b_green"])
    assert not second["b_green_2"].equals(first["b_green"])


def test_mistakes_are_named(city):
    for arguments, message in [
        ((city, "price", ["gren"]), "no field “gren”"),
        ((city, "price", ["price", "green"]), "can't explain itself"),
        (
            (pandas.DataFrame(city.drop(columns="geometry")), "price", FIELDS),
            "takes a GeoDataFrame",
        ),
    ]:
        with pytest.raises(GWRError, match=message):
            GWR().fit_frame(*arguments)


def test_columns_that_the_model_does_not_use_come_back_as_they_were(city):
    rows = range(len(city))
    frame = city.assign(
        tags=[{"lanes": k} for k in rows],
        refs=[[k, k + 1] for k in rows],
        type="house",
        TYPE="R1",
        Income=None,
        B_green="mine",
        geom=city.centroid,
    )
    frame[2020] = 1.5
    frame.insert(0, "type", "twice", allow_duplicates=True)
    frame.index = [k // 2 for k in rows]
    fit = GWR(bandwidth=50).fit_frame(frame, "price", FIELDS)
    plain = GWR(bandwidth=50).fit_frame(city, "price", FIELDS)
    for out in (fit.to_frame(), fit.predict_frame(frame)):
        assert (out.geometry.name, out.crs) == ("geometry", city.crs)
        assert list(out.columns[: frame.shape[1]]) == list(frame.columns)
        assert out.iloc[:, : frame.shape[1]].values.tolist() == frame.values.tolist()
        assert_allclose(out["b_green_2"], plain["b_green"])
