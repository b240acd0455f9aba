"""Weighted sums along sorted neighbour lists."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from .lists import Inner
from .tiles import Patch

RowTable = Callable[[np.ndarray], np.ndarray]  # rows, to their values (columns, rows)

_GATHERED_NUMBERS = 250_000
_SURELY_INSIDE = 0.999  # of a squared radius: a polynomial would not give the edge a weight of zero


def _reachable(patch: Patch, table: RowTable) -> tuple[np.ndarray, np.ndarray]:
    """The values of the patch's rows, and each row's place among them."""
    # A listed row that is out of the patch's reach has no weight, so any values will do for it.
    place = np.zeros(len(patch.space.points), dtype=np.intp)
    place[patch.rows] = np.arange(len(patch.rows))
    return np.ascontiguousarray(table(patch.rows).T), place


def sum_over_lists(
    patch: Patch, table: RowTable, powers: Sequence[float], length: int
) -> np.ndarray:
    """(powers, columns, bandwidths, sites)."""
    values, place = _reachable(patch, table)
    sums = np.empty((len(powers), values.shape[1], patch.bandwidths, len(patch.sites)))
    scale = np.ascontiguousarray(patch.inverse_radius2.T)[:, :, None]
    pairs = _GATHERED_NUMBERS // (values.shape[1] + patch.bandwidths)
    for part, rows, distance2 in patch.listed(slice(0, length), pairs):
        gathered = values.take(place.take(rows), axis=0)
        weights = patch.space.kernel.weigh(distance2[:, None] * scale[part])
        for i, power in enumerate(powers):
            sums[i, :, :, part] = ((weights if power == 1 else weights**power) @ gathered).T
    return sums


def sum_beyond(patch: Patch, table: RowTable, length: int, inner: Inner) -> np.ndarray:
    """The bisquare sums (columns, bandwidths, sites), going over only the rows outside `inner`.

    Bisquare is 1 - 2d²/b² + d⁴/b⁴, so three sums over the rows inside serve every wider bandwidth.
    `inner` grows to the narrowest one here: a search closes in, and has ever fewer rows to add.
    """
    values, place = _reachable(patch, table)
    count, positions = patch.bandwidths, patch.positions
    new = _SURELY_INSIDE * patch.radius2.min(axis=0)
    is_inside = inner.radius2[positions] <= new
    old = inner.radius2[positions] * is_inside
    sums = np.zeros((len(positions), count + 3, values.shape[1]))
    scale = np.ascontiguousarray(patch.inverse_radius2.T)[:, :, None]
    ranks = slice(min(patch.listed_within(old), length - 1), length)
    pairs = _GATHERED_NUMBERS // (values.shape[1] + count + 3)
    for part, rows, distance2 in patch.listed(ranks, pairs):
        weights = np.empty((len(rows), count + 3, rows.shape[1]))
        is_outside = distance2 >= new[part, None]
        outer = np.where(is_outside, distance2, np.inf)[:, None]
        weights[:, :count] = patch.space.kernel.weigh(outer * scale[part])
        weights[:, count] = is_added = ~is_outside & (distance2 >= old[part, None])
        weights[:, count + 1] = added = np.where(is_added, distance2, 0.0)
        np.multiply(added, added, out=weights[:, count + 2])
        np.matmul(weights, values.take(place.take(rows), axis=0), out=sums[part])
    within = sums[:, count:] + inner.sums[positions] * is_inside[:, None, None]
    inner.sums[positions], inner.radius2[positions] = within, new
    scale = scale * (new > 0)[:, None, None]
    polynomial = np.concatenate([np.ones_like(scale), -2 * scale, scale * scale], axis=2)
    return (sums[:, :count] + polynomial @ within).T
