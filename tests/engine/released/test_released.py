"""What a script could import from a release still imports, and gives that release's results."""

import importlib
import json
import sys
from pathlib import Path

import numpy as np
import pytest
import sample_fits
from datasets import ROOT, synthetic

import gwr_plugin
from gwr_plugin import released

pytestmark = pytest.mark.filterwarnings("ignore::gwr_plugin.GWRWarning")

HERE = Path(__file__).parent
NAMES = json.loads((HERE / "names_0_1_0.json").read_text())
RESULTS = json.loads((HERE / "results_0_1_0.json").read_text())


def test_every_released_module_imports_with_its_names():
    missing = [
        f"{module}.{name}"
        for module, names in NAMES.items()
        for name in ["__name__", *names.split()]
        if not hasattr(importlib.import_module(module), name)
    ]
    assert not missing


def test_an_old_path_leads_to_the_same_objects_and_a_wrong_one_nowhere():
    from gwr_plugin.models.ridge import GWRR
    from gwr_plugin.results.result import Result

    from gwr_plugin import search
    from gwr_plugin.models.base import Analysis

    assert search is gwr_plugin.kernel.search
    assert (GWRR, Result) == (gwr_plugin.GWRR, gwr_plugin.Result)
    assert issubclass(GWRR, Analysis)
    assert not hasattr(search, "nothing")
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("gwr_plugin.bayes.nothing")


def test_the_finder_is_installed_once_and_can_be_removed():
    before = len(sys.meta_path)
    released.uninstall()
    assert len(sys.meta_path) == before - 1
    released.install()
    released.install()
    assert len(sys.meta_path) == before


@pytest.mark.parametrize("label", RESULTS)
def test_the_sample_gives_the_released_results(label):
    found = sample_fits.figures(label, ROOT / "resources/sample/synthetic_city.geojson")
    expected = RESULTS[label]
    for part in ("fields", "statistics"):
        kept = {name: found[part][name] for name in expected[part]}
        assert kept == pytest.approx(expected[part], rel=1e-6)
    assert found["details"] == expected["details"]


def test_the_chains_are_still_among_the_details():
    fit = gwr_plugin.SVCP(iterations=40, chains=1).fit(*synthetic(0))
    assert fit.details["draws"]["Error variance τ²"].shape == (1, 24)
    assert {"r_hat", "ess", "range", "phi"} < set(fit.statistics)


def test_data_is_read_by_the_released_calls():
    from gwr_plugin.monitor import Monitor

    from gwr_plugin.inputs.dataset import from_arrays
    from gwr_plugin.inputs.roles import Roles
    from gwr_plugin.inputs.table import Table, read_dataset

    x, y, coords = synthetic(0, 40, 1)
    table = Table({"y": y, "x1": x[:, 0]}, np.arange(40), coords)
    read = read_dataset(table, Roles("y", ("x1",)), "auto", yes_no=False)
    for data in (from_arrays(x, y, coords, None, None, "auto"), read):
        fit = gwr_plugin.GlobalModel().fit_data(data, Monitor())
        assert fit["b_x1"] == pytest.approx(np.polyfit(x[:, 0], y, 1)[0])
