"""The fit: in turn the effects' variation, and the rows' spread, outliers and noise."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...numerics.monitor import Monitor
from . import curves, posterior
from .decision import Decision, decide
from .ground import Ground
from .moments import Moments, blocks_of, moments_of
from .noise import Precision, precision_of
from .posterior import Posterior
from .rows import Rows, Solution, first_rows, next_rows, solution_of
from .variation import Variation, contenders, hint, weigh

_FIRST_PATTERNS = 80
_FIRST_TOTAL = 720
_MOST_TOTAL = 1500
_MOST_FOR_INTERCEPT = 160  # the rough field draws what is finer
_DORMANT = 0.35  # the probability of varying, below which a term is weighed every other round
_SETTLED = 0.1  # standard errors
_BEND_VARIANCE = 100.0

Variations = dict[int, Variation]


@dataclass(frozen=True)
class Conclusion:
    solution: Solution
    decisions: list[Decision]
    doubts: np.ndarray  # what the variation that wasn't drawn adds to each average's variance


@dataclass(frozen=True)
class _Round:
    ground: Ground
    rows: Rows
    precision: Precision
    with_bends: Moments  # as far as they can be trusted
    moments: Moments  # the same, for the terms alone
    trust: float
    monitor: Monitor

    def priors(self, found: Variations) -> list[np.ndarray]:
        priors = [np.zeros(size) for size in self.moments.sizes]
        for prior, variance in zip(priors, self.ground.problem.average_variances):
            prior[0] = variance
        for term, variation in found.items():
            priors[term][1 : len(variation.hedged) + 1] = variation.hedged
        return priors

    def solved(self, found: Variations) -> Posterior:
        """Its covariance is on the scale of the rows' variances, without `trust`."""
        fit = posterior.solve(self.moments, self.priors(found))
        return replace(fit, root=fit.root * np.sqrt(self.trust))

    def weighed(
        self, moments: Moments, priors: list[np.ndarray], term: int, before: Variation | None
    ) -> Variation:
        self.monitor.check()
        seen = posterior.seen_alone(moments, priors, term)
        spectra = contenders(before, self.ground.spectra, len(seen[1]))
        return weigh(*seen, spectra, self.ground.problem.usual_sd, self.monitor.check)

    def swept(self, found: Variations, terms: list[int]) -> Variations:
        """Weigh each of `terms` in turn, given the rest."""
        found = dict(found)
        for term in terms:
            found[term] = self.weighed(self.moments, self.priors(found), term, found.get(term))
        return found

    def strongest_first(self) -> list[int]:
        """So that the order of the fields doesn't matter."""
        priors, spectra = self.priors({}), self.ground.spectra
        free = [term for term, size in enumerate(self.moments.sizes) if size > 1]
        return sorted(
            free, key=lambda t: -hint(*posterior.seen_alone(self.moments, priors, t), spectra)
        )

    def bent(self, found: Variations, term: int) -> bool:
        """Whether one curve for the whole map leaves little of the evidence for variation."""
        bends = np.zeros((len(self.moments.sizes), curves.PER_TERM))
        bends[term] = _BEND_VARIANCE
        priors = [*self.priors(found), *bends.reshape(-1, 1)]
        left = self.weighed(self.with_bends, priors, term, found[term])
        return left.log_factor < found[term].log_factor / 5


def fit_rounds(ground: Ground, alpha: float, monitor: Monitor) -> Conclusion:
    problem = ground.problem
    count = len(problem.y)
    most = 12 if count <= 3000 else 6 if count <= 30_000 else 5  # more rows settle sooner
    most += 0 if problem.counts is None else 3
    columns = np.hstack([problem.terms, curves.bends(problem.terms, monitor.check)])
    rows, sizes = first_rows(ground, monitor.part(0, 0)), _first_sizes(ground)
    found: Variations = {}
    previous = None
    for index in range(most):
        step = monitor.step(index, most)
        now = _begin(ground, rows, columns, sizes, step.part(0, 0.7))
        if index == 0:
            order = now.strongest_first()
        resting = [t for t in order if index % 2 and found[t].probability < _DORMANT]
        found = now.swept(found, [term for term in order if term not in resting])
        fit, sizes = now.solved(found), _grown(sizes, found, ground)
        if index == most - 1 or ((sizes == fit.sizes).all() and _settled(previous, fit)):
            found = now.swept(found, resting)
            if index == most - 1 or not any(found[term].likely for term in resting):
                break
        # In one expression, so that the solution's large arrays are freed at once.
        rows = next_rows(
            ground,
            solution_of(ground, rows, now.precision, fit, step.part(0.7, 0.95)),
            step.part(0.95, 1),
        )
        previous = fit
    return _concluded(now, found, alpha, monitor.part((index + 0.7) / most, 1))


def _begin(
    ground: Ground, rows: Rows, columns: np.ndarray, sizes: np.ndarray, monitor: Monitor
) -> _Round:
    problem = ground.problem
    precision = precision_of(
        rows.noise, rows.row_noise(problem), problem.places, ground.groups, monitor.part(0, 0.2)
    )
    padded = np.append(sizes, np.ones(columns.shape[1] - len(sizes), int))
    whole = moments_of(
        columns, rows.response, padded, ground.patterns, precision, monitor.part(0.2, 1)
    )
    trust, own = rows.trust(problem), slice(sizes.sum())
    whole = Moments(whole.gram * trust, whole.score * trust, padded)
    moments = Moments(whole.gram[own, own], whole.score[own], sizes)
    return _Round(ground, rows, precision, whole, moments, trust, monitor)


def _concluded(now: _Round, found: Variations, alpha: float, monitor: Monitor) -> Conclusion:
    ground, problem = now.ground, now.ground.problem
    decisions = [Decision()] * len(now.moments.sizes)
    for term, variation in found.items():
        decisions[term] = decide(variation, problem, alpha, ground.seed, monitor.check)
    drawn = {term: variation for term, variation in found.items() if decisions[term].drawn}
    fit = now.solved(drawn)
    # What isn't drawn may still vary a little, which makes everything else less certain.
    doubts = np.maximum(now.solved(found).variances() - fit.variances(), 0)
    blocks = blocks_of(fit.sizes)
    for term in drawn:
        decision = decisions[term]
        decisions[term] = replace(
            decision,
            unseen=decision.unseen + doubts[blocks[term]][1:].sum() / now.trust,
            bent=decision.varies and term >= problem.units.intercept and now.bent(found, term),
        )
    solution = solution_of(ground, now.rows, now.precision, fit, monitor)
    return Conclusion(solution, decisions, doubts[[block.start for block in blocks]])


def _first_sizes(ground: Ground) -> np.ndarray:
    free = ~ground.problem.held
    each = min(_FIRST_PATTERNS, max(12, _FIRST_TOTAL // max(free.sum(), 1)))
    return np.where(free, min(each + 1, ground.patterns.basis.size), 1)


def _grown(sizes: np.ndarray, found: Variations, ground: Ground) -> np.ndarray:
    """More patterns for the effects whose finest ones the data can still see."""
    wanted = sizes.copy()
    for term, variation in found.items():
        if variation.likely and variation.finest_seen > 0.1:
            wanted[term] *= 4 if variation.finest_seen > 0.5 else 2
    if ground.problem.units.intercept:
        wanted[0] = min(wanted[0], _MOST_FOR_INTERCEPT)
    more = np.minimum(wanted, ground.patterns.basis.size) - sizes
    room = max(min(_MOST_TOTAL, _FIRST_TOTAL + len(ground.problem.y)) - sizes.sum(), 0)
    return sizes + (more * min(1, room / max(more.sum(), 1))).astype(int)


def _settled(before: Posterior | None, after: Posterior) -> bool:
    """Whether each term's map has stopped moving, and its error changing."""
    if before is None or len(before.mean) != len(after.mean):
        return False

    def by_map(squares: np.ndarray) -> np.ndarray:
        return np.sqrt(np.add.reduceat(squares, np.cumsum(after.sizes) - after.sizes))

    old, new = (by_map(fit.variances()) for fit in (before, after))
    moved = by_map((after.mean - before.mean) ** 2)
    return bool((np.maximum(moved, 3 * np.abs(old - new)) < _SETTLED * new).all())
