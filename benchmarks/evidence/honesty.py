"""Every model in the simulated worlds, and what a second opinion makes of the kernel models."""

from __future__ import annotations

from typing import Any

import numpy as np

from gwr_plugin import GWAL, GWL, GWLR, GWPR, GWR, GWRR, MGWR, SVCP, Result, VaryingEffects
from gwr_plugin.models.second_opinion import second_opinion
from gwr_plugin.numerics.monitor import Monitor

from . import worlds
from .common import repeated, table

MODELS: dict[str, dict[str, Any]] = {
    "gaussian": {
        "GWR": GWR(),
        "Ridge": GWRR(beside_gwr=False),
        "Lasso": GWL(beside_gwr=False),
        "Adaptive lasso": GWAL(beside_gwr=False),
        "MGWR": MGWR(),
    },
    "poisson": {"Poisson": GWPR(), "Quasi-Poisson": GWPR(quasi=True)},
    "logistic": {"Logistic": GWLR()},
}
# A posterior mean and its spread settle long before the default number of iterations.
BAYESIAN = SVCP(iterations=600, chains=1)
BAYESIAN_WORLDS = ("omitted", "varying", "collinear")
ALARMING_WORLDS = ("omitted", "varying", "varying-omitted", "collinear", *worlds.OTHERS)


def _marks(b: np.ndarray, se: np.ndarray, alarm: bool, truth: np.ndarray) -> list[float]:
    """A false alarm for c, the coverage of a, and the error of each map."""
    miss = b - truth
    covered = np.mean(np.abs(miss[:, 0]) <= 1.96 * se) if np.isfinite(se).any() else np.nan
    return [float(alarm), float(covered), *np.sqrt(np.nanmean(miss**2, axis=0))]


def _fit(model: Any, world: worlds.World) -> tuple[Result, list[float]]:
    fit = model.fit(world.X, world.y, world.coords, names=worlds.NAMES, exposure=world.exposure)
    se = fit["se_a"] if fit.has("se") else np.full(len(world.y), np.nan)
    return fit, _marks(fit.coefficients[:, 1:], se, fit.signs("c").any(), world.truth)


def marks(name: str, seed: int) -> list[list[float]]:
    """A row for each model, the varying-effects model last."""
    world, family = worlds.make(name, seed), worlds.family_of(name)
    models = [*MODELS[family].values(), VaryingEffects(family=family)]
    return [_fit(model, world)[1] for model in models]


def bayesian_marks(name: str, seed: int) -> list[float]:
    return _fit(BAYESIAN, worlds.make(name, seed))[1]


def doubts(name: str, seed: int) -> list[bool]:
    """Of the family's plain kernel model, in the order of the table's columns."""
    model = next(iter(MODELS[worlds.family_of(name)].values()))
    fit = _fit(model, worlds.make(name, seed))[0]
    opinion = second_opinion(fit, Monitor())
    return [
        bool(fit.signs("c").any()),
        "c" in opinion.confirmed,
        "a" in opinion.unconfirmed,
        "b" in opinion.confirmed and "b" not in opinion.patternless,
        "a" in opinion.confirmed and "a" not in opinion.patternless,
    ]


def _cells(row: np.ndarray) -> list[str]:
    shares = ["" if np.isnan(share) else f"{share:.0%}" for share in row[:2]]
    return [*shares, " / ".join(f"{error:.2f}" for error in row[2:5])]


def in_the_worlds(sets: int = 30) -> str:
    rows, few = [], -(-sets // 4)
    for name in (*worlds.GAUSSIAN, *worlds.OTHERS):
        labels = [*MODELS[worlds.family_of(name)], "**Varying effects**"]
        found = dict(zip(labels, repeated(marks, (name,), sets)))
        if name in BAYESIAN_WORLDS:
            found[f"SVCP, {few} sets"] = repeated(bayesian_marks, (name,), few)
        rows += [
            [name * (index == 0), label, *_cells(row)]
            for index, (label, row) in enumerate(found.items())
        ]
    headers = ("World", "Model", "False alarm", "Coverage", "Error of a / b / c")
    return table(f"{sets} data sets of 400 rows, with default settings:", headers, rows)


def second_opinions(sets: int = 50) -> str:
    rows = [
        [name, *(f"{share:.0%}" for share in repeated(doubts, (name,), sets))]
        for name in ALARMING_WORLDS
    ]
    headers = (
        *("World", "c significant", "and undoubted", "a doubted"),
        *("b's pattern borne out", "a's pattern borne out"),
    )
    return table(f"GWR with its second opinion, {sets} data sets:", headers, rows)
