"""A result's maps on one page, drawn by matplotlib."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from .. import words
from ..errors import GWRError, GWRWarning
from ..results.fit import Fit
from . import sheet
from .legend import Legend
from .panels import contents_of
from .pen import Pen
from .planning import Values, atlas_with_values
from .shapes import Shapes, shapes_of
from .view import scale_bar

try:
    from matplotlib import pyplot
    from matplotlib.font_manager import FontProperties
    from matplotlib.lines import Line2D
    from matplotlib.textpath import TextToPath
except ImportError as error:
    raise ImportError("plot() needs matplotlib: install it with pip.") from error

from .artists import POINTS_A_MM, draw, swatch

_INCH = 25.4
_MEASURER = TextToPath()


def _literal(text: str) -> str:
    """matplotlib reads what stands between dollar signs as a formula."""
    return text.replace("$", r"\$")


@lru_cache(maxsize=4096)
def _word_width(word: str, font: Any) -> float:
    return float(_MEASURER.get_text_width_height_descent(word, font, ismath=False)[0])


def _text_width(text: str, points: float) -> float:
    """Word by word, as the same words are measured for every grid that is tried."""
    font, parts = FontProperties(size=points), text.split()
    space = _word_width("n n", font) - _word_width("nn", font)
    return (sum(_word_width(w, font) for w in parts) + space * (len(parts) - 1)) / POINTS_A_MM


def plot(fit: Fit, fields: Sequence[str] | str = ()) -> Any:
    atlas, values = atlas_with_values(fit)
    names = list(dict.fromkeys([fields] if isinstance(fields, str) else fields))
    unknown = [name for name in names if name not in values]
    if unknown:
        raise GWRError(
            f"There is no result field {words.quoted(unknown)}. Choose among "
            f"{words.quoted(list(values), 60)}."
        )
    contents, shapes = contents_of(atlas, values, names), shapes_of(fit.data)
    for note in contents.notes:
        warnings.warn(note.text, GWRWarning, stacklevel=3)
    frame = shapes.frame
    page = sheet.arrange(
        contents.legends, frame.height / frame.width, contents.caption, _text_width
    )
    figure = pyplot.figure(figsize=(page.width / _INCH, page.height / _INCH), dpi=150)
    figure.set_facecolor("white")
    pen = Pen.of(contents.places, page.map_side)
    for legend, panel in zip(contents.legends, page.panels):
        axes = _add_map(figure, page, panel, shapes)
        for artist in _drawn(axes, legend, shapes, values, pen):
            artist.set_rasterized(contents.is_heavy)
        _add_key(axes, page, panel, legend, [swatch(e, shapes.kind, pen) for e in legend.entries])
        _add_text(figure, page, panel.letter, weight="bold")
        _add_text(figure, page, panel.title)
        _add_text(figure, page, panel.remarks)
        axes.set_label(legend.title)
    if shapes.unit:
        _add_scale_bar(figure, page, shapes)
    _add_text(figure, page, page.caption)
    return figure


def _at(page: sheet.Sheet, x: float, y: float) -> tuple[float, float]:
    return x / page.width, 1 - y / page.height


def _add_map(figure: Any, page: sheet.Sheet, panel: sheet.Panel, shapes: Shapes) -> Any:
    box, (west, south, width, height) = panel.map, shapes.frame
    size = box.width / page.width, box.height / page.height
    axes = figure.add_axes((*_at(page, box.x, box.y + box.height), *size))
    axes.set(xlim=(west, west + width), ylim=(south, south + height))
    axes.set_axis_off()
    return axes


def _drawn(axes: Any, legend: Legend, shapes: Shapes, values: Values, pen: Pen) -> list[Any]:
    shown = values[legend.only][shapes.rows] == 1 if legend.only else True
    masks = [e.condition.holds(values[e.field][shapes.rows]) & shown for e in legend.entries]
    return draw(axes, shapes, list(zip(legend.entries, masks)), pen)


def _add_key(
    axes: Any, page: sheet.Sheet, panel: sheet.Panel, legend: Legend, swatches: Sequence[Any]
) -> None:
    em = sheet.KEY_POINTS / POINTS_A_MM
    axes.legend(
        swatches,
        [_literal(entry.label) for entry in legend.entries],
        loc="upper left",
        bbox_to_anchor=_at(page, panel.key.x, panel.key.y),
        bbox_transform=axes.figure.transFigure,
        ncol=panel.key_columns,
        fontsize=sheet.KEY_POINTS,
        frameon=False,
        borderpad=0,
        borderaxespad=0,
        handlelength=sheet.SWATCH_WIDTH / em,
        handleheight=1.0,
        handletextpad=sheet.SWATCH_GAP / em,
        labelspacing=sheet.KEY_PITCH / em - 1.07,
        columnspacing=sheet.KEY_COLUMN_GAP / em,
    )


def _add_text(figure: Any, page: sheet.Sheet, text: sheet.Text, weight: str = "normal") -> None:
    if text.lines:
        lines = _literal("\n".join(text.lines))
        style = {"size": text.points, "weight": weight, "color": "black", "usetex": False}
        figure.text(*_at(page, text.box.x, text.box.y), lines, va="top", **style)


def _add_scale_bar(figure: Any, page: sheet.Sheet, shapes: Shapes) -> None:
    per_mm = shapes.frame.width / page.panels[0].map.width
    bar = scale_bar(page.bar.width * per_mm, shapes.unit)
    left, low = page.bar.x + 1, page.bar.y + 4.5
    right = left + bar.length * bar.unit_size / per_mm
    corners = [
        _at(page, x, y)
        for x, y in ((left, low - 1.2), (left, low), (right, low), (right, low - 1.2))
    ]
    figure.add_artist(Line2D(*zip(*corners), color="black", linewidth=0.6))
    label = f"{words.number(bar.length)} {bar.unit}"
    figure.text(*_at(page, right + 1.2, low), label, size=sheet.KEY_POINTS, color="black")
