"""One term's local regression, β = Σ w x r / Σ w x², applied to many residual vectors at once."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...numerics.linalg import ratio
from ...space.tiles import Patch


class TermSmoother:
    """Keeps its weights if they fit in `room` bytes, and works them out afresh each time if not."""

    def __init__(
        self, patch: Patch, x: np.ndarray, precision: type, room: float, columns: int
    ) -> None:
        """`columns` is about how many vectors it will be applied to at once."""
        self._patch, self._precision = patch, precision
        self._tiles = list(patch.tiles(passes=1 + columns))
        self.x: np.ndarray = x.astype(precision)[:, None]
        self.pairs = sum(len(tile.positions) * len(tile.rows) for tile in self._tiles)
        self._kept = list(self._blocks()) if self.pairs * self.x.itemsize <= room else None
        self._scale: np.ndarray = ratio(1.0, self._sums(self.x * self.x), 0.0).astype(precision)

    def _blocks(self) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        for tile in self._tiles:
            for block in self._patch.blocks(tile):
                weights = block.weights(own_weight=1.0)
                # Single precision would make the faintest weights subnormal, which is slow.
                weights[weights < 1e-20] = 0.0
                yield tile.positions, block.rows, weights.astype(self._precision, copy=False)

    def _sums(self, columns: np.ndarray) -> np.ndarray:
        sums: np.ndarray = np.zeros(columns.shape, self._precision)
        for positions, rows, weights in self._kept or self._blocks():
            self._patch.check()
            sums[positions] += weights @ columns.take(rows, axis=0)
        return sums

    @property
    def is_estimable(self) -> np.ndarray:
        return self._scale[:, 0] > 0

    def coefficients(self, residuals: np.ndarray) -> np.ndarray:
        sums = self._sums(self.x * residuals)
        sums *= self._scale
        return sums
