"""Which field plays which part. No numpy here: dialogs check this before a run."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from .. import words
from ..errors import GWRError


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


def require_fields(wanted: Sequence[str], available: Sequence[str]) -> None:
    missing = [name for name in wanted if name not in available]
    if missing:
        raise GWRError(
            f"There is no field {words.quoted(missing)}. "
            f"Choose among {words.quoted(available, 30) or 'the fields of another layer'}."
        )
