"""The data sets of the benchmarks."""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
REFERENCE = Path(os.environ.get("GWR_REFERENCE", ROOT.parent / "shared" / "reference"))

Data = tuple[np.ndarray, np.ndarray, np.ndarray]


def zillow(name: str, rows: int | None = None) -> Data:
    """House values on baths, bedrooms, area and age, at UTM coordinates: FastGWR's test data."""
    table = np.loadtxt(REFERENCE / f"zillow_{name}.csv", delimiter=",", skiprows=1)[:rows]
    return table[:, 3:], table[:, 2], table[:, :2]


def towns(rows: int) -> Data:
    """Points in 300 towns of very different sizes, with five predictors whose effects vary."""
    rng = np.random.default_rng(1)
    centres = rng.random((300, 2)) * 400
    widths = rng.uniform(1, 8, 300)
    sizes = rng.lognormal(0, 1, 300)
    waves, phases = rng.standard_normal((2, 6)) / 5, rng.uniform(0, 2 * np.pi, 6)
    town = rng.choice(300, rows, p=sizes / sizes.sum())
    coords = centres[town] + widths[town, None] * rng.standard_normal((rows, 2))
    x, effects = rng.standard_normal((rows, 5)), 1 + np.sin(coords @ waves + phases)
    return x, effects[:, 0] + (x * effects[:, 1:]).sum(axis=1) + rng.standard_normal(rows), coords
