"""The passes over the rows: each term times its patterns, whitened and multiplied out."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...numerics.monitor import Monitor
from .basis import Patterns
from .noise import Precision
from .passes import each, stacked
from .places import chunks

# Places, the terms and the response there, each term's number of patterns, and their whitening.
_Task = tuple[np.ndarray, np.ndarray, np.ndarray, "sparse.csr_matrix | None"]


@dataclass(frozen=True)
class Moments:
    """Z'Σ⁻¹Z and Z'Σ⁻¹y. Z has a block for each term: the term times its first patterns."""

    gram: np.ndarray
    score: np.ndarray
    sizes: np.ndarray


def blocks_of(sizes: np.ndarray) -> list[slice]:
    return [slice(stop - size, stop) for size, stop in zip(sizes, np.cumsum(sizes))]


def expanded(terms: np.ndarray, patterns: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    design = np.empty((len(terms), sizes.sum()))
    for term, block in enumerate(blocks_of(sizes)):
        np.multiply(patterns[:, : sizes[term]], terms[:, term, None], out=design[:, block])
    return design


def compacted(matrix: sparse.csr_matrix) -> tuple[np.ndarray, sparse.csr_matrix]:
    """The columns that are in use, and the matrix without the others."""
    used, columns = np.unique(matrix.indices, return_inverse=True)
    shape = (matrix.shape[0], len(used))
    return used, sparse.csr_matrix((matrix.data, columns, matrix.indptr), shape)


def moments_of(
    terms: np.ndarray,
    response: np.ndarray,
    sizes: np.ndarray,
    patterns: Patterns,
    precision: Precision,
    monitor: Monitor,
) -> Moments:
    places = precision.places
    columns = np.column_stack([terms, response])
    means = precision.means(columns)
    shared = np.flatnonzero(places.counts[places.of_row] > 1)
    between, within = chunks(len(means)), chunks(len(shared))
    with_response = np.append(sizes, 1)

    def tasks() -> Iterator[_Task]:
        for part in between:
            used, whitening = compacted(precision.whitening[part])
            yield used, means[used], with_response, whitening
        if within:
            departures = precision.departures(columns, means)
            for part in within:
                yield places.of_row[shared[part]], departures[shared[part]], with_response, None

    total = np.zeros((sizes.sum() + 1,) * 2)
    for product in each(_product, tasks(), len(between + within), (patterns,), monitor):
        total += product
    return Moments(total[:-1, :-1], total[:-1, -1], sizes)


def _product(task: _Task, check: Callable[[], None], patterns: Patterns) -> np.ndarray:
    places, columns, sizes, whitening = task
    design = expanded(columns, patterns.at(places, sizes.max()), sizes)
    check()
    if whitening is not None:
        design = whitening @ design
    check()
    return design.T @ design


def signals(
    terms: np.ndarray,
    of_row: np.ndarray,
    coefficients: list[np.ndarray],
    patterns: Patterns,
    monitor: Monitor,
) -> np.ndarray:
    """Z times several vectors of coefficients, which come as one matrix for each term."""
    return stacked(
        _signals,
        lambda part: (terms[part], of_row[part], coefficients),
        len(terms),
        (patterns,),
        monitor,
    )


def _signals(
    task: tuple[np.ndarray, np.ndarray, list[np.ndarray]],
    check: Callable[[], None],
    patterns: Patterns,
) -> np.ndarray:
    terms, of_row, coefficients = task
    sizes = np.array([len(block) for block in coefficients])
    values = patterns.at(slice(of_row[0], of_row[-1] + 1), sizes.max())
    if len(values) < len(of_row):
        values = values[of_row - of_row[0]]
    return expanded(terms, values, sizes) @ np.vstack(coefficients)
