"""Brooks's Table 2: how often the one true predictor, and four false ones, are selected."""

from __future__ import annotations

from typing import Any

import numpy as np

from gwr_plugin import GWAL

from .common import beside, lattice, repeated, table

COORDS = lattice(30) / 29
# Along the diagonal, from the corner where the coefficient is largest. His Table 3's errors put
# the second and the fourth at the step's two kinks.
LOCATIONS = [31 * step for step in (29, 17, 15, 12, 0)]
SEARCH: dict[str, Any] = {
    "adaptive": False,
    "beside_gwr": False,
    "bandwidth_min": 0.1,
    "bandwidth_max": 1.5,
}
MODELS = {
    "elastic net": GWAL(penalty="elastic-net", criterion="aicc", **SEARCH),
    "lasso": GWAL(criterion="aicc", **SEARCH),
    "lasso by CV": GWAL(**SEARCH),
}
NORTH = COORDS[:, 1]
SURFACES = {
    "step": np.clip((NORTH - 0.4) / 0.2, 0, 1),
    "gradient": NORTH,
    "parabola": 1.07 * (0.5 - ((COORDS - 0.5) ** 2).sum(axis=1)),
}
SETTINGS = {"easy": (0.0, 0.5), "hard": (0.5, 1.0)}  # the predictors' correlation, and the noise
# Selection rates in per cent at each location: elastic net true, false; lasso true, false.
PRINTED = {
    ("step", "easy"): "100 4 100 5, 100 7 100 6, 99 6 99 6, 64 6 59 6, 3 3 3 3",
    ("step", "hard"): "86 8 82 7, 100 6 100 6, 84 8 82 7, 48 7 49 7, 6 4 4 5",
    ("gradient", "easy"): "99 10 96 8, 100 6 100 5, 97 8 92 4, 51 12 40 7, 2 3 3 5",
    ("gradient", "hard"): "84 7 88 5, 100 7 99 4, 81 11 80 8, 52 7 51 7, 4 3 6 6",
    ("parabola", "easy"): "100 3 100 2, 100 8 100 7, 100 8 100 7, 100 6 100 6, 93 5 94 4",
    ("parabola", "hard"): "97 6 97 7, 98 8 99 7, 95 8 96 8, 95 7 93 6, 70 7 70 7",
}


def selected(surface: str, setting: str, seed: int) -> np.ndarray:
    """(model, site, predictor)."""
    rng, (correlation, noise) = np.random.default_rng(seed), SETTINGS[setting]
    x = (
        rng.standard_normal((900, 5))
        @ np.linalg.cholesky(correlation + (1 - correlation) * np.eye(5)).T
    )
    y = SURFACES[surface] * x[:, 0] + noise * rng.standard_normal(900)
    return np.array([model.fit(x, y, COORDS).coefficients[:, 1:] != 0 for model in MODELS.values()])


def interior_rates(rates: np.ndarray) -> np.ndarray:
    """(model, true and false) where the step is 1, and 0.1 or more from any edge."""
    interior = rates[:, (SURFACES["step"] == 1) & (np.abs(COORDS - 0.5) <= 0.4).all(axis=1)]
    return np.column_stack([interior[:, :, 0].mean(axis=1), interior[:, :, 1:].mean(axis=(1, 2))])


def table_2(sets: int = 100) -> str:
    rows, interior = [], []
    for (surface, setting), printed in PRINTED.items():
        rates = 100 * repeated(selected, (surface, setting), sets)
        theirs = np.array(printed.replace(",", "").split(), dtype=float).reshape(5, 2, 2)
        for index, (name, shares) in enumerate(zip(MODELS, rates[:, LOCATIONS])):
            ours = np.column_stack([shares[:, 0], shares[:, 1:].mean(axis=1)])
            pairs = theirs[:, index].tolist() if index < 2 else [[None, None]] * 5
            cells = [" / ".join(map(beside, *pair, (0, 0))) for pair in zip(ours, pairs)]
            rows.append([f"{surface}, {setting}, {name}", *cells])
        if surface == "step":
            interior.append(
                [setting, *(f"{true:.1f} / {false:.1f}" for true, false in interior_rates(rates))]
            )
    title = f"Table 2, {sets} data sets. Per cent selected, true / false predictors:"
    return "\n".join(
        [
            table(
                title, ("Surface, setting, penalty", *(f"Location {k}" for k in range(1, 6))), rows
            ),
            table(
                "At the step's interior sites with a coefficient of 1:",
                ("Setting", *MODELS),
                interior,
            ),
        ]
    )
