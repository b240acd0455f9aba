"""Collins's Table 3.1: the mean AICc of Poisson GWR on a 4 × 4 lattice."""

from __future__ import annotations

import numpy as np

from gwr_plugin import GWPR

from .common import beside, lattice, repeated, table

X = np.tile([1.0, 0.7, -1.3, -0.4], 4)
MEAN = np.exp(np.repeat([0.1, 0.3, 0.6, 0.9], 4) + np.tile([1, 2, -1, -2], 4) * X)
# His adaptive M counts a site's neighbours without the site, so it is one less than ours.
PRINTED: dict[tuple[str, bool], dict[float, float]] = {
    ("boxcar", False): {2: 27.32, 2.5: 29.45, 3: 30.45, 3.5: 31.70, 4: 31.90},
    ("gaussian", False): {1: 31.16, 1.5: 28.39, 2: 29.08, 3: 30.36, 5: 31.34},
    ("bisquare", False): {2.5: 30.31, 3: 28.35, 3.5: 28.20, 4: 28.54, 5: 29.47},
    ("bisquare", True): {16: 28.44, 15: 28.73, 13: 28.92, 12: 28.99, 10: 31.58},
}
GLOBAL = 32.00
Setting = tuple[str, bool, float]


def aiccs(settings: list[Setting], seed: int) -> list[float]:
    """Each setting's AICc, then the global model's."""
    y = np.random.default_rng(seed).poisson(MEAN)
    fits = [GWPR(kernel=k, adaptive=a, bandwidth=b).fit(X, y, lattice(4)) for k, a, b in settings]
    return [
        *(fit.aicc for fit in fits),
        fits[0].baseline.statistics["aicc"] if fits[0].baseline else np.nan,
    ]


def table_3_1(sets: int = 1000) -> str:
    settings = [(*kind, bandwidth) for kind, printed in PRINTED.items() for bandwidth in printed]
    means = iter(repeated(aiccs, (settings,), sets))
    rows = [
        [
            f"{'adaptive' if adaptive else 'fixed'} {kernel}",
            *(f"{b:g}: {beside(next(means), v)}" for b, v in printed.items()),
        ]
        for (kernel, adaptive), printed in PRINTED.items()
    ]
    rows.append(["global", beside(next(means), GLOBAL), *[""] * 4])
    return table(
        f"Table 3.1, {sets:,} data sets. Bandwidth: mean AICc.", ("Kernel", *[""] * 5), rows
    )
