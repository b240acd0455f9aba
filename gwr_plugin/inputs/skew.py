"""Skewed fields that drive a fit, and would fit better as logarithms."""

from __future__ import annotations

import math
from functools import partial

import numpy as np

from ..numerics.families import GAUSSIAN, Family, offset_of
from ..numerics.irls import regress
from .dataset import Dataset

_SKEWED = 1.0
_MOST_ROWS = 5000
# A logarithm must raise twice the log-likelihood by this, and by a share of the rows besides:
# effects that vary across the map bend a little of any curve.
_CLEAR_GAIN = 20.0
_GAIN_A_ROW = 0.05


def fields_to_log(data: Dataset, family: Family) -> list[str]:
    """Tried one by one in a model for the whole map, for as long as each clearly helps."""
    rows = slice(None, None, 1 + len(data) // _MOST_ROWS)
    columns = dict(zip(data.names.predictors, data.x[rows].T))
    candidates = dict(zip(data.names.predictors, data.names.fields))
    if family is GAUSSIAN:
        candidates[""] = data.names.dependent
    columns[""], whole = data.y[rows], {**dict(zip(data.names.predictors, data.x.T)), "": data.y}
    left = [
        term
        for term, field in candidates.items()
        if field not in data.names.logged and whole[term].min() > 0 and _is_skewed(columns[term])
    ]
    offset, chosen = offset_of(data.exposure, len(data))[rows], list[str]()
    loss_with = partial(_loss, family, columns, offset, data.precision[rows])
    while left:
        losses = {term: loss_with([*chosen, term]) for term in left}
        best = min(losses, key=losses.__getitem__)
        (loss, _), (before, scale) = losses[best], loss_with(chosen)
        if not before - loss > scale * (_CLEAR_GAIN + _GAIN_A_ROW * len(offset)):
            break
        chosen.append(best)
        left.remove(best)
    return [candidates[term] for term in chosen]


def _skewness(values: np.ndarray) -> float:
    centred = values - values.mean()
    return float(np.mean((centred / (centred.std() or 1.0)) ** 3))


def _is_skewed(values: np.ndarray) -> bool:
    """In its bulk too: one wild value is a typo to mend, and no reason for a logarithm."""
    low, middle, high = np.quantile(values, [0.05, 0.5, 0.95])
    return bool(_skewness(values) > _SKEWED and high - middle > 1.5 * (middle - low) > 0)


def _loss(
    family: Family,
    columns: dict[str, np.ndarray],
    offset: np.ndarray,
    precision: np.ndarray,
    logged: list[str],
) -> tuple[float, float]:
    """Minus twice the log-likelihood of y (named "") in its own unit, and the dispersion."""
    values = {term: np.log(v) if term in logged else v for term, v in columns.items()}
    y = values.pop("")
    x = np.column_stack([0 * y + 1, *((v - v.mean()) / (v.std() or 1) for v in values.values())])
    predictor = x @ regress(x, y, offset, family, precision).coefficients + offset
    deviance = float(precision @ family.deviance(y, family.mean(predictor)))
    if family is not GAUSSIAN:
        return deviance, max(deviance / len(y), 1.0)
    return len(y) * math.log(max(deviance, 1e-300)) + 2 * float(y.sum()) * ("" in logged), 1.0
