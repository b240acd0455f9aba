"""What stays the same from one round of the fit to the next."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...numerics.monitor import Monitor
from . import spread, vecchia
from .basis import Patterns, Spectra, build_patterns
from .passes import stacked
from .problem import Problem


@dataclass(frozen=True)
class Ground:
    problem: Problem
    patterns: Patterns
    spectra: Spectra
    groups: np.ndarray
    broad: np.ndarray  # the patterns that the spread may follow, at each row
    seed: int


def lay_ground(problem: Problem, seed: int, monitor: Monitor) -> Ground:
    places = problem.places
    patterns, spectra = build_patterns(places, monitor.part(0, 0.4))
    size = min(spread.SPATIAL_PATTERNS + 1, patterns.basis.size)
    broad = stacked(
        _broad, lambda part: (part, size), len(places.points), (patterns,), monitor.part(0.4, 0.7)
    )
    groups = vecchia.find_groups(places.points, monitor.part(0.7, 1))
    return Ground(problem, patterns, spectra, groups, broad[places.of_row], seed)


def _broad(task: tuple[slice, int], check: Callable[[], None], patterns: Patterns) -> np.ndarray:
    return patterns.at(*task)[:, 1:]
