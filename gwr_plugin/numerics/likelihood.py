"""A family bound to one data set: its rows' losses, working weights and information criteria."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Union

import numpy as np

from .families import LOGISTIC, Family, offset_of
from .inference import area_under_curve, fit_statistics
from .irls import regress
from .linalg import root
from .negative_binomial import NegativeBinomial

Rows = Union[np.ndarray, slice]
_ALL = slice(None)


@dataclass(frozen=True)
class Likelihood:
    """Row i has the variance V(μ) / `weights`[i], times a factor that all rows share.

    For k out of n, `y` is the share k / n, and the weights have n in them.
    """

    family: Family
    y: np.ndarray
    weights: np.ndarray
    exposure: np.ndarray | None = None
    trials: np.ndarray | None = None
    dispersion: float = 1.0  # divides the deviance in the criteria, as QAIC does

    @property
    def observations(self) -> float:
        """k out of n tells as much as its n yes/no rows would."""
        return len(self.y) if self.trials is None else float(self.trials.sum())

    def losses(self, mean: np.ndarray, rows: Rows = _ALL) -> np.ndarray:
        """Each row's share of the deviance."""
        return self.weights[rows] * self.family.deviance(self.y[rows], mean)

    def residuals(self, mean: np.ndarray) -> np.ndarray:
        """Deviance residuals: the signed roots of the losses."""
        return np.sign(self.y - mean) * root(self.losses(mean))

    def pearson(self, mean: np.ndarray, rows: Rows = _ALL) -> np.ndarray:
        """Squared residuals, in units of the variance that the family gives them."""
        return self.weights[rows] * (self.y[rows] - mean) ** 2 / self.family.variance(mean)

    def information(self, mean: np.ndarray, rows: Rows = _ALL) -> np.ndarray:
        """The working weights of IRLS."""
        return self.weights[rows] * self.family.information(mean)

    def score(self, mean: np.ndarray, rows: Rows = _ALL) -> np.ndarray:
        """The slope of the log-likelihood in each row's linear predictor."""
        return self.weights[rows] * self.family.score(self.y[rows], mean)

    @cached_property
    def _constant(self) -> float:
        return self.family.criterion_constant(self.y, self.weights)

    def information_criterion(self, name: str, deviance: float, enp: float, n: int) -> float:
        scaled = deviance / self.dispersion
        return self.family.information_criterion(name, scaled, enp, n) + self._constant

    def held_out_score(self, deviance: float, n: int) -> float:
        return self.family.held_out_score(deviance, n)

    def statistics(self, fitted: np.ndarray, enp: float) -> dict[str, float]:
        """The criteria here are the plain ones, whatever `dispersion` is."""
        found = fit_statistics(self.family, self.y, fitted, enp, self.exposure, self.weights)
        if self.family is LOGISTIC:
            found["auc"] = area_under_curve(self.y, fitted, self.weights)
        if isinstance(self.family, NegativeBinomial):
            null = self._null_deviance()
            found.update(
                null_deviance=null,
                deviance_explained=1 - found["deviance"] / null if null > 0 else np.nan,
                nb_alpha=self.family.alpha,
            )
        return found

    def _null_deviance(self) -> float:
        ones, offset = np.ones((len(self.y), 1)), offset_of(self.exposure, len(self.y))
        level = regress(ones, self.y, offset, self.family, self.weights).coefficients
        return float(self.losses(self.family.mean(level + offset)).sum())
