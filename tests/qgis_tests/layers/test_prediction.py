"""Predictions at a second layer, and coefficient surfaces."""

import numpy as np
import pytest
from driving import arrays, colours_drawn, make_layer, mapped_field, refused, regression, run
from numpy.testing import assert_allclose
from osgeo import gdal
from qgis import core

MODELS = {
    "gwr": {"BANDWIDTH": 100},
    "gwrr": {"BANDWIDTH": 100},
    "gwl": {"BANDWIDTH": 100, "FRACTION": 0.6},
    "gwal": {"BANDWIDTH": 100},
    "gwpr": {"BANDWIDTH": 100, "DEPENDENT": "asthma", "EXPOSURE": "population"},
    "gwlr": {"BANDWIDTH": 300, "DEPENDENT": "flooded"},
    "mgwr": {"BANDWIDTHS": "200, 50, 90, 400"},
    "svcp": {"ITERATIONS": 30, "CHAINS": 1},
    "globalmodel": {},
}


@pytest.mark.parametrize("algorithm", MODELS)
def test_predictions_and_surfaces_at_the_data_equal_the_fit(algorithm, city):
    centres = run("native:centroids", INPUT=city["INPUT"])["OUTPUT"]
    elsewhere = run("native:reprojectlayer", INPUT=centres, TARGET_CRS="EPSG:4326")["OUTPUT"]
    wanted = {
        "PREDICT_AT": elsewhere,
        "PREDICTIONS": "memory:",
        "SURFACES": "TEMPORARY_OUTPUT",
        "CELL_SIZE": 250,
    }
    out = run(algorithm, city, **wanted, **MODELS[algorithm])
    predicted, layer = out.column("predicted", "PREDICTIONS"), out.layer("PREDICTIONS")
    assert_allclose(predicted, out.column("fitted"), rtol=1e-6)
    assert (layer.crs().authid(), mapped_field(layer)) == ("EPSG:4326", "predicted")
    assert ("pred_lo" in layer.fields().names()) == (algorithm not in ("gwl", "gwal"))
    if "pred_lo" in layer.fields().names():
        assert (
            (out.column("pred_lo", "PREDICTIONS") < predicted)
            & (predicted < out.column("pred_hi", "PREDICTIONS"))
        ).all()
    raster = core.QgsRasterLayer(out["SURFACES"])
    sampled = [
        raster.dataProvider().sample(f.geometry().asPoint(), 2)[0] for f in centres.getFeatures()
    ]
    b = out.column("b_green")
    assert np.median(np.abs(sampled - b)) < 0.05 * np.ptp(b) + 1e-6


def test_the_surfaces_are_named_masked_and_styled(city, tmp_path):
    path = run("gwr", city, SURFACES=str(tmp_path / "b.tif"), CELL_SIZE=80)["SURFACES"]
    raster = gdal.Open(path)
    assert [raster.GetRasterBand(k).GetDescription() for k in range(1, 5)] == [
        "b_intercept",
        "b_green",
        "b_income",
        "b_graduates",
    ]
    assert raster.RasterXSize > 256  # several blocks
    cells = np.frombuffer(raster.GetRasterBand(2).ReadRaster(), dtype=np.float32)
    area = sum(
        feature.geometry().area() for feature in core.QgsVectorLayer(city["INPUT"]).getFeatures()
    )
    assert np.isfinite(cells).sum() * 80**2 == pytest.approx(area, rel=0.005)
    layer = core.QgsRasterLayer(path)
    assert (layer.renderer().band(), layer.crs().authid()) == (2, "EPSG:32617")
    assert {"#720620", "#428ec4"} < set(colours_drawn(layer))


@pytest.mark.parametrize(("divisor", "is_masked"), [(1, True), (1000, False)])
def test_polygons_mask_the_surfaces_if_the_coordinate_fields_lie_among_them(divisor, is_masked):
    columns, coords = arrays()
    squares = [
        core.QgsGeometry.fromRect(core.QgsRectangle(x - 200, y - 200, x + 200, y + 200)).asWkt()
        for x, y in coords.tolist()
    ]
    east, north = coords.T / divisor
    layer = make_layer({**columns, "east": east, "north": north}, squares, "Polygon")
    settings = {"X_FIELD": "east", "Y_FIELD": "north", "SURFACES": "TEMPORARY_OUTPUT"}
    raster = gdal.Open(run("gwr", regression(layer, **settings))["SURFACES"])
    cells = np.frombuffer(raster.GetRasterBand(1).ReadRaster(), dtype=np.float32)
    assert (np.isfinite(cells).mean() < 0.15) == is_masked
    assert raster.GetGeoTransform()[0] == pytest.approx(east.min(), rel=1e-3)


def test_surfaces_of_points_leave_the_gap_between_clusters_empty():
    columns, coords = arrays(120)
    coords[60:, 0] += 40_000
    raster = core.QgsRasterLayer(
        run("gwr", regression(make_layer(columns, coords), SURFACES="TEMPORARY_OUTPUT"))["SURFACES"]
    )
    values = [
        raster.dataProvider().sample(core.QgsPointXY(x, 4_405_000), 1)[0]
        for x in (505_000, 525_000, 545_000)
    ]
    assert np.isfinite(values).tolist() == [True, False, True]


def test_impossible_cell_sizes_are_refused_before_the_fit(city):
    refused("the limit is 100,000,000", "svcp", city, SURFACES="TEMPORARY_OUTPUT", CELL_SIZE=0.01)
    refused("larger than the whole area", "svcp", city, SURFACES="TEMPORARY_OUTPUT", CELL_SIZE=1e6)


def test_new_places_are_matched_by_name_and_coded_as_the_fit_was():
    columns, coords = arrays()
    soil = ["sand", "clay", "sand"] * 20
    fit = regression(
        make_layer({**columns, "soil": soil}, coords),
        EXPLANATORY=["a", "soil"],
        PREDICTIONS="memory:",
    )
    new = {"SOIL": ["clay", "clay", "chalk", "clay", None], "A": [repr(float(columns["a"][1]))] * 5}
    out = run(
        "gwr",
        fit,
        PREDICT_AT=make_layer(new, [coords[1], coords[1] + 1e5, coords[1], None, coords[1]]),
    )
    assert out.column("predicted", "PREDICTIONS")[0] == pytest.approx(out.column("fitted")[1])
    assert out.column("status", "PREDICTIONS") == [
        "ok",
        "far outside the data: an extrapolation",
        "the fit has no level “chalk” of soil",
        "no location",
        "no value for soil",
    ]
    bare = run("gwr", fit, PREDICT_AT=make_layer({"name": ["x"]}, coords[5:6]))
    assert bare.column("b_a", "PREDICTIONS")[0] == pytest.approx(bare.column("b_a")[5])
    assert np.isnan(bare.column("predicted", "PREDICTIONS")).all()
    assert "coefficients but no predictions" in bare.log
    assert run("gwr", fit, PREDICT_AT=make_layer(new, [])).layer("PREDICTIONS").featureCount() == 0
    refused(
        "Choose a destination for Predictions",
        "gwr",
        fit,
        PREDICT_AT=fit["INPUT"],
        PREDICTIONS=None,
    )
