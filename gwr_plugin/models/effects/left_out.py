"""Each row as the other rows predict it, without fitting again."""

from __future__ import annotations

import numpy as np

from ...numerics.monitor import Monitor
from .noise import Precision
from .places import chunks

_LEAST_LEFT = 1e-6  # of a row's precision, once the coefficients have taken theirs
_COLUMNS = 2_000_000  # values worked on at a time


def without_row(
    residuals: np.ndarray, precision: Precision, monitor: Monitor
) -> tuple[np.ndarray, np.ndarray]:
    """The errors and their variances.

    `residuals` has the residual, and then Z times a root of the coefficients' covariance.
    """
    diagonal = precision.diagonal()
    taken = np.zeros(len(residuals))
    for part in chunks(residuals.shape[1] - 1, max(4, _COLUMNS // len(residuals))):
        monitor.check()
        product = precision.times(residuals[:, 1:][:, part])
        taken += np.einsum("ij,ij->i", product, product)
    variances = 1 / (diagonal * _left(taken / diagonal))
    return precision.times(residuals[:, :1])[:, 0] * variances, variances


def _left(leverage: np.ndarray) -> np.ndarray:
    """A sketched root can put a leverage above 1, which says only that it is high."""
    return np.maximum(
        np.where(leverage > 1, 1 - 1 / np.maximum(leverage, 1), 1 - leverage), _LEAST_LEFT
    )


def without_place(
    residuals: np.ndarray, precision: Precision, errors: np.ndarray, monitor: Monitor
) -> np.ndarray:
    """`without_row`'s errors, when all the rows at a place are left out together."""
    places = precision.places
    if not places.repeated:
        return errors
    errors = errors.copy()
    means = precision.means(residuals)
    sharpness = np.sqrt(precision.between_diagonal())
    surprises = precision.between(means) / sharpness[:, None]
    starts = np.cumsum(places.counts) - places.counts
    all_shares = np.sqrt(precision.shares)
    for count in np.unique(places.counts[places.counts > 1]):
        alike = np.flatnonzero(places.counts == count)
        for part in chunks(len(alike), 4096 // count + 1):
            monitor.check()
            place = alike[part]
            rows = starts[place, None] + np.arange(count)
            shares, roots = all_shares[rows], np.sqrt(precision.weights[rows])
            white = residuals[rows] / precision.spread[rows, None] - means[place, None]
            white = white * roots[:, :, None] + shares[:, :, None] * surprises[place, None]
            axes, lengths, _ = np.linalg.svd(white[:, :, 1:], full_matrices=False)
            along = np.einsum("ijk,ij->ik", axes, white[:, :, 0]) * (1 / _left(lengths**2) - 1)
            whole = white[:, :, 0] + np.einsum("ijk,ik->ij", axes, along)
            common = np.einsum("ij,ij->i", shares, whole)[:, None]
            scaled = (whole - shares * common) / roots + common / sharpness[place, None]
            errors[rows] = scaled * precision.spread[rows]
    return errors
