"""From the posterior to each field's surface and verdict, in the data's units."""

from __future__ import annotations

import numpy as np
from scipy.special import stdtr, stdtrit

from ...numerics.monitor import Monitor
from ...results.verdicts import Effect, Verdict
from . import significance
from .decision import Decision
from .extent import map_range
from .ground import Ground
from .moments import signals
from .rounds import Conclusion
from .surfaces import Surface, Surfaces
from .verdicts import verdict_of


def _decisions(ground: Ground, conclusion: Conclusion) -> list[Decision]:
    """The intercept's own patterns are reported with the rough field, as what was not measured.

    The data can hardly tell the two apart, so neither would mean much alone.
    """
    lead = int(ground.problem.units.intercept)
    return [Decision()] * lead + conclusion.decisions[lead:]


def broad_unmeasured(ground: Ground, conclusion: Conclusion, monitor: Monitor) -> np.ndarray:
    """The intercept's own patterns at each row, in the model's units."""
    problem, fit = ground.problem, conclusion.solution.posterior
    own = fit.by_term(fit.mean[:, None])[0]
    if not problem.units.intercept or len(own) == 1:
        return np.zeros(len(problem.y))
    ones = problem.terms[:, :1]
    return signals(ones, problem.places.of_row, [own], ground.patterns, monitor)[:, 0] - own[0]


def draw_surfaces(ground: Ground, conclusion: Conclusion, shift: float) -> Surfaces:
    fit, units = conclusion.solution.posterior, ground.problem.units
    blocks = fit.by_term(np.column_stack([fit.mean, fit.root]))
    for block, level in zip(blocks, units.pilot):
        block[0, 0] += level
    blocks[0][0, 0] += shift
    trust = conclusion.solution.rows.trust(ground.problem)
    unseen = [decision.unseen for decision in _decisions(ground, conclusion)]
    if units.intercept:
        blocks[0] = blocks[0][:1]
    surfaces = []
    for factors in units.to_data():
        parts = [factor * block for factor, block in zip(factors, blocks) if factor]
        total = np.zeros((max(map(len, parts)), parts[0].shape[1]))
        for part in parts:
            total[: len(part)] += part
        covariance = total[:, 1:] @ total[:, 1:].T
        covariance[0, 0] += factors**2 @ conclusion.doubts
        surfaces.append(Surface(total[:, 0], covariance / trust, float(factors**2 @ unseen)))
    return Surfaces(ground.patterns.basis, tuple(surfaces))


def read_effects(
    ground: Ground,
    conclusion: Conclusion,
    surfaces: Surfaces,
    alpha: float,
    freedom: float,
    monitor: Monitor,
) -> tuple[tuple[Effect, ...], np.ndarray]:
    """The effects, and for each the |t| beyond which it differs from its average."""
    problem = ground.problem
    count = len(problem.places.points)
    sample = np.arange(0, count, count // significance.MOST_PLACES + 1)
    patterns, points = ground.patterns.at(sample, surfaces.size), problem.places.points[sample]
    sizes = np.diag(problem.units.to_data())
    effects, apart = [], []
    for surface, decision, size, held in zip(
        surfaces.terms, _decisions(ground, conclusion), sizes, problem.held
    ):
        monitor.check()
        flat = len(surface.mean) == 1
        average, se = float(surface.mean[0]), float(np.sqrt(surface.covariance[0, 0]))
        margin = float(stdtrit(freedom, 1 - alpha / 2)) * se
        clear = abs(average) / se > significance.single(alpha, freedom)
        verdict = verdict_of(
            decision, clear, average / size, margin / size, problem.usual_sd, count
        )
        sd = 0.0 if flat else surface.variance**0.5
        if not decision.drawn and sd > max(se, size * problem.usual_sd):
            verdict = Verdict.VARYING  # an intercept, far from the data, swings with their slopes
        from_zero, from_average = significance.thresholds(
            surface, patterns, alpha, freedom, np.random.default_rng(ground.seed)
        )
        effects.append(
            Effect(
                verdict,
                average,
                se,
                average - margin,
                average + margin,
                p=float(2 * stdtr(freedom, -abs(average) / se)),
                held=bool(held),
                flat=flat,
                variation_p=decision.p,
                variation_sd=sd,
                variation_most=size * decision.most_sd,
                variation_range=np.nan if flat else map_range(surface, patterns, points),
                parameters=decision.parameters,
                threshold=from_zero,
                clear=clear,
                bent=decision.bent,
            )
        )
        apart.append(from_average)
    return tuple(effects), np.array(apart)
