"""What is claimed of repeated places and of time, where the answer is known."""

from __future__ import annotations

import numpy as np

from gwr_plugin import GTWR, GWR

from .common import repeated, table

PLACES, YEARS = 60, 5
# How much the first slope rises from west to east, and from the first year to the last.
TRUTHS = {"nothing varies": (0, 0), "varies in space": (2, 0), "drifts too": (2, 1)}


def claims(layout: str, truth: str, seed: int) -> list[float]:
    """In a panel each place has a level of its own, which no field or neighbour tells."""
    rng, rows = np.random.default_rng([seed, len(layout), 15]), PLACES * YEARS
    place = np.arange(rows) // (YEARS if layout == "panel" else 1)
    time = np.arange(rows) % YEARS / (YEARS - 1) if layout == "panel" else rng.random(rows)
    coords = rng.random((rows, 2))[place]
    x = (rng.standard_normal((rows, 2))[place] + rng.standard_normal((rows, 2))) / np.sqrt(2)
    across, along = TRUTHS[truth]
    slope = 1 + across * (coords[:, 0] - 0.5) + along * (time - 0.5)
    y = (
        slope * x[:, 0]
        - x[:, 1]
        + 0.5 * (rng.standard_normal(rows)[place] + rng.standard_normal(rows))
    )
    fit = GTWR().fit(x, y, coords, time=time)
    plain = fit.reference or fit
    by_rows = GWR(criterion="aicc").fit(x, y, coords)
    errors = [np.sqrt(np.nanmean((each["b_x1"] - slope) ** 2)) for each in (by_rows, plain, fit)]
    changes = fit.timing.changes if fit.timing else {}
    return [bool(fit.timing and fit.timing.adds), "x1" in changes, "x2" in changes, *errors]


def in_space_and_time(sets: int = 50) -> str:
    rows = []
    for layout in ("panel", "scattered"):
        for truth in TRUTHS:
            found = repeated(claims, (layout, truth), sets)
            cells = [*(f"{v:.0%}" for v in found[:3]), *(f"{v:.2f}" for v in found[3:])]
            rows.append([f"{layout}, {truth}", *cells])
    headers = ("Layout and truth", "Time adds", "First slope changes", "Second slope changes")
    title = f"Shares of {sets} data sets, and the first slope's RMSE:"
    return table(title, (*headers, "GWR by AICc", "GWR", "GTWR"), rows)
