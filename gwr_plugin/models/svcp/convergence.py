"""Split R-hat and effective sample size on normalised ranks (Vehtari et al. 2021)."""

from __future__ import annotations

import math

import numpy as np
from scipy.special import ndtri


def _split_scores(draws: np.ndarray) -> np.ndarray:
    half = draws.shape[1] // 2
    halves = np.vstack([draws[:, :half], draws[:, -half:]])
    ordered = np.sort(halves, axis=None)
    ranks = (ordered.searchsorted(halves, "left") + ordered.searchsorted(halves, "right") + 1) / 2
    return ndtri((ranks - 0.375) / (halves.size + 0.25))


def convergence(draws: np.ndarray) -> tuple[float, float]:
    """R-hat and the effective sample size of one quantity's draws, (chains, iterations)."""
    scores = _split_scores(draws)
    length = scores.shape[1]
    within = float(scores.var(axis=1, ddof=1).mean())
    if within < 1e-12:
        return math.inf, 1.0
    overall = within * (length - 1) / length + float(scores.mean(axis=1).var(ddof=1))
    spectrum = np.fft.rfft(scores - scores.mean(axis=1, keepdims=True), 2 * length)
    autocovariance = np.fft.irfft(np.abs(spectrum) ** 2)[:, :length].mean(axis=0) / length
    autocorrelation = 1 - (within - autocovariance) / overall
    # Geyer's rule: sum the lags in pairs for as long as the pairs stay positive and fall.
    pairs = np.minimum.accumulate(autocorrelation[: length // 2 * 2].reshape(-1, 2).sum(axis=1))
    return math.sqrt(overall / within), scores.size / max(
        2 * float(pairs[pairs > 0].sum()) - 1, 0.5
    )
