"""Renderers for points, lines, polygons and rasters, from an atlas."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from qgis import core
from qgis.core import QgsExpression, QgsRuleBasedRenderer
from qgis.PyQt.QtGui import QColor

from ...gwr_plugin.maps.atlas import Atlas, ResultField
from ...gwr_plugin.maps.classes import Class
from ...gwr_plugin.results.catalogue import Scale
from ..layers import compat
from ..layers.compat import tr

_EDGE = "0,0,0,90"  # darker than any fill; a grey would vanish on the middle classes
_NULL = "#636363"
_DROPPED = "#fff7c2"
_VEIL = "212,212,212,228"
_MARK = "20,20,20,255"


class _Symbols:
    """Symbols for one geometry type, finer as the features get more."""

    def __init__(self, geometry_type: Any, features: int, shrink: float) -> None:
        self._type = geometry_type
        self._size = shrink * min(3.2, max(0.9, 14 / max(features, 1) ** 0.26))
        self._edged = features <= 3000

    def solid(self, colour: str) -> core.QgsSymbol:
        if self._type == compat.LINE:
            return self._line(line_color=colour, line_width=self._size / 3)
        edge = {"outline_color": _EDGE, "outline_width": 0.1}
        if not self._edged:
            edge = {"outline_color": colour, "outline_width": 0}
        if self._type == compat.POINT:
            return self._marker(color=colour, size=self._size, **edge)
        return self._fill(color=colour, **edge)

    def mark(self) -> core.QgsSymbol:
        """Drawn over a collinear place: hatching, a ring, or ticks across a line."""
        if self._type == compat.POINT:
            return self._marker(
                color="0,0,0,0",
                size=self._size * 1.35,
                outline_color=_MARK,
                outline_width=self._size / 12,
            )
        if self._type == compat.LINE:
            ticks = core.QgsMarkerLineSymbolLayer(True, 1.5)
            ticks.setSubSymbol(
                self._marker(name="line", size=self._size * 0.8, outline_color=_MARK)
            )
            return _made_of(core.QgsLineSymbol(), ticks)
        # A pale line under each dark one keeps the hatching visible on the darkest classes.
        symbol = _made_of(core.QgsFillSymbol(), self._hatch("255,255,255,120", 0.45))
        symbol.appendSymbolLayer(self._hatch(_MARK, 0.2))
        return symbol

    def _hatch(self, colour: str, width: float) -> core.QgsSymbolLayer:
        hatch = core.QgsLinePatternFillSymbolLayer()
        hatch.setLineAngle(45)
        hatch.setDistance(1.5)
        hatch.setSubSymbol(self._line(line_color=colour, line_width=width))
        return hatch

    @staticmethod
    def _marker(**properties: Any) -> core.QgsSymbol:
        return core.QgsMarkerSymbol.createSimple(_texts({"name": "circle", **properties}))

    @staticmethod
    def _line(**properties: Any) -> core.QgsSymbol:
        return core.QgsLineSymbol.createSimple(_texts(properties))

    @staticmethod
    def _fill(**properties: Any) -> core.QgsSymbol:
        return core.QgsFillSymbol.createSimple(_texts(properties))


def _made_of(symbol: core.QgsSymbol, layer: core.QgsSymbolLayer) -> core.QgsSymbol:
    """A symbol's constructor doesn't take its layers over from Python, which then frees them."""
    symbol.changeSymbolLayer(0, layer)
    return symbol


def _texts(properties: dict[str, Any]) -> dict[str, str]:
    return {name: str(value) for name, value in properties.items()}


def _reference(item: ResultField, text_fields: Sequence[str]) -> str:
    quoted = str(QgsExpression.quotedColumnRef(item.name))
    return f"to_real(nullif({quoted}, ''))" if item.name in text_fields else quoted


def _between(value: str, span: Class) -> str:
    tests = [f"{value} > {span.low!r}"] if span.low > -math.inf else []
    tests += [f"{value} <= {span.high!r}"] if span.high < math.inf else []
    return " AND ".join(tests) or f"{value} IS NOT NULL"


def vector_renderer(
    atlas: Atlas,
    item: ResultField,
    geometry_type: Any,
    *,
    shrink: float = 1.0,
    text_fields: Sequence[str] = (),
) -> QgsRuleBasedRenderer:
    """A rule for each class; then rules that draw over places that can't be trusted.

    `text_fields` hold numbers as text, as a CSV file's do.
    """
    symbols, root = _Symbols(geometry_type, atlas.features, shrink), QgsRuleBasedRenderer.Rule(None)

    def add(symbol: core.QgsSymbol | None, condition: str, label: str) -> None:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))

    add(None, "FALSE", item.alias)  # draws nothing: it is the legend's heading
    if item.measure.scale is Scale.TEXT:
        status = _reference(item, ())
        add(symbols.solid("#e8e8f2"), f"{status} = 'ok'", "ok")
        add(symbols.solid("#b35806"), f"{status} IS NOT 'ok'", tr("See the status field"))
        return QgsRuleBasedRenderer(root)
    value, breaks = _reference(item, text_fields), atlas.maps[item.name]
    for span in reversed(atlas.classes(item)):
        nonzero = f" AND {value} <> 0" if breaks.has_dropped else ""
        add(symbols.solid(span.colour), _between(value, span) + nonzero, span.label)
    if breaks.has_dropped:
        add(symbols.solid(_DROPPED), f"{value} = 0", tr("Dropped (exactly 0)"))
    if breaks.has_nulls:
        add(symbols.solid(_NULL), f"{value} IS NULL", tr("No value (see status)"))
    significance, collinear = (atlas.companion(item, key) for key in ("sig", "collinear"))
    if item.measure.is_effect and significance is not None:
        add(
            symbols.solid(_VEIL),
            f"{_reference(significance, text_fields)} = 0",
            tr("Muted: not significant"),
        )
    if (item.measure.is_effect or item.key == "cond_idx") and collinear is not None:
        add(symbols.mark(), f"{_reference(collinear, text_fields)} = 1", tr("Collinear"))
    return QgsRuleBasedRenderer(root)


def raster_renderer(
    atlas: Atlas, item: ResultField, layer: core.QgsRasterLayer
) -> core.QgsRasterRenderer:
    """The atlas's fields are the bands, in order."""
    breaks = atlas.maps[item.name]
    entries = []
    for span in atlas.classes(item):
        entries.append(
            core.QgsColorRampShader.ColorRampItem(span.high, QColor(span.colour), span.label)
        )
    if breaks.has_dropped:
        # Zero ends a class, so it is given one of its own just after a copy of that class.
        index = next(k for k, entry in enumerate(entries) if entry.value >= 0)
        ending = entries.pop(index) if entries[index].value == 0 else entries[index]
        below = core.QgsColorRampShader.ColorRampItem(-1e-30, ending.color, ending.label)
        zero = core.QgsColorRampShader.ColorRampItem(
            0.0, QColor(_DROPPED), tr("Dropped (exactly 0)")
        )
        entries[index:index] = [below, zero] if breaks.least < 0 else [zero]
    ramp = core.QgsColorRampShader(breaks.least, breaks.most, None, compat.DISCRETE)
    ramp.setColorRampItemList(entries)
    shader = core.QgsRasterShader(breaks.least, breaks.most)
    shader.setRasterShaderFunction(ramp)
    band = atlas.fields.index(item) + 1
    renderer = core.QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
    renderer.setClassificationMin(breaks.least)
    renderer.setClassificationMax(breaks.most)
    return renderer
