"""One regression of any family, by iteratively reweighted least squares."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .families import GAUSSIAN, Family
from .linalg import least_squares_map

_MOST_ITERATIONS = 60
_LONGEST_STEP = 5.0  # in any row's predictor, where the likelihood has nearly straight flanks


class Regression(NamedTuple):
    coefficients: np.ndarray
    mapping: np.ndarray  # from the weighted working response to the coefficients
    kept: np.ndarray
    weight: np.ndarray
    converged: bool = True


def regress(
    x: np.ndarray, y: np.ndarray, offset: np.ndarray, family: Family, precision: np.ndarray
) -> Regression:
    if family is GAUSSIAN:
        mapping, kept = least_squares_map(np.sqrt(precision)[:, None] * x)
        return Regression(mapping @ (np.sqrt(precision) * (y - offset)), mapping, kept, precision)
    predictor = family.link((y + y.mean()) / 2)
    working, deviance = np.zeros(x.shape[1]), np.inf
    for iteration in range(_MOST_ITERATIONS):
        mean = family.mean(predictor)
        # The start lies on no line, and there the observed curvature can send a step anywhere.
        curvature = family.curvature(y, mean) if iteration else family.information(mean)
        weight, response = precision * curvature, family.score(y, mean) / curvature
        mapping, kept = least_squares_map(np.sqrt(weight)[:, None] * x)
        step = mapping @ (np.sqrt(weight) * (predictor - offset + response)) - working
        if iteration and np.abs(step).max() < 1e-9 * (1 + np.abs(working).max()) and kept.all():
            if not family.is_canonical:
                weight = precision * family.information(mean)
                mapping = least_squares_map(np.sqrt(weight)[:, None] * x)[0]
            return Regression(working + step, mapping, kept, weight)
        if iteration and not family.is_canonical:
            step *= min(1.0, _LONGEST_STEP / max(np.abs(x @ step).max(), 1e-300))
        for halving in range(30):
            trial = working + step / 2**halving
            predictor = x @ trial + offset
            new_deviance = precision @ family.deviance(y, family.mean(predictor))
            if new_deviance <= deviance * (1 + 1e-10):
                break
        working, deviance = trial, new_deviance
    return Regression(working, mapping, kept, weight, converged=False)
