"""What it does to a fit that many of its rows share their places."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

CLEAR_LEAD = 2.0  # standard errors
_LARGE_SAVING = 0.1  # of the rival's error


@dataclass(frozen=True)
class Contrast:
    """Two models' errors at places left out of them: RMSE, or mean deviance."""

    error: float
    rival_error: float
    lead: float  # how much lower the first is, in standard errors, with places as the draws
    alike: float = 0.0  # the share of rows that both predict the same

    @property
    def is_ahead(self) -> bool:
        return self.lead >= CLEAR_LEAD

    @property
    def is_unevenly_ahead(self) -> bool:
        """Far ahead in all, but by so different amounts at each place that it could be chance."""
        return not self.is_ahead and self.error < (1 - _LARGE_SAVING) * self.rival_error

    @property
    def is_behind(self) -> bool:
        return self.lead <= -CLEAR_LEAD


@dataclass(frozen=True)
class Repeats:
    places: int
    likeness: float  # the correlation of the errors of two rows at one place
    understated: Mapping[str, float]  # by term: the true standard error over the one reported
    against_global: Contrast | None  # None for the global model, and with very few places
    losses: np.ndarray = field(repr=False, compare=False)  # each row's, without its place
