"""The varying-effects model: which effects exist, which vary, where and by how much."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from ...errors import GWRError
from ...inputs.dataset import Dataset
from ...inputs.design import Design
from ...inputs.places import Places
from ...kernel.baseline import fit_global
from ...kernel.held import held_terms
from ...numerics.families import FAMILIES, GAUSSIAN, POISSON, Family, offset_of
from ...numerics.inference import deviance_residuals
from ...numerics.linalg import ratio
from ...numerics.monitor import Monitor
from ...results.columns import Status, per_site, per_term
from ...results.measures import with_ratios
from ...results.method import Kind
from ...space.neighbourhoods import Arrays
from ..base import Model
from ..result import Result
from ..settings import check_choice, check_number
from .fit import EffectsFit, fit_effects
from .local_collinearity import collinearity_fields
from .prediction import Predictor

# They count a random surface as so many fixed parameters, which it is not.
_NOT_COMPARABLE = ("aicc", "aic", "bic", "dispersion")


@dataclass(frozen=True)
class VaryingEffects(Model[Result]):
    """Gaussian-process effects, each with its own variance and range, fitted by REML.

    The result's `verdicts` says of each term whether it has an effect and whether that varies.

    Parameters
    ----------
    family : "gaussian", "poisson" (which allows for extra spread) or "logistic".
    global_fields : predictors whose effect is held constant.
    """

    family: str = "gaussian"
    global_fields: Sequence[str] = ()
    seed: int = 0

    title: ClassVar[str] = "Which effects exist, and which vary"
    short_title: ClassVar[str] = "Effects"
    kind: ClassVar[Kind] = Kind.PROCESS

    def __post_init__(self) -> None:
        super().__post_init__()
        check_choice("The family", self.family, tuple(FAMILIES))
        check_number("The seed", self.seed, least=0, whole=True)

    @property
    def distribution(self) -> Family:
        return FAMILIES[self.family]

    def solve(self, data: Dataset, monitor: Monitor) -> tuple[Design, EffectsFit]:
        """The estimates alone, in the units that are reported."""
        design = self.design(data)
        held = held_terms(data, self.global_fields, intercept=self.intercept)
        data.require_several_places()
        origin, unit = self._y_units(data)
        return design, fit_effects(
            _reported_columns(design, data.x),
            (data.y - origin) / unit if data.trials is None else data.y * data.trials,
            data.geography.metric.embed(data.coords),
            family=self.family,
            intercept=self.intercept,
            offset=offset_of(data.exposure, len(data)),
            weights=data.weights,
            trials=data.trials,
            held=[design.terms.index(term) for term in held],
            alpha=self.alpha,
            seed=int(self.seed),
            monitor=monitor,
        )

    def _y_units(self, data: Dataset) -> tuple[float, float]:
        if self.standardise and self.distribution is GAUSSIAN:
            return float(data.y.mean()), float(data.y.std(ddof=1))
        return 0.0, 1.0

    def _fit(self, data: Dataset, monitor: Monitor) -> Result:
        design, fit = self.solve(data, monitor.part(0, 0.9))
        family, status, (origin, unit) = self.distribution, Status(len(data)), self._y_units(data)
        verdicts, fitted = dict(zip(design.terms, fit.effects)), origin + unit * fit.fitted
        tests = {"b": fit.b, "se": fit.se, "t": ratio(fit.b, fit.se)}
        tests.update(lo=fit.lo, hi=fit.hi, sig=fit.sig, dif=fit.dif)
        measures = {"fitted": fitted, "residual": data.y - fitted}
        if family is not GAUSSIAN:
            measures["dev_resid"] = np.sqrt(data.precision) * deviance_residuals(
                family, data.y, fitted
            )
        measures.update(
            std_resid=fit.deviates, unmeasured=unit * fit.unmeasured, noise_sd=unit * fit.noise_sd
        )
        diagnostics, summary = collinearity_fields(
            data, design, fit.effects, status, monitor.part(0.9, 1)
        )
        statistics = data.likelihood(family).statistics(fitted, fit.influence.sum())
        misses = (data.y - origin - unit * fit.left_out) ** 2
        statistics["rmspe"] = np.sqrt(np.average(misses, weights=data.precision))
        baseline, outlying = None, np.flatnonzero(fit.outlying)
        with suppress(GWRError):  # a rare category can separate it, and do this model no harm
            baseline = fit_global(data, design, family, self.alpha, quasi=family is POISSON)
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
            {key: float(value) for key, value in statistics.items() if key not in _NOT_COMPARABLE},
            baseline=baseline,
            collinearity=summary,
            predictor=partial(_predict, fit.predictor, data, design, family, origin, unit),
            verdicts=verdicts,
            outlying=tuple(outlying[np.argsort(-np.abs(fit.deviates[outlying]))].tolist()),
        )


def _reported_columns(design: Design, x: np.ndarray) -> np.ndarray:
    """The predictors as they stand, or standardised."""
    return design.rows_for(x)[:, :-1] @ design.to_reported[:, 1:]


def _predict(
    model: Predictor,
    data: Dataset,
    design: Design,
    family: Family,
    origin: float,
    unit: float,
    places: Places,
    monitor: Monitor,
) -> Arrays:
    points = data.geography.metric.embed(places.coords)
    b, se = model.coefficients(points, monitor.part(0, 0.3))
    if places.coefficients_only:
        return {"b": b, "se": se}
    offset = np.nan_to_num(offset_of(places.exposure, len(points)))
    found = model.predict(
        _reported_columns(design, places.x), points, offset, monitor.part(0.3, 1), places.noise
    )
    return {
        "b": b,
        "se": se,
        "predicted": origin + unit * found.mean,
        "pred_se": unit * family.variance(found.mean) * found.sd,
        "pred_lo": origin + unit * found.lo,
        "pred_hi": origin + unit * found.hi,
    }
