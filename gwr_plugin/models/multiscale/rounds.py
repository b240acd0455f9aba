"""The search for each term's bandwidth, in rounds of backfitting."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...kernel.bandwidth import BandwidthRule
from ...kernel.problem import Problem
from ...kernel.scoreboard import Contest, Objective, Trial
from ...kernel.search import find_bandwidth
from ...numerics.linalg import ratio
from ...numerics.monitor import Monitor
from ...space.kernels import KERNELS
from ...space.moments import weighted_sums
from ...space.neighbourhoods import Arrays
from ...space.tiles import Patch, Sites
from ..result import Result
from . import running_sums
from .smoothers import TermSmoother
from .solver import EXACT_UP_TO, Inference, backfit, infer

_THOROUGH_UP_TO = 500  # rows; above, only the first rounds scan the whole range
_KEPT_WEIGHTS = 700e6  # bytes, for all terms


class Backfit:
    """The fit so far, on the weighted working columns: it starts from plain GWR."""

    def __init__(self, rule: BandwidthRule, problem: Problem, start: Result) -> None:
        self._rule, self._problem, self._x = rule, problem, problem.design.weighted.x
        design, n = problem.design, len(problem.data)
        reported = np.nan_to_num(start.coefficients[problem.data.rows])
        self.coefficients = np.linalg.solve(design.unscale, (reported - design.shift).T).T
        self.bandwidths = [float(start.bandwidth)] * len(design.terms)
        self.smoothers: list[TermSmoother] = []
        self._precision = np.float64 if n <= 2 * EXACT_UP_TO else np.float32
        hood = problem.hood
        is_quick = (
            hood.space.kernel is KERNELS["bisquare"]
            and hood.adaptive
            and not hood.unseen.blind
            and n <= running_sums.MOST_ROWS
        )
        self._running = running_sums.RunningSums(problem.hood.space) if is_quick else None
        self._spreads: dict[int, np.ndarray] = {}  # each term's Σ w x² at every count

    @property
    def residuals(self) -> np.ndarray:
        return self._problem.design.weighted.y - (self._x * self.coefficients).sum(axis=1)

    def _smoother(
        self, term: int, precision: type, monitor: Monitor, columns: int = 1
    ) -> TermSmoother:
        patch = self._problem.hood.whole_patch(self.bandwidths[term], monitor.part(0, 0))
        return TermSmoother(
            patch, self._x[:, term], precision, _KEPT_WEIGHTS / len(self.bandwidths), columns
        )

    def choose_bandwidths(
        self, fixed: Sequence[float | None], rounds: int, monitor: Monitor
    ) -> bool:
        """Search each term's bandwidth on its partial residuals, in rounds, until they repeat."""
        self.bandwidths = [old if new is None else new for old, new in zip(self.bandwidths, fixed)]
        for term in range(len(fixed)):
            self.smoothers.append(self._smoother(term, self._precision, monitor))
        seen: list[list[float]] = []
        free = [term for term, bandwidth in enumerate(fixed) if bandwidth is None]
        for iteration in range(rounds if free else 0):
            share = monitor.round(iteration, 0.75)
            for index, term in enumerate(free):
                self._update(
                    term,
                    share.step(index, len(free)),
                    afresh=iteration < 2 or len(self._x) <= _THOROUGH_UP_TO,
                )
            self.settle(1e-3)
            if any(
                np.allclose(self.bandwidths, before, rtol=0.005 if self._running else 0.02)
                for before in seen
            ):
                return True
            seen.append(list(self.bandwidths))
        return not free

    def _update(self, term: int, monitor: Monitor, *, afresh: bool) -> None:
        rule, problem = self._rule, self._problem
        partial_residuals = self.residuals + self._x[:, term] * self.coefficients[:, term]
        low, high = rule.limits(problem, 1)
        start = None if afresh else self.bandwidths[term]
        if start is not None and self._running is not None:
            high = min(high, 2 * start + 20)
        objective = self._objective(term, partial_residuals, int(high))
        contest = Contest(problem.hood, objective, rule.criterion, partial_residuals**2)
        best = find_bandwidth(contest, (low, high), monitor, start=start, thorough=False).bandwidth
        if best != self.bandwidths[term]:
            self.bandwidths[term] = best
            self.smoothers[term] = self._smoother(term, self._precision, monitor)
        self.coefficients[:, term] = self.smoothers[term].coefficients(
            partial_residuals[:, None].astype(self._precision)
        )[:, 0]

    def _objective(self, term: int, residuals: np.ndarray, most: int) -> Objective:
        x, hood = self._x[:, term], self._problem.hood
        columns = np.column_stack([x * residuals, x * x])
        held_out = self._rule.criterion.name == "cv"
        tables = None
        if self._running is not None:
            if term not in self._spreads:
                self._spreads[term] = self._running.of(columns[:, 1], len(x))
            tables = self._running.of(columns[:, 0], most), self._spreads[term]

        def trials(bandwidths: Sequence[float], sites: Sites, monitor: Monitor) -> list[Trial]:
            own = sites.own
            if tables is None:
                passes = hood.sweep(other_sums, bandwidths, sites, (columns,), monitor)
                top, bottom = np.array([found["sums"] for found in passes]).transpose(2, 0, 1)
            else:
                monitor.check()
                top, bottom = (
                    table[np.array(bandwidths, dtype=int) - 2][:, own] for table in tables
                )
            whole = bottom + columns[own, 1]
            slope = (
                ratio(top, bottom, 0.0) if held_out else ratio(top + columns[own, 0], whole, 0.0)
            )
            influence = ratio(columns[own, 1], whole, 0.0)
            return list(map(Trial, (residuals[own] - x[own] * slope) ** 2, influence))

        return trials

    def settle(self, tolerance: float) -> bool:
        y, start = self._problem.design.weighted.y[:, None], self.coefficients.T[:, :, None]
        tolerance = max(tolerance, 30 * float(np.finfo(self._precision).eps))
        solution, settled = backfit(
            self.smoothers,
            y.astype(self._precision),
            start.astype(self._precision, order="C"),
            tolerance,
        )
        self.coefficients = solution[:, :, 0].T.astype(float)
        return settled

    def infer(self, monitor: Monitor) -> Inference:
        hood, terms = self._problem.hood, range(len(self.smoothers))
        precision = np.float64 if len(hood) <= _THOROUGH_UP_TO else np.float32
        self.smoothers = []  # frees their weights
        self.smoothers = smoothers = [
            self._smoother(term, precision, monitor, 30) for term in terms
        ]
        return infer(smoothers, hood.space.points, self._problem.design.unscale, monitor)


def other_sums(patch: Patch, columns: np.ndarray) -> Arrays:
    return {"sums": weighted_sums(patch, lambda rows: columns.take(rows, axis=0).T)[0, 0].T}
