"""Vecchia's approximation: in a random order, each place depends on its nearest earlier ones.

A `group` is a row of place numbers: the neighbours, then the place itself. Where there are too
few earlier places, the place's own number fills the gaps.
"""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...numerics.monitor import Monitor
from .places import chunks

NEIGHBOURS = 15
_UNSEEN = 1e30  # the variance that makes a gap's filler count for nothing


def find_groups(points: np.ndarray, monitor: Monitor) -> np.ndarray:
    count = len(points)
    order = np.random.default_rng(0).permutation(count)
    groups = np.repeat(np.arange(count, dtype=np.int32)[:, None], NEIGHBOURS + 1, axis=1)
    start = 1
    while start < count:
        stop = min(count, max(2 * NEIGHBOURS, start * 4 // 3))
        tree = cKDTree(points[order[:stop]], balanced_tree=False)
        # In the order of the map, which the tree answers sooner.
        ranks = start + np.argsort(order[start:stop])
        for part in chunks(len(ranks), 16384):
            monitor.advance((start + part.start) / count)
            own = ranks[part, None]
            found = tree.query(points[order[ranks[part]]], min(stop, 2 * NEIGHBOURS))[1]
            first = np.argsort(found >= own, axis=1, kind="stable")[:, :NEIGHBOURS]
            found = np.minimum(np.take_along_axis(found, first, axis=1), own)
            groups[order[ranks[part]], : found.shape[1]] = order[found]
        start = stop
    return groups


def distances_within(points: np.ndarray) -> np.ndarray:
    """From groups × members × coordinates, each group's matrix of distances."""
    squares = np.zeros((*points.shape[:2], points.shape[1]))
    for axis in range(points.shape[2]):
        along = np.ascontiguousarray(points[:, :, axis])
        steps = along[:, :, None] - along[:, None, :]
        steps *= steps
        squares += steps
    return np.sqrt(squares, out=squares)


def with_gaps(groups: np.ndarray, variances: np.ndarray) -> np.ndarray:
    """Each member's own variance, from that of every place."""
    own = variances[groups]
    own[:, :-1][groups[:, :-1] == groups[:, -1:]] = _UNSEEN
    return own


def contrasts(shared: np.ndarray, own: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Weights that give each last member's error of prediction from the rest, and its variance.

    The covariance is `shared` with `own` added to its diagonal. The rest's is returned too.
    """
    size = own.shape[1] - 1
    rest = shared[:, :size, :size].copy()
    rest.reshape(len(rest), size * size)[:, :: size + 1] += own[:, :size]
    weights = np.ones(own.shape)
    weights[:, :size] = -np.linalg.solve(rest, shared[:, :size, size:])[:, :, 0]
    variance = np.einsum("ij,ij->i", weights, shared[:, size]) + own[:, size]
    return weights, variance, rest
