"""What the remedies for collinearity share: their design, and plain GWR set beside them."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from .. import words
from ..collinearity import diagnose
from ..design import Design
from ..errors import GWRError
from ..inference import error_measures, root_mean_square
from ..inputs.dataset import Dataset, Places
from ..local_system import LocalMoments, Solution
from ..monitor import Monitor
from ..penalties.systems import Preparation, System
from ..results.columns import Status, per_site, per_term
from ..results.findings import CLEAR_SAVING
from ..results.prediction import Predictor
from ..results.result import Result
from ..space.neighbourhoods import Arrays
from ..space.tiles import Patch
from .gwr import GWR
from .kernel_base import Problem
from .kernel_model import KernelModel


@dataclass(frozen=True)
class PenalisedModel(KernelModel):
    beside_gwr: bool = True  # also fit plain GWR, as the result's `reference`

    is_remedy: ClassVar[bool] = True
    default_criterion: ClassVar[str] = "cv"

    @property
    def judged_by_prediction(self) -> bool:
        return self.scoring.name == "cv"

    @property
    @abstractmethod
    def preparation(self) -> Preparation: ...

    def design(
        self, data: Dataset, *, held: Sequence[str] = (), centre: str | None = "median"
    ) -> Design:
        return super().design(data, centre="median" if self.preparation.any_origin else None)

    def _fit(self, data: Dataset, monitor: Monitor) -> Result:
        if not self.beside_gwr:
            return super()._fit(data, monitor)
        result = super()._fit(data, monitor.part(0, 0.9))
        # At the same bandwidth, so that any difference is the penalty's doing.
        plain = self.recast(GWR, bandwidth=result.bandwidth)
        try:
            reference = plain.fit_data(replace(data, lacking_y=None), monitor.part(0.9, 1).quiet())
        except GWRError as error:
            remark = f"Plain GWR can't be fitted for comparison. {str(error).split('. ')[0]}."
            return replace(result, remarks=(remark, *result.remarks))
        remarks = (_against_gwr(result, reference), *result.remarks)
        return replace(result, reference=replace(reference, predictor=None), remarks=remarks)

    def sparse_result(
        self,
        problem: Problem,
        bandwidth: float,
        found: Arrays,
        errors: np.ndarray,
        statistics: Mapping[str, float],
        predictor: Predictor,
        monitor: Monitor,
        **rest: Any,
    ) -> Result:
        """The result of a lasso: exact zeros and no tests. `errors` are the held-out ones."""
        data, design, status = problem.data, problem.design, Status(len(problem.data))
        diagnostics, summary = self.collinearity_output(design, found, status, None)
        fitted = found["value"]
        measures = {
            "fitted": fitted,
            "residual": data.y - fitted,
            "local_r2": self.local_fit_share(problem, bandwidth, fitted, status, monitor),
            "n_active": (np.abs(found["b"][:, design.columns > 0]) > 0).sum(axis=1) * 1.0,
            "fraction": found["fraction"].round(12),
            "lambda": found["lambda"],
        }
        return Result.build(
            self,
            data,
            design.terms,
            [*per_term(design.terms, {"b": found["b"]}), *diagnostics, *per_site(measures)],
            status,
            {**error_measures(data.y, fitted), "rmspe": root_mean_square(errors), **statistics},
            baseline=problem.baseline,
            collinearity=summary,
            predictor=predictor,
            **rest,
        )


def predict_sparse(
    problem: Problem,
    function: Callable[..., Arrays],
    bandwidth: float,
    shared: tuple[Any, ...],
    places: Places,
    monitor: Monitor,
    **payload: np.ndarray,
) -> Arrays:
    """A lasso's predictions, which have no intervals."""
    found = problem.hood.at(
        function, bandwidth, problem.new_sites(places).carrying(**payload), shared, monitor
    )
    return {"b": found["b"], "predicted": found["value"]}


def _against_gwr(result: Result, reference: Result) -> str:
    change = result.rmspe / max(reference.rmspe, 1e-300) - 1
    verdict = "about the same as"
    if abs(change) >= CLEAR_SAVING:
        verdict = f"{abs(change):.0%} {'lower' if change < 0 else 'higher'} than"
    return (
        f"Its prediction error, {words.number(result.rmspe)}, is {verdict} plain GWR's "
        f"{words.number(reference.rmspe)} at the same bandwidth."
    )


def local_systems(
    patch: Patch,
    design: Design,
    preparation: Preparation,
    *,
    held_out: bool,
    extra: tuple[float, ...] = (),
) -> tuple[LocalMoments, System]:
    """`extra` are further powers of the weights that the caller needs."""
    local = LocalMoments(patch, design, (*preparation.powers, *extra))
    moments = (
        local.others if held_out else {power: local.full(power) for power in preparation.powers}
    )
    return local, preparation.system(moments, design, len(design.z))


def least_influence(local: LocalMoments) -> np.ndarray:
    """That of the intercept alone: enough to tell the search when sites have only themselves."""
    return 1 / (1 + local.others[1][:, 0, 0])


def site_estimates(
    patch: Patch,
    local: LocalMoments,
    design: Design,
    solution: Solution,
    pairs: np.ndarray | None = None,
) -> Arrays:
    """Reported values; with diagnostics at observations, and no prediction without neighbours."""
    found = solution.reported(design, local.at, pairs)
    if patch.sites.own is None:
        found["value"][local.alone] = np.nan
        return found
    return {**found, **diagnose(local.full(), design)}
