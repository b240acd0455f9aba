"""Bends in a field's effect, which pass for variation wherever the field is high or low."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

PER_TERM = 2


def bends(terms: np.ndarray, check: Callable[[], None]) -> np.ndarray:
    """Two columns for each term: its square, and its rank, which is concave for a skewed one."""
    columns = []
    for values in terms.T:
        check()
        _, index, counts = np.unique(values, return_inverse=True, return_counts=True)
        ranks = (np.cumsum(counts) - counts / 2)[index] / len(values)
        columns += [np.clip(values - values.mean(), -4, 4) ** 2, ranks]
    return np.column_stack(columns)
