"""Tables and curves that a result offers to its summary and its report."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Union

import numpy as np

from .. import words

Cell = Union[str, float, int, None]


@dataclass(frozen=True)
class Listing:
    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    note: str = ""

    def texts(self) -> list[list[str]]:
        return [[_cell_text(cell) for cell in row] for row in self.rows]

    def __str__(self) -> str:
        lines = [list(self.headers), *self.texts()]
        widths = [max(map(len, column)) for column in zip(*lines)]
        body = [
            "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]).rstrip()
            for first, *rest in lines
        ]
        return "\n".join(filter(None, [self.title, "-" * len(self.title), *body, self.note]))


def _cell_text(cell: Cell) -> str:
    if cell is None or isinstance(cell, str):
        return cell or ""
    if isinstance(cell, (int, np.integer)):
        return f"{cell:,}"
    return "" if np.isnan(cell) else words.number(float(cell))


def p_text(p: float) -> str:
    return "" if np.isnan(p) else "< 0.001" if p < 0.001 else f"{p:.3f}"


@dataclass(frozen=True)
class Curve:
    """One or more lines over the same x."""

    title: str
    x_label: str
    y_label: str
    x: np.ndarray
    lines: np.ndarray  # (lines, points)
    chosen: float | None = None
    log_x: bool = False
    rough: np.ndarray | None = None  # points that are only estimates
    note: str = ""


@dataclass(frozen=True)
class Records:
    """A table for machines: its field names with their meanings, and plain Python values."""

    aliases: Mapping[str, str]
    rows: Sequence[Sequence[Cell]]

    def column(self, name: str) -> list[Cell]:
        index = list(self.aliases).index(name)
        return [row[index] for row in self.rows]

    def to_frame(self) -> Any:
        import pandas

        return pandas.DataFrame(list(self.rows), columns=list(self.aliases))
