"""Table 5.3 of Wheeler's dissertation: Columbus, with house value mixed ever more with income."""

from __future__ import annotations

from importlib.util import find_spec
from pathlib import Path

import geopandas
import numpy as np

from gwr_plugin import GWRR

from .common import beside, table

# For each weight, without and with the penalty: λ, mean local and overall correlation, mean slopes.
PRINTED = {
    0.00: ((0, -0.58, -0.80, -0.48, -0.17), (0.80, -0.01, -0.53, -0.25, -0.21)),
    0.40: ((0, -0.68, -0.86, -0.44, -0.19), (0.84, -0.02, -0.55, -0.23, -0.22)),
    0.60: ((0, -0.76, -0.91, -0.40, -0.22), (0.91, 0.10, -0.57, -0.20, -0.24)),
    0.80: ((0, -0.88, -0.97, -0.27, -0.33), (1.16, 0.35, -0.48, -0.16, -0.24)),
    0.90: ((0, -0.96, -0.99, 0.01, -0.57), (1.51, 0.68, 0.05, -0.15, -0.21)),
    0.95: ((0, -0.99, -1.00, 0.51, -1.08), (1.77, 0.89, 0.72, -0.15, -0.18)),
}


def figures(weight: float, penalty: float | None) -> list[float]:
    package = find_spec("libpysal")
    data = geopandas.read_file(
        Path(str(package and package.origin)).parent / "examples/columbus/columbus.shp"
    )
    income = data["INC"]
    # The text mixes the standardised fields; the printed correlations are those of the raw ones.
    value = weight * data["INC"] + (1 - weight) * data["HOVAL"]
    model = GWRR(
        method="local-centring", bandwidth=11, penalty=penalty, standardise=True, beside_gwr=False
    )
    fit = model.fit(np.column_stack([income, value]), data["CRIME"], data[["X", "Y"]])
    local = (
        fit.collinearity.mean_coefficient_correlation["x1", "x2"] if fit.collinearity else np.nan
    )
    slopes = fit.coefficients[:, 1:]
    return [fit.statistics["lambda"], local, np.corrcoef(slopes.T)[0, 1], *slopes.mean(axis=0)]


def table_5_3(sets: int = 1) -> str:
    """There is one data set, whatever `sets` is."""
    rows = [
        [f"{weight:g}", *map(beside, figures(weight, penalty), printed)]
        for weight, pair in PRINTED.items()
        for penalty, printed in zip((0, None), pair)
    ]
    return table(
        "Table 5.3:",
        ("Weight", "λ", "Mean local correlation", "Overall correlation", "Mean β₁", "Mean β₂"),
        rows,
    )
