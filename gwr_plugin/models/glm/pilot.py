"""The spread of counts around a local fit that is no narrower than the spread itself justifies.

The global model takes real variation for spread, and a narrow kernel takes spread for variation.
So start from the global model's spread, and step down a ladder of bandwidths for as long as QAICc,
with the spread of the rung reached, prefers a lower one. The ladder is the same whatever kernel
and bandwidth the run has, so the QAICc of two runs can be compared.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from ...kernel.problem import Problem
from ...kernel.search import scan_grid
from ...kernel.spread import measure_spread
from ...numerics.monitor import Monitor
from ...results.spread import Allowance, Spread
from ...space.tiles import Sites

_MOST_SITES = 3000
_MOST_NEIGHBOURS = 2000
_RATIO = 2.0

# The means and influences at some sites, for each bandwidth.
Fits = Callable[[Problem, Sequence[float], Sites, Monitor], list[tuple[np.ndarray, np.ndarray]]]


def pilot_spread(problem: Problem, fits: Fits, allowance: Allowance, monitor: Monitor) -> Spread:
    data, design, whole = problem.data, problem.design, problem.global_fit
    hood = problem.hood.with_kernel("bisquare", adaptive=True)
    sites, likelihood = hood.observations, data.likelihood(problem.family)
    if len(sites) > _MOST_SITES:
        sites = sites.take(np.sort(np.random.default_rng(0).permutation(len(sites))[:_MOST_SITES]))
    rows, widest = sites.rows, min(len(data), _MOST_NEIGHBOURS)
    ladder = scan_grid((min(4 * len(design.local) + 4, widest), widest), _RATIO, whole=True)
    ladder.insert(0, min(2 * len(design.local) + 4, widest))  # only ever looked at, from above
    rungs = fits(replace(problem, hood=hood), ladder, sites, monitor)
    rungs.append((whole.fitted[rows], whole.influence[rows]))
    totals = [(float(likelihood.losses(mean, rows).sum()), float(h.sum())) for mean, h in rungs]

    @cache
    def spread_at(rung: int) -> Spread:
        return measure_spread(likelihood, *rungs[max(rung, 0)], rows, allowance)

    def descend(rung: int, lookahead: int) -> int:
        """To the rung that QAICc prefers, with the spread of the one `lookahead` below it."""
        scaled = replace(likelihood, dispersion=spread_at(rung - lookahead).for_criteria)
        scores = [scaled.information_criterion("aicc", *total, len(rows)) for total in totals]
        best = 1 + int(np.argmin(scores[1 : rung + 1]))
        return descend(best, lookahead) if scores[best] < scores[rung] else rung

    cautious = descend(len(ladder), 0)
    if cautious == len(ladder):
        return spread_at(cautious)
    # Something varies, and what the best rung smooths away of it looks like spread. Unlike
    # spread, it fades on the rungs below.
    closer = descend(cautious, 1) - 1
    if all(spread_at(closer - step).is_excess for step in range(3)):
        return replace(spread_at(closer), for_criteria=spread_at(cautious).for_criteria)
    return replace(spread_at(closer), is_excess=False, grows=False)
