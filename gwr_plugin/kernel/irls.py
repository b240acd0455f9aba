"""Iteratively reweighted least squares for all the sites of a tile at once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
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


class _Rows(NamedTuple):
    x_and_offset: np.ndarray  # (local terms + 1, rows): one product gives the whole predictor
    table: np.ndarray
    y: np.ndarray
    weight: np.ndarray
    factor: np.ndarray | None  # the weight times the cumulant weight; None where that is 1

    @property
    def x(self) -> np.ndarray:
        return self.x_and_offset[:-1]

    @property
    def offset(self) -> np.ndarray:
        return self.x_and_offset[-1]


class TileSolver:
    """A tile's observations, prepared once for all bandwidths and iterations."""

    def __init__(
        self,
        blocks: Sequence[Block],
        design: Design,
        family: CountedFamily,
        offset: np.ndarray,
        check: Callable[[], None],
    ) -> None:
        self._blocks, self._design, self._family, self._check = blocks, design, family, check
        self._rows = []
        for block in blocks:
            z = design.z.take(block.rows, axis=0)
            x_and_offset = np.vstack([z.T[design.local], offset[block.rows]])
            weight = design.weights_of(block.rows)
            product = weight * family.cumulant_weights(z[:, -1])
            factor = None if (product == 1).all() else product
            table = products(z[:, :-1])
            self._rows.append(_Rows(x_and_offset, table, z[:, -1], weight, factor))
        self._weights: list[np.ndarray] = []

    def _unpacked(self, packed: np.ndarray | int) -> np.ndarray:
        return unpack(np.asarray(packed), self._design.z.shape[1] - 1)

    def _local(self, moments: np.ndarray) -> np.ndarray:
        return submatrix(moments, self._design.local, self._design.local)

    def _evaluate(
        self, coefficients: np.ndarray, sites: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """ZᵀWVZ, XᵀWμ and Σ w b(η), b being the family's cumulant function."""
        packed: np.ndarray | int = 0
        expected, cumulant = np.zeros(coefficients.shape), np.zeros(len(sites))
        extended = np.column_stack([coefficients, np.ones(len(sites))])
        for rows, weights in zip(self._rows, self._weights):
            self._check()
            weights = weights if len(sites) == len(weights) else weights[sites]
            means, variances, sums = self._family.weighted_terms(
                extended @ rows.x_and_offset, weights
            )
            packed = packed + rows.table @ variances.T
            if sums is not None:
                expected += means @ rows.x.T
                cumulant += sums
        moments = self._unpacked(packed)
        if sums is None:
            return moments, moments[:, 0, self._design.local], moments[:, 0, 0]
        return moments, expected, cumulant

    def _information(self, coefficients: np.ndarray, power: int) -> np.ndarray:
        """ZᵀKᵖVZ, with K the kernel and V the expected working weights."""
        packed: np.ndarray | int = 0
        extended = np.column_stack([coefficients, np.ones(len(coefficients))])
        for rows, weights in zip(self._rows, self._weights):
            self._check()
            working = self._family.information(self._family.mean(extended @ rows.x_and_offset))
            kernel = weights if rows.factor is None else weights / rows.factor
            packed = packed + (rows.table * rows.weight) @ (working * kernel**power).T
        return self._unpacked(packed)

    def _null_fit(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """XᵀWy; the information if only the level were fitted; and which sites have one value."""
        is_logistic, sums, packed = self._family is LOGISTIC, 0, 0
        for rows, weights in zip(self._rows, self._weights):
            kernel = np.ones(len(rows.y)) if rows.factor is None else 1 / rows.factor
            plain = kernel * rows.weight
            counted = plain * rows.y
            sums = sums + weights @ np.vstack([rows.x * counted, counted, plain, kernel]).T
            size = plain if is_logistic else plain * np.exp(rows.offset)
            packed = packed + (rows.table * size) @ weights.T
        totals, moments = np.asarray(sums), self._unpacked(packed)
        observed, (events, weight, neighbours) = totals[:, :-3], totals[:, -3:].T
        # Light rows are no fewer for being light.
        fewest = _FEWEST_EVENTS * np.minimum(ratio(weight, neighbours, 1.0), 1.0)
        one_value = (events < fewest) | (is_logistic & (weight - events < fewest))
        average = self._family.information(ratio(events, weight, 0.0))
        level = np.where(one_value, 1.0, average * ratio(weight, moments[:, 0, 0], 0.0))
        return observed, self._local(moments) * level[:, None, None], one_value

    def solve(
        self, bandwidths: range, start: np.ndarray, tolerance: float, *, held_out: bool = False
    ) -> TileFit:
        """The sites' fits, bandwidth by bandwidth."""
        own_weight, start = 0.0 if held_out else 1.0, np.tile(start, (len(bandwidths), 1))
        self._weights = []
        for block, rows in zip(self._blocks, self._rows):
            parts = [block.weights(bandwidth, own_weight) for bandwidth in bandwidths]
            self._weights.append(np.vstack(parts) if len(parts) > 1 else parts[0])
            if rows.factor is not None:
                self._weights[-1] *= rows.factor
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
