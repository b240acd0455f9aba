"""Distance in space and time: √(d² + (scale · Δt)²), with d projected or great-circle."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import cdist

from .distances import Metric, squared_chords

# Stands in for a scale of 0: it keeps the order of the times, and its square is lost in any sum.
_ONLY_ORDER = 2.0**-400
_FIRST_BAND = 400  # rows


@dataclass(frozen=True)
class SpaceTime(Metric):
    """Coordinates are x, y and time. A point's last axis is its time, as a distance."""

    scale: float = 0.0
    past_only: bool = False
    origin: float = 0.0  # a time among the data's, so that differences keep their digits

    @property
    def follows_chords(self) -> bool:
        return not (self.great_circle or self.past_only)

    @property
    def is_surface(self) -> bool:
        return False

    @property
    def headroom(self) -> float:
        return 2.2 if self.past_only else 1.05

    @property
    def _ground(self) -> Metric:
        return Metric(self.great_circle)

    def bands(self, sites: np.ndarray, points: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
        """An early site reaches far for its few neighbours, and would make its whole tile do so."""
        if not self.past_only:
            return super().bands(sites, points)
        earlier = np.sort(points[:, -1]).searchsorted(sites[:, -1], "right")
        band = np.log2(len(points) / np.maximum(earlier, _FIRST_BAND)).astype(int).clip(0)
        members = (np.flatnonzero(band == each) for each in np.unique(band))
        return [(some, np.flatnonzero(points[:, -1] <= sites[some, -1].max())) for some in members]

    def embed(self, coords: np.ndarray) -> np.ndarray:
        when = (coords[:, 2] - self.origin) * max(self.scale, _ONLY_ORDER)
        return np.column_stack([self._ground.embed(coords[:, :2]), when])

    def squared_distance(self, chord2: np.ndarray) -> np.ndarray:
        """Exact if distances follow chords; else a lower bound, which is good for planning."""
        return chord2

    def chord(self, distance: np.ndarray) -> np.ndarray:
        return distance

    def between(self, sites: np.ndarray, points: np.ndarray, chord2: np.ndarray) -> np.ndarray:
        if self.great_circle:
            chord2 = self._ground.squared_distance(squared_chords(sites[:, :-1], points[:, :-1]))
            chord2 += cdist(sites[:, -1:], points[:, -1:], "sqeuclidean")
        if self.past_only:
            np.putmask(chord2, points[:, -1] > sites[:, -1:], np.inf)
        return chord2

    def diameter(self, points: np.ndarray) -> float:
        return float(np.hypot(self._ground.diameter(points[:, :-1]), np.ptp(points[:, -1])))
