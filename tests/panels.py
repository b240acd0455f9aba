"""Simulated layers with known answers: the same places year after year, or each row at its own."""

from types import SimpleNamespace

import numpy as np


def panel(seed, places=80, years=8, *, varies=0.0, drifts=0.0, own=1.0, family="gaussian"):
    """The first slope rises by `varies` from west to east, and by `drifts` from first year to last.

    Each place has a level of its own, with the spread `own`, that no field or neighbour tells.
    """
    rng = np.random.default_rng(seed)
    place, year = np.divmod(np.arange(places * years), years)
    x = 0.7 * rng.standard_normal((places, 2))[place] + 0.7 * rng.standard_normal((len(place), 2))
    level = own * rng.standard_normal(places)[place]
    coords = rng.random((places, 2))[place] * 10_000
    return _drawn(rng, x, coords, 2015.0 + year, level, varies, drifts, family)


def sales(seed, rows=600, *, varies=0.0, drifts=0.0, family="gaussian"):
    """Each row at its own place and time."""
    rng = np.random.default_rng(seed)
    x, coords = rng.standard_normal((rows, 2)), rng.random((rows, 2)) * 10_000
    return _drawn(rng, x, coords, rng.uniform(0, 100, rows), 0.0, varies, drifts, family)


def _drawn(rng, x, coords, time, level, varies, drifts, family):
    elapsed = (time - time.min()) / np.ptp(time)
    slope = 1 + varies * (coords[:, 0] / 10_000 - 0.5) + drifts * (elapsed - 0.5)
    signal = slope * x[:, 0] - 0.5 * x[:, 1] + level
    y = {
        "gaussian": lambda: 2 + signal + 0.5 * rng.standard_normal(len(x)),
        "poisson": lambda: rng.poisson(np.exp(1.5 + 0.4 * signal)) * 1.0,
        "logistic": lambda: (rng.random(len(x)) < 1 / (1 + np.exp(-signal))) * 1.0,
    }[family]()
    return SimpleNamespace(data=(x, y, coords), time=time, slope=slope)
