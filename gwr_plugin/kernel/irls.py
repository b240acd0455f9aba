"""Iteratively reweighted least squares for all the sites of a tile at once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..inputs.design import Design
from ..numerics.families import LOGISTIC, CountedFamily
from ..numerics.linalg import diagonal, dot, invert, ratio, submatrix, times
from ..space.moments import products, unpack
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
            self._rows.append(_Rows(x_and_offset, products(z[:, :-1]), z[:, -1]))
        self._weights: list[np.ndarray] = []

    def _unpacked(self, packed: np.ndarray | int) -> np.ndarray:
        return unpack(np.asarray(packed), self._design.z.shape[1] - 1)

    def _local(self, moments: np.ndarray) -> np.ndarray:
        return submatrix(moments, self._design.local, self._design.local)

    def _evaluate(
        self, coefficients: np.ndarray, sites: np.ndarray, power: int = 1
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """ZᵀWVZ, XᵀWμ and Σ w b(η), b being the family's cumulant function."""
        packed: np.ndarray | int = 0
        expected, cumulant = np.zeros(coefficients.shape), np.zeros(len(sites))
        extended = np.column_stack([coefficients, np.ones(len(sites))])
        for rows, weights in zip(self._rows, self._weights):
            self._check()
            weights = weights if len(sites) == len(weights) else weights[sites]
            means, variances, sums = self._family.weighted_terms(
                extended @ rows.x_and_offset, weights if power == 1 else weights**power
            )
            packed = packed + rows.table @ variances.T
            if sums is not None:
                expected += means @ rows.x.T
                cumulant += sums
        moments = self._unpacked(packed)
        if sums is None:
            return moments, moments[:, 0, self._design.local], moments[:, 0, 0]
        return moments, expected, cumulant

    def _null_fit(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """XᵀWy; the information if only the level were fitted; and which sites have one value."""
        pairs = list(zip(self._rows, self._weights))
        sums = np.asarray(sum(w @ (np.vstack([r.x, np.ones(len(r.y))]) * r.y).T for r, w in pairs))
        observed, events = sums[:, :-1], sums[:, -1]
        is_logistic = self._family is LOGISTIC
        moments = self._unpacked(
            sum((r.table if is_logistic else r.table * np.exp(r.offset)) @ w.T for r, w in pairs)
        )
        level = ratio(events, moments[:, 0, 0], 0.0)
        one_value = events < _FEWEST_EVENTS
        if is_logistic:
            one_value |= moments[:, 0, 0] - events < _FEWEST_EVENTS
        variance = np.where(one_value, 1.0, self._family.variance(level))
        return observed, self._local(moments) * variance[:, None, None], one_value

    def solve(
        self, bandwidths: range, start: np.ndarray, tolerance: float, *, held_out: bool = False
    ) -> TileFit:
        """The sites' fits, bandwidth by bandwidth."""
        own_weight, start = 0.0 if held_out else 1.0, np.tile(start, (len(bandwidths), 1))
        self._weights = []
        for block in self._blocks:
            parts = [block.weights(bandwidth, own_weight) for bandwidth in bandwidths]
            self._weights.append(np.vstack(parts) if len(parts) > 1 else parts[0])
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
        failed = fit.outcome != ESTIMATED
        fit.coefficients[failed] = fit.inverse[failed] = 0.0
        return fit

    def squared_moments(self, fit: TileFit) -> np.ndarray:
        """XᵀW²VX at the solution, for the covariance."""
        return self._local(self._evaluate(fit.coefficients, np.arange(len(fit.outcome)), 2)[0])
