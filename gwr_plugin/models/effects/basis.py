"""Spatial patterns, from the broadest to the finest, of which every effect's map is a sum.

They are the eigenfunctions of one Matérn 3/2 kernel over the places. A Matérn process of any
range is nearly uncorrelated in them, so a range is only a list of variances: its spectrum.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial.distance import cdist

from ...numerics.monitor import Monitor
from .passes import each, stacked
from .places import Places, chunks

_MOST_KNOTS = 900
_FEW_KNOTS = 400
_SAMPLE = 40_000
_MOST_KEPT = 70_000_000  # values of the patterns that stay in memory between passes


def matern(distances: np.ndarray, reach: float) -> np.ndarray:
    """Matérn 3/2, with a correlation of 0.14 at `reach`."""
    scaled = distances * (-np.sqrt(12) / reach)
    correlation = np.exp(scaled)
    scaled -= 1
    correlation *= scaled
    return np.negative(correlation, out=correlation)


@dataclass(frozen=True)
class Basis:
    """Pattern 0 is the constant 1. The others have mean 0 and variance 1 over the rows."""

    knots: np.ndarray
    reach: float
    projection: np.ndarray  # knots × patterns
    centre: np.ndarray

    @property
    def size(self) -> int:
        return len(self.centre)

    def at(self, points: np.ndarray, size: int) -> np.ndarray:
        if size == 1:
            return np.ones((len(points), 1))
        values = np.empty((len(points), size))
        for part in chunks(len(points), 256):  # small enough for the processor's cache
            kernel = matern(cdist(points[part], self.knots), self.reach)
            values[part] = kernel @ self.projection[:, :size]
        values -= self.centre[:size]
        return values


@dataclass(frozen=True)
class Spectra:
    """For each range, the share of a map's variance that each pattern after the constant has."""

    shares: np.ndarray
    log_prior: np.ndarray


@dataclass(frozen=True)
class Patterns:
    """The basis at a layer's places."""

    basis: Basis
    points: np.ndarray
    kept: np.ndarray | None

    def at(self, places: np.ndarray | slice, size: int) -> np.ndarray:
        if self.kept is None:
            return self.basis.at(self.points[places], size)
        return self.kept[places, :size]


def build_patterns(places: Places, monitor: Monitor) -> tuple[Patterns, Spectra]:
    count = len(places.points)
    knots, weights = _knots(places, int(np.clip(count // 4, _FEW_KNOTS, _MOST_KNOTS)))
    distances = cdist(knots, knots)
    root = np.sqrt(weights)
    # Half way to the fourth nearest, as places may have twins.
    apart = float(np.median(np.sort(distances, axis=1)[:, min(4, len(knots) - 1)])) / 2
    apart = max(apart, 1e-4 * places.width)
    # So long that the first patterns are plain trends, unless rounding would then lose the finest.
    reach = float(np.clip(400 * apart, 0.3 * places.width, 2 * places.width))
    monitor.check()
    values, vectors = np.linalg.eigh(
        _centred(matern(distances, reach), weights) * np.outer(root, root)
    )
    wanted = min(int(np.sum(values > 1e-12)), max(2 * len(knots) // 3, min(len(knots) - 1, 100)))
    values, vectors = values[::-1][:wanted], vectors[:, ::-1][:, :wanted]
    vectors = vectors - np.outer(root, root @ vectors)
    loadings = vectors * root[:, None]
    monitor.check()

    projection = np.column_stack([np.zeros(len(knots)), loadings / values])
    basis = Basis(knots, reach, projection, -np.eye(1, wanted + 1)[0])
    parts = chunks(count)
    tasks = ((places.points[part], places.counts[part]) for part in parts)
    mean = sum(each(_kernel_sum, tasks, len(parts), (basis,), monitor)) / len(places.of_row)
    basis = replace(basis, centre=basis.centre + mean @ projection)
    kept = None
    # A cluster's workers would each need a copy.
    if count * basis.size <= _MOST_KEPT and (monitor.client is None or len(parts) == 1):
        kept = stacked(_all_patterns, lambda part: places.points[part], count, (basis,), monitor)
    patterns = Patterns(basis, places.points, kept)
    return patterns, _spectra(distances, weights, loadings, apart, places.width)


def _all_patterns(points: np.ndarray, check: Callable[[], None], basis: Basis) -> np.ndarray:
    return basis.at(points, basis.size)


def _kernel_sum(
    task: tuple[np.ndarray, np.ndarray], check: Callable[[], None], basis: Basis
) -> np.ndarray:
    points, counts = task
    return counts @ matern(cdist(points, basis.knots), basis.reach)


def _centred(kernel: np.ndarray, weights: np.ndarray) -> np.ndarray:
    means = kernel @ weights
    return kernel - means - means[:, None] + means @ weights


def _spectra(
    distances: np.ndarray, weights: np.ndarray, loadings: np.ndarray, apart: float, width: float
) -> Spectra:
    if not loadings.size:
        return Spectra(np.empty((1, 0)), np.zeros(1))
    shortest = min(4 * apart, width / 2)
    steps = int(np.clip(np.log2(width / shortest), 4, 7))
    kinds = [
        *((matern, reach) for reach in np.geomspace(shortest, 1.5 * width, steps)),
        *((_gaussian, reach) for reach in np.geomspace(0.16 * width, 2 * width, 5)),
        (_exponential, width),
    ]
    shares = []
    for correlation, reach in kinds:
        kernel = correlation(distances, reach)
        variances = np.einsum("ij,ij->j", loadings, kernel @ loadings)
        shares.append(np.maximum(variances, 0) / (1 - weights @ kernel @ weights))
    logs = -0.5 * (np.log([reach / (0.5 * width) for _, reach in kinds]) / 1.5) ** 2
    return Spectra(np.array(shares), logs - np.logaddexp.reduce(logs))


def _gaussian(distances: np.ndarray, reach: float) -> np.ndarray:
    return np.exp(-2 * np.minimum(distances / reach, 10) ** 2)


def _exponential(distances: np.ndarray, reach: float) -> np.ndarray:
    return np.exp(-2 * distances / reach)


def _knots(places: Places, most: int) -> tuple[np.ndarray, np.ndarray]:
    """Centres of groups of places, closer together where places are, and their shares of rows."""
    if len(places.points) <= most:
        return places.points, places.counts / places.counts.sum()
    step = len(places.points) // _SAMPLE + 1
    points, counts = places.points[::step], places.counts[::step]

    def entry(members: np.ndarray) -> tuple[float, int, np.ndarray, np.ndarray]:
        offsets = points[members] - points[members].mean(axis=0)
        squares = np.einsum("ij,ij->j", offsets, offsets)
        return -squares.sum(), members[0], members, offsets[:, squares.argmax()] > 0

    groups = [entry(np.arange(len(points)))]
    while len(groups) < most and 0 < groups[0][3].mean() < 1:
        *_, members, beyond = heapq.heappop(groups)
        heapq.heappush(groups, entry(members[beyond]))
        heapq.heappush(groups, entry(members[~beyond]))
    knots = np.array([points[group[2]].mean(axis=0) for group in groups])
    return knots, np.array([counts[group[2]].sum() for group in groups]) / counts.sum()
