"""The inference of a linear smoother, ŷ = Sy, which GWR, ridge and multiscale GWR all are."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..inputs.places import Places
from ..numerics.families import GAUSSIAN
from ..numerics.inference import (
    SELF_FITTED,
    coefficient_tests,
    corrected_alpha,
    influence_measures,
)
from ..numerics.likelihood import Likelihood
from ..numerics.linalg import ratio, root
from ..numerics.monitor import Monitor
from ..results.columns import Status
from ..results.measures import FITTED_EXACTLY, mean_intervals
from ..results.prediction import Predictor
from ..space.neighbourhoods import Arrays


@dataclass(frozen=True)
class SmootherFit:
    """From each site's "b", "variance", "value", "value_variance" and "influence"."""

    found: Mapping[str, np.ndarray]
    likelihood: Likelihood
    alpha: float
    simple_freedom: bool = False  # n - tr S, as multiscale GWR is published
    levels: np.ndarray | None = None  # of significance, where each term has its own

    @property
    def y(self) -> np.ndarray:
        return self.likelihood.y

    @property
    def trace_sts(self) -> float:
        return float(self.likelihood.weights @ self.found["value_variance"])

    @property
    def enp(self) -> float:
        return float(self.found["influence"].sum())

    @property
    def freedom(self) -> float:
        """n - 2 tr S + tr SᵀS."""
        if self.simple_freedom:
            return len(self.y) - self.enp
        return len(self.y) - 2 * self.enp + self.trace_sts

    @property
    def sigma2(self) -> float:
        rss = float(self.likelihood.losses(self.found["value"]).sum())
        return rss / self.freedom if self.freedom > 1e-6 else math.nan

    @property
    def level(self) -> float:
        return corrected_alpha(self.alpha, self.found["b"].shape[1], self.enp)

    def statistics(self) -> dict[str, float]:
        return {
            **self.likelihood.statistics(self.found["value"], self.enp),
            "sigma2": self.sigma2,
            "trace_sts": self.trace_sts,
            "alpha_corrected": self.level,
        }

    def tests(self, found: Mapping[str, np.ndarray] | None = None) -> dict[str, np.ndarray]:
        """Of the sites' own coefficients, unless those of other places are given."""
        found, level = found or self.found, self.level if self.levels is None else self.levels
        return coefficient_tests(
            found["b"], root(self.sigma2 * found["variance"]), self.freedom, level
        )

    def site_measures(self, status: Status, local_r2: np.ndarray) -> dict[str, np.ndarray]:
        fitted, influence = self.found["value"], self.found["influence"]
        scaled = ratio(self.y - fitted, np.sqrt(self.sigma2 / self.likelihood.weights))
        status.add(influence >= SELF_FITTED, FITTED_EXACTLY)
        status.add(np.isnan(scaled) & (influence < SELF_FITTED), "no error is left to estimate")
        measures = influence_measures(scaled, influence, self.enp)
        return {
            "fitted": fitted,
            "residual": self.y - fitted,
            "std_resid": measures.pop("std_resid"),
            "local_r2": local_r2,
            **measures,
        }

    def predict(self, estimate: Predictor, places: Places, monitor: Monitor) -> Arrays:
        """With intervals for a new observation. `estimate` gives the same arrays at new places."""
        new = estimate(places, monitor)
        variance = self.sigma2 * (places.noise + new["value_variance"])
        intervals = mean_intervals(GAUSSIAN, new["value"], variance, self.freedom, self.alpha)
        return {"b": new["b"], "sig": self.tests(new)["sig"], **intervals}
