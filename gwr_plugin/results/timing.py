"""What a fit in space and time found about time."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum

from .repeats import Contrast

# The search gets to choose the scale, so chance alone often gains the 3 that is clear elsewhere.
CLEAR_GAIN = 8.0


class Change(Enum):
    """How a term's effect was seen to change with time."""

    TREND = "over time"
    PERIODS = "from period to period"
    SEASONS = "with the seasons"
    REGIONS = "over time in parts of the map"


@dataclass(frozen=True)
class Timing:
    """The rival is the same model with a time scale of 0; `gain` is None without one."""

    scale: float
    past_only: bool
    searched: bool
    changes: Mapping[str, Change]  # for the terms that clearly do change
    gain: float | None = None  # how much lower AICc is than the rival's
    criterion: str = "AICc"  # QAICc, where counts scatter more than their family allows
    beats_global: bool = True  # by the same criterion; a lead over a poor rival means nothing
    by_place: Contrast | None = None  # where many rows share places, this judges instead

    @property
    def adds(self) -> bool:
        """Whether weighting by time clearly does better than not."""
        if self.by_place is not None:
            return self.by_place.is_ahead and self.beats_global
        return self.gain is not None and self.gain >= CLEAR_GAIN and self.beats_global
