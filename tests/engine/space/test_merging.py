"""Far rows taken by the cell, against every row taken singly."""

import numpy as np
import pytest
from datasets import synthetic
from numpy.testing import assert_allclose
from scipy.spatial.distance import cdist

from gwr_plugin import GWR, GWRR
from gwr_plugin.numerics.monitor import Monitor
from gwr_plugin.space import merging, neighbourhoods
from gwr_plugin.space.cells import Cells
from gwr_plugin.space.distances import Metric
from gwr_plugin.space.radii import thinned_squared_chords

pytestmark = pytest.mark.filterwarnings("ignore::gwr_plugin.GWRWarning")


def both(monkeypatch, model, *data, **per_row):
    exact = model.fit(*data, **per_row)
    monkeypatch.setattr(neighbourhoods, "MERGED_ABOVE", (0, 0))
    return exact, model.fit(*data, **per_row)


def error(exact, merged):
    """The largest, in standard errors."""
    assert np.array_equal(np.isnan(exact.coefficients), np.isnan(merged.coefficients))
    return np.nanmax(np.abs(merged.coefficients - exact.coefficients) / exact.std_errors)


@pytest.mark.parametrize(
    ("kernel", "adaptive", "bandwidth", "layout"),
    [
        ("gaussian", False, 2.0, "scattered"),
        ("gaussian", True, 300, "clustered"),
        ("exponential", False, 3.0, "coincident"),
        ("bisquare", True, 2500, "clustered"),
        ("tricube", False, 45.0, "grid"),
        ("boxcar", True, 2000, "grid"),
    ],
)
def test_coefficients_are_within_a_hundredth_of_an_error(
    monkeypatch, kernel, adaptive, bandwidth, layout
):
    model = GWR(kernel=kernel, adaptive=adaptive, bandwidth=bandwidth)
    exact, merged = both(monkeypatch, model, *synthetic(0, 3000, 2, layout))
    assert 0 < error(exact, merged) < 0.01
    assert_allclose(merged.std_errors, exact.std_errors, rtol=0.003)
    assert_allclose(merged["local_r2"], exact["local_r2"], atol=0.001)
    assert merged.statistics["rmspe"] == pytest.approx(exact.statistics["rmspe"], rel=1e-3)
    assert [any("in groups" in n.text for n in fit.notes) for fit in (exact, merged)] == [0, 1]


@pytest.mark.parametrize(
    "model",
    [GWR(bandwidth=1800, global_fields=["x2"]), GWRR(bandwidth=1800), GWR(bandwidth=1800)],
    ids=["held", "ridge", "plain"],
)
def test_with_weights_shared_places_and_predictions(monkeypatch, model):
    x, y, coords = synthetic(5, 2400, 2, "coincident")
    weights = np.random.default_rng(0).uniform(0.2, 3, len(y))
    exact, merged = both(monkeypatch, model, x, y, coords, weights=weights)
    assert 0 < error(exact, merged) < 0.01
    assert merged.statistics["rmspe"] == pytest.approx(exact.statistics["rmspe"], rel=1e-3)
    assert_allclose(merged.predict(x, coords + 0.3), exact.predict(x, coords + 0.3), atol=0.003)


def test_on_the_whole_globe_and_across_the_antimeridian(monkeypatch):
    x, y, coords = synthetic(1, 3000, 1)
    model = GWR(kernel="gaussian", adaptive=False, bandwidth=4e6, distance="great-circle")
    degrees = np.column_stack([(coords[:, 0] * 15 + 280) % 360 - 180, coords[:, 1] * 9])
    assert 0 < error(*both(monkeypatch, model, x, y, degrees)) < 0.01


def test_a_districts_dummy_at_the_kernels_edge_is_found_by_the_check(monkeypatch):
    x, y, coords = synthetic(2, 3000, 1)
    x = np.column_stack([x, np.hypot(*(coords - 8).T) < 0.8])
    model = GWR(kernel="gaussian", adaptive=False, bandwidth=1.5)
    exact, merged = both(monkeypatch, model, x, y, coords)
    assert error(exact, merged) < 0.01
    monkeypatch.setattr(merging, "_within", lambda _, found, *rest: found[0].positions >= 0)
    unchecked = model.fit(x, y, coords)
    assert not (np.abs(unchecked.coefficients - exact.coefficients) < exact.std_errors / 10).all()


def test_the_search_ends_as_well(monkeypatch):
    x, y, coords = synthetic(3, 2500, 1)
    y = y + 25 * np.random.default_rng(0).standard_normal(len(y))
    exact, merged = both(monkeypatch, GWR(), x, y, coords)
    assert exact.bandwidth > 1000
    assert merged.aicc == pytest.approx(exact.aicc, abs=0.1)


@pytest.mark.parametrize("layout", ["scattered", "clustered"])
def test_thinned_radii_take_in_about_the_count_asked_for(layout):
    coords = synthetic(4, 8000, 1, layout)[2]
    cells, counts = Cells(coords, Metric()), np.array([2000, 5000, 8000])
    chord2 = thinned_squared_chords(
        coords[cells.rows[cells.is_row]], coords[:50], counts, Monitor()
    )
    inside = (cdist(coords[:50], coords, "sqeuclidean") <= chord2[:, :, None]).sum(axis=2)
    assert_allclose(inside / counts[:, None], 1, atol=0.05)
    assert (inside[-1] == 8000).all()
