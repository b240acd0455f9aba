"""The distinct places of a layer, in an order that doesn't depend on the order of its rows."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

_CHUNK = 4096


@dataclass(frozen=True)
class Places:
    """Places that are close on the map are close in `points`. Rows are sorted by place."""

    points: np.ndarray
    order: np.ndarray  # the caller's row at each of ours
    of_row: np.ndarray
    counts: np.ndarray
    spacing: float  # the usual distance to the nearest other place
    width: float  # the side of a square that is as spread out

    @property
    def repeated(self) -> bool:
        return len(self.points) < len(self.of_row)

    def summing(self, weights: np.ndarray) -> sparse.csr_matrix:
        """The matrix that gives each place's weighted sum of its rows."""
        starts = np.concatenate([[0], np.cumsum(self.counts)])
        return sparse.csr_matrix((weights, np.arange(len(weights)), starts))

    def total(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.of_row, values)

    def restored(self, values: np.ndarray) -> np.ndarray:
        """Our rows, in the caller's order."""
        result = np.empty_like(values)
        result[self.order] = values
        return result


def find_places(points: np.ndarray, check: Callable[[], None]) -> Places:
    by_position = np.lexsort(points.T)
    is_new = np.concatenate([[True], (np.diff(points[by_position], axis=0) != 0).any(axis=1)])
    distinct = points[by_position[is_new]]
    check()
    tree = cKDTree(distinct)
    check()
    of_row = np.argsort(tree.indices)[np.cumsum(is_new) - 1]
    by_place = np.argsort(of_row, kind="stable")
    spacing = width = 1.0
    if len(distinct) > 1:
        sample = distinct[:: len(distinct) // 5000 + 1]
        spacing = float(np.median(tree.query(sample, 2)[0][:, 1]))
        # A quantile, so that one misplaced point doesn't set the scale.
        reach = np.linalg.norm(distinct - np.median(distinct, axis=0), axis=1)
        width = max(1.8 * float(np.quantile(reach, 0.9)), 2 * spacing)
    return Places(
        distinct[tree.indices],
        by_position[by_place],
        of_row[by_place],
        np.bincount(of_row),
        spacing,
        width,
    )


def chunks(count: int, size: int = _CHUNK) -> list[slice]:
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]
