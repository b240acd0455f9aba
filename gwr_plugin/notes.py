"""Things that a run has to tell its user."""

from __future__ import annotations

from typing import NamedTuple


class Note(NamedTuple):
    text: str
    warning: bool = False


def warning(text: str) -> Note:
    return Note(text, warning=True)
