"""Which maps an output gets, from a result's columns or from a saved layer's field names."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..inputs.dataset import INTERCEPT
from ..results.catalogue import MEASURES
from ..results.collinearity import Limits
from ..results.columns import Column
from .atlas import Atlas, ResultField

_MOST_STYLES_A_KIND = 12  # gwr:style maps the rest
_ALWAYS_MAPPED = ("status", "collinear", "vif", "cond_idx", "n_active", "lambda")


def varies(column: Column) -> bool:
    """A map of one value, as of a coefficient held constant, shows nothing."""
    known = column.values[np.isfinite(column.values)]
    return len(known) > 0 and np.ptp(known) > 1e-12 * np.abs(known).max()


def plan_atlas(
    columns: Sequence[Column], names: Sequence[str], limits: Limits | None = None
) -> Atlas:
    limits = limits or Limits()
    fields = [ResultField(name, c.key, c.term, c.alias) for name, c in zip(names, columns)]
    atlas = Atlas(fields, {}, "", len(columns[0].values), limits.condition, limits.vif)
    opening = _opening(columns)
    for index, (item, column) in enumerate(zip(fields, columns)):
        rank = sum(earlier.key == item.key for earlier in fields[:index])
        wanted = item.measure.named_style and rank < _MOST_STYLES_A_KIND
        if index == opening or (wanted and (item.key in _ALWAYS_MAPPED or varies(column))):
            atlas.add_map(item, column.values)
    atlas.opening = names[opening]
    return atlas


def _opening(columns: Sequence[Column]) -> int:
    """Predictions, else the first coefficient that varies, else what the run was about."""
    for key in ("predicted", "b", "cond_idx", "std_resid"):
        for index, column in enumerate(columns):
            if column.key == key and column.term != INTERCEPT and varies(column):
                return index
    return 0


def _meaning(name: str, prefixes: Sequence[str]) -> ResultField | None:
    """What a field is by its name: [prefix]key[_term], or [prefix]key[_number of the run]."""
    found, known = [], "|".join(["", *map(re.escape, prefixes)])
    for key, measure in MEASURES.items():
        ending = "_(?P<rest>.+)" if measure.per_term else r"(?P<rest>_\d+)?"
        match = re.fullmatch(rf"(?P<prefix>{known}|.*?[\W_0-9]){key}{ending}", name)
        if match:
            term = match["rest"] if measure.per_term else None
            run = match["prefix"] + ("" if measure.per_term else match["rest"] or "")
            found.append((len(match["prefix"]), ResultField(name, key, term, "", run)))
    return min(found, key=lambda pair: pair[0])[1] if found else None


def guess_atlas(names: Sequence[str]) -> Atlas:
    """For a layer that was saved without its style, as a CSV file or an extract is."""
    prefixes = [name.partition("status")[0] for name in names if "status" in name]
    guessed = [item for name in names if (item := _meaning(name, prefixes)) is not None]
    runs = [item.run for item in guessed if item.key == "status"]
    fields = []
    for item in guessed:
        term, run = item.term, item.run
        numbered = re.fullmatch(r"(.+)(_\d+)", term or "")
        if numbered and run + numbered[2] in runs:
            term, run = numbered[1], run + numbered[2]
        fields.append(ResultField(item.name, item.key, term, item.measure.alias.format(term), run))
    return Atlas(fields)
