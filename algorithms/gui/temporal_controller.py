"""Aim the temporal controller at a result's times.

It starts on today, by the hour, and whoever turned it on would see an empty map.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis import core, utils
from qgis.PyQt.QtCore import QDateTime, Qt

from ...gwr_plugin.maps.legend import latest_flag
from ..layers import compat
from ..maps.store import stored_atlas

_FRAMES = 12  # for rows that aren't a panel's
_MOST_TIMES = 2000


def aim_controller(layers: Iterable[core.QgsMapLayer]) -> None:
    """A controller that is in use, and covers some of the layer's times, stays as it is."""
    if utils.iface is None:
        return
    controller = utils.iface.mapCanvas().temporalController()
    for layer in layers:
        found = _times_of(layer) if isinstance(layer, core.QgsVectorLayer) else None
        in_use = utils.iface.mapCanvas().mapSettings().isTemporal()
        if found is not None and not (in_use and controller.temporalExtents().overlaps(found[0])):
            controller.setTemporalExtents(found[0])
            controller.setFrameDuration(found[1])


def _times_of(layer: core.QgsVectorLayer) -> tuple[core.QgsDateTimeRange, core.QgsInterval] | None:
    atlas = stored_atlas(layer)
    opening = atlas and atlas.field_named(atlas.opening)
    if not (atlas and opening):
        return None
    bounds = [atlas.companion(opening, key) for key in ("time_from", "time_to")]
    first, last = (layer.fields().lookupField(item.name) if item else -1 for item in bounds)
    if min(first, last) < 0:
        return None
    begin, end = _moment(layer.minimumValue(first)), _moment(layer.maximumValue(last))
    if not (begin.isValid() and end.isValid()):
        return None
    moments = map(_moment, layer.uniqueValues(first, _MOST_TIMES))
    seconds = sorted(begin.secsTo(moment) for moment in moments if moment.isValid())
    step = min((b - a for a, b in zip(seconds, seconds[1:])), default=begin.secsTo(end))
    if latest_flag(atlas, opening) is None or len(seconds) >= _MOST_TIMES:
        step = max(step, begin.secsTo(end) / _FRAMES)
    # A month's or a year's frames follow the calendar, so the shortest of either will do.
    length, unit = next(
        (pair for pair in compat.TIME_UNITS if step > 0.9 * pair[0]), compat.TIME_UNITS[-1]
    )
    return core.QgsDateTimeRange(begin, end), core.QgsInterval(max(round(step / length), 1), unit)


def _moment(value: Any) -> QDateTime:
    """Some formats turn the text into a date-time by themselves."""
    if isinstance(value, QDateTime):
        return value
    return QDateTime.fromString(str(value), Qt.DateFormat.ISODate)
