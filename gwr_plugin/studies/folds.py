"""Which rows are held out together. Only the seed and the places decide: never y."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..errors import GWRError
from ..space.places import place_labels
from ..space.splitting import compact_groups

_BLOCKS_A_FOLD = 4


class Folds(NamedTuple):
    fold: np.ndarray  # of each row
    unit: np.ndarray  # its place, or its block: errors within a unit aren't independent


def make_folds(points: np.ndarray, count: int, seed: int, *, blocks: bool) -> Folds:
    """Rows at one place predict each other, so they are always held out together."""
    unit = place_labels(points)
    places = points[np.unique(unit, return_index=True)[1]]
    if len(places) < count:
        raise GWRError(
            f"{count} folds need at least as many places, as a place's rows are held out together, "
            f"and there {'is' if len(places) == 1 else 'are'} {len(places)}. Use fewer folds, or "
            "check the geometry."
        )
    if blocks:
        most, block = -(-len(places) // (_BLOCKS_A_FOLD * count)), np.empty(len(places), int)
        for index, members in enumerate(compact_groups(places, most)):
            block[members] = index
        unit = block[unit]
    return Folds((np.random.default_rng(seed).permutation(unit.max() + 1) % count)[unit], unit)


def standard_error(values: np.ndarray, unit: np.ndarray) -> float:
    """Of the values' mean, with the units as the independent draws."""
    totals = np.bincount(unit, values - values.mean())
    return float(np.sqrt(totals @ totals * len(totals) / (len(totals) - 1)) / len(values))
