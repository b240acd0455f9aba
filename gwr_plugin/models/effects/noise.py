"""What the effects leave over: a rough field, a place's own effect, and each row's noise."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...numerics.monitor import Monitor
from . import vecchia
from .passes import stacked
from .places import Places


@dataclass(frozen=True)
class Noise:
    """Variances, for a row whose spread is 1, and the distance at which the field fades to 1/e."""

    field: float
    reach: float
    place: float
    row: float

    def field_covariance(self, distances: np.ndarray) -> np.ndarray:
        covariance = distances * (-1 / self.reach)
        np.exp(covariance, out=covariance)
        covariance *= self.field
        return covariance


@dataclass(frozen=True)
class RowNoise:
    """Row i's residual is spread × (field + place + noise), plus an error of variance `known`.

    The noise has the variance `Noise.row` / weight.
    """

    spread: np.ndarray
    weights: np.ndarray
    known: np.ndarray

    def variances(self, noise: Noise) -> np.ndarray:
        """Of all that is the row's own, once the residual is divided by its spread."""
        return noise.row / self.weights + self.known / self.spread**2


@dataclass(frozen=True)
class Precision:
    """The inverse of the residuals' covariance.

    Rows at one place split exactly into their weighted mean, and their departures from it.
    """

    places: Places
    spread: np.ndarray
    weights: np.ndarray  # 1 / each row's own variance
    totals: np.ndarray  # of `weights`, by place
    whitening: sparse.csr_matrix  # of the places' means

    @property
    def shares(self) -> np.ndarray:
        return self.weights / self.totals[self.places.of_row]

    def means(self, columns: np.ndarray) -> np.ndarray:
        if not self.places.repeated:
            return columns / self.spread[:, None]
        return self.places.summing(self.shares / self.spread) @ columns

    def departures(self, columns: np.ndarray, means: np.ndarray) -> np.ndarray:
        """Whitened; zero for a row that has its place to itself."""
        steps = columns / self.spread[:, None] - means[self.places.of_row]
        return steps * np.sqrt(self.weights)[:, None]

    def between(self, means: np.ndarray) -> np.ndarray:
        return self.whitening.T @ (self.whitening @ means)

    def between_diagonal(self) -> np.ndarray:
        return np.bincount(self.whitening.indices, self.whitening.data**2)

    def times(self, columns: np.ndarray) -> np.ndarray:
        means = self.means(columns)
        product = self.between(means)
        if self.places.repeated:
            product = product[self.places.of_row] * self.shares[:, None]
            product += self.departures(columns, means) * np.sqrt(self.weights)[:, None]
        return product / self.spread[:, None]

    def diagonal(self) -> np.ndarray:
        shares = self.shares
        between = self.between_diagonal()[self.places.of_row]
        return (self.weights * (1 - shares) + shares**2 * between) / self.spread**2


def precision_of(
    noise: Noise, rows: RowNoise, places: Places, groups: np.ndarray, monitor: Monitor
) -> Precision:
    weights = 1 / rows.variances(noise)
    totals = places.total(weights)
    own = noise.place + 1 / totals
    count, size = groups.shape

    def task(part: slice) -> tuple[np.ndarray, np.ndarray, Noise]:
        return places.points[groups[part]], vecchia.with_gaps(groups[part], own), noise

    values = stacked(_whitening_rows, task, count, (), monitor)
    starts = np.arange(count + 1) * size
    whitening = sparse.csr_matrix((values.ravel(), groups.flatten(), starts), (count, count))
    return Precision(places, rows.spread, weights, totals, whitening)


def _whitening_rows(
    task: tuple[np.ndarray, np.ndarray, Noise], check: Callable[[], None]
) -> np.ndarray:
    points, own, noise = task
    shared = noise.field_covariance(vecchia.distances_within(points))
    weights, variance, _ = vecchia.contrasts(shared, own)
    return weights / np.sqrt(variance)[:, None]
