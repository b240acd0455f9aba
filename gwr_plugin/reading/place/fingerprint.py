"""Whether a saved result still holds what was fitted.

A hash would not do: formats round numbers, and some reorder the features. Each column is summed
with weights that depend on the rows' places, which notices a swap and ignores the order.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...results.catalogue import field_name
from ...results.digest import Digest
from .rows import Rows

# The result fields that an explanation rests on.
CHECKED_KEYS = ("b", "se", "lo", "hi", "sig", "weak", "fitted", "residual", "unmeasured")
_ESTIMATES = ("result:b_", "result:fitted")
_PLACES = ("place:x", "place:y")


@dataclass(frozen=True)
class Edits:
    """What differs from the fit. Each hides those after it, which can't be checked then."""

    lost: Sequence[str] = ()  # fields
    added_rows: int = 0  # negative if rows are missing
    moved: bool = False
    changed: Sequence[str] = ()  # fields
    foreign: bool = False  # no estimate is the fit's, as when a style was pasted from another run

    @property
    def keeps_neighbours(self) -> bool:
        return not (self.added_rows or self.moved)

    def __bool__(self) -> bool:
        return bool(self.lost or self.added_rows or self.moved or self.changed)


def marks_of(rows: Rows) -> dict[str, list[float]]:
    """For each column of the rows in the fit: its sum, the sum's tolerance, and its gaps."""
    coords = np.nan_to_num(rows.coords)
    spread = (coords - coords.min(axis=0)) / np.maximum(np.ptp(coords, axis=0), 1e-300)
    weights = 1.5 + np.sin(spread @ [7.3, 11.9]) / 2
    marks = {}
    for name, values in _columns(rows):
        known = np.isfinite(values)
        filled = np.where(known, values, 0.0)
        size = float(np.abs(filled).mean())
        # Coordinates are large beside their spread, and no format that we test rounds them.
        noise = 1e-10 * float(np.ptp(filled)) + 1e-13 * size if name in _PLACES else 1e-10 * size
        marks[name] = [float(np.mean(filled * weights)), noise, int((~known).sum())]
    return marks


def edits_of(digest: Digest, rows: Rows) -> Edits:
    """`rows` are those that claim to have been in the fit."""
    present = {name for name, _ in _columns(rows)}
    lost = _fields([name for name in digest.marks if name not in present])
    if len(rows) != digest.rows:
        return Edits(lost, len(rows) - digest.rows)
    now = marks_of(rows)
    differing = [
        name
        for name, (total, noise, gaps) in digest.marks.items()
        if name in now and (abs(now[name][0] - total) > noise or now[name][2] != gaps)
    ]
    if set(differing) & set(_PLACES):
        return Edits(lost, moved=True)
    estimates = [name for name in digest.marks if name.startswith(_ESTIMATES) and name in now]
    foreign = len(estimates) > 1 and set(estimates) <= set(differing)
    return Edits(lost, changed=_fields(differing), foreign=foreign)


def _columns(rows: Rows) -> Iterator[tuple[str, np.ndarray]]:
    yield from zip(_PLACES, rows.coords.T)
    for reading, values in rows.inputs.items():
        yield f"input:{reading.field}\n{reading.level or ''}", values
    for (key, term), values in rows.results.items():
        if key in CHECKED_KEYS:
            yield f"result:{field_name(key, term)}\n", values


def _fields(names: Sequence[str]) -> list[str]:
    return list(dict.fromkeys(name.partition(":")[2].rpartition("\n")[0] for name in names))
