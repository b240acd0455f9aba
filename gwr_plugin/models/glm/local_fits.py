"""A generalised linear model at every site: its search, its fit and its predictions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import cast

import numpy as np

from ... import words
from ...errors import GWRError
from ...inputs.dataset import Dataset, Places
from ...kernel import irls
from ...kernel.collinearity import strongest_pairs
from ...kernel.held import Held, held_step, held_terms, refuse_absorbed, rough_influence
from ...kernel.problem import Problem
from ...kernel.scoreboard import Trial, site_weights
from ...kernel.site_fields import REPORTED_PAIRS, collinearity_output, local_fit_share
from ...notes import warning
from ...numerics.families import CountedFamily, offset_of
from ...numerics.inference import coefficient_tests, corrected_alpha
from ...numerics.linalg import root
from ...numerics.monitor import Monitor
from ...results.columns import Status, per_site, per_term
from ...results.measures import mean_intervals, residual_measures, with_ratios
from ...results.repeats import Repeats
from ...results.spread import Allowance
from ...space.neighbourhoods import Arrays
from ...space.tiles import Sites
from ..kernel_model import KernelModel
from ..result import Result
from .patches import Job, estimates, site_fits
from .spread import fit_with_spread
from .starts import Starts

_PILOT_TOLERANCE = 1e-2
_SEARCH_TOLERANCE = 1e-4
_FINAL_TOLERANCE = 1e-8
_MOST_HELD_STEPS = 30
_FAILURES = {
    irls.ONE_VALUE: "no estimate: the neighbours all, or all but faintly, have the same outcome",
    irls.SEPARATED: "no estimate: the predictors separate the outcomes here",
    irls.NOT_CONVERGED: "no estimate: the fit did not converge",
}


def _job(problem: Problem, tolerance: float, held_out: bool = False) -> Job:
    return Job(cast(CountedFamily, problem.family), tolerance, held_out)


@dataclass(frozen=True)
class LocalGLM:
    """Each site has its own IRLS on its neighbours (Nakaya et al. 2005; Collins 2010).

    With V the variances and A = XᵀWVX: Cov β = A⁻¹XᵀW²VXA⁻¹, and K = Σ xᵀA⁻¹x v.
    """

    model: KernelModel[Result]
    family: CountedFamily
    global_fields: Sequence[str]
    allowance: Allowance = Allowance.NONE

    @property
    def quasi(self) -> bool:
        return self.allowance is Allowance.QUASI

    def prepare(self, data: Dataset) -> Problem:
        held = held_terms(data, self.global_fields, intercept=self.model.intercept)
        design = self.model.design(data, held=held)
        return self.model.problem(data, design, len(design.local), self.allowance)

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        tuned = partial(self.model.tuned, trials=self.trials, fit_at=self.fit_at)
        return fit_with_spread(problem, tuned, self.means, self.allowance, monitor)

    def means(
        self, problem: Problem, bandwidths: Sequence[float], sites: Sites, monitor: Monitor
    ) -> list[tuple[np.ndarray, np.ndarray]]:
        """Rough means and influences, with any held terms at their global values."""
        offset = self._offset(problem, self._global_start(problem, problem.design.held))
        shared = (problem.design, offset, _job(problem, _PILOT_TOLERANCE))
        found = problem.hood.sweep(
            site_fits, bandwidths, self._cold(problem, sites), shared, monitor
        )
        return [self._scored(problem, sites, each, offset) for each in found]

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
        mean = self.family.mean(found["value"] + offset[sites.own])
        influence = found["leverage"] * problem.likelihood.information(mean, sites.rows)
        return np.where(failed, problem.fallback[sites.own], mean), np.where(failed, 1.0, influence)

    def trials(
        self, problem: Problem, bandwidths: Sequence[float], sites: Sites, monitor: Monitor
    ) -> list[Trial]:
        design, held_out = problem.design, self.model.scoring.name == "cv"
        if "starts" not in problem.memory:
            start = self._global_start(problem, design.local)
            problem.memory["starts"] = Starts(start, len(problem.data))
        starts, job = problem.memory["starts"], _job(problem, _SEARCH_TOLERANCE, held_out)
        warm, trials = starts.given_to(sites, bandwidths), []
        if not len(design.held):
            offset = self._offset(problem, np.zeros(0))
            passes = problem.hood.sweep(site_fits, bandwidths, warm, (design, offset, job), monitor)
        for index, bandwidth in enumerate(bandwidths):
            added: np.ndarray | float = 0.0
            if len(design.held):
                part = monitor.step(index, len(bandwidths))
                started = sites.carrying(start=warm.payload["start"])
                found, constants = self._settle_held(problem, bandwidth, started, job, part)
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
            if held_out:
                mean = problem.or_fallback(sites, mean)
                estimated = found["outcome"] == irls.ESTIMATED
                influence = np.where(estimated, influence / (1 + influence), 1.0)
            trials.append(Trial(problem.likelihood.losses(mean, sites.rows), influence + added))
            starts.record(sites, bandwidth, found)
        return trials

    def _settle_held(
        self, problem: Problem, bandwidth: float, sites: Sites, job: Job, monitor: Monitor
    ) -> tuple[Arrays, np.ndarray]:
        """Newton steps on the held coefficients, with the local fits redone after each."""
        design, likelihood, weights = problem.design, problem.likelihood, site_weights(sites)
        constants = self._global_start(problem, design.held)
        for iteration in range(_MOST_HELD_STEPS):
            offset = self._offset(problem, constants)
            part = monitor.round(iteration, 0.7)
            found = problem.hood.at(site_fits, bandwidth, sites, (design, offset, job), part)
            estimated = found["outcome"] == irls.ESTIMATED
            mean = self._scored(problem, sites, found, offset)[0]
            found["variances"] = likelihood.information(mean, sites.rows)
            found["remainder"][~estimated] = 0.0
            score = weights * likelihood.score(mean, sites.rows)
            step = held_step(found["remainder"], weights * found["variances"], score)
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

    def _repeats(
        self, problem: Problem, bandwidth: float, offset: np.ndarray, monitor: Monitor
    ) -> Repeats | None:
        if problem.data.sharing is None:
            return None
        sites = self._cold(problem, problem.hood.unseen)
        shared = (problem.design, offset, _job(problem, _SEARCH_TOLERANCE, held_out=True))
        found = problem.hood.at(site_fits, bandwidth, sites, shared, monitor)
        mean = self._scored(problem, sites, found, offset)[0]
        return problem.repeats(problem.likelihood.residuals(problem.or_fallback(sites, mean)))

    def _cold(self, problem: Problem, sites: Sites) -> Sites:
        start = self._global_start(problem, problem.design.local)
        return sites.carrying(start=np.broadcast_to(start, (len(sites), len(start))))

    def _refuse_if_all_failed(self, found: Arrays) -> None:
        if (found["outcome"] != irls.ESTIMATED).all():
            reason = _FAILURES[int(np.bincount(found["outcome"]).argmax())]
            raise GWRError(f"Every place has {reason}. Use a larger bandwidth, or fewer fields.")

    def fit_at(self, problem: Problem, bandwidth: float, monitor: Monitor) -> Result:
        data, design, likelihood = problem.data, problem.design, problem.likelihood
        sites, job = self._cold(problem, problem.hood.observations), _job(problem, _FINAL_TOLERANCE)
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
        found = problem.hood.at(estimates, bandwidth, sites, (*shared, pairs), monitor.part(0, 0.9))
        self._refuse_if_all_failed(found)

        failed, status = found["outcome"] != irls.ESTIMATED, Status(len(data))
        for outcome, reason in _FAILURES.items():
            status.add(found["outcome"] == outcome, reason, final=True)
        mean, influence = self._scored(problem, sites, found, offset_of(data.exposure, len(data)))
        influence += 0.0 if held is None else held.influence
        enp = float(influence.sum())
        statistics = likelihood.statistics(mean, enp)
        freedom = (len(data) if self.quasi else likelihood.observations) - enp
        scale = statistics["dispersion"] if self.quasi else 1.0
        statistics["alpha_corrected"] = level = corrected_alpha(
            self.model.alpha, len(design.terms), enp
        )
        tests = coefficient_tests(found["b"], root(scale * found["variance"]), freedom, level)
        diagnostics, summary = collinearity_output(
            design, self.model.limits, found, status, pairs, failed
        )
        fitted, influence = (np.where(failed, np.nan, values) for values in (mean, influence))
        measures = residual_measures(likelihood, fitted, influence, scale, enp, status)
        measures["local_dev"] = local_fit_share(
            problem, bandwidth, fitted, status, monitor.part(0.9, 1)
        )
        notes = []
        if failed.any():
            notes.append(
                warning(
                    f"There is no estimate at {words.count(int(failed.sum()), 'place')}. In AICc "
                    "and the deviance, each counts as the global model's fit plus one parameter. A "
                    "larger bandwidth may give estimates there."
                )
            )
        return Result.build(
            self.model,
            data,
            design.terms,
            [
                *per_term(design.terms, with_ratios(tests, self.family, design.terms, status)),
                *diagnostics,
                *per_site(measures),
            ],
            status,
            statistics,
            notes=tuple(notes),
            baseline=problem.baseline,
            collinearity=summary,
            repeats=self._repeats(problem, bandwidth, offset, monitor.part(1, 1)),
            held=design.names_of(design.held),
            predictor=partial(self._predict, problem, bandwidth, shared, scale, freedom),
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
        found = problem.hood.at(estimates, bandwidth, sites, (*shared, None), monitor)
        predictor = found["value"] + offset_of(places.exposure, len(sites))
        intervals = mean_intervals(
            self.family, predictor, scale * found["value_variance"], freedom, self.model.alpha
        )
        return {"b": found["b"], "se": root(scale * found["variance"]), **intervals}
