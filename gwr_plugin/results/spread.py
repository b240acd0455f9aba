"""How widely counts, or k out of n, scatter around a fit, and what the fit did about it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum


class Allowance(Enum):
    """Each value is the setting that asks for it."""

    NONE = ""
    QUASI = "quasi"
    NEGATIVE_BINOMIAL = "negative_binomial"


@dataclass(frozen=True)
class Spread:
    """Variances as multiples of the family's own. A local model's are measured at a bandwidth
    that allows for them, since a narrower one takes part of the scatter for signal."""

    allowance: Allowance
    dispersion: float  # Pearson's
    at_influential: float  # the same with each row counting by its influence
    for_criteria: float  # what a spare parameter takes off the deviance, or rather more
    is_excess: bool  # more than chance gives, and enough to matter
    grows: bool  # whether μ + αμ² suits counts better than a multiple of μ
