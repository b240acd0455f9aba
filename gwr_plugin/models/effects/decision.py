"""Which effects get a map, and what their errors must add for the doubt that remains."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .problem import Problem
from .variation import Variation, p_value

_PLAUSIBLE = 0.4
_FURTHEST = 1.5  # without a limit, the prior's tail would set the errors where data are few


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
    variation: Variation, problem: Problem, alpha: float, seed: int, check: Callable[[], None]
) -> Decision:
    p = p_value(variation, np.random.default_rng(seed), check)
    # Half of alpha, as the test takes the noise's fitted variances for known.
    varies = variation.likely and p <= alpha / 2
    if varies or (variation.probability >= _PLAUSIBLE and variation.most_sd > problem.usual_sd):
        return Decision(varies, True, p, variation.most_sd, *_averaged(variation, problem))
    return Decision(p=p, most_sd=variation.most_sd)


def _averaged(variation: Variation, problem: Problem) -> tuple[float, float]:
    """The effective parameters, and the variance that one prior misses of the whole grid's.

    Each point of the grid gives the map a mean squared error. The stand-ins for counts suit only
    the fitted point, and hide some of the doubt, so there each error counts by its size too.
    """
    profile = variation.profile
    roots = np.sqrt(variation.hedged)
    left = np.linalg.inv(profile.gram * np.outer(roots, roots) + np.eye(len(roots)))
    drawn = roots * (left @ (roots * profile.score))

    variances = profile.sds**2 / (1 + profile.strengths[:, :, None] * profile.sds**2)
    means = profile.rotations @ (variances * (profile.score @ profile.rotations)[:, :, None])
    lengths = np.sum(profile.rotations**2, axis=1)[:, :, None]
    finer = np.maximum(1 - profile.spectra.shares[:, : len(roots)].sum(axis=1), 0)
    errors = np.sum(lengths * variances + (means - drawn[:, None]) ** 2, axis=1)
    errors += np.outer(finer, profile.sds**2)
    weights = np.exp(variation.log_weights) * (profile.sds <= variation.most_sd * _FURTHEST)
    weights *= 1 if problem.counts is None else errors
    missed = np.average(errors, weights=weights) - np.diag(left) @ variation.hedged
    return 1 + len(roots) - float(np.trace(left)), max(float(missed), 0.0)
