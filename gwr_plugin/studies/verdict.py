"""Which model a comparison recommends, and why, in words."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from .. import words

NOISE = 2.0  # standard errors of a difference


class Standing(NamedTuple):
    title: str
    collinear: int  # places
    error: float
    gap: float  # to the best model's error
    gap_se: float
    spread: float

    @property
    def is_close(self) -> bool:
        return self.gap <= NOISE * self.gap_se + 1e-9 * self.error


def recommend(standings: Mapping[str, Standing], best: str) -> tuple[str, list[str]]:
    """The model to read coefficients from, and the findings. `best` has the lowest error."""
    close = [name for name, standing in standings.items() if standing.is_close]
    rivals = [standings[name].title for name in close if name != best]
    beaten = [standing.title for standing in standings.values() if not standing.is_close]
    findings = [
        f"For prediction: {standings[best].title}, with the lowest held-out error, "
        f"{words.number(standings[best].error)}."
    ]
    if rivals:
        findings.append(
            f"Its lead over {words.listing(rivals)} is within noise: another sample could "
            "reverse it."
        )
    if beaten:
        findings.append(f"It is clearly ahead of {words.listing(beaten)}.")

    steadiest = min(close, key=lambda name: standings[name].spread)
    reason = "its coefficients wander least among the models that predict about equally well"
    if steadiest == "global" and len(standings) > 1:
        reason = "no local model predicts clearly better, so their maps may be only noise"
    elif len(close) == 1:
        reason = "no other model explains unseen rows as well"
    findings.append(f"For reading coefficients: {standings[steadiest].title}, because {reason}.")
    if standings[steadiest].collinear:
        findings.append(
            f"Even so, it is collinear at {words.count(standings[steadiest].collinear, 'place')}: "
            "prediction can't show whether the effects are shared out rightly there."
        )
    return steadiest, findings
