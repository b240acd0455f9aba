"""A kernel model with one bandwidth: search for it unless it is given, then fit."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from ..inputs.dataset import Dataset
from ..monitor import Monitor
from ..notes import Note, warning
from ..results.findings import CLEAR_AICC_GAP
from ..results.result import Result
from ..scoreboard import Contest, Trial
from ..search import Search, find_bandwidth
from ..space.tiles import Sites
from .kernel_base import KernelBase, Problem

_SEARCH_SHARE = 0.75  # of the progress bar


@dataclass(frozen=True)
class KernelModel(KernelBase):
    @abstractmethod
    def trials(
        self, problem: Problem, bandwidths: Sequence[float], sites: Sites, monitor: Monitor
    ) -> list[Trial]:
        """Each site's loss and influence at each bandwidth, for the search."""

    @abstractmethod
    def fit_at(self, problem: Problem, bandwidth: float, monitor: Monitor) -> Result: ...

    def search(self, problem: Problem, monitor: Monitor) -> Search:
        limits = self.search_limits(problem)
        if not problem.hood.space.kernel.compact:
            self.estimate_time(
                problem, limits[1], "This may take up to about", monitor, passes=3, searches=1
            )
        difficulty = self.distribution.deviance(problem.data.y, problem.fallback)
        contest = Contest(problem.hood, partial(self.trials, problem), self.scoring, difficulty)
        return find_bandwidth(contest, limits, monitor)

    def search_notes(self, search: Search, problem: Problem) -> list[Note]:
        hood, notes = problem.hood, []
        best = self.bandwidth_text(search.bandwidth, problem.data)
        widest = len(hood) if self.adaptive else hood.space.metric.diameter(hood.space.points)
        is_global = search.bandwidth >= 0.95 * widest or (
            not self.is_remedy and search.enp < 1.25 * len(problem.design.terms)
        )
        if search.criterion != "cv":
            is_global |= (
                problem.global_fit.statistics[search.criterion] <= search.score + CLEAR_AICC_GAP
            )
        if search.bandwidth >= search.limits[1]:
            cure = (
                ""
                if search.bandwidth >= widest
                else " Raise or clear it: a wider bandwidth may be better."
            )
            notes.append(warning(f"The search ended on its upper limit ({best}).{cure}"))
        elif search.bandwidth <= search.limits[0] or search.smallest_feasible:
            cure = (
                "Lower or clear it: a narrower bandwidth may be better."
                if search.bandwidth == self.bandwidth_min
                else "The local fits rest on very few rows; look for duplicates or a missing field."
            )
            notes.append(warning(f"The search ended on its lower limit ({best}). {cure}"))
        if is_global:
            notes.append(
                warning(
                    f"At {best} the model is effectively global: the search found little sign "
                    "that the relationships vary across the map."
                )
            )
        if search.sites < len(hood):
            notes.append(
                Note(
                    f"The search scored bandwidths at a random {search.sites:,} of the "
                    f"{len(hood):,} places. The final fit is exact at all of them."
                )
            )
        return notes

    def _fit(self, data: Dataset, monitor: Monitor) -> Result:
        problem = self.prepare(data)
        search, notes, bandwidth = None, [], self.bandwidth
        if bandwidth is None:
            search = self.search(problem, monitor.part(0, _SEARCH_SHARE))
            bandwidth, notes = search.bandwidth, self.search_notes(search, problem)
            monitor = monitor.part(_SEARCH_SHARE, 1)
            monitor.say(f"Best bandwidth: {self.bandwidth_text(bandwidth, data)}.")
        self.estimate_time(problem, bandwidth, "The fit will take about", monitor, passes=3)
        result = self.fit_at(problem, bandwidth, monitor)
        statistics = {
            **result.statistics,
            "bandwidth": int(bandwidth) if self.adaptive else bandwidth,
        }
        return replace(result, search=search, notes=(*notes, *result.notes), statistics=statistics)
