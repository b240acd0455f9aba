"""Whether the rows are as unequal in precision as their weights say."""

from __future__ import annotations

import math

import numpy as np

from .. import words
from ..numerics.families import GAUSSIAN
from ..results.fit import Fit

_MATTERS = 2.0  # a ratio of variances
_BEYOND_CHANCE = 3.0  # standard errors
_FEWEST = 10  # rows in a third


def overstatement(fit: Fit) -> float:
    """The heaviest third's variance of standardised residuals over the lightest third's.

    It is 0 unless it is clearly large. A population is the usual weight that does that: what the
    fields leave unexplained doesn't shrink with it, as sampling error does.
    """
    weights = fit.data.weights
    if weights is None or fit.method.family is not GAUSSIAN or not fit.has("std_resid"):
        return 0.0
    squares = fit["std_resid"][fit.data.rows] ** 2
    weights, squares = (values[np.isfinite(squares)] for values in (weights, squares))
    if len(squares) < 3 * _FEWEST:
        return 0.0
    low, high = np.quantile(weights, [1 / 3, 2 / 3])
    light, heavy = squares[weights <= low], squares[weights >= high]
    if low == high or not (light.any() and heavy.any()):
        return 0.0
    error = math.sqrt(sum(part.var() / part.mean() ** 2 / len(part) for part in (light, heavy)))
    ratio = float(heavy.mean() / light.mean())
    return ratio if ratio > max(_MATTERS, math.exp(_BEYOND_CHANCE * error)) else 0.0


def weights_finding(fit: Fit) -> str:
    ratio = overstatement(fit)
    if not ratio:
        return ""
    narrow = ", and a local model can seem better than it is" * fit.is_local
    return (
        "The weights overstate how precise the heavy rows are: once weighted, the heaviest third "
        f"of the rows have {words.number(ratio, 2)} times the error variance of the lightest. "
        f"So the standard errors are too small{narrow}. Weights that "
        "differ less, such as their square root, may suit better."
    )
