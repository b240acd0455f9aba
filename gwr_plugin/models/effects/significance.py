"""Thresholds that hold down the chance of any false alarm on a whole map."""

from __future__ import annotations

import numpy as np
from scipy.special import ndtr, stdtrit

from .surfaces import Surface
from .variation import square_root

MOST_PLACES = 2000
_DRAWS = 1000


def single(alpha: float, freedom: float) -> float:
    """The |t| for a term's average. Half of alpha is kept for the chance that it gets a map."""
    return float(stdtrit(freedom, 1 - alpha / 4))


def thresholds(
    surface: Surface, patterns: np.ndarray, alpha: float, freedom: float, rng: np.random.Generator
) -> tuple[float, float]:
    """The |t| beyond which an effect differs from zero, and from the map's average.

    `patterns` are those at places all over the map.
    """
    least = single(alpha, freedom)
    size = len(surface.mean)
    if size == 1:
        return least, np.inf
    effect, error, error_apart = surface.at(patterns)
    draws = square_root(surface.covariance) @ rng.standard_normal((size, _DRAWS))
    misses = patterns[:, :size] @ draws
    found = (
        _step_down(effect, misses, error, alpha),
        _step_down(effect - surface.mean[0], misses - draws[0], error_apart, alpha),
    )
    zero, average = (max(least, float(-stdtrit(freedom, ndtr(-limit)))) for limit in found)
    return zero, average


def _step_down(effect: np.ndarray, misses: np.ndarray, error: np.ndarray, alpha: float) -> float:
    """The largest |t| that chance gives among the places not yet found (Westfall and Young)."""
    error = np.maximum(error, 1e-300)
    sds = np.sqrt(np.mean(misses**2, axis=1)) + 1e-300
    order = np.argsort(np.abs(effect) / error)
    observed = (np.abs(effect) / error)[order]
    largest = np.maximum.accumulate(np.abs(misses[order]) / sds[order, None], axis=0)
    left = len(order)
    while True:
        limit = _upper_quantile(largest[left - 1], alpha)
        still = int(np.searchsorted(observed, limit))
        if still == 0 or still >= left:
            return limit
        left = still


def _upper_quantile(largest: np.ndarray, alpha: float) -> float:
    """Beyond what the draws can show, the tail is taken to fall as a normal one does."""
    shown = max(alpha, 20 / _DRAWS)
    return float(np.sqrt(np.quantile(largest, 1 - shown) ** 2 + 2 * np.log(shown / alpha)))
