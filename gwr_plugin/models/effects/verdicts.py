"""What can be said of each term."""

from __future__ import annotations

from ...results.verdicts import Verdict
from .variation import Variation

_FEWEST_PLACES = 30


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
