"""A quick look round one place, for the seconds until all of a large layer has been read."""

from __future__ import annotations

import math
from typing import Any

from qgis import core

from ....gwr_plugin.errors import CancelledError
from ....gwr_plugin.numerics.monitor import Monitor
from ....gwr_plugin.reading.place.neighbours import neighbours_of
from ....gwr_plugin.results.digest import Digest, Term
from ....gwr_plugin.space.distances import EARTH_RADIUS
from ....gwr_plugin.space.kernels import KERNELS
from ...layers.snapshot import Snapshot
from .saved_result import SavedResult, Survey

_MOST_ROWS = 4000  # more would not be quick
_TRIES = 8
_GROWTH = 1.6


class _Square(Snapshot):
    def __init__(self, layer: core.QgsVectorLayer, box: core.QgsRectangle) -> None:
        super().__init__(layer, layer)
        self._box = box

    def getFeatures(self, request: Any = None, _flags: Any = None) -> Any:
        within = core.QgsFeatureRequest(request).setFilterRect(self._box)
        for count, feature in enumerate(super().getFeatures(within)):
            if count > _MOST_ROWS:
                raise CancelledError
            yield feature


def survey_nearby(
    result: SavedResult, layer: core.QgsVectorLayer, feature: core.QgsFeature, term: Term
) -> Survey | None:
    """Of a square that holds all the feature's neighbours; None if no small one does."""
    digest, reach, bandwidth = result.digest, result.digest.reach, term.bandwidth
    if reach is None or bandwidth is None or not result.is_placed_by_geometry:
        return None
    if not KERNELS[reach.kernel].compact or reach.past_only or layer.subsetString():
        return None
    if reach.adaptive and bandwidth > _MOST_ROWS / 2:
        return None
    centre = feature.geometry().centroid().asPoint()
    half = _likely_radius(digest, layer, bandwidth) if reach.adaptive else bandwidth
    for _ in range(_TRIES):
        box = _square(centre, 1.001 * half, on_sphere=reach.great_circle)
        if box is None:
            return None
        try:
            survey = result.survey(Monitor(), _Square(layer, box))
        except CancelledError:
            return None
        row = survey.row_of(feature.id())
        found = None if row is None else neighbours_of(digest, term, survey.rows, row)
        if found is None:
            return None
        is_full = not reach.adaptive or len(survey.rows) >= bandwidth
        if is_full and found.radius <= half:
            return survey
        half = found.radius if is_full else half * _GROWTH
    return None


def _likely_radius(digest: Digest, layer: core.QgsVectorLayer, neighbours: float) -> float:
    """Less than if the rows were spread evenly, since most lie where they are dense."""
    extent = layer.extent()
    half = max(extent.width(), extent.height()) * math.sqrt(neighbours / digest.rows) / 8
    return math.radians(half) * EARTH_RADIUS if digest.reach and digest.reach.great_circle else half


def _square(centre: core.QgsPointXY, half: float, *, on_sphere: bool) -> core.QgsRectangle | None:
    """None if it would reach round a pole or across the antimeridian."""
    x, y, across, up = centre.x(), centre.y(), half, half
    if on_sphere:
        up = math.degrees(half / EARTH_RADIUS)
        across = up / math.cos(math.radians(min(abs(y) + up, 90)))
        if abs(x) + across > 180:
            return None
    return core.QgsRectangle(x - across, y - up, x + across, y + up)
