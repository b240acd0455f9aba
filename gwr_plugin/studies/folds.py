"""Which rows are held out together. Only the seed and the places decide: never y."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..space.splitting import compact_groups

_BLOCKS_A_FOLD = 4


class Folds(NamedTuple):
    fold: np.ndarray  # of each row
    unit: np.ndarray  # the row itself, or its block: errors within a unit aren't independent


def make_folds(points: np.ndarray, count: int, seed: int, *, blocks: bool) -> Folds:
    unit = np.arange(len(points))
    if blocks:
        most = -(-len(points) // (_BLOCKS_A_FOLD * count))
        for index, rows in enumerate(compact_groups(points, most)):
            unit[rows] = index
    return Folds((np.random.default_rng(seed).permutation(unit.max() + 1) % count)[unit], unit)


def standard_error(values: np.ndarray, unit: np.ndarray) -> float:
    """Of the values' mean, with the units as the independent draws."""
    totals = np.bincount(unit, values - values.mean())
    return float(np.sqrt(totals @ totals * len(totals) / (len(totals) - 1)) / len(values))
