"""Connections to signals, kept so that they can all be undone."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any


class Links:
    def __init__(self, *links: tuple[Any, Callable[..., None]]) -> None:
        self._links = list(links)
        for signal, slot in links:
            signal.connect(slot)

    def undo(self) -> None:
        while self._links:
            signal, slot = self._links.pop()
            signal.disconnect(slot)
