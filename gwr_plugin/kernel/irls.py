"""Iteratively reweighted least squares for the sites of several tiles at once."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..inputs.design import Design
from ..numerics.families import LOGISTIC, CountedFamily
from ..numerics.linalg import diagonal, dot, invert, ratio, submatrix, times
from ..space.products import products, unpack
from ..space.tiles import Block

ESTIMATED, ONE_VALUE, SEPARATED, NOT_CONVERGED = range(4)

_MOST_ITERATIONS = 40
_LONGEST_STEP = 10.0
_FEWEST_EVENTS = 0.05  # a weighted count
# Under separation, information drains away as a coefficient grows. Past this factor on its
# variance, a coefficient is on its way to infinity, or held back only by the kernel's faint edge.
_COLLAPSE = {"poisson": 1e3, "logistic": 1e2}
_SETTLED = 8  # iterations after which a collapse is no mere overshoot


class TileFit(NamedTuple):
    coefficients: np.ndarray
    inverse: np.ndarray  # (XᵀWVX)⁻¹
    moments: np.ndarray  # ZᵀWVZ, over 1 and all predictors
    kept: np.ndarray
    outcome: np.ndarray


class _Rows:
    """A block's observations, prepared once for all bandwidths and iterations."""

    def __init__(
        self, tile: int, block: Block, design: Design, family: CountedFamily, offset: np.ndarray
    ) -> None:
        z, offset = design.z.take(block.rows, axis=0), offset[block.rows]
        self.tile, self.block, self.table = tile, block, products(z[:, :-1])
        self.x_and_offset = np.vstack([z.T[design.local], offset])  # one product gives η
        self.x, self.weight = self.x_and_offset[:-1], design.weights_of(block.rows)
        factor = self.weight * family.cumulant_weights(z[:, -1])
        self.factor = None if (factor == 1).all() else factor
        kernel = 1 / factor
        plain = kernel * self.weight
        counted = plain * z[:, -1]
        size = plain if family is LOGISTIC else plain * np.exp(offset)
        self.null_table = np.vstack([self.x * counted, counted, plain, kernel, self.table * size])

    def weights(self, bandwidths: range, own_weight: float) -> np.ndarray:
        """(fits, rows), times the rows' factors."""
        weights = self.block.weights(slice(bandwidths.start, bandwidths.stop), own_weight)
        if self.factor is not None:
            weights *= self.factor
        return weights.reshape(-1, weights.shape[2])


class TileSolver:
    """Small tiles waste few pairs, and solving them together spares the cost of the calls.

    Fits run tile by tile, and within a tile bandwidth by bandwidth.
    """

    def __init__(
        self,
        tiles: Sequence[Sequence[Block]],
        design: Design,
        family: CountedFamily,
        offset: np.ndarray,
        check: Callable[[], None],
    ) -> None:
        """Each tile has at least one block."""
        self._design, self._family, self._check = design, family, check
        self._rows = [
            _Rows(tile, block, design, family, offset)
            for tile, blocks in enumerate(tiles)
            for block in blocks
        ]
        self._sites = np.cumsum([0, *(len(blocks[0].distance2) for blocks in tiles)])
        self._first_fits = self._sites
        self._weights: list[np.ndarray] = []

    def _unpacked(self, packed: np.ndarray) -> np.ndarray:
        return unpack(packed.T, self._design.z.shape[1] - 1)

    def _local(self, moments: np.ndarray) -> np.ndarray:
        return submatrix(moments, self._design.local, self._design.local)

    def _parts(self, fits: np.ndarray) -> Iterator[tuple[slice, _Rows, np.ndarray]]:
        """For each block, its part of the ascending `fits`, its rows, and their weights there."""
        ends = fits.searchsorted(self._first_fits).tolist()
        for rows, weights in zip(self._rows, self._weights):
            part = slice(ends[rows.tile], ends[rows.tile + 1])
            self._check()
            if part.stop - part.start == len(weights):
                yield part, rows, weights
            elif part.stop > part.start:
                yield part, rows, weights[fits[part] - self._first_fits[rows.tile]]

    def _evaluate(
        self, coefficients: np.ndarray, fits: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """ZᵀWVZ, XᵀWμ and Σ w b(η), b being the family's cumulant function."""
        packed = np.zeros((len(fits), len(self._rows[0].table)))
        expected, cumulant = np.zeros(coefficients.shape), np.zeros(len(fits))
        extended = np.column_stack([coefficients, np.ones(len(fits))])
        for part, rows, weights in self._parts(fits):
            means, variances, sums = self._family.weighted_terms(
                extended[part] @ rows.x_and_offset, weights
            )
            packed[part] += variances @ rows.table.T
            if sums is not None:
                expected[part] += means @ rows.x.T
                cumulant[part] += sums
        moments = self._unpacked(packed)
        if sums is None:
            return moments, moments[:, 0, self._design.local], moments[:, 0, 0]
        return moments, expected, cumulant

    def _information(self, coefficients: np.ndarray, power: int) -> np.ndarray:
        """ZᵀKᵖVZ, with K the kernel and V the expected working weights."""
        packed = np.zeros((len(coefficients), len(self._rows[0].table)))
        extended = np.column_stack([coefficients, np.ones(len(coefficients))])
        for part, rows, weights in self._parts(np.arange(len(coefficients))):
            means = self._family.mean(extended[part] @ rows.x_and_offset)
            kernel = weights if rows.factor is None else weights / rows.factor
            working = self._family.information(means) * kernel**power
            packed[part] += working @ (rows.table * rows.weight).T
        return self._unpacked(packed)

    def _null_fit(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """XᵀWy; the information if only the level were fitted; and which sites have one value."""
        is_logistic, size = self._family is LOGISTIC, len(self._design.local)
        totals = np.zeros((self._first_fits[-1], len(self._rows[0].null_table)))
        for part, rows, weights in self._parts(np.arange(len(totals))):
            totals[part] += weights @ rows.null_table.T
        observed, (events, weight, neighbours) = totals[:, :size], totals[:, size : size + 3].T
        moments = self._unpacked(totals[:, size + 3 :])
        # Light rows are no fewer for being light.
        fewest = _FEWEST_EVENTS * np.minimum(ratio(weight, neighbours, 1.0), 1.0)
        one_value = (events < fewest) | (is_logistic & (weight - events < fewest))
        average = self._family.information(ratio(events, weight, 0.0))
        level = np.where(one_value, 1.0, average * ratio(weight, moments[:, 0, 0], 0.0))
        return observed, self._local(moments) * level[:, None, None], one_value

    def solve(
        self, bandwidths: range, start: np.ndarray, tolerance: float, *, held_out: bool = False
    ) -> TileFit:
        """The fits, from a `start` for each."""
        self._first_fits = self._sites * len(bandwidths)
        self._weights = [rows.weights(bandwidths, 0.0 if held_out else 1.0) for rows in self._rows]
        observed, null_information, one_value = self._null_fit()
        null = invert(null_information)
        ceiling = _COLLAPSE[self._family.name] * diagonal(null.matrix)
        both_kept = null.kept[:, :, None] & null.kept[:, None]
        count, size = len(start), self._design.z.shape[1] - 1
        fit = TileFit(
            start * null.kept,
            np.zeros(both_kept.shape),
            np.zeros((count, size, size)),
            null.kept,
            np.where(one_value, ONE_VALUE, NOT_CONVERGED),
        )
        step, best = np.zeros(start.shape), np.full(count, -np.inf)
        sites = np.flatnonzero(~one_value)
        for iteration in range(_MOST_ITERATIONS):
            if not len(sites):
                break
            trial = fit.coefficients[sites] + step[sites]
            moments, expected, cumulant = self._evaluate(trial, sites)
            likelihood = dot(trial, observed[sites]) - cumulant
            better = likelihood >= best[sites] - 1e-11 * (np.abs(likelihood) + np.abs(cumulant))
            step[sites[~better]] /= 2
            moved = sites[better]
            inverse = invert(self._local(moments[better]) * both_kept[moved])
            fit.coefficients[moved], best[moved] = trial[better], likelihood[better]
            fit.inverse[moved], fit.moments[moved] = inverse.matrix, moments[better]
            newton = times(inverse.matrix, observed[moved] - expected[better])
            # The first steps from a poor start can be so long that halving would take too long.
            length = np.abs(newton).max(axis=1, keepdims=True)
            allowed = _LONGEST_STEP + np.abs(trial[better]).max(axis=1, keepdims=True)
            step[moved] = newton * np.minimum(1.0, ratio(allowed, length, 1.0))

            converged = np.abs(newton).max(axis=1) < tolerance
            collapsed = (
                (diagonal(inverse.matrix) > ceiling[moved]) | (inverse.kept != null.kept[moved])
            ).any(axis=1)
            fit.coefficients[moved[converged]] += newton[converged]
            fit.outcome[moved[converged]] = ESTIMATED
            fit.outcome[moved[collapsed & (converged | (iteration >= _SETTLED))]] = SEPARATED
            sites = sites[fit.outcome[sites] == NOT_CONVERGED]
        if not self._family.is_canonical:  # Newton's steps took the observed information
            fit.moments[:] = self._information(fit.coefficients, 1)
            fit.inverse[:] = invert(self._local(fit.moments) * both_kept).matrix
        failed = fit.outcome != ESTIMATED
        fit.coefficients[failed] = fit.inverse[failed] = 0.0
        return fit

    def squared_moments(self, fit: TileFit) -> np.ndarray:
        """XᵀK²VX at the solution, for the covariance."""
        return self._local(self._information(fit.coefficients, 2))
