"""One regression of any family, by iteratively reweighted least squares."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .families import GAUSSIAN, Family
from .linalg import least_squares_map

_MOST_ITERATIONS = 60


class Regression(NamedTuple):
    coefficients: np.ndarray
    mapping: np.ndarray  # from the weighted working response to the coefficients
    kept: np.ndarray
    weight: np.ndarray
    converged: bool = True


def regress(x: np.ndarray, y: np.ndarray, offset: np.ndarray, family: Family) -> Regression:
    if family is GAUSSIAN:
        mapping, kept = least_squares_map(x)
        return Regression(mapping @ (y - offset), mapping, kept, np.ones(len(y)))
    predictor = family.link((y + y.mean()) / 2)
    working, deviance = np.zeros(x.shape[1]), np.inf
    for iteration in range(_MOST_ITERATIONS):
        mean = family.mean(predictor)
        weight = family.variance(mean)
        mapping, kept = least_squares_map(np.sqrt(weight)[:, None] * x)
        step = mapping @ (np.sqrt(weight) * (predictor - offset + (y - mean) / weight)) - working
        if iteration and np.abs(step).max() < 1e-9 * (1 + np.abs(working).max()) and kept.all():
            return Regression(working + step, mapping, kept, weight)
        for halving in range(30):
            trial = working + step / 2**halving
            predictor = x @ trial + offset
            new_deviance = family.deviance(y, family.mean(predictor)).sum()
            if new_deviance <= deviance * (1 + 1e-10):
                break
        working, deviance = trial, new_deviance
    return Regression(working, mapping, kept, weight, converged=False)
