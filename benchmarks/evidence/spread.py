"""What Poisson and k-out-of-n runs claim with overdispersion, and without."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.special import expit

from gwr_plugin import GWLR, GWPR, Variability
from gwr_plugin.reading.findings import CLEAR_AICC_GAP, aicc_gain
from gwr_plugin.reading.spread import is_overdispersed

from .common import repeated, table

ROWS = 200
KINDS = {
    "poisson": "Poisson",
    "multiple": "Variance 4μ",
    "quadratic": "Variance μ + μ²/2, uneven exposures",
    "sparse": "Variance μ + μ², mean 0.5",
    "binomial": "Binomial, uneven n",
    "beta": "Beta-binomial, uneven n",
}


def simulated(kind: str, change: float, seed: int) -> tuple[tuple[Any, ...], dict[str, Any]]:
    """The arguments of `fit`. The first slope rises by `change` from west to east."""
    rng = np.random.default_rng([seed, list(KINDS).index(kind), 14])
    coords, x = rng.random((ROWS, 2)), rng.standard_normal((ROWS, 2))
    predictor = (0.4 + change * (coords[:, 0] - 0.5)) * x[:, 0] + 0.2 * x[:, 1]
    size = np.exp(rng.standard_normal(ROWS))
    if kind in ("binomial", "beta"):
        trials, chance = 1 + np.round(20 * size).astype(int), expit(predictor - 0.5)
        chance = rng.beta(9 * chance, 9 * (1 - chance)) if kind == "beta" else chance
        return (x, rng.binomial(trials, chance), coords), {"trials": trials}
    mean = 5 * np.exp(predictor)
    mixed = {
        "poisson": mean,
        "multiple": rng.gamma(mean / 3, 3),
        "quadratic": mean * size * rng.gamma(2, 0.5, ROWS),
        "sparse": mean / 10 * rng.gamma(1, 1, ROWS),
    }
    exposure = size if kind == "quadratic" else None
    return (x, rng.poisson(mixed[kind]), coords), {"exposure": exposure}


def claims(kind: str, change: float, seed: int) -> list[float]:
    arrays, roles = simulated(kind, change, seed)
    is_count = "trials" not in roles
    models = [GWPR(), GWPR(quasi=True), GWPR(negative_binomial=True)]
    fits = [m.fit(*arrays, **roles) for m in (models if is_count else [GWLR(), GWLR(quasi=True)])]
    ahead = [float((aicc_gain(fit) or 0.0) >= CLEAR_AICC_GAP) for fit in fits]
    test = Variability(family="poisson" if is_count else "logistic", replicates=39, seed=seed)
    varying = test.fit(*arrays, **roles).conclusions["varying"]
    grows = fits[0].spread is not None and fits[0].spread.grows
    return [
        is_overdispersed(fits[0]),
        grows if is_count else np.nan,
        *[*ahead, np.nan][:3],
        "x1" in varying,
        "x2" in varying,
    ]


def false_and_true_findings(sets: int = 40) -> str:
    rows = []
    for change, count in ((0.0, sets), (1.2, sets // 2)):
        for kind, label in KINDS.items():
            shares = repeated(claims, (kind, change), count)
            cells = ["" if np.isnan(share) else f"{share:.0%}" for share in shares]
            rows.append([f"{label}; {'first slope' if change else 'nothing'} varies", *cells])
    headers = [
        "Counts and truth",
        "Called overdispersed",
        "Sent to negative binomial",
        "Ahead, plain",
        "Ahead, quasi",
        "Ahead, negative binomial",
        "First slope varies",
        "Second slope varies",
    ]
    title = f"{sets} data sets of {ROWS} rows where nothing varies, {sets // 2} where a slope does:"
    return table(title, headers, rows)
