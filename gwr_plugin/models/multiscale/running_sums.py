"""One term's adaptive bisquare fit at every neighbour count, in one pass.

Bisquare is 1 - 2d²/b² + d⁴/b⁴, so running sums of a value, and of it times d² and d⁴, along each
site's sorted neighbours give its weighted sum at every bandwidth. It needs an n × n table.
"""

from __future__ import annotations

import numpy as np

from ...space.distances import squared_chords
from ...space.tiles import Space

MOST_ROWS = 2000
_SLAB = 16


class RunningSums:
    def __init__(self, space: Space) -> None:
        distance2 = space.metric.squared_distance(squared_chords(space.points, space.points))
        np.fill_diagonal(distance2, np.inf)  # a site's own row is the caller's to add
        order = np.argsort(distance2, axis=1)[:, :-1]
        self._order = np.ascontiguousarray(order.T)
        self._distance2 = np.ascontiguousarray(np.take_along_axis(distance2, order, axis=1).T)
        self._inverse = 1 / np.where(self._distance2 > 0, self._distance2, np.inf)
        self._coincident = (self._distance2 == 0).sum(axis=0)

    def of(self, values: np.ndarray, most: int) -> np.ndarray:
        """Σ w · values over the other rows: a row for each neighbour count from 2 to `most`."""
        sums = np.empty((min(max(most - 1, self._coincident.max()), len(self._order)), len(values)))
        running = np.zeros((3, len(values)))
        at_the_site = np.zeros(len(values))
        # In slabs that stay in the cache; the loop is several times faster than cumsum.
        for start in range(0, len(sums), _SLAB):
            slab = slice(start, min(start + _SLAB, len(sums)))
            distance2 = self._distance2[slab]
            inverse = self._inverse[slab]
            table = np.empty((len(distance2), 3, len(values)))
            table[:, 0] = values.take(self._order[slab])
            np.multiply(table[:, 0], distance2, out=table[:, 1])
            np.multiply(table[:, 1], distance2, out=table[:, 2])
            if start < self._coincident.max():
                at_the_site += (table[:, 0] * (distance2 == 0)).sum(axis=0)
            for row in table:
                running = np.add(row, running, out=row)
            sums[slab] = table[:, 0] + inverse * (inverse * table[:, 2] - 2 * table[:, 1])
        # At a radius of zero all the coincident rows count, however many they are.
        head = slice(0, self._coincident.max())
        sums[head] = np.where(self._distance2[head] == 0, at_the_site, sums[head])
        return sums
