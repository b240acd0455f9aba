"""The size and power of gwr:variability's simulation test, with spatially patterned predictors.

python benchmarks/variability.py [data sets]
"""

from __future__ import annotations

import sys
import warnings
from multiprocessing import Pool

import numpy as np
from scipy.spatial.distance import cdist

from gwr_plugin import GWRWarning, Variability

ROWS = 150
LEVEL = 0.05
MOST_REJECTED = 0.08
# What truly varies, as the amplitudes of the intercept and of the first slope.
SCENARIOS = {
    "all constant": (0.0, 0.0),
    "intercept varies": (1.0, 0.0),
    "first slope varies": (0.0, 0.6),
}


def rejections(family: str, scenario: str, seed: int) -> list[bool]:
    rng = np.random.default_rng([seed, len(family)])
    coords = rng.random((ROWS, 2))
    pattern = np.linalg.cholesky(np.exp(-cdist(coords, coords) / 0.3))
    x = pattern @ rng.standard_normal((ROWS, 2))
    east, north = coords.T
    level, slope = SCENARIOS[scenario]
    signal = (
        level * np.sin(3 * north - 1.5) + (0.5 + slope * np.cos(3 * east)) * x[:, 0] - 0.5 * x[:, 1]
    )
    y = (
        signal + rng.standard_normal(ROWS)
        if family == "gaussian"
        else rng.poisson(5 * np.exp(0.45 * signal))
    )
    warnings.simplefilter("ignore", GWRWarning)
    study = Variability(family=family, seed=seed, alpha=LEVEL).fit(x, y, coords)
    return [value == 1 for value in study.table.column("varies")]


def main() -> None:
    sets = int(sys.argv[1]) if len(sys.argv) > 1 else 400
    print(
        f"Share of {sets} data sets rejected at the {LEVEL:.0%} level; * marks a term that varies.\n"
    )
    print("| Family | Truth | Intercept | First slope | Second slope |\n|---|---|--:|--:|--:|")
    worst = 0.0
    with Pool() as pool:
        for family in ("gaussian", "poisson"):
            for scenario, amplitudes in SCENARIOS.items():
                runs = pool.starmap(rejections, [(family, scenario, seed) for seed in range(sets)])
                shares, varying = np.mean(runs, axis=0), np.array([*amplitudes, 0]) > 0
                cells = [
                    f"{share:.1%}{'*' if varies else ''}" for share, varies in zip(shares, varying)
                ]
                print(f"| {family} | {scenario} | {' | '.join(cells)} |", flush=True)
                worst = max(worst, shares[1:][~varying[1:]].max())
    if worst > MOST_REJECTED:
        sys.exit(
            f"A constant slope was rejected {worst:.1%} of the time; the target is {MOST_REJECTED:.0%}."
        )


if __name__ == "__main__":
    main()
