"""One model for the whole map, as a local fit is measured against it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .figures import Figures


@dataclass(frozen=True)
class GlobalFit:
    terms: tuple[str, ...]
    tests: dict[str, np.ndarray]  # b, se, t, p and sig of each term; NaN for an aliased one
    vif: np.ndarray  # NaN for the intercept
    fitted: np.ndarray
    # Each row's prediction without it (for counts and yes/no, `fitted`), or without its place.
    left_out: np.ndarray
    influence: np.ndarray
    working: np.ndarray  # coefficients of the design's working columns
    covariance: np.ndarray  # theirs
    scale: float  # the error variance, the dispersion, or 1
    figures: Figures
    freedom: float  # of its t-tests

    @property
    def statistics(self) -> dict[str, float]:
        return self.figures.as_dict()
