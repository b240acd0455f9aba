"""Which effects get a map, and what their errors must add for the doubt that remains."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .variation import Variation, p_value

_PLAUSIBLE = 0.4


@dataclass(frozen=True)
class Decision:
    """The defaults are those of a term that is held constant."""

    varies: bool = False
    drawn: bool = False  # also where it may well vary, and by enough to matter
    p: float = np.nan
    most_sd: float = np.nan
    parameters: float = 1.0
    unseen: float = 0.0  # variance, at every place, that the posterior of its patterns lacks
    bent: bool = False


def decide(
    variation: Variation, usual_sd: float, alpha: float, seed: int, check: Callable[[], None]
) -> Decision:
    p = p_value(variation, np.random.default_rng(seed), check)
    # Half of alpha, as the test takes the noise's fitted variances for known.
    varies = variation.likely and p <= alpha / 2
    if varies or (variation.probability >= _PLAUSIBLE and variation.most_sd > usual_sd):
        return Decision(varies, True, p, variation.most_sd, *_averaged(variation))
    return Decision(p=p, most_sd=variation.most_sd)


def _averaged(variation: Variation) -> tuple[float, float]:
    """The effective parameters, and the variance that one prior misses of the grid's mixture."""
    profile = variation.profile
    weights = np.exp(variation.log_weights) * variation.probability
    variances = profile.sds**2 / (1 + profile.strengths[:, :, None] * profile.sds**2)
    means = profile.rotations @ (variances * (profile.score @ profile.rotations)[:, :, None])
    lengths = np.sum(profile.rotations**2, axis=1)[:, :, None]
    finer = np.maximum(1 - profile.spectra.shares[:, : len(profile.score)].sum(axis=1), 0)
    squares = np.sum(lengths * variances + means**2, axis=1) + np.outer(finer, profile.sds**2)
    mixture = np.sum(weights * squares) - np.sum(np.einsum("rs,rps->p", weights, means) ** 2)

    roots = np.sqrt(variation.hedged)
    left = np.diag(np.linalg.inv(profile.gram * np.outer(roots, roots) + np.eye(len(roots))))
    return 1 + float(np.sum(1 - left)), max(float(mixture - left @ variation.hedged), 0.0)
