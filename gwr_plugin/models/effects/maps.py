"""From the posterior to each field's surface and verdict, in the data's units."""

from __future__ import annotations

import numpy as np
from scipy.special import stdtr, stdtrit

from ...numerics.monitor import Monitor
from ...results.verdicts import Effect, Verdict
from . import significance, spread
from .extent import map_range, map_sd
from .rounds import Ground, Solution
from .surfaces import Surface, Surfaces
from .variation import p_value
from .verdicts import verdict_of


def unseen_variances(solution: Solution) -> np.ndarray:
    """For each term: the variance of variation that is too fine for its patterns."""
    variances = np.zeros(len(solution.posterior.sizes))
    for term, found in solution.variations.items():
        variances[term] = found.beyond if found.likely else 0
    return variances


def draw_surfaces(ground: Ground, solution: Solution, shift: float) -> Surfaces:
    fit, units = solution.posterior, ground.problem.units
    blocks = fit.by_term(np.column_stack([fit.mean, fit.root]))
    for block, level in zip(blocks, units.pilot):
        block[0, 0] += level
    blocks[0][0, 0] += shift
    real = spread.efficiency(solution.rows.inflations)
    unseen = unseen_variances(solution)
    surfaces = []
    for factors in units.to_data():
        parts = [factor * block for factor, block in zip(factors, blocks) if factor]
        total = np.zeros((max(map(len, parts)), parts[0].shape[1]))
        for part in parts:
            total[: len(part)] += part
        root = total[:, 1:]
        surfaces.append(Surface(total[:, 0], root @ root.T / real, float(factors**2 @ unseen)))
    return Surfaces(ground.patterns.basis, tuple(surfaces))


def read_effects(
    ground: Ground,
    solution: Solution,
    surfaces: Surfaces,
    alpha: float,
    freedom: float,
    monitor: Monitor,
) -> tuple[tuple[Effect, ...], np.ndarray]:
    """The effects, and for each the |t| beyond which it differs from its average."""
    problem = ground.problem
    count = len(problem.places.points)
    sample = np.arange(0, count, count // significance.MOST_PLACES + 1)
    patterns = ground.patterns.at(sample, surfaces.size)
    points = problem.places.points[sample]
    sizes = np.diag(problem.units.to_data())
    effects, apart = [], []
    for term, (surface, size) in enumerate(zip(surfaces.terms, sizes)):
        monitor.check()
        rng = np.random.default_rng(ground.seed)
        found = solution.variations.get(term)
        drawn = found if found and found.likely else None
        flat = len(surface.mean) == 1
        average = float(surface.mean[0])
        se = float(np.sqrt(surface.covariance[0, 0]))
        margin = float(stdtrit(freedom, 1 - alpha / 2)) * se
        variation_p = np.nan if found is None else p_value(found, rng)
        verdict = verdict_of(
            found, variation_p, average / size, margin / size, problem.usual_sd, count, alpha
        )
        if not drawn and map_sd(surface) > max(se, size * problem.usual_sd):
            verdict = Verdict.VARYING  # an intercept, far from the data, swings with their slopes
        from_zero, from_average = significance.thresholds(surface, patterns, alpha, freedom, rng)
        effects.append(
            Effect(
                verdict,
                average,
                se,
                average - margin,
                average + margin,
                p=float(2 * stdtr(freedom, -abs(average) / se)),
                held=bool(problem.held[term]),
                flat=flat,
                variation_p=variation_p,
                variation_sd=0.0 if flat else map_sd(surface),
                variation_most=size * found.most_sd if found else np.nan,
                variation_range=np.nan if flat else map_range(surface, patterns, points),
                parameters=1 + (drawn.parameters if drawn else 0),
                threshold=from_zero,
            )
        )
        apart.append(from_average if verdict is Verdict.VARYING else np.inf)
    return tuple(effects), np.array(apart)
