"""Multiscale GWR: a bandwidth for each term."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar, Union

import numpy as np

from .. import words
from ..backfitting import running_sums
from ..backfitting.smoothers import TermSmoother
from ..backfitting.solver import EXACT_UP_TO, PROBES, Inference, backfit, infer
from ..collinearity import diagnose
from ..design import Design
from ..errors import GWRError
from ..inputs.dataset import Dataset, Places
from ..linalg import ratio
from ..local_system import LocalMoments
from ..monitor import Monitor
from ..notes import Note, warning
from ..results.columns import Status, per_site, per_term
from ..results.exhibits import Listing
from ..results.result import Result
from ..search import Contest, Objective, Trial, find_bandwidth
from ..space.moments import weighted_sums
from ..space.neighbourhoods import Arrays
from ..space.tiles import Patch, Sites
from .base import check_number
from .gwr import GWR
from .kernel_base import KernelBase, Problem
from .smoother import SmootherFit

MAX_ROWS = 50_000
_THOROUGH_UP_TO = 500  # rows; above, only the first rounds scan the whole range
_KEPT_WEIGHTS = 700e6  # bytes, for all terms

Bandwidths = Union[Sequence[Union[float, None]], Mapping[str, float], None]


@dataclass(frozen=True)
class MGWR(KernelBase):
    """Multiscale GWR (Fotheringham, Yang and Kang 2017), by backfitting standardised variables.

    The result's `bandwidth` has a value for each term, and `details["enp"]` each term's ENP.

    Parameters
    ----------
    bandwidths : by term or field name, or one for each term in order, the intercept first. A term
        without one takes `bandwidth`, and is searched for if that is None too.
    max_iterations : rounds of searching all terms' bandwidths.
    """

    bandwidths: Bandwidths = None
    max_iterations: int = 50

    title: ClassVar[str] = "Multiscale geographically weighted regression"
    short_title: ClassVar[str] = "MGWR"

    def __post_init__(self) -> None:
        super().__post_init__()
        check_number("The iteration limit", self.max_iterations, least=1, whole=True)
        for value in self._given():
            self.check_bandwidth("A term's bandwidth", value)

    def _given(self) -> list[float | None]:
        if isinstance(self.bandwidths, Mapping):
            return list(self.bandwidths.values())
        return [] if self.bandwidths is None else list(self.bandwidths)

    def check_rows(self, rows: int) -> None:
        super().check_rows(rows)
        for value in self._given():
            self.check_neighbours("A term's bandwidth", value, rows)

    def design(
        self, data: Dataset, *, held: Sequence[str] = (), centre: str | None = "median"
    ) -> Design:
        return super().design(data, centre="mean")

    def _fixed_bandwidths(self, problem: Problem) -> list[float | None]:
        terms, names, given = problem.design.terms, problem.data.names, self._given()
        if isinstance(self.bandwidths, Mapping):
            unknown = [name for name in self.bandwidths if name not in (*terms, *names.fields)]
            if unknown:
                raise GWRError(
                    f"There is a bandwidth for {words.quoted(unknown)}, which is no term. Use "
                    f"{words.quoted(terms, 30)}."
                )
            field_of = dict(zip(names.predictors, names.fields))
            given = [
                self.bandwidths.get(term, self.bandwidths.get(field_of.get(term, term)))
                for term in terms
            ]
        elif given and len(given) != len(terms):
            raise GWRError(
                f"There are {len(given)} bandwidths for {len(terms)} terms. Give one each for "
                f"{words.quoted(terms, 30)}, in that order."
            )
        return [
            self.bandwidth if value is None else value for value in given or [None] * len(terms)
        ]

    def _fit(self, data: Dataset, monitor: Monitor) -> Result:
        if len(data) > MAX_ROWS:
            raise GWRError(
                f"Multiscale GWR takes up to {MAX_ROWS:,} rows, not {len(data):,}. Use a sample, "
                "or plain GWR."
            )
        problem = self.prepare(data)
        fixed, notes = self._fixed_bandwidths(problem), []
        self.estimate_time(
            problem,
            self.search_limits(problem, 1)[1],
            "This may take up to about",
            monitor,
            passes=800,
            searches=10,
        )
        plain = self.recast(
            GWR, bandwidth=None if None in fixed else float(np.median(np.array(fixed)) // 1 or 1)
        )
        reference = plain.fit_data(replace(data, lacking_y=None), monitor.part(0, 0.1).quiet())
        state = _Backfit(self, problem, reference)
        if not state.choose_bandwidths(fixed, monitor.part(0.1, 0.5)):
            notes.append(
                warning(
                    "The bandwidths were still changing at the limit of "
                    f"{words.count(int(self.max_iterations), 'iteration')}; "
                    "this is the last fit. Raise the limit, or give the bandwidths."
                )
            )
        settled = state.settle(1e-10)
        inference = state.infer(monitor.part(0.5, 0.95))
        if not (settled and inference.settled):
            notes.append(
                warning(
                    "Backfitting did not settle, because terms mimic each other at these "
                    "bandwidths. This is the last fit."
                )
            )
        if len(data) > EXACT_UP_TO:
            notes.append(
                Note(
                    f"Standard errors and ENP are estimated from {PROBES:,} probes, to within a "
                    "few per cent."
                )
            )
        result = self._result(problem, state, inference, monitor.part(0.95, 1))
        return replace(result, notes=tuple(notes), reference=replace(reference, predictor=None))

    def _result(
        self, problem: Problem, state: _Backfit, inference: Inference, monitor: Monitor
    ) -> Result:
        data, design, hood = problem.data, problem.design, problem.hood
        bandwidths = np.array(state.bandwidths, dtype=int if self.adaptive else float)
        estimable = np.column_stack([smoother.is_estimable for smoother in state.smoothers])
        # Two terms compete over the wider of their neighbourhoods, so none do within a narrower
        # one.
        contested = float(np.sort(bandwidths)[min(1, len(bandwidths) - 1)])
        found = {
            **hood.at(_diagnostics, contested, hood.observations, (design,), monitor.part(0, 0.6)),
            "b": np.where(estimable, design.reported(state.coefficients), np.nan),
            "variance": np.where(estimable, inference.variance, np.nan),
            "value": design.y - state.residuals + design.y_centre,
            "value_variance": inference.value_variance,
            "influence": inference.influence.sum(axis=1),
        }
        fit, status = SmootherFit(found, data.y, self.alpha, simple_freedom=True), Status(len(data))
        enp = inference.influence.sum(axis=0)
        levels = self.alpha / np.maximum(enp, 1.0)
        standardised = np.where(estimable, state.coefficients / data.y.std(ddof=1), np.nan)
        tests = {"b": found["b"], "bstd": standardised, **fit.tests(levels)}
        diagnostics, summary = self.collinearity_output(design, found, status, None)
        local_r2 = self.local_fit_share(
            problem, contested, found["value"], status, monitor.part(0.6, 1)
        )
        texts = [self.bandwidth_text(bandwidth, data) for bandwidth in bandwidths]
        scales = Listing(
            "The scale of each effect",
            ["Term", "Bandwidth", "Effective parameters", "Corrected significance level"],
            list(zip(design.terms, texts, enp, levels)),
            f"Local R² and collinearity are measured at {self.bandwidth_text(contested, data)}.",
        )
        order = np.argsort(bandwidths, kind="stable")
        ranking = words.listing([f"{design.terms[k]} ({texts[k]})" for k in order], 12)
        return Result.build(
            self,
            data,
            design.terms,
            [
                *per_term(design.terms, tests),
                *diagnostics,
                *per_site(fit.site_measures(status, local_r2)),
            ],
            status,
            {name: value for name, value in fit.statistics().items() if name != "alpha_corrected"},
            baseline=problem.baseline,
            collinearity=summary,
            predictor=partial(_predict, problem, bandwidths, state.coefficients, state.residuals),
            remarks=(f"From the most local effect to the broadest: {ranking}.",),
            listings=(scales,),
            details={"bandwidths": bandwidths, "enp": enp},
        )


class _Backfit:
    """The fit so far, in working units: it starts from plain GWR."""

    def __init__(self, model: MGWR, problem: Problem, start: Result) -> None:
        self._model, self._problem, self._x = model, problem, problem.design.x
        design, n = problem.design, len(problem.data)
        reported = np.nan_to_num(start.coefficients[problem.data.rows])
        self.coefficients = np.linalg.solve(design.unscale, (reported - design.shift).T).T
        self.bandwidths = [float(start.bandwidth)] * len(design.terms)
        self.smoothers: list[TermSmoother] = []
        self._precision = np.float64 if n <= 2 * EXACT_UP_TO else np.float32
        is_quick = model.kernel == "bisquare" and model.adaptive and n <= running_sums.MOST_ROWS
        self._running = running_sums.RunningSums(problem.hood.space) if is_quick else None
        self._spreads: dict[int, np.ndarray] = {}  # each term's Σ w x² at every count

    @property
    def residuals(self) -> np.ndarray:
        return self._problem.design.y - (self._x * self.coefficients).sum(axis=1)

    def _smoother(
        self, term: int, precision: type, monitor: Monitor, columns: int = 1
    ) -> TermSmoother:
        patch = self._problem.hood.whole_patch(self.bandwidths[term], monitor.part(0, 0))
        return TermSmoother(
            patch, self._x[:, term], precision, _KEPT_WEIGHTS / len(self.bandwidths), columns
        )

    def choose_bandwidths(self, fixed: Sequence[float | None], monitor: Monitor) -> bool:
        """Search each term's bandwidth on its partial residuals, in rounds, until they repeat."""
        self.bandwidths = [old if new is None else new for old, new in zip(self.bandwidths, fixed)]
        for term in range(len(fixed)):
            self.smoothers.append(self._smoother(term, self._precision, monitor))
        seen: list[list[float]] = []
        free = [term for term, bandwidth in enumerate(fixed) if bandwidth is None]
        for iteration in range(int(self._model.max_iterations) if free else 0):
            share = monitor.part(1 - 0.75**iteration, 1 - 0.75 ** (iteration + 1))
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
        model, problem = self._model, self._problem
        partial_residuals = self.residuals + self._x[:, term] * self.coefficients[:, term]
        low, high = model.search_limits(problem, 1)
        start = None if afresh else self.bandwidths[term]
        if start is not None and self._running is not None:
            high = min(high, 2 * start + 20)
        objective = self._objective(term, partial_residuals, int(high))
        contest = Contest(problem.hood, objective, model.scoring, partial_residuals**2)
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
        held_out = self._model.scoring.name == "cv"
        tables = None
        if self._running is not None:
            if term not in self._spreads:
                self._spreads[term] = self._running.of(columns[:, 1], len(x))
            tables = self._running.of(columns[:, 0], most), self._spreads[term]

        def trials(bandwidths: Sequence[float], sites: Sites, monitor: Monitor) -> list[Trial]:
            own = sites.own
            if tables is None:
                passes = hood.sweep(_other_sums, bandwidths, sites, (columns,), monitor)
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
        y, start = self._problem.design.y[:, None], self.coefficients.T[:, :, None]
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


def _other_sums(patch: Patch, columns: np.ndarray) -> Arrays:
    return {"sums": weighted_sums(patch, lambda rows: columns.take(rows, axis=0).T)[0, 0].T}


def _diagnostics(patch: Patch, design: Design) -> Arrays:
    return diagnose(LocalMoments(patch, design).full(), design)


def _predict(
    problem: Problem,
    bandwidths: np.ndarray,
    coefficients: np.ndarray,
    residuals: np.ndarray,
    places: Places,
    monitor: Monitor,
) -> Arrays:
    """Each term's smoother, carried to the new places, on that term's partial residuals."""
    design, sites, working = problem.design, problem.new_sites(places), []
    for term, (x, bandwidth) in enumerate(zip(design.x.T, bandwidths)):
        columns = np.column_stack([x * (residuals + x * coefficients[:, term]), x * x])
        sums = problem.hood.at(
            _other_sums, bandwidth, sites, (columns,), monitor.step(term, len(bandwidths))
        )["sums"]
        working.append(ratio(*sums.T))
    slopes = np.column_stack(working)
    value = (sites.payload["z"][:, design.columns] * slopes).sum(axis=1) + design.y_centre
    reported = design.reported(np.nan_to_num(slopes))
    return {
        "b": np.where(np.isnan(slopes) @ (design.unscale.T != 0), np.nan, reported),
        "predicted": value,
    }
