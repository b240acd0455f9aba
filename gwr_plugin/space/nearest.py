"""Each point's nearest points, found on all cores."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy.spatial import cKDTree

from ..numerics.runner import thread_count


def nearest_rows(points: np.ndarray, count: int) -> np.ndarray:
    """The tree's own threads are `n_jobs` in scipy 1.5 and `workers` later, so we bring ours."""
    tree, shares = cKDTree(points), np.array_split(points, min(thread_count(), len(points)))
    with ThreadPoolExecutor(len(shares), "gwr") as pool:
        return np.concatenate(list(pool.map(lambda share: tree.query(share, count)[1], shares)))
