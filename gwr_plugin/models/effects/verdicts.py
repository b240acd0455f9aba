"""What can be said of each term."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from .variation import Variation

_FEWEST_PLACES = 30


class Verdict(Enum):
    NO_EFFECT = "no clear effect"
    CONSTANT = "constant"
    VARYING = "varying"
    UNDECIDED = "too few data to tell"


@dataclass(frozen=True)
class Effect:
    """One term, in the data's units, on the scale of the link.

    An undecided term may still have a clear average: then only its variation is in doubt.
    """

    verdict: Verdict
    average: float  # over the rows
    se: float
    lo: float
    hi: float
    p: float  # of the average
    held: bool
    flat: bool  # its map is one value
    variation_p: float  # NaN where it was not tested
    variation_sd: float  # over the map; 0 if flat
    variation_most: float  # the largest sd that the data leave likely
    variation_range: float  # the distance at which it is all but unrelated; NaN if flat
    parameters: float  # effective
    threshold: float  # the |t| beyond which it is significant

    @property
    def clear(self) -> bool:
        return self.lo > 0 or self.hi < 0


def verdict_of(
    variation: Variation | None,
    variation_p: float,
    average: float,
    margin: float,
    usual_sd: float,
    places: int,
    alpha: float,
) -> Verdict:
    """The average and its margin of error are in the model's units."""
    if variation is not None and variation.likely:
        # Half of alpha, as a term has two ways to raise a false alarm: its average, and its map.
        return Verdict.VARYING if variation_p <= alpha / 2 else Verdict.UNDECIDED
    if abs(average) <= margin:
        return Verdict.NO_EFFECT if margin <= 1.5 * usual_sd else Verdict.UNDECIDED
    if variation is None:
        return Verdict.CONSTANT
    ruled_out = variation.most_sd <= max(abs(average) / 2, usual_sd)
    return Verdict.CONSTANT if ruled_out and places >= _FEWEST_PLACES else Verdict.UNDECIDED
