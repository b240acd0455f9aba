"""What can be said of each term."""

from __future__ import annotations

import math
from dataclasses import replace

from ...results.verdicts import Effect, Verdict
from .decision import Decision

_FEWEST_PLACES = 30


def verdict_of(
    decision: Decision, clear: bool, average: float, margin: float, usual_sd: float, places: int
) -> Verdict:
    """The average and its margin of error are in the model's units."""
    if decision.drawn:
        return Verdict.VARYING if decision.varies else Verdict.UNDECIDED
    if not clear:
        return Verdict.NO_EFFECT if abs(average) <= margin <= 1.5 * usual_sd else Verdict.UNDECIDED
    if math.isnan(decision.most_sd):
        return Verdict.CONSTANT
    ruled_out = decision.most_sd <= max(abs(average) / 2, usual_sd)
    return Verdict.CONSTANT if ruled_out and places >= _FEWEST_PLACES else Verdict.UNDECIDED


def shown_to_exist(effect: Effect, is_significant_somewhere: bool) -> Effect:
    """To say that an effect varies is to say that there is one, which takes a clear average or
    a clear place. Without either, the variation is often that of something unmeasured."""
    if effect.verdict is Verdict.VARYING and not (effect.clear or is_significant_somewhere):
        return replace(effect, verdict=Verdict.UNDECIDED)
    return effect
