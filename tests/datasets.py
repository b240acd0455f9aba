"""Published data: libpysal's examples, and the optional folder of other programs' output."""

import csv
import importlib.util
from pathlib import Path

import numpy as np
import pytest

from benchmarks.data import REFERENCE, ROOT


def example(*parts):
    installed = importlib.util.find_spec("libpysal")
    if installed:
        return Path(installed.origin).parent.joinpath("examples", *parts)
    (folder,) = ROOT.glob("build/venv/lib/*/site-packages/libpysal/examples")
    return folder.joinpath(*parts)


class Columns(dict):
    def stack(self, *names):
        return np.column_stack([self[name] for name in names])


def read(path):
    with path.open(newline="") as file:
        header, *rows = (row for row in csv.reader(file, skipinitialspace=True) if row)
    return Columns(zip((name.strip() for name in header), np.array(rows, dtype=float).T))


def reference(name):
    if not (REFERENCE / name).exists():
        pytest.skip(f"{name} is not in {REFERENCE}; set GWR_REFERENCE to the folder that has it")
    return read(REFERENCE / name)


def columbus():
    import libpysal

    table = libpysal.io.open(str(example("columbus", "columbus.dbf")))
    data = Columns(
        {name: np.array(table.by_col(name)) for name in ("X", "Y", "CRIME", "INC", "HOVAL")}
    )
    table.close()
    return data.stack("INC", "HOVAL"), data["CRIME"], data.stack("X", "Y")


GEORGIA_FIELDS = ("PctRural", "PctPov", "PctBlack")


def georgia():
    data = read(example("georgia", "GData_utm.csv"))
    return data.stack(*GEORGIA_FIELDS), data["PctBach"], data.stack("X", "Y")


def synthetic(seed, n=60, p=3, layout="scattered"):
    """x, y and coordinates, which are also valid as longitude and latitude."""
    rng = np.random.default_rng(seed)
    coords = rng.random((n, 2)) * 10
    if layout == "grid":  # many ties
        side = int(np.ceil(np.sqrt(n)))
        coords = np.column_stack(np.divmod(np.arange(n), side)) * 1.0
    elif layout == "coincident":
        coords = coords[rng.integers(0, n // 2, n)]
    elif layout == "clustered":
        coords = coords[rng.integers(0, 5, n)] + rng.standard_normal((n, 2)) * rng.choice(
            [0.05, 1], (n, 1)
        )
    x = rng.standard_normal((n, p)) * rng.uniform(0.5, 3, p) + rng.uniform(-2, 5, p)
    slopes = 1 + np.sin(coords @ rng.standard_normal((2, p)) / 4)
    return x, 3 + (x * slopes).sum(axis=1) + rng.standard_normal(n), coords
