"""The numbers that describe a whole fit."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Figures:
    """None where the method has no such figure. `catalogue.STATISTICS` has their labels."""

    enp: float | None = None
    aicc: float | None = None
    qaicc: float | None = None
    aic: float | None = None
    bic: float | None = None
    rss: float | None = None
    r2: float | None = None
    rmse: float | None = None
    rmspe: float | None = None
    selection_rmspe: float | None = None
    sigma2: float | None = None
    trace_sts: float | None = None
    deviance: float | None = None
    null_deviance: float | None = None
    deviance_explained: float | None = None
    dispersion: float | None = None
    nb_alpha: float | None = None
    auc: float | None = None
    alpha_corrected: float | None = None
    lambda_: float | None = None
    fraction: float | None = None
    range: float | None = None
    phi: float | None = None
    r_hat: float | None = None
    ess: float | None = None
    bandwidth: float | None = None
    time_scale: float | None = None
    n_used: int | None = None

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> Figures:
        return cls(**{"lambda_" if key == "lambda" else key: values[key] for key in values})

    def as_dict(self) -> dict[str, float]:
        return {key.rstrip("_"): value for key, value in vars(self).items() if value is not None}
