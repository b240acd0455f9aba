"""Sorted neighbour lists: found once, they serve every smaller neighbour count of a search.

For narrow adaptive kernels they beat tiles, which weigh several pairs for each one that counts.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..numerics.monitor import Monitor
from ..numerics.runner import run_tasks
from .distances import Metric

_CHUNK_PAIRS = 100_000


class Inner(NamedTuple):
    """Each site's sums of some values, and of them times d² and d⁴, within a radius."""

    radius2: np.ndarray
    sums: np.ndarray  # (sites, 3, columns)


@dataclass(frozen=True)
class NeighbourLists:
    rows: np.ndarray  # (sites, length), nearest first
    distance2: np.ndarray
    is_everyone: bool
    _inner: dict[tuple[int, bool], tuple[np.ndarray, Inner]] = field(default_factory=dict)

    @property
    def length(self) -> int:
        return self.rows.shape[1]

    @classmethod
    def find(
        cls, tree: cKDTree, metric: Metric, sites: np.ndarray, length: int, monitor: Monitor
    ) -> NeighbourLists:
        rows = np.empty((len(sites), length), dtype=np.int32)
        distance2 = np.empty(rows.shape)
        for part, *found in nearest_in_parts(tree, metric, sites, length, monitor):
            rows[part], distance2[part] = found
        return cls(rows, distance2, length == tree.n)

    def needed(self, positions: np.ndarray, reach2: np.ndarray) -> int | None:
        """How much of these sites' lists is within reach; None if the lists might be too short."""
        if not self.is_everyone and (self.distance2[positions, -1] <= reach2).any():
            return None
        return max(self._count(lambda rank: (self.distance2[positions, rank] <= reach2).any()), 1)

    def within(self, positions: np.ndarray, radius2: np.ndarray) -> int:
        """How much of these sites' lists is inside the radius at every one of them."""
        return self._count(lambda rank: (self.distance2[positions, rank] < radius2).all())

    def _count(self, holds: Callable[[int], object]) -> int:
        low, high = 0, self.length
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if holds(middle) else (low, middle)
        return low

    def inner(self, columns: np.ndarray, width: int, *, blind: bool) -> Inner:
        """Kept from pass to pass, for the columns that were last asked about."""
        key, sites = (id(columns), blind), len(self.rows)
        kept = self._inner.get(key)
        if kept is None:
            kept = columns, Inner(np.zeros(sites), np.zeros((sites, 3, width)))
            for other in set(self._inner) - {key}:
                self._inner.pop(other, None)
            kept = self._inner.setdefault(key, kept)  # another thread may have been quicker
        return kept[1]

    def chunks(
        self, positions: np.ndarray, own: np.ndarray | None, ranks: slice, pairs: int
    ) -> Iterator[tuple[slice, np.ndarray, np.ndarray]]:
        """Rows and squared distances for a few sites at a time; own rows are infinitely far."""
        step = max(1, pairs // (ranks.stop - ranks.start))
        for start in range(0, len(positions), step):
            part = slice(start, start + step)
            rows = self.rows[positions[part], ranks]
            distance2 = self.distance2[positions[part], ranks]
            if own is not None:
                np.putmask(distance2, rows == own[part, None].astype(rows.dtype), np.inf)
            yield part, rows, distance2


def nearest_in_parts(
    tree: cKDTree, metric: Metric, sites: np.ndarray, length: int, monitor: Monitor
) -> Iterator[tuple[slice, np.ndarray, np.ndarray]]:
    """A few sites at a time, their nearest rows and the squared distances to them."""
    step = max(1, _CHUNK_PAIRS // length)
    tasks = ((start, sites[start : start + step]) for start in range(0, len(sites), step))
    for (start, _), (distance2, rows) in run_tasks(_query, tasks, (tree, metric, length), monitor):
        yield slice(start, start + step), rows, distance2
        monitor.advance(start / len(sites))


def _query(
    task: tuple[int, np.ndarray],
    check: Callable[[], None],
    tree: cKDTree,
    metric: Metric,
    length: int,
) -> tuple[np.ndarray, np.ndarray]:
    check()
    chords, rows = tree.query(task[1], length)
    return metric.squared_distance(chords * chords), rows
