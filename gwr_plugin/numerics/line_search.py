"""Choose one penalty: scan a range on a log scale, then refine."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar


class Choice(NamedTuple):
    penalty: float
    tried: np.ndarray  # above zero, ascending
    scores: np.ndarray


def choose_penalty(
    score: Callable[[float], float], low: float, high: float, per_decade: float
) -> Choice:
    """The best of zero and the range `low` to `high`, beyond which nothing changes any more."""
    if not 0 < low < high:
        return Choice(0.0, np.empty(0), np.empty(0))
    grid = np.geomspace(low, high, 2 + min(int(per_decade * math.log10(high / low)), 200))
    scores = np.array([score(penalty) for penalty in grid])
    best = int(np.argmin(scores))
    penalty, lowest = float(grid[best]), float(scores[best])
    if math.isfinite(lowest):
        bounds = np.log(grid[[max(best - 1, 0), min(best + 1, len(grid) - 1)]] / penalty)
        refined = minimize_scalar(
            lambda step: min(score(grid[best] * math.exp(step)), 1e150),
            bounds=tuple(bounds),
            method="bounded",
            options={"xatol": 1e-3},
        )
        if refined.fun < lowest:
            penalty, lowest = penalty * math.exp(refined.x), float(refined.fun)
    return Choice(0.0 if score(0.0) <= lowest else penalty, grid, scores)
