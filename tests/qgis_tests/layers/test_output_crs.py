"""Outputs keep a CRS that the first version of WKT can't express."""

import pytest
from driving import arrays, make_layer, regression, run
from qgis import core


@pytest.mark.parametrize("code", ["EPSG:8857", "EPSG:6247", "EPSG:4979"])
def test_every_output_has_the_inputs_crs(code, tmp_path):
    columns, coords = arrays()
    places = (coords - coords.min(axis=0)) / (1e4 if code == "EPSG:4979" else 1) + 10
    layer = make_layer(columns, places, crs=code)
    outputs = {
        "OUTPUT": str(tmp_path / "out.gpkg"),
        "PREDICTIONS": f"ogr:dbname='{tmp_path / 'all.gpkg'}' table=\"new\" (geom)",
        "SURFACES": str(tmp_path / "b.tif"),
    }
    cell = 0.1 if code == "EPSG:4979" else 1000
    out = run("gwr", regression(layer, PREDICT_AT=layer, CELL_SIZE=cell, **outputs))
    # Without their styles, which also record a CRS.
    layers = [
        core.QgsVectorLayer(out[name], "", "ogr", core.QgsVectorLayer.LayerOptions(False))
        for name in ("OUTPUT", "PREDICTIONS")
    ]
    layers.append(
        core.QgsRasterLayer(out["SURFACES"], "", "gdal", core.QgsRasterLayer.LayerOptions(False))
    )
    assert [item.crs().authid() for item in layers] == [code] * 3
