"""Where a search's local fits start: from what it has found at the bandwidths around."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...kernel import irls
from ...space.neighbourhoods import Arrays
from ...space.tiles import Sites

_KEPT_NUMBERS = 5_000_000


class Starts:
    def __init__(self, coefficients: np.ndarray, rows: int) -> None:
        """`coefficients` serve until a site has been fitted."""
        self._latest = np.tile(coefficients, (rows, 1))
        self._points: np.ndarray | None = None
        self._solved: dict[float, np.ndarray] = {}  # at those points; NaN where a fit failed

    def given_to(self, sites: Sites, bandwidths: Sequence[float]) -> Sites:
        """With a "start", and "guesses" for each bandwidth if the sites were fitted before."""
        start = self._latest[sites.own]
        if sites.points is not self._points:
            return sites.carrying(start=start)
        guesses = np.stack([self._between(bandwidth) for bandwidth in bandwidths], axis=1)
        return sites.carrying(start=start, guesses=guesses)

    def _between(self, bandwidth: float) -> np.ndarray:
        """NaN outside the bandwidths that are known."""
        below = max((known for known in self._solved if known <= bandwidth), default=None)
        above = min((known for known in self._solved if known > bandwidth), default=None)
        if below is None or above is None:
            return np.nan * next(iter(self._solved.values()))
        share = (bandwidth - below) / (above - below)
        return (1 - share) * self._solved[below] + share * self._solved[above]

    def record(self, sites: Sites, bandwidth: float, found: Arrays) -> None:
        estimated, coefficients = found["outcome"] == irls.ESTIMATED, found["coefficients"]
        self._latest[sites.rows[estimated]] = coefficients[estimated]
        if sites.points is not self._points:
            self._points, self._solved = sites.points, {}
        if len(self._solved) * coefficients.size > _KEPT_NUMBERS:
            del self._solved[max(self._solved, key=lambda known: abs(known - bandwidth))]
        self._solved[bandwidth] = np.where(estimated[:, None], coefficients, np.nan)
