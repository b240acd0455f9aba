"""What the varying-effects model says of each term."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum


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
    clear: bool  # the average is significant, at half the alpha of its interval
    bent: bool  # it varies, but one curve for the whole map would explain that as well
