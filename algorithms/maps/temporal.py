"""A result with times, set up for QGIS's temporal controller."""

from __future__ import annotations

from qgis.core import QgsExpression, QgsMapLayer, QgsVectorLayer

from ...gwr_plugin.maps.atlas import Atlas
from ..layers import compat


def _bounds(atlas: Atlas | None) -> list[str]:
    """Expressions for when a row's time begins and ends; none if the result has no times."""
    if atlas is None or (opening := atlas.field_named(atlas.opening)) is None:
        return []
    fields = (atlas.companion(opening, key) for key in ("time_from", "time_to"))
    return [f"try(to_datetime({QgsExpression.quotedColumnRef(f.name)}))" for f in fields if f]


def set_up_time(layer: QgsMapLayer, atlas: Atlas, earlier: Atlas | None = None) -> None:
    """The fields are text, which every format can hold, so expressions make date-times of them."""
    if not isinstance(layer, QgsVectorLayer):
        return
    properties, bounds = layer.temporalProperties(), _bounds(atlas)
    if len(bounds) == 2:
        properties.setMode(compat.TIME_FROM_EXPRESSIONS)
        properties.setStartExpression(bounds[0])
        properties.setEndExpression(bounds[1])
        properties.setIsActive(True)
    elif properties.startExpression() in _bounds(earlier):
        properties.setIsActive(False)


def in_frame(atlas: Atlas) -> str:
    """Whether a row is in the controller's frame; NULL while that is off.

    The rules test this too, since QGIS turns a layer's times off when it opens the file, and only
    the plugin turns them on again. Without it, all of a panel's rows would be drawn in one pile.
    """
    bounds = _bounds(atlas)
    if len(bounds) < 2:
        return "NULL"
    # By the clock's face, as QGIS's own filter goes: frames are in UTC, the rows' times local.
    start, end = (
        f"to_datetime(format_date(@map_{side}_time, 'yyyy-MM-dd HH:mm:ss'))"
        for side in ("start", "end")
    )
    inside = f"{bounds[0]} < {end} AND {bounds[1]} > {start}"
    return f"if(@map_start_time IS NULL, NULL, coalesce({inside}, FALSE))"
