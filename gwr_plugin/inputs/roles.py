"""Which field plays which part. No numpy here: dialogs check this before a run."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from .. import words
from ..errors import GWRError

_MADE_UP = re.compile(r"(?i)field_?\d+|unnamed: \d+")  # by QGIS or pandas, for a nameless column


@dataclass(frozen=True)
class Roles:
    dependent: str | None
    explanatory: tuple[str, ...]
    exposure: str | None = None

    def __post_init__(self) -> None:
        if not self.explanatory:
            raise GWRError("Choose at least one explanatory field.")
        if self.dependent in self.explanatory:
            raise GWRError(
                f"“{self.dependent}” is the dependent field, so it can't explain itself. "
                "Remove it from the explanatory fields."
            )
        if self.exposure is not None and self.exposure == self.dependent:
            raise GWRError(
                f"“{self.exposure}” is both the count and its exposure. The exposure is the "
                "population at risk, or the expected count: choose that field, or none."
            )
        repeated = [name for name in set(self.explanatory) if self.explanatory.count(name) > 1]
        if repeated:
            raise GWRError(
                f"The explanatory fields list {words.quoted(sorted(repeated))} more than once. "
                "Remove the repeats."
            )

    @property
    def fields(self) -> list[str]:
        named = [self.dependent, *self.explanatory, self.exposure]
        return list(dict.fromkeys(name for name in named if name is not None))


def matching_field(name: str, available: Sequence[str]) -> str:
    """The field meant by a name, whatever its case and outer spaces; else the name itself."""
    alike = (other for other in available if other.strip().casefold() == name.strip().casefold())
    return name if name in available else next(alike, name)


def require_fields(wanted: Sequence[str], available: Sequence[str], advice: str = "") -> None:
    missing = [name for name in wanted if name not in available]
    if not missing:
        return
    cure = f"Choose among {words.quoted(available, 30)}."
    if not advice and (len(available) < 2 or any(map(_MADE_UP.fullmatch, available[1:]))):
        cure = (
            f"The fields read are {words.quoted(available, 5) or 'none'}, so the header seems to "
            "have been missed. The table needs a row of field names with numbers below it."
        )
    raise GWRError(f"There is no field {words.quoted(missing)}. {cure} {advice}".strip())
