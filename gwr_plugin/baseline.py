"""The non-spatial fit that every local model starts from and is measured against."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .collinearity import variance_inflation
from .design import Design
from .errors import GWRError
from .families import GAUSSIAN, Family, offset_of
from .inference import SELF_FITTED, coefficient_tests, fit_statistics, root_mean_square
from .inputs.dataset import Dataset
from .linalg import dot, least_squares_map, root

_MOST_ITERATIONS = 60


@dataclass(frozen=True)
class GlobalFit:
    terms: tuple[str, ...]
    tests: dict[str, np.ndarray]  # b, se, t, p and sig of each term; NaN for an aliased one
    vif: np.ndarray  # NaN for the intercept
    fitted: np.ndarray
    left_out: np.ndarray  # each row's prediction without it; for counts and yes/no, `fitted`
    influence: np.ndarray
    working: np.ndarray  # coefficients of the design's working columns
    covariance: np.ndarray  # theirs
    scale: float  # the error variance, the dispersion, or 1
    statistics: dict[str, float]


def fit_global(
    data: Dataset, design: Design, family: Family, alpha: float = 0.05, *, quasi: bool = False
) -> GlobalFit:
    x, n = design.x, len(data)
    offset = offset_of(data.exposure, n) + design.y_centre
    working, mapping, kept, weight = _iterate(data, x, offset, family)
    fitted = family.mean(x @ working + offset)
    unit_covariance = mapping @ mapping.T
    influence = weight * dot(x, x @ unit_covariance)
    rank = int(kept.sum())
    statistics = fit_statistics(family, data.y, fitted, rank, data.exposure)
    left_out = fitted
    if family is GAUSSIAN:
        scale = statistics["rss"] / (n - rank)
        room = np.where(influence < SELF_FITTED, 1 - influence, np.nan)
        left_out = np.nan_to_num(data.y - (data.y - fitted) / room, nan=float(data.y.mean()))
        statistics.update(rmspe=root_mean_square(data.y - left_out), sigma2=scale)
    else:
        scale = statistics["dispersion"] if quasi else 1.0
    covariance = scale * unit_covariance
    errors = root(np.diag(design.unscale @ covariance @ design.unscale.T))
    estimates, errors = (np.where(kept, v, np.nan) for v in (design.reported(working), errors))
    with_ones = design.z[:, :-1]
    vif = variance_inflation((with_ones.T @ (weight[:, None] * with_ones))[None])[0]
    return GlobalFit(
        design.terms,
        coefficient_tests(estimates, errors, n - rank, alpha),
        np.concatenate([[np.nan], vif])[design.columns],
        fitted,
        left_out,
        influence,
        working,
        covariance,
        scale,
        statistics,
    )


def _iterate(
    data: Dataset, x: np.ndarray, offset: np.ndarray, family: Family
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """IRLS with step halving: coefficients, least-squares map, columns kept and final weights."""
    y = data.y
    if family is GAUSSIAN:
        mapping, kept = least_squares_map(x)
        return mapping @ (y - offset), mapping, kept, np.ones(len(y))
    predictor = family.link((y + y.mean()) / 2)
    working, deviance = np.zeros(x.shape[1]), np.inf
    for iteration in range(_MOST_ITERATIONS):
        mean = family.mean(predictor)
        weight = family.variance(mean)
        mapping, kept = least_squares_map(np.sqrt(weight)[:, None] * x)
        step = mapping @ (np.sqrt(weight) * (predictor - offset + (y - mean) / weight)) - working
        if iteration and np.abs(step).max() < 1e-9 * (1 + np.abs(working).max()) and kept.all():
            return working + step, mapping, kept, weight
        for halving in range(30):
            trial = working + step / 2**halving
            predictor = x @ trial + offset
            new_deviance = family.deviance(y, family.mean(predictor)).sum()
            if new_deviance <= deviance * (1 + 1e-10):
                break
        working, deviance = trial, new_deviance
    raise _separated(data, working[-data.x.shape[1] :])


def _separated(data: Dataset, slopes: np.ndarray) -> GWRError:
    name = data.names.predictors[int(np.argmax(np.abs(slopes)))]
    return GWRError(
        f"Even one model for the whole map has no finite answer, most likely because “{name}” "
        f"separates the values of “{data.names.dependent}” perfectly (a category with only zeros, "
        "say). Remove that field, or merge its rare categories."
    )
