"""The CRS that a printed map is drawn in: one in which its scale bar is true."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis import core
from qgis.core import QgsCoordinateReferenceSystem

from ...gwr_plugin.inputs.geography import distortion
from ...gwr_plugin.maps.view import Frame, centre_of
from ...gwr_plugin.numerics.monitor import Monitor
from ..layers.reader import Layer, features_of

_TOLERATED_DISTORTION = 0.03


class View(NamedTuple):
    crs: QgsCoordinateReferenceSystem
    shapes: list[core.QgsGeometry]  # in that CRS
    frame: Frame
    is_to_scale: bool  # a map of the whole globe is not


def local_view(lonlat: np.ndarray) -> QgsCoordinateReferenceSystem | None:
    """Equal-area, and centred on the data, so that poles and the antimeridian draw whole."""
    centre = centre_of(lonlat)
    if centre is None:
        return None
    return QgsCoordinateReferenceSystem.fromProj(
        f"+proj=laea +lon_0={centre[0]:.3f} +lat_0={centre[1]:.3f} +datum=WGS84 +units=m"
    )


def view_of(layer: Layer, context: core.QgsCoordinateTransformContext, monitor: Monitor) -> View:
    """The layer's own CRS, unless that is in degrees or stretches distances, as Mercator's does."""
    described, coords = layer.table.crs, layer.table.coords
    coords = coords[np.isfinite(coords).all(axis=1)]
    crs, is_to_scale = layer.crs, True
    if described is not None and (
        described.geographic or distortion(coords, described) > _TOLERATED_DISTORTION
    ):
        local = local_view(described.to_lonlat(coords[:: 1 + len(coords) // 1000]))
        crs, is_to_scale = (layer.crs, False) if local is None else (local, True)
    transform = core.QgsCoordinateTransform(layer.crs, crs, context)
    shapes = [moved(f.geometry(), transform) for f in features_of(layer.source, monitor, [])]
    boxes = (shape.boundingBox() for shape in shapes if not shape.isEmpty())
    corners = [(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()) for box in boxes]
    return View(crs, shapes, Frame.around(np.array(corners).reshape(-1, 2)), is_to_scale)


def moved(shape: core.QgsGeometry, transform: core.QgsCoordinateTransform) -> core.QgsGeometry:
    try:
        shape.transform(transform)
    except core.QgsCsException:
        return core.QgsGeometry()
    return shape
