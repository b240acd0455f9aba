"""The rows' side of a round: from the left-out errors to their spread, outliers and noise."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...numerics.monitor import Monitor
from . import left_out, noise_fit, outcomes
from .ground import Ground
from .moments import signals
from .noise import Noise, Precision, RowNoise
from .posterior import Posterior
from .problem import Problem, gross_limit, mostly_tied
from .spread import Spread, efficiency, even_spread, inflation, refitted

_FIRST_VARIANCE = 0.3
_CROWDED = 1.1  # rows to a place, from which a place's own effect can be told from noise
_SKETCH = 1_000_000  # values of Z times the posterior's root


@dataclass(frozen=True)
class Rows:
    """The Gaussian problem that one round solves."""

    response: np.ndarray
    sampling: np.ndarray  # the variance of a count's stand-in
    outlying: np.ndarray  # the variance added to an outlier
    inflations: np.ndarray
    spread: np.ndarray
    spread_model: Spread
    noise: Noise

    def row_noise(self, problem: Problem) -> RowNoise:
        return RowNoise(self.spread, problem.weights, self.sampling + self.outlying)

    def trust(self, problem: Problem) -> float:
        """The share of the rows' information that is real, as their weights were fitted too.

        Each fitted number makes an estimate about 2/n more variable, and its plain variance as
        much too small (Kackar and Harville). The 40 is for the priors, which steady small fits.
        """
        fitted = 3 / (len(problem.places.points) + 40)
        fitted += self.spread_model.parameters / (len(self.spread) + 40)
        return efficiency(self.inflations) / (1 + 4 * fitted)


@dataclass(frozen=True)
class Solution:
    rows: Rows
    precision: Precision
    posterior: Posterior
    residuals: np.ndarray  # and then Z times a root of the posterior covariance
    errors: np.ndarray  # with each row left out
    error_variances: np.ndarray

    def foreseen(self, problem: Problem) -> tuple[np.ndarray, np.ndarray]:
        """The left-out linear predictor, and its variance with the noise of an ordinary row."""
        rows = self.rows
        least = rows.noise.row * rows.spread**2 / problem.weights + 1e-9
        variances = np.maximum(self.error_variances - rows.sampling - rows.outlying, least)
        return problem.base + rows.response - self.errors, variances

    def deviates(self, problem: Problem, monitor: Monitor) -> np.ndarray:
        """How many standard deviations each row is from the others' prediction of it."""
        centre, variances = self.foreseen(problem)
        if problem.counts is None:
            return self.errors / np.sqrt(variances)
        return outcomes.surprise(problem.counts, centre, variances, monitor)


def solution_of(
    ground: Ground, rows: Rows, precision: Precision, fit: Posterior, monitor: Monitor
) -> Solution:
    problem = ground.problem
    root = fit.sketch(max(24, _SKETCH // len(problem.y)), ground.seed)
    coefficients = fit.by_term(np.column_stack([fit.mean, root]))
    residuals = signals(
        problem.terms, problem.places.of_row, coefficients, ground.patterns, monitor
    )
    residuals[:, 0] = rows.response - residuals[:, 0]
    errors, variances = left_out.without_row(residuals, precision, monitor)
    return Solution(rows, precision, fit, residuals, errors, variances)


def first_rows(ground: Ground, monitor: Monitor) -> Rows:
    """All that the pilot fit leaves over starts as noise, so that an effect must earn its map."""
    problem, places = ground.problem, ground.problem.places
    ones = np.ones(len(problem.y))
    noise = Noise(
        field=_FIRST_VARIANCE,
        reach=noise_fit.usual_reach(places),
        place=_FIRST_VARIANCE * (len(ones) >= _CROWDED * len(places.points)),
        row=_FIRST_VARIANCE * (not problem.yes_or_no),
    )
    if problem.counts is None:
        response, sampling = problem.y / problem.units.scale - problem.base, 0 * ones
        inflations = inflation(response * np.sqrt(problem.weights), gross_limit(problem.y))
    else:
        response, sampling = outcomes.stand_ins(problem.counts, problem.base, ones, monitor)
        response, inflations = response - problem.base, ones
    outlying = (inflations - 1) / problem.weights
    model = even_spread(problem.fields, ground.broad)
    rows = Rows(response, sampling, outlying, inflations, ones, model, noise)
    return rows if problem.yes_or_no else _with_better_noise(ground, rows, response[:, None])


def next_rows(ground: Ground, solution: Solution, monitor: Monitor) -> Rows:
    problem, rows = ground.problem, solution.rows
    if not problem.yes_or_no and (problem.counts is not None or not mostly_tied(problem.y)):
        rows = _reweighted(ground, solution, monitor)
    monitor.check()
    rows = _with_better_noise(ground, rows, solution.residuals)
    if problem.counts is None:
        return rows
    centre, variances = solution.foreseen(problem)
    variances = variances + rows.outlying
    response, sampling = outcomes.stand_ins(problem.counts, centre, variances, monitor)
    return replace(rows, response=response - problem.base, sampling=sampling)


def _with_better_noise(ground: Ground, rows: Rows, residuals: np.ndarray) -> Rows:
    places = ground.problem.places
    scatter = noise_fit.scatter_of(
        residuals, rows.noise, rows.row_noise(ground.problem), places, ground.groups
    )
    return replace(rows, noise=noise_fit.improved(rows.noise, scatter, places, steps=4))


def _reweighted(ground: Ground, solution: Solution, monitor: Monitor) -> Rows:
    problem, rows = ground.problem, solution.rows
    centre, variances = solution.foreseen(problem)
    total = variances + rows.sampling
    scaled = 1 / solution.precision.diagonal() - rows.sampling - rows.outlying
    shares = np.clip(scaled / total, 0, 1)
    model, spread = refitted(
        rows.spread_model,
        (centre, problem.fields, ground.broad),
        rows.spread,
        solution.errors / np.sqrt(total),
        shares,
        monitor,
    )
    change = 1 + shares * ((spread / rows.spread) ** 2 - 1)
    inflations = inflation(solution.deviates(problem, monitor) / np.sqrt(change))
    outlying = (inflations - 1) * change * (variances + np.minimum(rows.sampling, 1))
    return replace(
        rows, outlying=outlying, inflations=inflations, spread=spread, spread_model=model
    )
