"""The products of every pair of columns, whose weighted sums are the moments."""

from __future__ import annotations

from functools import cache

import numpy as np

from ..numerics.linalg import sites_first


def products(columns: np.ndarray) -> np.ndarray:
    """Q transposed: the product of every pair of columns, (pairs, observations)."""
    variables = np.ascontiguousarray(columns.T)
    size = len(variables)
    table = np.empty((size * (size + 1) // 2, len(columns)))
    start = 0
    for k in range(size):
        np.multiply(variables[k], variables[k:], out=table[start : start + size - k])
        start += size - k
    return table


@cache
def pair_index(size: int) -> np.ndarray:
    index = np.zeros((size, size), dtype=int)
    index[np.triu_indices(size)] = np.arange(size * (size + 1) // 2)
    return np.maximum(index, index.T)


def unpack(packed: np.ndarray, size: int) -> np.ndarray:
    """Sums of `products`, (pairs, fits), as symmetric matrices (fits, size, size)."""
    return sites_first(packed[pair_index(size)])
