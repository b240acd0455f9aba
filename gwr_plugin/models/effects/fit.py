"""Fit the varying-effects model to arrays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.spatial import cKDTree
from scipy.special import ndtri, stdtrit

from ...numerics.blas import single_threaded
from ...numerics.monitor import Monitor
from ...results.verdicts import Effect
from . import left_out, spread
from .ground import Ground, lay_ground
from .maps import draw_surfaces, read_effects
from .prediction import Known, Predictor, on_outcome_scale
from .problem import Problem, pose
from .rounds import Conclusion, fit_rounds
from .surfaces import Surfaces

_WILD = 6.0  # deviates, beyond which a row has no say in the overall level either


@dataclass(frozen=True)
class EffectsFit:
    """In the data's units and order. Terms are the intercept, if any, and then the predictors.

    On the scale of the link, fitted = offset + Σ term × b + unmeasured.
    """

    effects: tuple[Effect, ...]
    b: np.ndarray  # rows × terms, as the next five are
    se: np.ndarray
    lo: np.ndarray
    hi: np.ndarray
    sig: np.ndarray  # -1, 0 or 1
    dif: np.ndarray
    fitted: np.ndarray  # for the logistic family a probability, with or without trials
    left_out: np.ndarray  # the same, from the other places alone
    unmeasured: np.ndarray
    noise_sd: np.ndarray  # for counts, the spread beyond sampling, on the scale of the link
    influence: np.ndarray  # sums to the effective number of parameters
    deviates: np.ndarray  # standard deviations from what the other rows predict
    outlying: np.ndarray  # true for the rows that are too far out to be chance
    unmeasured_range: float
    freedom: float
    predictor: Predictor


def fit_effects(
    predictors: np.ndarray,
    y: np.ndarray,
    points: np.ndarray,
    *,
    family: str = "gaussian",
    intercept: bool = True,
    offset: np.ndarray | None = None,
    weights: np.ndarray | None = None,
    trials: np.ndarray | None = None,
    held: Sequence[int] = (),
    alpha: float = 0.05,
    seed: int = 0,
    monitor: Monitor | None = None,
) -> EffectsFit:
    """`held` numbers the terms that may not vary. With `trials`, `y` counts the successes.

    The caller has checked the data: all finite, weights and trials positive, more rows than
    terms, and no column that is constant or a sum of others.
    """
    monitor = monitor or Monitor()
    ones = np.ones(len(y))
    with single_threaded():
        problem = pose(
            np.asarray(predictors, float),
            np.asarray(y, float),
            np.asarray(points, float),
            family,
            intercept,
            0 * ones if offset is None else ones * offset,
            ones if weights is None else ones * weights,
            ones if trials is None else ones * trials,
            np.isin(np.arange(predictors.shape[1] + intercept), held),
        )
        ground = lay_ground(problem, seed, monitor.part(0, 0.08))
        conclusion = fit_rounds(ground, alpha, monitor.part(0.08, 0.9))
        return _reported(ground, conclusion, alpha, monitor.part(0.9, 1))


def _reported(ground: Ground, conclusion: Conclusion, alpha: float, monitor: Monitor) -> EffectsFit:
    solution = conclusion.solution
    problem, rows, precision = ground.problem, solution.rows, solution.precision
    places, units = problem.places, problem.units
    count = len(problem.y)
    residuals = solution.residuals[:, :1]
    means = precision.means(residuals)
    field = means[:, 0] - precision.between(means)[:, 0] / precision.totals
    unmeasured = rows.spread * field[places.of_row]
    observed = problem.base + rows.response
    fitted = observed - residuals[:, 0] + unmeasured
    elsewhere = observed - left_out.without_place(
        solution.residuals, precision, solution.errors, monitor
    )
    own_variances = rows.spread**2 / precision.weights
    influence = np.clip(1 - own_variances / solution.error_variances, 0, 1)
    deviates = solution.deviates(problem, monitor.part(0, 0.1))
    shift = _shift(problem, fitted, deviates)
    freedom = max(count - len(units.steps), 1)

    surfaces = draw_surfaces(ground, conclusion, shift)
    effects, apart = read_effects(ground, conclusion, surfaces, alpha, freedom, monitor)
    at_row = places.restored(places.of_row)
    b, se, se_apart = (values[at_row] for values in surfaces.at(places.points, monitor))
    margin = stdtrit(freedom, 1 - alpha / 2) * se
    steps = b - [effect.average for effect in effects]
    far = max(4.0, -ndtri(0.005 / count))
    return EffectsFit(
        effects,
        b,
        se,
        b - margin,
        b + margin,
        sig=np.sign(b) * (np.abs(b) / se > [effect.threshold for effect in effects]) + 0.0,
        dif=np.sign(steps) * (np.abs(steps) / np.maximum(se_apart, 1e-300) > apart) + 0.0,
        fitted=places.restored(on_outcome_scale(units.scale * (fitted + shift), units.family)),
        left_out=places.restored(on_outcome_scale(units.scale * (elsewhere + shift), units.family)),
        unmeasured=places.restored(units.scale * unmeasured),
        noise_sd=places.restored(
            units.scale * rows.spread * np.sqrt(rows.noise.row / problem.weights)
        ),
        influence=places.restored(influence),
        deviates=places.restored(deviates),
        outlying=places.restored((np.abs(deviates) > far) & (rows.inflations > 1)),
        unmeasured_range=2 * rows.noise.reach,
        freedom=freedom,
        predictor=_predictor(
            ground, conclusion, surfaces, shift, _interval_ends(problem, deviates, alpha, freedom)
        ),
    )


def _shift(problem: Problem, fitted: np.ndarray, deviates: np.ndarray) -> float:
    """What makes the fitted values add up to the observed ones.

    Without it they would follow the median where the noise is skewed, as that of counts is.
    """
    if not problem.units.intercept:
        return 0.0
    trust = 1 / spread.inflation(deviates, _WILD)
    counts = problem.counts
    if counts is None:
        residuals = problem.y / problem.units.scale - fitted
        return float(np.average(residuals, weights=trust * problem.weights))

    def excess(shift: float) -> float:
        return float(trust @ counts.slopes(fitted + shift)[0])

    return float(brentq(excess, -5, 5)) if excess(-5) > 0 > excess(5) else 0.0


def _interval_ends(
    problem: Problem, deviates: np.ndarray, alpha: float, freedom: float
) -> tuple[float, float]:
    """Student's, giving way to the left-out deviates' own quantiles as the rows grow in number."""
    ends = stdtrit(freedom, [alpha / 2, 1 - alpha / 2])
    if problem.counts is None:
        in_tail = len(deviates) * alpha / 2
        own = np.quantile(np.clip(deviates, -_WILD, _WILD), [alpha / 2, 1 - alpha / 2])
        ends += (own - ends) * in_tail**2 / (in_tail**2 + 25)
    return float(ends[0]), float(ends[1])


def _predictor(
    ground: Ground,
    conclusion: Conclusion,
    surfaces: Surfaces,
    shift: float,
    ends: tuple[float, float],
) -> Predictor:
    solution = conclusion.solution
    problem, fit, precision = ground.problem, solution.posterior, solution.precision
    known = Known(
        cKDTree(problem.places.points),
        precision.means(problem.terms),
        precision.means(solution.residuals[:, :1])[:, 0],
        1 / precision.totals,
    )
    means = fit.by_term(fit.mean)
    return Predictor(
        surfaces,
        problem.units,
        known,
        solution.rows.noise,
        solution.rows.spread_model,
        np.array([len(mean) for mean in means]),
        np.concatenate(means),
        np.vstack(fit.by_term(fit.root)),
        np.array([decision.unseen for decision in conclusion.decisions]),
        shift,
        ends,
    )
