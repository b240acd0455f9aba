"""The distance over which an effect varies, read from its posterior.

The prior's range trades off against its sd, and describes a process that goes on beyond the map.
"""

from __future__ import annotations

import numpy as np
from scipy.spatial.distance import pdist, squareform

from .surfaces import Surface

_MOST_PLACES = 500
_BINS = 60
_UNRELATED = 0.86  # of the variance, which the semivariance reaches at the range


def map_range(surface: Surface, patterns: np.ndarray, points: np.ndarray) -> float:
    """The distance at which two places' effects are all but unrelated."""
    step = len(points) // _MOST_PLACES + 1
    values, distances = patterns[::step, 1 : len(surface.mean)], pdist(points[::step])
    mean = surface.mean[1:]
    products = values @ (surface.covariance[1:, 1:] + np.outer(mean, mean)) @ values.T
    squares = np.diag(products)
    halves = squareform((squares + squares[:, None]) / 2 - products, checks=False)
    order = np.argsort(distances, kind="stable")
    # Narrow bins at short distances, where a fine pattern has its range.
    starts = np.unique((np.linspace(0, 1, _BINS, endpoint=False) ** 2 * len(order)).astype(int))
    sizes = np.diff(starts, append=len(order))
    lags = np.add.reduceat(distances[order], starts) / sizes
    rising = np.maximum.accumulate(np.add.reduceat(halves[order], starts) / sizes)
    return float(np.interp(_UNRELATED * halves.mean(), rising, lags))
