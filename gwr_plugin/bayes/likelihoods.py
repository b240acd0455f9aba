"""The likelihood with the coefficients integrated out: y ~ N(Xμ, H ∘ XTXᵀ + τ²I).

Each kind whitens [X, y] by that covariance; `marginal` then integrates μ out as well.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np
from scipy.linalg import solve_triangular
from scipy.spatial import cKDTree

from ..space.distances import Metric
from .parameters import Parameters

_CHUNK = 256  # sites whose small matrices stay in the cache


class Geometry(NamedTuple):
    """Distances as shares of the largest."""

    points: np.ndarray
    metric: Metric
    largest: float

    def distances(self, sites: np.ndarray, points: np.ndarray) -> np.ndarray:
        return self.metric.distances(sites, points) / self.largest


def correlation(distances: np.ndarray, phi: float) -> np.ndarray:
    exponent = distances * (-1 / phi)
    # Subnormal numbers would slow the factorisation many times over.
    return np.exp(np.maximum(exponent, -50.0, out=exponent), out=exponent)


def covariance_factor(distances: np.ndarray, x: np.ndarray, parameters: Parameters) -> np.ndarray:
    """The Cholesky factor of H ∘ XTXᵀ + τ²I, for one set of rows or a stack of them."""
    loaded = x @ parameters.factor
    covariance = correlation(distances, parameters.phi)
    covariance *= loaded @ np.ascontiguousarray(np.swapaxes(loaded, -1, -2))
    np.einsum("...ii->...i", covariance)[...] += parameters.noise
    return np.linalg.cholesky(covariance)


def whitened(factor: np.ndarray, columns: np.ndarray) -> np.ndarray:
    return solve_triangular(factor, columns, lower=True, check_finite=False)


class Likelihood(Protocol):
    def whiten(self, parameters: Parameters, check: Callable[[], None]) -> tuple[np.ndarray, float]:
        """[X, y] with the covariance taken out, and the covariance's log determinant."""


class Exact:
    def __init__(self, geometry: Geometry, x: np.ndarray, y: np.ndarray) -> None:
        self._distances = geometry.distances(geometry.points, geometry.points)
        self._x, self._columns = x, np.column_stack([x, y])

    def whiten(self, parameters: Parameters, check: Callable[[], None]) -> tuple[np.ndarray, float]:
        factor = covariance_factor(self._distances, self._x, parameters)
        return whitened(factor, self._columns), 2 * float(np.log(np.diag(factor)).sum())


class Vecchia:
    """Each row is conditioned only on its nearest rows among those before it (Vecchia 1988)."""

    def __init__(self, geometry: Geometry, x: np.ndarray, y: np.ndarray, neighbours: int) -> None:
        order = np.random.default_rng(0).permutation(len(y))
        points = geometry.points[order]
        sets = np.column_stack([_earlier_neighbours(points, neighbours), np.arange(len(y))])
        # A missing neighbour is a row of zeros, which is independent of all the others.
        self._columns = np.column_stack([x, y])[order][sets] * (sets >= 0)[:, :, None]
        self._x = np.ascontiguousarray(self._columns[:, :, :-1])
        self._distances = np.array(
            [geometry.distances(points[rows], points[rows]) for rows in sets]
        )

    def whiten(self, parameters: Parameters, check: Callable[[], None]) -> tuple[np.ndarray, float]:
        rows, log_determinant = [], 0.0
        for start in range(0, len(self._x), _CHUNK):
            check()
            part = slice(start, start + _CHUNK)
            factor = covariance_factor(self._distances[part], self._x[part], parameters)
            log_determinant += 2 * float(np.log(factor[:, -1, -1]).sum())
            rows.append(np.einsum("nj,njc->nc", _last_row_of_inverse(factor), self._columns[part]))
        return np.vstack(rows), log_determinant


def _last_row_of_inverse(factor: np.ndarray) -> np.ndarray:
    factor = np.ascontiguousarray(factor.transpose(1, 2, 0))
    row = np.zeros(factor.shape[1:])
    row[-1] = 1.0
    for j in reversed(range(len(row))):
        row[j] /= factor[j, j]
        row[:j] -= factor[j, :j] * row[j]
    return row.T


def _earlier_neighbours(points: np.ndarray, count: int) -> np.ndarray:
    """For each point, its nearest among those before it; -1 where there are too few."""
    found, start = np.full((len(points), count), -1), 1
    while start < len(points):
        stop = min(max(2 * start, 4 * count), len(points))
        # At least half of the points up to `stop` come before any of these.
        near = cKDTree(points[:stop]).query(points[start:stop], min(4 * count, stop))[1]
        near[near >= np.arange(start, stop)[:, None]] = -1
        earlier = np.take_along_axis(near, np.argsort(near < 0, axis=1, kind="stable"), axis=1)[
            :, :count
        ]
        found[start:stop, : earlier.shape[1]] = earlier
        start = stop
    return found


class Marginal(NamedTuple):
    log_likelihood: float
    mean: np.ndarray  # of μ, given the parameters and y
    covariance: np.ndarray


def marginal(
    likelihood: Likelihood,
    parameters: Parameters,
    mean_variance: float,
    check: Callable[[], None] = lambda: None,
) -> Marginal:
    columns, log_determinant = likelihood.whiten(parameters, check)
    x, y = columns[:, :-1], columns[:, -1]
    precision = x.T @ x + np.eye(x.shape[1]) / mean_variance
    covariance = np.linalg.inv(precision)
    mean = covariance @ (x.T @ y)
    misfit = np.sum((y - x @ mean) ** 2) + mean @ mean / mean_variance
    log_determinant += np.linalg.slogdet(precision * mean_variance)[1]
    return Marginal(
        -float(misfit + log_determinant + len(y) * math.log(2 * math.pi)) / 2, mean, covariance
    )
