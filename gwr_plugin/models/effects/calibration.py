"""From a fit that resists outliers to predictions of the mean, with intervals that hold."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq
from scipy.spatial import cKDTree
from scipy.special import stdtrit

from ...results.verdicts import Effect
from . import spread
from .prediction import Known, Predictor
from .problem import Problem, mostly_tied
from .rounds import Conclusion
from .surfaces import Surfaces

_FORGIVEN = 4.0  # times a row's variance
_BROAD = 0.3  # of the map's width: the range taken for the intercept's own patterns
_WILD = 6.0  # deviates, beyond which a row has no say in the overall level either


def level_shift(problem: Problem, fitted: np.ndarray, deviates: np.ndarray) -> float:
    """What makes the fitted values add up to the observed ones.

    Without it they would follow the median where the noise is skewed, as that of counts is.
    """
    if not problem.units.intercept:
        return 0.0
    trust = 1 / spread.inflation(deviates, _WILD)
    counts = problem.counts
    if counts is None:
        residuals = problem.y / problem.units.scale - fitted
        trust = np.ones(len(trust)) if mostly_tied(problem.y) else trust
        return float(np.average(residuals, weights=trust * problem.weights))

    def excess(shift: float) -> float:
        return float(trust @ counts.slopes(fitted + shift)[0])

    return float(brentq(excess, -5, 5)) if excess(-5) > 0 > excess(5) else 0.0


def interval_ends(
    problem: Problem, deviates: np.ndarray, alpha: float, freedom: float
) -> tuple[float, float]:
    """Student's, giving way to the left-out deviates' own quantiles as the rows grow in number."""
    ends = stdtrit(freedom, [alpha / 2, 1 - alpha / 2])
    if problem.counts is None:
        in_tail = len(deviates) * alpha / 2
        own = np.quantile(np.clip(deviates, -_WILD, _WILD), [alpha / 2, 1 - alpha / 2])
        ends += (own - ends) * in_tail**2 / (in_tail**2 + 25)
    return float(ends[0]), float(ends[1])


def predictor_of(
    problem: Problem,
    conclusion: Conclusion,
    surfaces: Surfaces,
    effects: tuple[Effect, ...],
    shift: float,
    ends: tuple[float, float],
) -> Predictor:
    solution = conclusion.solution
    fit, precision = solution.posterior, solution.precision
    rows = solution.rows
    # A prediction is a mean, in which the tail of a skewed field has its part; a typo has none.
    lenient = replace(rows, outlying=rows.outlying * np.maximum(1 - _FORGIVEN / rows.inflations, 0))
    known = Known(
        cKDTree(problem.places.points),
        precision.means(problem.terms),
        precision.means(solution.residuals[:, :1])[:, 0],
        1 / problem.places.total(1 / lenient.row_noise(problem).variances(rows.noise)),
    )
    means, roots = fit.by_term(fit.mean), fit.by_term(fit.root)
    ranges = [effect.variation_range for effect in effects if not effect.flat]
    if problem.units.intercept and len(means[0]) > 1:
        ranges.append(_BROAD * problem.places.width)
    return Predictor(
        surfaces,
        problem.units,
        known,
        rows.noise,
        rows.spread_model,
        np.array([len(mean) for mean in means]),
        np.concatenate(means),
        np.vstack(roots),
        np.array([decision.unseen for decision in conclusion.decisions]),
        np.array([np.sum(m[1:] ** 2) + np.sum(r[1:] ** 2) for m, r in zip(means, roots)]),
        max(ranges, default=0.0),
        shift,
        ends,
    )
