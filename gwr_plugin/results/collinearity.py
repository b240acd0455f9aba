"""Where a fit is collinear, and by which limits."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np


class Limits(NamedTuple):
    condition: float = 30.0
    vif: float = 10.0
    proportion: float = 0.5


@dataclass(frozen=True)
class Summary:
    """Where the map is collinear, and between which terms."""

    flagged: np.ndarray
    groups: tuple[tuple[tuple[str, ...], int], ...]  # terms, and at how many sites; commonest first
    limits: Limits
    mean_coefficient_correlation: Mapping[tuple[str, str], float] = field(default_factory=dict)
    weak: Mapping[str, np.ndarray] = field(default_factory=dict)  # by term; not the intercept

    @property
    def weak_places(self) -> np.ndarray:
        """Where some field's effect can't be told from another's, whatever their origins."""
        return np.any([np.zeros_like(self.flagged), *self.weak.values()], axis=0)
