"""Each field's effect, with its standard error, at any place."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...numerics.monitor import Monitor
from .basis import Basis
from .passes import stacked


@dataclass(frozen=True)
class Surface:
    """One field's effect in the data's units: a sum of the first patterns, the constant first."""

    mean: np.ndarray
    covariance: np.ndarray
    unseen: float  # the variance of variation that the patterns leave out

    @property
    def variance(self) -> float:
        """Of the effect over the map, errors included."""
        return float(np.sum(self.mean[1:] ** 2 + np.diag(self.covariance)[1:]) + self.unseen)

    def at(self, patterns: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The effect, its standard error, and that of its difference from the map's average."""
        values = patterns[:, : len(self.mean)]
        products = values @ self.covariance
        variance = np.einsum("ij,ij->i", products, values) + self.unseen
        apart = variance - 2 * products[:, 0] + self.covariance[0, 0]
        return values @ self.mean, np.sqrt(variance), np.sqrt(np.maximum(apart, 0))


@dataclass(frozen=True)
class Surfaces:
    basis: Basis
    terms: tuple[Surface, ...]

    @property
    def size(self) -> int:
        return max(len(term.mean) for term in self.terms)

    def at(self, points: np.ndarray) -> np.ndarray:
        """`Surface.at`'s three arrays, as points × terms × 3."""
        patterns = self.basis.at(points, self.size)
        return np.array([term.at(patterns) for term in self.terms]).transpose(2, 0, 1)

    def at_many(self, points: np.ndarray, monitor: Monitor) -> np.ndarray:
        return stacked(_at, lambda part: points[part], len(points), (self,), monitor)


def _at(points: np.ndarray, check: Callable[[], None], surfaces: Surfaces) -> np.ndarray:
    return surfaces.at(points)
