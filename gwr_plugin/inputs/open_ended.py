"""Cells such as “<5”, “2,500+” and “1939-”: the end of a scale, and not a number on it."""

from __future__ import annotations

import re
from collections.abc import Mapping

import numpy as np

_NUMBER = r"[$€£¥]?\s?-?\.?\d[\d.,' ]*\s?[%$€£¥]?"
_BEFORE = r"[<>]=?|[≤≥≦≧]|under|over|below|above|before|after|up to|at (least|most)|\w+ than"
_SIDE = r"more|over|above|up|older|later|higher|greater|less|fewer|under|below|earlier|before|lower"
_OPEN = re.compile(
    rf"({_BEFORE})\s*{_NUMBER}|{_NUMBER}\s*(\+|plus|(or|and) ({_SIDE}))", re.IGNORECASE
)
_DASH_AFTER = re.compile(rf"{_NUMBER}\s*-")


def is_open_ended(text: str) -> bool:
    return bool(_OPEN.fullmatch(text))


def ends_in_dash(text: str) -> bool:
    """A minus as ledgers print it, or the lowest class as the US census prints it."""
    return text.endswith("-") and bool(_DASH_AFTER.fullmatch(text))


def dash_is_a_minus(dashed: Mapping[float, int], others: np.ndarray) -> bool:
    """Whether the column settles it. `dashed` counts the rows of each size that has the dash.

    A lowest class is one value, at the foot of the others. Negative numbers come in many sizes,
    lie close below the others, and aren't written in a second way.
    """
    sizes = np.array(sorted(dashed))
    if not len(others):
        return len(sizes) >= 3
    if others.min() < 0 or (len(sizes) == 1 and dashed[sizes[0]] > 1):
        return False
    spread = max(np.ptp(others), np.ptp(sizes))
    is_close = sizes[0] + others.min() <= 2 * spread
    return bool(is_close and (len(sizes) >= 3 or sizes[-1] > np.quantile(others, 0.25)))
