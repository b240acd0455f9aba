"""Which effects change with time: score tests on the residuals of the fit that ignores time.

A kernel that is narrow in time makes every coefficient wander, so the maps alone can't tell.
"""

from __future__ import annotations

import numpy as np
from scipy.special import chdtrc

from ...inputs.clock import DAYS_A_YEAR, Unit
from ...inputs.dataset import Dataset
from ...kernel.problem import Problem
from ...results.periods import periods_of
from ...results.timing import Change

_PERIODS = 8
_ENOUGH_UNITS = 40
_MOST_ROWS = 50_000
_MOST_CONTROLS = 120  # columns


def clear_changes(problem: Problem, fitted: np.ndarray, alpha: float) -> dict[str, Change]:
    """Each term is tested while the others may change too. `alpha` covers all terms and shapes."""
    data, design, likelihood = problem.data, problem.design, problem.likelihood
    fitted = np.where(np.isnan(fitted), problem.fallback, fitted)
    rows = np.sort(np.random.default_rng(0).permutation(len(data))[:_MOST_ROWS])
    root = np.sqrt(np.maximum(likelihood.information(fitted), 1e-300))[rows]
    residuals = likelihood.score(fitted)[rows] / root
    x = design.x[rows] * root[:, None]
    units = np.unique(_units(data)[rows], return_inverse=True)[1]
    shapes = {change: shape[rows] for change, shape in _shapes(data).items()}
    level, changes = alpha / (len(design.terms) * max(len(shapes), 1)), {}
    for term, name in enumerate(design.terms):
        for change, shape in shapes.items():
            controls = _controls(x, term, shape, shapes[Change.TREND], shapes.get(Change.PERIODS))
            if _p_value(x[:, [term]] * shape, controls, residuals, units) < level:
                changes[name] = change
                break
    return changes


def _units(data: Dataset) -> np.ndarray:
    """The independent draws. A few stations would be too few, so their series are cut up."""
    if data.sharing is None:
        return np.arange(len(data))
    places = len(data.sharing.counts)
    if places >= _ENOUGH_UNITS:
        return data.sharing.labels
    period = periods_of(data.time, data.names.clock, 2 * _ENOUGH_UNITS // places).of_row
    return np.asarray(data.sharing.labels + places * period)


def _shapes(data: Dataset) -> dict[Change, np.ndarray]:
    """The simplest come first."""
    time, clock = data.time, data.names.clock
    distinct, ranks = np.unique(time, return_inverse=True)
    if len(distinct) < 2:
        return {}
    trend = ((ranks - ranks.mean()) / ranks.std())[:, None]
    shapes = {Change.TREND: trend}
    if clock.unit is Unit.DAYS and np.ptp(time) > 1.5 * DAYS_A_YEAR > 6 * np.median(
        np.diff(distinct)
    ):
        angle = 2 * np.pi * time / DAYS_A_YEAR
        shapes[Change.SEASONS] = np.column_stack([np.sin(angle), np.cos(angle)])
    if len(distinct) > 2:
        period = periods_of(time, clock, _PERIODS).of_row
        shapes[Change.PERIODS] = (period[:, None] == np.arange(1, period.max() + 1)) * 1.0
    points = data.geography.metric.embed(data.coords)
    shapes[Change.REGIONS] = (
        trend * np.linalg.svd(points - points.mean(axis=0), full_matrices=False)[0][:, :2]
    )
    return shapes


def _controls(
    x: np.ndarray, term: int, shape: np.ndarray, trend: np.ndarray, periods: np.ndarray | None
) -> np.ndarray:
    """The terms themselves, and the other terms' changes, as finely as there is room for."""
    others = np.delete(x, term, axis=1)
    fits = others.shape[1] * shape.shape[1] < min(_MOST_CONTROLS, len(x) // 5)
    basis = np.hstack([trend, shape]) if fits else trend
    columns = [x, (others[:, :, None] * basis[:, None]).reshape(len(x), -1)]
    if term and periods is not None:
        columns.append(x[:, :1] * periods)
    return np.hstack(columns)


def _p_value(
    tested: np.ndarray, controls: np.ndarray, residuals: np.ndarray, units: np.ndarray
) -> float:
    """With a sandwich variance, in which the rows of a unit count as one draw."""
    both = np.column_stack([tested, residuals])
    both -= controls @ np.linalg.lstsq(controls.T @ controls, controls.T @ both, rcond=1e-11)[0]
    left = (both[:, :-1] ** 2).sum(axis=0) > 1e-9 * (tested**2).sum(axis=0)
    if not left.any():
        return 1.0
    scores = np.column_stack(
        [np.bincount(units, column * both[:, -1]) for column in both[:, :-1].T[left]]
    )
    solution, _, rank, _ = np.linalg.lstsq(scores, np.ones(len(scores)), rcond=1e-8)
    return float(chdtrc(max(rank, 1), scores.sum(axis=0) @ solution))
