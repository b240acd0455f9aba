"""How much one effect varies, and over what distance, given everything else.

The restricted likelihood is worked out on a grid of standard deviations and ranges, and averaged
over it. A maximum would often sit at zero, and pass for certainty that nothing varies.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logsumexp

from .basis import Spectra

_STEPS = np.arange(-6, 4.01, 0.125)  # logarithms of the sd, about the usual one
_LOG_PRIOR = -2.5 * np.log1p(_STEPS**2 / 4)  # Student's t with 4 degrees of freedom
_LOG_PRIOR -= logsumexp(_LOG_PRIOR)
_DRAWS = 2000


@dataclass(frozen=True)
class Profile:
    """The likelihood of one term's patterns, made diagonal for each range."""

    gram: np.ndarray
    score: np.ndarray
    spectra: Spectra
    sds: np.ndarray
    strengths: np.ndarray  # ranges × patterns
    rotations: np.ndarray  # ranges × patterns × patterns

    def log_ratios(self, scores: np.ndarray) -> np.ndarray:
        """Against no variation: ranges × `scores`' rows × sds."""
        variances = self.sds**2
        gains = self.strengths[:, :, None] * variances
        fits = (scores @ self.rotations) ** 2 @ (variances / (1 + gains))
        return 0.5 * (fits - np.log1p(gains).sum(axis=1)[:, None])

    def log_weights(self, scores: np.ndarray) -> np.ndarray:
        return self.log_ratios(scores) + self.spectra.log_prior[:, None, None] + _LOG_PRIOR


@dataclass(frozen=True)
class Variation:
    """All but the first three take it that the effect does vary."""

    profile: Profile
    log_factor: float  # Bayes's, for varying against constant
    hedged: np.ndarray  # the patterns' prior variances, allowing that it may not vary
    variances: np.ndarray
    most_sd: float  # the 90% quantile
    parameters: float  # effective
    beyond: float  # the variance of patterns finer than those in the model

    @property
    def probability(self) -> float:
        return float(expit(self.log_factor))

    @property
    def likely(self) -> bool:
        return self.log_factor >= 0

    @property
    def finest_seen(self) -> float:
        """How well the data determine the finest patterns, from 0 to 1."""
        gains = self.variances * np.diag(self.profile.gram)
        return float(np.mean((gains / (1 + gains))[-len(gains) // 5 :]))


def weigh(gram: np.ndarray, score: np.ndarray, spectra: Spectra, usual_sd: float) -> Variation:
    """`gram` and `score` are the patterns' moments, with all else in the model integrated out."""
    shares = spectra.shares[:, : len(score)]
    roots = np.sqrt(shares)[:, :, None]
    strengths, vectors = np.linalg.eigh(gram * roots * roots.transpose(0, 2, 1))
    sds = usual_sd * np.exp(_STEPS)
    profile = Profile(gram, score, spectra, sds, np.maximum(strengths, 0), roots * vectors)
    log_weights = profile.log_weights(score[None])[:, 0]
    log_factor = float(np.logaddexp.reduce(log_weights.ravel()))
    weights = np.exp(log_weights - log_factor)

    # One variance for each pattern, which shrinks it as much as the grid does on average.
    variances = shares[:, None, :] * sds[:, None] ** 2
    shrunk = weights[:, :, None] / (1 + variances * np.maximum(np.diag(gram), 0))
    kept, lost = (shrunk * variances).sum(axis=(0, 1)), shrunk.sum(axis=(0, 1))
    chance = expit(log_factor)
    by_sd = weights.sum(axis=0)
    gains = profile.strengths[:, :, None] * sds**2
    return Variation(
        profile,
        log_factor,
        hedged=chance * kept / (chance * lost + expit(-log_factor)),
        variances=kept / lost,
        most_sd=float(np.interp(0.9, np.cumsum(by_sd), sds)),
        parameters=float(np.sum(weights * (gains / (1 + gains)).sum(axis=1))),
        beyond=float(np.maximum(1 - shares.sum(axis=1), 0) @ weights @ sds**2),
    )


def p_value(variation: Variation, rng: np.random.Generator) -> float:
    """How often a constant effect would give so large a Bayes factor."""
    bound = float(np.exp(-max(variation.log_factor, 0)))  # Markov's inequality
    if bound < 1 / _DRAWS:
        return bound
    profile = variation.profile
    scores = rng.standard_normal((_DRAWS, len(profile.score))) @ square_root(profile.gram)
    ratios = np.exp(np.minimum(profile.log_weights(scores) - variation.log_factor, 1))
    return min(bound, (1 + int(np.sum(ratios.sum(axis=(0, 2)) >= 1 - 1e-9))) / (1 + _DRAWS))


def square_root(matrix: np.ndarray) -> np.ndarray:
    """The symmetric one, which rounding can't turn or reflect."""
    values, vectors = np.linalg.eigh(matrix)
    return (vectors * np.sqrt(np.maximum(values, 0))) @ vectors.T
