"""A layer in memory that holds just what some maps draw."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis import core

from ...gwr_plugin.maps.planning import Values
from ..layers import compat


def scratch_layer(
    geometry_type: Any, shapes: Sequence[core.QgsGeometry], values: Values
) -> core.QgsVectorLayer:
    kinds = {compat.POINT: "Point", compat.LINE: "LineString", compat.POLYGON: "Polygon"}
    options = core.QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = core.QgsVectorLayer(f"Multi{kinds[geometry_type]}", "", "memory", options)
    layer.setCrs(core.QgsCoordinateReferenceSystem())
    layer.dataProvider().addAttributes(
        [compat.new_field(name, str if v.dtype == object else float) for name, v in values.items()]
    )
    layer.updateFields()
    features = []
    for shape, *row in zip(shapes, *(column.tolist() for column in values.values())):
        features.append(core.QgsFeature())
        features[-1].setGeometry(shape)
        features[-1].setAttributes([None if value != value else value for value in row])
    layer.dataProvider().addFeatures(features)
    layer.updateExtents()
    return layer
