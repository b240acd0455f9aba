"""A kernel model with one bandwidth: search for it unless it is given, then fit."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..errors import GWRError
from ..inputs.dataset import Dataset
from ..monitor import Monitor
from ..notes import Note, warning
from ..results.findings import CLEAR_AICC_GAP, CLEAR_SAVING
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
        if search.bandwidth >= search.limits[1]:
            cure = "Raise or clear it: a wider bandwidth may be better."
            if search.bandwidth >= widest:
                cure = "Any variation across the map is a broad trend."
            notes.append(warning(f"The search ended on its upper limit ({best}). {cure}"))
        elif search.bandwidth <= search.limits[0] or search.smallest_feasible:
            cure = (
                "Lower or clear it: a narrower bandwidth may be better."
                if search.bandwidth == self.bandwidth_min
                else "The local fits rest on very few rows; look for duplicates or a missing field."
            )
            notes.append(warning(f"The search ended on its lower limit ({best}). {cure}"))
        if self._is_global(search, problem, widest):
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

    def _is_global(self, search: Search, problem: Problem, widest: float) -> bool:
        """Whether the best bandwidth does no clearly better than the global model."""
        if search.criterion != "cv":
            return problem.global_fit.statistics[search.criterion] <= search.score + CLEAR_AICC_GAP
        loss = float(self.distribution.deviance(problem.data.y, problem.fallback).sum())
        theirs = self.distribution.held_out_score(loss, len(problem.data))
        is_broad = search.bandwidth >= 0.95 * widest or (
            not self.is_remedy and search.enp < 1.25 * len(problem.design.terms)
        )
        return is_broad and search.score >= (1 - CLEAR_SAVING) * theirs

    def _unit_notes(self, problem: Problem, bandwidth: float) -> list[Note]:
        """A distance far too long or too short for the layer is usually in the wrong unit."""
        if self.adaptive:
            return []
        space, text = problem.hood.space, partial(self.bandwidth_text, data=problem.data)
        width, spacing = space.metric.diameter(space.points), problem.hood.typical_spacing(2)
        cure = "Check its unit, or leave it empty for a search."
        if bandwidth > 20 * width:
            fault = f"is far more than the layer's width ({text(width)}), so the fit is global"
        elif bandwidth * min(space.kernel.reach, 4) < spacing:
            fault = f"doesn't reach from one place to the next ({text(spacing)} or more)"
            # Rows that share their places can still be fitted, place by place.
            if 2 * len(np.unique(space.points, axis=0)) > len(space.points):
                raise GWRError(f"The bandwidth of {text(bandwidth)} {fault}. {cure}")
        else:
            return []
        return [warning(f"The bandwidth of {text(bandwidth)} {fault}. {cure}")]

    def _fit(self, data: Dataset, monitor: Monitor) -> Result:
        problem = self.prepare(data)
        search, notes, bandwidth = None, [], self.bandwidth
        if bandwidth is None:
            search = self.search(problem, monitor.part(0, _SEARCH_SHARE))
            bandwidth, notes = search.bandwidth, self.search_notes(search, problem)
            monitor = monitor.part(_SEARCH_SHARE, 1)
            monitor.say(f"Best bandwidth: {self.bandwidth_text(bandwidth, data)}.")
        else:
            notes = self._unit_notes(problem, bandwidth)
        self.estimate_time(problem, bandwidth, "The fit will take about", monitor, passes=3)
        result = self.fit_at(problem, bandwidth, monitor)
        statistics = {
            **result.statistics,
            "bandwidth": int(bandwidth) if self.adaptive else bandwidth,
        }
        return replace(result, search=search, notes=(*notes, *result.notes), statistics=statistics)
