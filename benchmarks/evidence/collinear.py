"""Wheeler's simulations of growing collinearity: his dissertation's studies 4 to 6 (2006), and
Table 4 of his lasso report (2007). Coefficients are Gaussian processes with exp(-d/10) correlation.
"""

from __future__ import annotations

from typing import Any, NamedTuple, Optional

import numpy as np
from scipy.spatial.distance import cdist

from gwr_plugin import GWAL, GWL, GWR, GWRR, MGWR, SVCP

from .common import beside, lattice, repeated, table

WEIGHTS = (0.0, 0.5, 0.7, 0.9)
HEADERS = ("r = 0", "r = 0.7", "r = 0.9", "r = 0.99")
# The papers' kernel, criterion and model; the limits only spare the search hopeless bandwidths.
PAPERS: dict[str, Any] = {
    "kernel": "exponential",
    "adaptive": False,
    "criterion": "cv",
    "intercept": False,
    "bandwidth_min": 0.5,
}
ALONE = {**PAPERS, "beside_gwr": False}
BAYES = SVCP(intercept=False, iterations=700, chains=1, burn_in=250)
MODELS = {
    "GWR": GWR(**PAPERS),
    "Ridge, default": GWRR(**ALONE),
    "Ridge, local scaling": GWRR(method="local-scaling", **ALONE),
    "Lasso, default": GWL(**ALONE),
    "GWL-global": GWL(method="global", **ALONE),
    "GWL-local": GWL(method="local", **ALONE),
    "SVCP": BAYES,
}
# With every setting at its default, as a user would run them.
DEFAULTS = {
    "GWR": GWR(),
    "Ridge": GWRR(beside_gwr=False),
    "Lasso": GWL(beside_gwr=False),
    "Adaptive lasso, AICc": GWAL(beside_gwr=False, criterion="aicc"),
    "Adaptive lasso, CV": GWAL(beside_gwr=False, criterion="cv"),
    "MGWR": MGWR(),
}


class Truth(NamedTuple):
    side: int
    means: tuple[float, ...]
    variances: tuple[float, ...]


TWO_TERMS = Truth(10, (1, 5), (0.5, 0.5))
FOUR_TERMS = Truth(10, (1, 5, 5, 0), (0.1, 0.5, 0.5, 1e-7))
Printed = dict[str, tuple[Optional[tuple[float, ...]], tuple[float, ...]]]  # RMSPE, then RMSE of β


def simulate(truth: Truth, weight: float, seed: int) -> tuple[np.ndarray, ...]:
    rng, coords, terms = np.random.default_rng(seed), lattice(truth.side), len(truth.means)
    sample = rng.standard_normal((len(coords), 10))
    left, values, _ = np.linalg.svd(sample - sample.mean(axis=0), full_matrices=False)
    x = (left * values)[:, :terms]
    x[:, 1] = weight * x[:, 0] + (1 - weight) * x[:, 1]
    fields = np.linalg.cholesky(np.exp(-cdist(coords, coords) / 10)) @ rng.standard_normal(x.shape)
    beta = truth.means + fields * np.sqrt(truth.variances)
    return x, (x * beta).sum(axis=1) + rng.standard_normal(len(x)), coords, beta


def errors(truth: Truth, names: tuple[str, ...], weight: float, seed: int) -> list[list[float]]:
    """For each model: its published prediction score, and its coefficients' RMSE."""
    x, y, coords, beta = simulate(truth, weight, seed)
    found = []
    for name in names:
        fit = (DEFAULTS[name[1:]] if name.startswith("*") else MODELS[name]).fit(x, y, coords)
        score = fit.statistics.get("selection_rmspe", fit.statistics.get("rmspe", np.nan))
        found.append([score, np.sqrt(np.mean((fit.coefficients[:, -beta.shape[1] :] - beta) ** 2))])
    return found


def _comparison(
    title: str, truth: Truth, printed: Printed, sets: int, extra: tuple[str, ...] = ()
) -> str:
    names = (*printed, *extra)
    found = np.stack([repeated(errors, (truth, names, weight), sets) for weight in WEIGHTS], axis=2)
    scores, ratios = [], []
    for name, (score, error) in zip(names, found):
        their_score, their_error = printed.get(name, (None, None))
        theirs = [None] * 4 if their_error is None else np.divide(their_error, printed["GWR"][1])
        ratios.append([name, *map(beside, error / found[0, 1], theirs)])
        if np.isfinite(score).all():
            scores.append(
                [name, *(beside(v, p, 3) for v, p in zip(score, their_score or [None] * 4))]
            )
    ratios[0] = ["GWR's own RMSE", *map(beside, found[0, 1], printed["GWR"][1])]
    return "\n".join(
        [
            table(
                f"{title}, {sets} data sets. Coefficient RMSE as a share of GWR's:",
                ("Model", *HEADERS),
                ratios,
            ),
            table("Prediction score:", ("Model", *HEADERS), scores),
        ]
    )


def study_5(sets: int = 100) -> str:
    printed: Printed = {
        "GWR": ((1.156, 1.127, 1.132, 1.146), (0.487, 0.653, 0.994, 3.047)),
        "Ridge, default": ((1.155, 1.126, 1.130, 1.134), (0.485, 0.647, 0.981, 2.934)),
        "Ridge, local scaling": ((1.155, 1.125, 1.127, 1.130), (0.489, 0.656, 0.974, 2.307)),
        "GWL-global": ((1.545, 1.125, 1.128, 1.132), (0.490, 0.656, 0.989, 2.817)),
        "GWL-local": ((0.997, 0.981, 1.000, 1.024), (0.929, 1.083, 1.340, 3.065)),
        "SVCP": (None, (0.515, 0.582, 0.665, 1.325)),
    }
    return _comparison("Study 5", TWO_TERMS, printed, sets, ("Lasso, default",))


def study_6(sets: int = 100) -> str:
    printed: Printed = {
        "GWR": ((1.186, 1.148, 1.153, 1.171), (0.538, 0.601, 0.756, 1.745)),
        "Ridge, default": ((1.185, 1.147, 1.151, 1.160), (0.540, 0.602, 0.755, 1.718)),
        "Ridge, local scaling": ((1.185, 1.147, 1.151, 1.159), (0.539, 0.604, 0.763, 1.597)),
        "GWL-global": ((1.180, 1.142, 1.146, 1.156), (0.534, 0.597, 0.754, 1.596)),
        "GWL-local": ((0.935, 0.928, 0.938, 0.934), (1.487, 1.625, 1.754, 2.794)),
        "SVCP": (None, (0.540, 0.591, 0.649, 1.068)),
    }
    return _comparison("Study 6", FOUR_TERMS, printed, sets, ("Lasso, default",))


def lasso_report(sets: int = 100) -> str:
    printed: Printed = {
        "GWR": ((1.187, 1.154, 1.158, 1.174), (0.503, 0.553, 0.689, 1.586)),
        "Ridge, default": ((1.187, 1.153, 1.158, 1.168), (0.504, 0.554, 0.691, 1.515)),
        "GWL-global": ((1.181, 1.144, 1.148, 1.158), (0.499, 0.549, 0.686, 1.513)),
        "GWL-local": ((0.928, 0.932, 0.954, 0.959), (1.815, 2.147, 2.101, 1.991)),
    }
    return _comparison("The lasso report's Table 4", FOUR_TERMS._replace(side=14), printed, sets)


def defaults(sets: int = 50) -> str:
    names = tuple(f"*{name}" for name in DEFAULTS)
    found = np.hstack(
        [repeated(errors, (FOUR_TERMS, names, weight), sets) for weight in (0.0, 0.9)]
    )
    rows = [
        [name, *("" if np.isnan(v) else f"{v:.3f}" for v in values)]
        for name, values in zip(DEFAULTS, found)
    ]
    headers = (
        "Model",
        "RMSPE, r = 0",
        "Coefficient RMSE, r = 0",
        "RMSPE, r = 0.99",
        "Coefficient RMSE, r = 0.99",
    )
    return table(f"Default settings on study 6's data, {sets} data sets:", headers, rows)


def coverage(weight: float, seed: int) -> list[list[float]]:
    """For SVCP and GWR: the coverage of each term's 95% intervals, and the coefficients' RMSE."""
    x, y, coords, beta = simulate(TWO_TERMS, weight, seed)
    bayes, plain = BAYES.fit(x, y, coords), MODELS["GWR"].fit(x, y, coords)
    inside = (
        (bayes.matrix("lo") < beta) & (beta < bayes.matrix("hi")),
        np.abs(plain.coefficients - beta) < 1.96 * plain.std_errors,
    )
    return [
        [*covered.mean(axis=0), np.sqrt(np.mean((fit.coefficients - beta) ** 2))]
        for covered, fit in zip(inside, (bayes, plain))
    ]


def study_4(sets: int = 200) -> str:
    printed = {
        0.0: (0.90, 0.91, 0.70, 0.70, 0.508 / 0.487),
        0.1: (0.90, 0.89, 0.69, 0.72, 0.514 / 0.497),
        0.3: (0.89, 0.89, 0.69, 0.76, 0.536 / 0.536),
        0.5: (0.90, 0.89, 0.76, 0.83, 0.568 / 0.633),
        0.7: (0.91, 0.91, 0.86, 0.89, 0.651 / 0.947),
        0.9: (0.93, 0.93, 0.92, 0.92, 1.235 / 2.913),
    }
    rows = []
    for weight, theirs in printed.items():
        bayes, plain = repeated(coverage, (weight,), sets)
        rows.append(
            [f"{weight:g}", *map(beside, (*bayes[:2], *plain[:2], bayes[2] / plain[2]), theirs)]
        )
    headers = (
        "Weight",
        "SVCP covers β₁",
        "SVCP covers β₂",
        "GWR covers β₁",
        "GWR covers β₂",
        "SVCP's RMSE over GWR's",
    )
    return table(f"Study 4, {sets} data sets:", headers, rows)
