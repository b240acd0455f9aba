"""How much one effect varies, and over what distance, given everything else.

The restricted likelihood is worked out on a grid of standard deviations and ranges, and averaged
over it. A maximum would often sit at zero, and pass for certainty that nothing varies.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logsumexp

from .basis import Spectra

_STEPS = np.arange(-6, 4.01, 0.125)  # logarithms of the sd, about the usual one
_LOG_PRIOR = -2.5 * np.log1p(_STEPS**2 / 4)  # Student's t with 4 degrees of freedom
_LOG_PRIOR -= logsumexp(_LOG_PRIOR)
_DRAWS = 4000
_BATCH = 200
_ENOUGH = 60
_CERTAIN = 30.0
_MANY = 100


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
    profile: Profile
    log_factor: float  # Bayes's, for varying against constant
    log_weights: np.ndarray  # spectra × sds, if it varies
    most_sd: float  # the 90% quantile, if it varies
    hedged: np.ndarray  # the patterns' prior variances, allowing that it may not

    @property
    def probability(self) -> float:
        return float(expit(self.log_factor))

    @property
    def likely(self) -> bool:
        return self.log_factor >= 0

    @property
    def finest_seen(self) -> float:
        """How well the data determine the finest patterns, from 0 to 1."""
        gains = self.hedged * np.diag(self.profile.gram)
        return float(np.mean((gains / (1 + gains))[-len(gains) // 5 :]))


def weigh(
    gram: np.ndarray,
    score: np.ndarray,
    spectra: Spectra,
    usual_sd: float,
    check: Callable[[], None],
) -> Variation:
    """`gram` and `score` are the patterns' moments, with all else in the model integrated out."""
    shares = spectra.shares[:, : len(score)]
    roots = np.sqrt(shares)[:, :, None]
    strengths, vectors = np.empty(shares.shape), np.empty((len(shares), *gram.shape))
    for kind, root in enumerate(roots):
        check()
        strengths[kind], vectors[kind] = np.linalg.eigh(gram * root * root.T)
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
    most_sd = float(np.interp(0.9, np.cumsum(weights.sum(axis=0)), sds))
    hedged = chance * kept / (chance * lost + expit(-log_factor))
    return Variation(profile, log_factor, log_weights - log_factor, most_sd, hedged)


def contenders(before: Variation | None, spectra: Spectra, size: int) -> Spectra:
    """Many patterns are slow to weigh, and once variation is certain few spectra matter."""
    if before is None or before.log_factor < _CERTAIN or size < _MANY:
        return spectra
    best = np.argsort(-before.log_weights.max(axis=1))[: 4 if size == len(before.hedged) else 6]
    return Spectra(before.profile.spectra.shares[best], before.profile.spectra.log_prior[best])


def p_value(variation: Variation, rng: np.random.Generator, check: Callable[[], None]) -> float:
    """How often a constant effect would give so large a Bayes factor."""
    bound = float(np.exp(-max(variation.log_factor, 0)))  # Markov's inequality
    if bound < 1 / _DRAWS:
        return bound
    profile = variation.profile
    root = square_root(profile.gram)
    beaten = tried = 0
    while beaten < _ENOUGH and tried < _DRAWS:  # Besag and Clifford's early stop
        check()
        scores = rng.standard_normal((_BATCH, len(root))) @ root
        ratios = np.exp(np.clip(profile.log_weights(scores) - variation.log_factor, -50, 1))
        beaten += int(np.sum(ratios.sum(axis=(0, 2)) >= 1 - 1e-9))
        tried += _BATCH
    return min(bound, (1 + beaten) / (1 + tried))


def hint(gram: np.ndarray, score: np.ndarray, spectra: Spectra) -> float:
    """A quick measure of the evidence: the score statistic for the average spectrum."""
    shares = np.exp(spectra.log_prior) @ spectra.shares[:, : len(score)]
    spread = np.sqrt(shares @ gram**2 @ shares)
    return float(shares @ (score**2 - np.diag(gram)) / spread) if spread > 0 else 0.0


def square_root(matrix: np.ndarray) -> np.ndarray:
    """The symmetric one, which rounding can't turn or reflect."""
    values, vectors = np.linalg.eigh(matrix)
    return (vectors * np.sqrt(np.maximum(values, 0))) @ vectors.T
