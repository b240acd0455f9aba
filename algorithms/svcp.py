"""gwr:svcp"""

from __future__ import annotations

from .framework import parameters as shared
from .framework.algorithm import ModelAlgorithm
from .framework.parameter_kinds import Number


def _setting(
    name: str, label: str, help_text: str, default: float | None, *, whole: bool = False
) -> Number:
    return Number(name, label, help_text, name.lower(), True, default is None, default, whole)


SAMPLING = (
    _setting(
        "ITERATIONS",
        "Iterations of each chain",
        "Burn-in included. Raise them if the report says that the chains have not converged.",
        2500,
        whole=True,
    ),
    _setting(
        "BURN_IN",
        "Burn-in",
        "The first iterations, which tune the sampler and are thrown away. Empty: 40% of them.",
        None,
        whole=True,
    ),
    _setting(
        "CHAINS",
        "Chains",
        "Separate runs of the sampler. That they agree is the sign of convergence.",
        4,
        whole=True,
    ),
    shared.SEED,
    _setting(
        "NEIGHBOURS",
        "Neighbours of the approximation",
        "Empty: exact up to 1,000 rows, and 100 neighbours above. More are closer to exact, and "
        "slower.",
        None,
        whole=True,
    ),
)
PRIORS = (
    _setting(
        "PRIOR_MEAN_VARIANCE",
        "Prior: variance of the mean coefficients",
        "Large means no opinion. All priors apply to standardised fields, so units don't matter.",
        1e4,
    ),
    _setting(
        "PRIOR_T_DEGREES",
        "Prior: degrees of freedom of T",
        "T says how much coefficients vary. More degrees hold it nearer its scale. Empty: the "
        "terms plus 1.",
        None,
    ),
    _setting(
        "PRIOR_T_SCALE", "Prior: scale of T", "Larger expects coefficients to vary more.", 0.1
    ),
    _setting(
        "PRIOR_NOISE_SHAPE",
        "Prior: shape of the error variance",
        "Of its inverse gamma prior. Larger is more confident.",
        1.0,
    ),
    _setting(
        "PRIOR_NOISE_SCALE",
        "Prior: scale of the error variance",
        "Larger expects more noise.",
        0.01,
    ),
    _setting(
        "PRIOR_PHI_MEAN",
        "Prior: mean of the decay distance",
        "As a share of the largest distance. Empty: correlation fades by half the map's width.",
        None,
    ),
    _setting(
        "PRIOR_PHI_RATE",
        "Prior: rate of the decay distance",
        "Of its gamma prior. Larger holds it nearer its mean.",
        0.01,
    ),
)


class SvcpAlgorithm(ModelAlgorithm):
    key = "svcp"
    label = "Bayesian varying coefficients (SVCP)"
    section = "remedies"
    about = (
        "Estimates all the coefficient maps together, with honest intervals. Under strong "
        "collinearity it recovers coefficients best of all the models here. It needs no "
        "bandwidth, and takes from seconds to minutes; the log estimates the time.\n"
        "Muted places are those whose credible interval includes zero. Check in the report that "
        "the chains converged."
    )
    keywords = "bayesian,mcmc,gaussian process,credible interval"
    engine = "SVCP"
    inputs = (*shared.FIELDS, *SAMPLING, *PRIORS, *shared.READING, *shared.TERMS, *shared.RESULTS)
    numbers = ("R2", "RMSE", "RANGE", "R_HAT", "ESS", "N_USED")
