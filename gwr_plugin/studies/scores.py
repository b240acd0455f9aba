"""The table of a comparison: each model's held-out error, and its gap to the best."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .. import words
from ..inputs.variables import INTERCEPT
from ..models.result import Result
from ..numerics.families import GAUSSIAN, Family
from ..reading.likeness import correlated_pairs, map_correlation
from ..results.exhibits import Cell, Listing
from .folds import Folds, standard_error
from .verdict import NOISE, Standing

FIELDS = {
    "model": "Model",
    "error": "Held-out error (RMSE, or mean deviance)",
    "error_se": "Its standard error",
    "gap": "Error above the best model's",
    "gap_se": "Its standard error",
    "enp": "Effective number of parameters",
    "spread": "Spread of the standardised coefficients",
    "correlation": "Strongest overall correlation of two coefficient maps",
    "seconds": "Seconds for one fit, with its search",
    "status": "Status",
}
_HEADERS = "Model|Error|±|Gap to best|±|ENP|Spread|Correlation|Seconds|Status"


class Entry(NamedTuple):
    fit: Result  # to all rows
    seconds: float
    predictions: np.ndarray  # held out
    losses: np.ndarray  # of the rows that were held out
    unpredicted: int


class Scores(NamedTuple):
    family: Family
    folds: Folds
    best: Entry

    def _error(self, losses: np.ndarray) -> float:
        return self.family.held_out_score(float(losses.sum()), len(losses))

    def row(self, title: str, entry: Entry) -> list[Cell]:
        error, lowest = self._error(entry.losses), self._error(self.best.losses)
        unit, is_root = self.folds.unit[self.folds.scored], self.family is GAUSSIAN and error
        error_se = standard_error(entry.losses, unit) / (2 * error if is_root else 1)
        gaps = entry.losses - self.best.losses
        gap_se = standard_error(gaps, unit) / (error + lowest if is_root else 1)
        pairs = correlated_pairs(entry.fit, 1, collinear_first=False)
        correlation = map_correlation(entry.fit, pairs[0]) if pairs else math.nan
        enp = float(entry.fit.statistics.get("enp", math.nan))
        status = "ok"
        if entry.unpredicted:
            status = f"the global model stood in at {words.count(entry.unpredicted, 'row')}"
        figures = (enp, coefficient_spread(entry.fit), correlation, entry.seconds)
        return [title, error, error_se, error - lowest, gap_se, *figures, status]

    def listing(self, rows: Sequence[Sequence[Cell]]) -> Listing:
        note = (
            f"Error is the held-out {'RMSE' if self.family is GAUSSIAN else 'mean deviance'}. A "
            f"gap under {NOISE:g} of its standard errors is within noise. Spread is the mean "
            "standard deviation of the standardised slopes, and correlation that of the two most "
            "alike coefficient maps."
        )
        return Listing("Held-out scores", _HEADERS.split("|"), rows, note)


def failed_row(title: str, reason: str) -> list[Cell]:
    return [title, *[math.nan] * (len(FIELDS) - 2), reason]


def standing_of(row: Sequence[Cell], entry: Entry) -> Standing:
    cells, summary = dict(zip(FIELDS, row)), entry.fit.collinearity
    figures = (float(cells[key] or 0) for key in ("error", "gap", "gap_se", "spread"))
    collinear = 0 if summary is None else int(summary.weak_places.sum())
    return Standing(str(cells["model"]), collinear, *figures)


def coefficient_spread(fit: Result) -> float:
    """The mean spread of the slopes, in standard deviations of x and, if Gaussian, of y."""
    data, slopes = fit.data, fit.coefficients[:, [term != INTERCEPT for term in fit.terms]]
    spreads = np.array(
        [np.nanstd(b - np.nanmax(b)) if np.isfinite(b).any() else 0.0 for b in slopes.T]
    )
    if fit.method.standardised:
        return float(spreads.mean())
    y_unit = data.y.std() if fit.method.family is GAUSSIAN else 1.0
    return float(np.mean(spreads * data.x.std(axis=0)) / y_unit)
