"""Simulated study areas with a known answer: the yardstick for whether a map can be trusted.

Every world has three predictors that are themselves spatially patterned, as real ones are:
  a  has an effect of 1, which varies across the map in the worlds that say so
  b  has a constant effect of 0.5
  c  has no effect at all
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import expit

NAMES = ["a", "b", "c"]
GAUSSIAN = ["plain", "omitted", "uneven", "outliers", "varying", "varying-omitted", "collinear"]
OTHERS = ["counts", "counts-varying", "binary-varying"]
HARDER = [
    "clustered",
    "along-a-line",
    "repeated",
    "sharp-edge",
    "hot-spot",
    "fine",
    "faint",
    "skewed",
    "heavy-tails",
    "fanning",
    "smooth-fields",
    "districts",
    "curved",
    "counts-rare",
    "binary",
]


@dataclass(frozen=True)
class World:
    coords: np.ndarray
    X: np.ndarray
    y: np.ndarray
    truth: np.ndarray  # the coefficients of a, b and c at each row
    exposure: np.ndarray | None = None


def family_of(name: str) -> str:
    return {"counts": "poisson", "binary": "logistic"}.get(name.split("-")[0], "gaussian")


def pattern(
    rng: np.random.Generator, coords: np.ndarray, scale: float, rough: bool = False
) -> np.ndarray:
    """A random surface of mean 0 and sd 1, from random waves: Gaussian, or rough (exponential)."""
    waves = rng.normal(size=(2, 400)) / scale
    if rough:
        waves /= np.abs(rng.normal(size=400))
    phases = rng.uniform(0, 2 * np.pi, 400)
    parts = np.array_split(coords, len(coords) // 20_000 + 1)
    surface = np.concatenate([np.cos(part @ waves + phases).sum(1) for part in parts])
    return (surface - surface.mean()) / surface.std()


def _fields(rng: np.random.Generator, unit: np.ndarray, own: float = 0.6) -> np.ndarray:
    """`own` is the sd of the part that has no pattern."""
    shared = np.sqrt(1 - own**2)
    return np.column_stack(
        [shared * pattern(rng, unit, 0.15) + own * rng.normal(size=len(unit)) for _ in NAMES]
    )


def _metres(unit: np.ndarray) -> np.ndarray:
    return 10_000 * unit + [500_000, 4_000_000]


def make(name: str, seed: int, n: int = 400) -> World:
    """One data set of the named world, on a 10 km square."""
    rng = np.random.default_rng(seed)
    if name in HARDER:
        return _harder(name, rng, n)
    unit = rng.random((n, 2))
    X = _fields(rng, unit)
    if name == "collinear":
        X[:, 1] = 0.95 * X[:, 0] + np.sqrt(1 - 0.95**2) * X[:, 1]
    truth = np.tile([1.0, 0.5, 0.0], (n, 1))
    if "varying" in name or name == "collinear":
        truth[:, 0] += pattern(rng, unit, 0.2)
    unmeasured, noise = pattern(rng, unit, 0.1, rough=True), rng.normal(size=n)
    coords = _metres(unit)
    if name.startswith("counts"):  # negative binomial: more spread than Poisson allows
        truth *= 0.3
        exposure = np.exp(rng.normal(7, 0.7, n))
        mean = exposure * np.exp(-5 + (X * truth).sum(1) + 0.3 * unmeasured)
        counts = rng.poisson(mean * rng.gamma(5, 1 / 5, n)).astype(float)
        return World(coords, X, counts, truth, exposure)
    signal = (X * truth).sum(1)
    if name.startswith("binary"):
        chance = expit(signal + 0.5 * unmeasured)
        return World(coords, X, (rng.random(n) < chance).astype(float), truth)
    if "omitted" in name:
        noise = unmeasured + 0.5 * noise
    elif name == "uneven":
        noise *= np.exp(0.7 * pattern(rng, unit, 0.25))
    elif name == "outliers":
        noise = 0.5 * noise + 8 * rng.normal(size=n) * (rng.random(n) < 0.03)
    else:
        noise *= 0.5
    return World(coords, X, 2 + signal + noise, truth)


def _places(name: str, rng: np.random.Generator, n: int) -> np.ndarray:
    unit = rng.random((n, 2))
    if name == "clustered":  # twelve towns of very different sizes, and a tenth in the country
        sizes, widths = rng.lognormal(0, 1, 12), rng.uniform(0.005, 0.05, 12)
        town = rng.choice(12, n, p=sizes / sizes.sum())
        in_town = rng.random((12, 2))[town] + widths[town, None] * rng.normal(size=(n, 2))
        return np.where(rng.random((n, 1)) < 0.1, unit, in_town)
    if name == "along-a-line":
        return unit[:, [0, 0]]
    return unit[np.arange(n) % (n // 5)] if name == "repeated" else unit


def _variation(name: str, rng: np.random.Generator, unit: np.ndarray) -> np.ndarray:
    if name == "sharp-edge":
        return np.sign(pattern(rng, unit, 0.4))
    if name == "hot-spot":
        return 2 * np.exp(-((unit - rng.uniform(0.2, 0.8, 2)) ** 2).sum(1) / (2 * 0.08**2))
    if name in ("fanning", "smooth-fields", "districts", "curved", "binary"):
        return np.zeros(len(unit))
    size = 0.25 if name == "faint" else 1.0
    return size * pattern(rng, unit, 0.06 if name == "fine" else 0.2)


def _harder(name: str, rng: np.random.Generator, n: int) -> World:
    """Each has something unmeasured, and breaks one of the model's assumptions or strains it."""
    unit = _places(name, rng, n)
    X = _fields(rng, unit, own=0.1 if name == "smooth-fields" else 0.6)
    truth = np.tile([1.0, 0.5, 0.0], (n, 1))
    truth[:, 0] += _variation(name, rng, unit)
    unmeasured, noise = 0.5 * pattern(rng, unit, 0.1, rough=True), 0.5 * rng.normal(size=n)
    if name == "repeated":  # a place has an effect of its own, and keeps its value of c
        site = np.arange(n) % (n // 5)
        X[:, 2], unmeasured = X[site, 2], unmeasured + 0.7 * rng.normal(size=n)[site]
    elif name == "districts":  # c, and something unmeasured, are known only by district
        district = (unit * 5).astype(int) @ [5, 1]
        X[:, 2] = rng.normal(size=25)[district]
        unmeasured += 0.5 * rng.normal(size=25)[district]
    elif name == "skewed":
        X, noise = np.exp(0.8 * X), 0.5 * (np.exp(2 * noise) - np.exp(0.5))
    elif name == "heavy-tails":
        noise = 0.5 * rng.standard_t(2, n)
    elif name == "fanning":  # the noise grows with the distance of b and c from their means
        noise *= 0.3 + np.abs(X[:, 1]) / 2 + np.abs(X[:, 2])
    elif name == "curved":  # the same curve everywhere: b's slope is 0.5 only on average
        noise += 0.25 * X[:, 1] ** 2
    if name == "counts-rare":  # three rows in four are zero
        truth *= 0.5
        mean = np.exp(-1.8 + (X * truth).sum(1) + unmeasured)
        return World(_metres(unit), X, rng.poisson(mean).astype(float), truth, np.ones(n))
    signal = (X * truth).sum(1) + unmeasured
    if name == "binary":
        chance = expit(signal + unmeasured - 1)
        return World(_metres(unit), X, (rng.random(n) < chance).astype(float), truth)
    return World(_metres(unit), X, 2 + signal + noise, truth)
