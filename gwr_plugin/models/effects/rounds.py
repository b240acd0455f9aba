"""The fit: in turn the effects' variation, the rows' spread and outliers, and the noise."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...numerics.monitor import Monitor
from . import left_out, noise_fit, outcomes, posterior, spread, vecchia
from .basis import Patterns, Spectra, build_patterns
from .decision import Decision, decide
from .moments import Moments, moments_of, signals
from .noise import Noise, Precision, RowNoise, precision_of
from .passes import stacked
from .posterior import Posterior
from .problem import Problem, gross_limit, tied_share
from .spread import Spread
from .variation import Variation, hint, weigh

_FIRST_PATTERNS = 80
_FIRST_TOTAL = 720
_MOST_TOTAL = 2000
_DORMANT = 0.35
_SETTLED = 0.1  # standard errors


@dataclass(frozen=True)
class Ground:
    """What stays the same from round to round."""

    problem: Problem
    patterns: Patterns
    spectra: Spectra
    groups: np.ndarray
    broad: np.ndarray  # the patterns that the spread may follow, at each row
    seed: int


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


@dataclass(frozen=True)
class Solution:
    rows: Rows
    precision: Precision
    posterior: Posterior
    residuals: np.ndarray  # and then Z times a root of the posterior covariance
    errors: np.ndarray  # with each row left out
    error_variances: np.ndarray

    def unsampled_variances(self, problem: Problem) -> np.ndarray:
        """Of the left-out linear predictor, with the noise of an ordinary row."""
        rows = self.rows
        own = rows.noise.row * rows.spread**2 / problem.weights
        return np.maximum(self.error_variances - rows.sampling - rows.outlying, own + 1e-9)

    def deviates(self, problem: Problem) -> np.ndarray:
        """How many standard deviations each row is from the others' prediction of it."""
        variances = self.unsampled_variances(problem)
        if problem.counts is None:
            return self.errors / np.sqrt(variances)
        centre = problem.base + self.rows.response - self.errors
        return outcomes.surprise(problem.counts, centre, variances)


@dataclass(frozen=True)
class Conclusion:
    solution: Solution
    decisions: list[Decision]
    doubts: np.ndarray  # what the variation that wasn't drawn adds to each average's variance


def lay_ground(problem: Problem, seed: int, monitor: Monitor) -> Ground:
    places = problem.places
    patterns, spectra = build_patterns(places, monitor.part(0, 0.4))
    size = min(spread.SPATIAL_PATTERNS + 1, patterns.basis.size)
    broad = stacked(
        _broad_patterns,
        lambda part: (part, size),
        len(places.points),
        (patterns,),
        monitor.part(0.4, 0.7),
    )
    groups = vecchia.find_groups(places.points, monitor.part(0.7, 1))
    return Ground(problem, patterns, spectra, groups, broad[places.of_row], seed)


def _broad_patterns(task: tuple[slice, int], check: object, patterns: Patterns) -> np.ndarray:
    return patterns.at(*task)[:, 1:]


def fit_rounds(ground: Ground, alpha: float, monitor: Monitor) -> Conclusion:
    problem = ground.problem
    count = len(problem.y)
    most = 12 if count <= 3000 else 7 if count <= 30_000 else 5
    most += 0 if problem.counts is None else 3
    rows, sizes = _first_rows(ground), _first_sizes(ground)
    variations: dict[int, Variation] = {}
    previous = None
    for index in range(most):
        step = monitor.step(index, most)
        precision = precision_of(
            rows.noise, rows.row_noise(problem), problem.places, ground.groups, step.part(0, 0.15)
        )
        moments = moments_of(
            problem.terms, rows.response, sizes, ground.patterns, precision, step.part(0.15, 0.7)
        )
        real = spread.efficiency(rows.inflations)
        cautious = Moments(moments.gram * real, moments.score * real, sizes)
        if index == 0:
            order = _strongest_first(ground, cautious)
        # Terms that show no sign of varying sit out every other round, but not the last.
        resting = [t for t in order if index % 2 and variations[t].probability < _DORMANT]
        busy = [term for term in order if term not in resting]
        variations = _sweep(ground, cautious, variations, busy, monitor)
        hedged = {term: found.hedged for term, found in variations.items()}
        fit = posterior.solve(moments, _priors(problem, sizes, hedged, real))
        sizes = _grown(sizes, variations, ground)
        last = index == most - 1 or ((sizes == fit.sizes).all() and _settled(previous, fit))
        if last:
            variations = _sweep(ground, cautious, variations, resting, monitor)
            last = index == most - 1 or not any(variations[term].likely for term in resting)
        if last:
            break
        solution = _solution(ground, rows, precision, fit, step.part(0.7, 0.95))
        rows, previous = _next_rows(ground, solution, monitor), fit
        del solution  # the largest arrays of all

    decisions = [Decision()] * len(sizes)
    for term, found in variations.items():
        monitor.check()
        decisions[term] = decide(found, problem.usual_sd, alpha, ground.seed)
    hedged = {term: found.hedged for term, found in variations.items()}
    wary = posterior.solve(moments, _priors(problem, fit.sizes, hedged, real))
    drawn = {term: variances for term, variances in hedged.items() if decisions[term].drawn}
    fit = posterior.solve(moments, _priors(problem, fit.sizes, drawn, real))
    solution = _solution(ground, rows, precision, fit, monitor.part((index + 0.7) / most, 1))
    return Conclusion(solution, decisions, np.maximum(wary.average_variances() - fit.average_variances(), 0))


def _first_sizes(ground: Ground) -> np.ndarray:
    free = ~ground.problem.held
    each = min(_FIRST_PATTERNS, max(12, _FIRST_TOTAL // max(free.sum(), 1)))
    return np.where(free, min(each + 1, ground.patterns.basis.size), 1)


def _grown(sizes: np.ndarray, variations: dict[int, Variation], ground: Ground) -> np.ndarray:
    """More patterns for the effects whose finest ones the data can still see."""
    wanted = sizes.copy()
    for term, found in variations.items():
        if found.likely and found.finest_seen > 0.1:
            wanted[term] *= 4 if found.finest_seen > 0.5 else 2
    more = np.minimum(wanted, ground.patterns.basis.size) - sizes
    room = max(min(_MOST_TOTAL, _FIRST_TOTAL + len(ground.problem.y)) - sizes.sum(), 0)
    return sizes + (more * min(1, room / max(more.sum(), 1))).astype(int)


def _priors(
    problem: Problem, sizes: np.ndarray, patterns: dict[int, np.ndarray], factor: float = 1.0
) -> list[np.ndarray]:
    priors = [np.zeros(size) for size in sizes]
    for term, prior in enumerate(priors):
        known = patterns.get(term, np.empty(0))
        prior[0], prior[1 : len(known) + 1] = problem.average_variances[term], factor * known
    return priors


def _sweep(
    ground: Ground,
    moments: Moments,
    found: dict[int, Variation],
    terms: list[int],
    monitor: Monitor,
) -> dict[int, Variation]:
    """Weigh each of `terms` in turn, given the rest."""
    found = dict(found)
    for term in terms:
        monitor.check()
        priors = _priors(ground.problem, moments.sizes, {t: v.hedged for t, v in found.items()})
        seen = posterior.seen_alone(moments, priors, term)
        found[term] = weigh(*seen, ground.spectra, ground.problem.usual_sd)
    return found


def _strongest_first(ground: Ground, moments: Moments) -> list[int]:
    """So that the order of the fields doesn't matter."""
    priors = _priors(ground.problem, moments.sizes, {})
    free = [term for term, size in enumerate(moments.sizes) if size > 1]
    return sorted(free, key=lambda t: -hint(*posterior.seen_alone(moments, priors, t), ground.spectra))


def _settled(before: Posterior | None, after: Posterior) -> bool:
    if before is None or len(before.mean) != len(after.mean):
        return False
    old, new = (np.linalg.norm(fit.root, axis=1) for fit in (before, after))
    averages = np.cumsum(after.sizes) - after.sizes
    # A pattern's change counts against the whole map's error, which is mostly the average's.
    yardstick = np.sqrt(np.add.reduceat(new**2, averages))
    moved = np.sqrt(np.add.reduceat((after.mean - before.mean) ** 2, averages))
    widened = np.abs(np.sqrt(np.add.reduceat(old**2, averages)) - yardstick)
    return bool((np.maximum(moved, 3 * widened) < _SETTLED * yardstick).all())


def _solution(
    ground: Ground,
    rows: Rows,
    precision: Precision,
    fit: Posterior,
    monitor: Monitor,
) -> Solution:
    problem = ground.problem
    root = fit.sketch(max(24, 1_000_000 // len(problem.y)), ground.seed)
    coefficients = fit.by_term(np.column_stack([fit.mean, root]))
    residuals = signals(
        problem.terms, problem.places.of_row, coefficients, ground.patterns, monitor
    )
    residuals[:, 0] = rows.response - residuals[:, 0]
    errors, variances = left_out.without_row(residuals, precision)
    return Solution(rows, precision, fit, residuals, errors, variances)


def _first_rows(ground: Ground) -> Rows:
    problem, places = ground.problem, ground.problem.places
    ones = np.ones(len(problem.y))
    crowded = len(ones) >= 1.1 * len(places.points)
    model = spread.even_spread(problem.terms[:, int(problem.units.intercept) :], ground.broad)
    size = 0.3
    noise = Noise(
        size, noise_fit.usual_reach(places), size * crowded, size * (not problem.yes_or_no)
    )
    if problem.counts is None:
        response, sampling = problem.y / problem.units.scale - problem.base, 0 * ones
        inflations = spread.inflation(response * np.sqrt(problem.weights), gross_limit(problem.y))
    else:
        response, sampling = outcomes.stand_ins(problem.counts, problem.base, ones)
        response, inflations = response - problem.base, ones
    rows = Rows(
        response, sampling, (inflations - 1) / problem.weights, inflations, ones, model, noise
    )
    return rows if problem.yes_or_no else _with_better_noise(ground, rows, response[:, None])


def _with_better_noise(ground: Ground, rows: Rows, residuals: np.ndarray) -> Rows:
    places = ground.problem.places
    scatter = noise_fit.scatter_of(
        residuals, rows.noise, rows.row_noise(ground.problem), places, ground.groups
    )
    return replace(rows, noise=noise_fit.improved(rows.noise, scatter, places, steps=4))


def _next_rows(ground: Ground, solution: Solution, monitor: Monitor) -> Rows:
    problem, rows = ground.problem, solution.rows
    centre = problem.base + rows.response - solution.errors
    variances = solution.unsampled_variances(problem)
    if not problem.yes_or_no and (problem.counts is not None or tied_share(problem.y) < 0.5):
        rows = _reweighted(ground, solution, centre, variances)
    monitor.check()
    rows = _with_better_noise(ground, rows, solution.residuals)
    if problem.counts is None:
        return rows
    monitor.check()
    response, sampling = outcomes.stand_ins(problem.counts, centre, variances + rows.outlying)
    return replace(rows, response=response - problem.base, sampling=sampling)


def _reweighted(
    ground: Ground, solution: Solution, centre: np.ndarray, variances: np.ndarray
) -> Rows:
    problem, rows = ground.problem, solution.rows
    total = variances + rows.sampling
    scaled = 1 / solution.precision.diagonal() - rows.sampling - rows.outlying
    model, widths = spread.refitted(
        rows.spread_model,
        (centre, problem.terms[:, int(problem.units.intercept) :], ground.broad),
        rows.spread,
        solution.errors / np.sqrt(total),
        np.clip(scaled / total, 0, 1),
    )
    deviates = solution.deviates(problem)
    change = 1 + np.clip(scaled / total, 0, 1) * ((widths / rows.spread) ** 2 - 1)
    inflations = spread.inflation(deviates / np.sqrt(change))
    outlying = (inflations - 1) * change * (variances + np.minimum(rows.sampling, 1))
    return replace(
        rows, outlying=outlying, inflations=inflations, spread=widths, spread_model=model
    )
