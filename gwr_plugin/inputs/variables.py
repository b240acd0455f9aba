"""The names behind the numbers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .. import words
from ..notes import Note
from .clock import Clock

INTERCEPT = "intercept"


@dataclass(frozen=True)
class Variables:
    predictors: tuple[str, ...]  # a category field has several
    fields: tuple[str, ...]  # the field that each predictor comes from
    dependent: str = "y"
    exposure: str = "exposure"
    logged: frozenset[str] = frozenset()  # fields whose natural logarithm is what the model sees
    per_row: Mapping[str, str] = field(default_factory=dict)  # the field of each role
    clock: Clock = field(default_factory=Clock)  # what the numbers of the role "time" stand for

    def label(self, name: str) -> str:
        """A field or a term as the model sees it: “income”, or “log(income)”."""
        source = dict(zip(self.predictors, self.fields)).get(name, name)
        return f"log({name})" if source in self.logged else name

    def notes(self) -> list[Note]:
        logged = [n for n in dict.fromkeys([self.dependent, *self.fields]) if n in self.logged]
        text = f"The model takes the natural logarithm of {words.quoted(logged)}."
        if self.dependent in self.logged:
            text += (
                " Fitted values, residuals, errors and predictions are on the scale of "
                f"{self.label(self.dependent)}; exp() turns a fitted value, a prediction or its "
                f"limits back into a typical (median) {self.dependent}."
            )
        return [Note(text)] if logged else []


def unique_terms(names: Sequence[str]) -> tuple[str, ...]:
    """Terms name output fields, which most formats compare without regard to case."""
    taken, terms = {INTERCEPT}, []
    for name in names:
        term, suffix = name, 1
        while term.casefold() in taken:
            suffix += 1
            term = f"{name}_{suffix}"
        taken.add(term.casefold())
        terms.append(term)
    return tuple(terms)
