"""Geographically weighted Poisson and logistic regression."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, NamedTuple

import numpy as np

from .. import irls, words
from ..baseline import GlobalFit, fit_global
from ..collinearity import diagnose, strongest_pairs
from ..design import Design
from ..errors import GWRError
from ..families import LOGISTIC, POISSON, Family, dispersion_notes, offset_of
from ..inference import coefficient_tests, corrected_alpha, fit_statistics
from ..inputs.dataset import Dataset, Places
from ..linalg import dot, root, sandwich, submatrix, times
from ..local_system import Solution, is_estimable, site_rows
from ..mixed import Held, held_step, refuse_absorbed, rough_influence
from ..monitor import Monitor
from ..notes import warning
from ..results.columns import Status, per_site, per_term
from ..results.result import Result
from ..scoreboard import Trial, site_weights
from ..space.moments import moments
from ..space.neighbourhoods import Arrays
from ..space.tiles import Patch, Sites
from .generalised import mean_intervals, residual_measures, with_ratios
from .gwr import MixableModel
from .kernel_base import REPORTED_PAIRS, Problem

_SEARCH_TOLERANCE = 1e-4
_FINAL_TOLERANCE = 1e-8
_MOST_HELD_STEPS = 30
_STACKED_PAIRS = 100_000
_FAILURES = {
    irls.ONE_VALUE: "no estimate: the neighbours all, or all but faintly, have the same outcome",
    irls.SEPARATED: "no estimate: the predictors separate the outcomes here",
    irls.NOT_CONVERGED: "no estimate: the fit did not converge",
}


class _Job(NamedTuple):
    family: Family
    tolerance: float
    held_out: bool = False
    final: bool = False


@dataclass(frozen=True)
class LocalGLM(MixableModel):
    """Each site has its own IRLS on its neighbours (Nakaya et al. 2005; Collins 2010).

    With V the variances and A = XᵀWVX: Cov β = A⁻¹XᵀW²VXA⁻¹, and K = Σ xᵀA⁻¹x v.
    """

    @property
    def scales_errors(self) -> bool:
        return False

    def fit_baseline(self, data: Dataset, design: Design) -> GlobalFit:
        return fit_global(data, design, self.distribution, self.alpha, quasi=self.scales_errors)

    def _global_start(self, problem: Problem, columns: np.ndarray) -> np.ndarray:
        return problem.global_fit.working[problem.design.position_of(columns)]

    def _offset(self, problem: Problem, constants: np.ndarray) -> np.ndarray:
        design = problem.design
        return (
            offset_of(problem.data.exposure, len(problem.data))
            + design.z[:, design.held] @ constants
        )

    def _scored(
        self, problem: Problem, sites: Sites, found: Arrays, offset: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Means and influences. A failed site counts as the global fit plus a whole parameter,
        so that no bandwidth gains by losing its hard sites."""
        failed = found["outcome"] != irls.ESTIMATED
        mean = self.distribution.mean(found["value"] + offset[sites.own])
        influence = found["leverage"] * self.distribution.variance(mean)
        return np.where(failed, problem.fallback[sites.own], mean), np.where(failed, 1.0, influence)

    def trials(
        self, problem: Problem, bandwidths: Sequence[float], sites: Sites, monitor: Monitor
    ) -> list[Trial]:
        design, family, held_out = problem.design, self.distribution, self.scoring.name == "cv"
        if "start" not in problem.memory:
            problem.memory["start"] = np.tile(
                self._global_start(problem, design.local), (len(problem.data), 1)
            )
        starts, job = problem.memory["start"], _Job(family, _SEARCH_TOLERANCE, held_out)
        warm, y, trials = sites.carrying(start=starts[sites.own]), problem.data.y[sites.own], []
        if not len(design.held):
            offset = self._offset(problem, np.zeros(0))
            passes = problem.hood.sweep(_fits, bandwidths, warm, (design, offset, job), monitor)
        for index, bandwidth in enumerate(bandwidths):
            added: np.ndarray | float = 0.0
            if len(design.held):
                part = monitor.step(index, len(bandwidths))
                found, constants = self._settle_held(problem, bandwidth, warm, job, part)
                offset = self._offset(problem, constants)
                if sites is problem.hood.observations and not held_out:
                    added = self._held(problem, bandwidth, found, constants, part).influence
                else:
                    weights = site_weights(sites)
                    added = (
                        rough_influence(found["remainder"], weights * found["variances"]) / weights
                    )
            else:
                found = passes[index]
            mean, influence = self._scored(problem, sites, found, offset)
            # Without its own row a site's xᵀA⁻¹x v is h / (1 - h).
            influence = influence / (1 + influence) if held_out else influence
            trials.append(Trial(family.deviance(y, mean), influence + added))
        estimated = found["outcome"] == irls.ESTIMATED
        starts[sites.rows[estimated]] = found["coefficients"][estimated]
        return trials

    def _settle_held(
        self, problem: Problem, bandwidth: float, sites: Sites, job: _Job, monitor: Monitor
    ) -> tuple[Arrays, np.ndarray]:
        """Newton steps on the held coefficients, with the local fits redone after each."""
        design, y, weights = problem.design, problem.data.y[sites.own], site_weights(sites)
        constants = self._global_start(problem, design.held)
        for iteration in range(_MOST_HELD_STEPS):
            offset = self._offset(problem, constants)
            part = monitor.round(iteration, 0.7)
            found = problem.hood.at(_fits, bandwidth, sites, (design, offset, job), part)
            estimated = found["outcome"] == irls.ESTIMATED
            mean = self._scored(problem, sites, found, offset)[0]
            found["variances"] = self.distribution.variance(mean)
            found["remainder"][~estimated] = 0.0
            step = held_step(found["remainder"], weights * found["variances"], weights * (y - mean))
            if np.abs(step).max() < 10 * job.tolerance:
                return found, constants
            constants = constants + step / max(1.0, np.abs(step).max())
            sites = sites.carrying(
                start=np.where(estimated[:, None], found["coefficients"], sites.payload["start"])
            )
        found["outcome"][:] = irls.NOT_CONVERGED
        return found, constants

    def _held(
        self,
        problem: Problem,
        bandwidth: float,
        found: Arrays,
        constants: np.ndarray,
        monitor: Monitor,
    ) -> Held:
        remainder, levers, variances = (found[k] for k in ("remainder", "levers", "variances"))
        return Held.find(
            problem.design,
            problem.hood,
            bandwidth,
            constants,
            remainder,
            levers,
            variances,
            monitor,
        )

    def _cold(self, problem: Problem, sites: Sites) -> Sites:
        start = self._global_start(problem, problem.design.local)
        return sites.carrying(start=np.broadcast_to(start, (len(sites), len(start))))

    def _refuse_if_all_failed(self, found: Arrays) -> None:
        if (found["outcome"] != irls.ESTIMATED).all():
            reason = _FAILURES[int(np.bincount(found["outcome"]).argmax())]
            raise GWRError(f"Every place has {reason}. Use a larger bandwidth, or fewer fields.")

    def fit_at(self, problem: Problem, bandwidth: float, monitor: Monitor) -> Result:
        data, design, family = problem.data, problem.design, self.distribution
        sites, job = self._cold(problem, problem.hood.observations), _Job(family, _FINAL_TOLERANCE)
        held, constants = None, np.zeros(0)
        if len(design.held):
            first, constants = self._settle_held(
                problem, bandwidth, sites, job, monitor.part(0, 0.6)
            )
            self._refuse_if_all_failed(first)
            refuse_absorbed(design, first["remainder"])
            held = self._held(problem, bandwidth, first, constants, monitor.part(0.6, 0.7))
            monitor = monitor.part(0.7, 1)
        offset, pairs = self._offset(problem, constants), strongest_pairs(design, REPORTED_PAIRS)
        shared = (design, offset, job._replace(final=True), held)
        found = problem.hood.at(
            _estimates, bandwidth, sites, (*shared, pairs), monitor.part(0, 0.9)
        )
        self._refuse_if_all_failed(found)

        failed, status = found["outcome"] != irls.ESTIMATED, Status(len(data))
        for outcome, reason in _FAILURES.items():
            status.add(found["outcome"] == outcome, reason, final=True)
        mean, influence = self._scored(problem, sites, found, offset_of(data.exposure, len(data)))
        influence += 0.0 if held is None else held.influence
        enp = float(influence.sum())
        statistics = fit_statistics(family, data.y, mean, enp, data.exposure)
        scale = statistics["dispersion"] if self.scales_errors else 1.0
        statistics["alpha_corrected"] = level = corrected_alpha(self.alpha, len(design.terms), enp)
        tests = coefficient_tests(
            found["b"], root(scale * found["variance"]), len(data) - enp, level
        )
        diagnostics, summary = self.collinearity_output(design, found, status, pairs, failed)
        fitted, influence = (np.where(failed, np.nan, values) for values in (mean, influence))
        measures = residual_measures(family, data.y, fitted, influence, scale, enp, status)
        measures["local_dev"] = self.local_fit_share(
            problem, bandwidth, fitted, status, monitor.part(0.9, 1)
        )
        notes = dispersion_notes(family, statistics["dispersion"], quasi=self.scales_errors)
        if failed.any():
            notes.append(
                warning(
                    f"There is no estimate at {words.count(int(failed.sum()), 'place')}. In AICc "
                    "and the deviance, each counts as the global model's fit plus one parameter. A "
                    "larger bandwidth may give estimates there."
                )
            )
        return Result.build(
            self,
            data,
            design.terms,
            [
                *per_term(design.terms, with_ratios(tests, family, design.terms, status)),
                *diagnostics,
                *per_site(measures),
            ],
            status,
            statistics,
            notes=tuple(notes),
            baseline=problem.baseline,
            collinearity=summary,
            details={"held": design.names_of(design.held)},
            predictor=partial(self._predict, problem, bandwidth, shared, scale, len(data) - enp),
        )

    def _predict(
        self,
        problem: Problem,
        bandwidth: float,
        shared: tuple,
        scale: float,
        freedom: float,
        places: Places,
        monitor: Monitor,
    ) -> Arrays:
        sites = self._cold(problem, problem.new_sites(places))
        found = problem.hood.at(_estimates, bandwidth, sites, (*shared, None), monitor)
        predictor = found["value"] + offset_of(places.exposure, len(sites))
        intervals = mean_intervals(
            self.distribution, predictor, scale * found["value_variance"], freedom, self.alpha
        )
        return {"b": found["b"], **intervals}


@dataclass(frozen=True)
class GWPR(LocalGLM):
    """Geographically weighted Poisson regression: μ = exposure · exp(xβ).

    Give the exposure to `fit`. `quasi` scales the covariance by the Pearson dispersion.
    """

    quasi: bool = False

    title: ClassVar[str] = "Geographically weighted Poisson regression"
    short_title: ClassVar[str] = "Local Poisson"

    @property
    def distribution(self) -> Family:
        return POISSON

    @property
    def scales_errors(self) -> bool:
        return self.quasi


@dataclass(frozen=True)
class GWLR(LocalGLM):
    """Geographically weighted logistic regression. Of y's two values, the larger counts as 1."""

    title: ClassVar[str] = "Geographically weighted logistic regression"
    short_title: ClassVar[str] = "Local logistic"

    @property
    def distribution(self) -> Family:
        return LOGISTIC


def _solve(
    patch: Patch, design: Design, offset: np.ndarray, job: _Job
) -> tuple[irls.TileFit, np.ndarray]:
    """All the patch's fits, and for a final job their XᵀW²VX. Each bandwidth warms the next."""
    count, size, width = len(patch.sites), len(design.local), design.z.shape[1] - 1
    fits = patch.bandwidths * count
    whole = irls.TileFit(
        np.zeros((fits, size)),
        np.zeros((fits, size, size)),
        np.zeros((fits, width, width)),
        np.zeros((fits, size), dtype=bool),
        np.full(fits, irls.ONE_VALUE),
    )
    squared = np.zeros(whole.inverse.shape)
    for tile in patch.tiles(passes=4, overhead=4):
        blocks = list(patch.blocks(tile))
        solver = irls.TileSolver(blocks, design, job.family, offset, patch.check)
        start = patch.sites.payload["start"][tile.positions]
        # On a small tile the cost is in the calls, so its bandwidths are solved together.
        together = 1 + _STACKED_PAIRS // (1 + sum(block.distance2.size for block in blocks))
        for first in range(0, patch.bandwidths if blocks else 0, together):
            bandwidths = range(first, min(first + together, patch.bandwidths))
            fit = solver.solve(bandwidths, start, job.tolerance, held_out=job.held_out)
            last = slice(-len(start), None)
            estimated = fit.outcome[last] == irls.ESTIMATED
            start = np.where(estimated[:, None], fit.coefficients[last], start)
            places = (count * np.array(bandwidths)[:, None] + tile.positions).ravel()
            for everything, part in zip(whole, fit):
                everything[places] = part
            if job.final:
                squared[tile.positions] = solver.squared_moments(fit)
    return whole, squared


def _fits(patch: Patch, design: Design, offset: np.ndarray, job: _Job) -> Arrays:
    fit, at = _solve(patch, design, offset, job)[0], site_rows(patch, design.z)
    x = at[:, design.local]
    levers = times(fit.inverse, x)
    return {
        "coefficients": fit.coefficients,
        "outcome": fit.outcome,
        "value": dot(x, fit.coefficients),
        "leverage": dot(x, levers),
        "levers": levers,
        "remainder": at[:, design.held]
        - times(submatrix(fit.moments, design.held, design.local), levers),
    }


def _estimates(
    patch: Patch,
    design: Design,
    offset: np.ndarray,
    job: _Job,
    held: Held | None,
    pairs: np.ndarray | None,
) -> Arrays:
    (fit, squared), at = _solve(patch, design, offset, job), site_rows(patch, design.z)
    failed, x = fit.outcome != irls.ESTIMATED, at[:, design.local]
    solution = Solution(fit.coefficients, fit.kept, sandwich(fit.inverse, squared))
    if held is not None:
        responses = np.arange(design.z.shape[1], held.z.shape[1])
        linked = submatrix(moments(patch, held.z)[0], design.local, responses)
        if patch.sites.own is not None:
            linked = linked + x[:, :, None] * held.z[patch.sites.own][:, None, responses]
        drift = fit.inverse @ submatrix(fit.moments, design.local, design.held)
        solution = held.joined(design, solution, drift, fit.inverse @ linked)
    solution.kept = solution.kept & ~failed[:, None]
    found = {**solution.reported(design, at, pairs), "outcome": fit.outcome}
    if patch.sites.own is None:
        information = submatrix(fit.moments, design.local, design.local)
        found["value"][
            failed | ~(fit.kept.all(axis=1) | is_estimable(information, fit.inverse, x))
        ] = np.nan
        return found
    fit.moments[failed] = 0.0
    return {**found, "leverage": dot(x, times(fit.inverse, x)), **diagnose(fit.moments, design)}
