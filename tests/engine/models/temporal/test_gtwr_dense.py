"""GTWR equals a version with n × n matrices, and plain GWR where time has no weight."""

import dense
import numpy as np
import pytest
import statsmodels.api as sm
from datasets import synthetic
from numpy.testing import assert_allclose
from panels import panel, sales

from gwr_plugin import GTWR, GWLR, GWPR, GWR
from gwr_plugin.options import KERNELS

pytestmark = pytest.mark.filterwarnings("ignore::gwr_plugin.GWRWarning")


def weights(model, coords, time, sites=None, when=None):
    sites, when = (coords, time) if sites is None else (sites, when)
    apart = dense.distances(sites, coords, model.distance == "great-circle")
    d = np.hypot(apart, model.time_scale * (when[:, None] - time))
    if model.past_only:
        d[time > when[:, None]] = np.inf
    return dense.weights_at(d, model.bandwidth, model.kernel, model.adaptive)


def layer(seed, n, *, great_circle, layout="scattered"):
    """On the sphere it spans much of the globe, where arcs and chords rank neighbours otherwise."""
    x, y, coords = synthetic(seed, n, 2, layout)
    time = np.random.default_rng(seed).integers(2000, 2005, n) * 1.0
    if great_circle:
        return x, y, (coords - 5) * [30, 14], time, 2e6
    return x, y, coords, time, 1.0


@pytest.mark.parametrize("past_only", [False, True])
@pytest.mark.parametrize("great_circle", [False, True])
@pytest.mark.parametrize("adaptive", [True, False])
@pytest.mark.parametrize("kernel", KERNELS)
def test_the_fit_and_its_predictions_equal_dense(kernel, adaptive, great_circle, past_only):
    seed = KERNELS.index(kernel)
    layout = ("scattered", "coincident")[seed % 2]
    x, y, coords, time, unit = layer(seed, 110, great_circle=great_circle, layout=layout)
    model = GTWR(
        kernel=kernel,
        adaptive=adaptive,
        bandwidth=40 if adaptive else 9 * unit,
        time_scale=1.3 * unit,
        past_only=past_only,
        distance="great-circle" if great_circle else "projected",
    )
    fit, w, ones = (
        model.fit(x, y, coords, time=time),
        weights(model, coords, time),
        dense.with_ones(x),
    )
    expected = dense.smoother_fit(dense.gwr_maps(ones, w), ones, y)
    assert_allclose(fit.coefficients, expected.b, rtol=1e-6, atol=1e-7)
    assert_allclose(fit.std_errors, expected.se, rtol=1e-6)
    left_out = dense.rmspe(dense.gwr_maps(ones, dense.without_self(w, coords)), ones, y)
    assert (fit.aicc, fit.enp, fit.rmspe) == pytest.approx((expected.aicc, expected.enp, left_out))
    sites, when = 0.9 * coords[:9], time[:9] + 0.5
    maps = dense.gwr_maps(ones, weights(model, coords, time, sites, when))
    assert_allclose(
        fit.predict(x[:9], sites, time=when), (ones[:9] * (maps @ y)).sum(axis=1), rtol=1e-6
    )


@pytest.mark.parametrize(
    ("great_circle", "past_only", "scale"), [(False, False, 1), (True, False, 3), (False, True, 0)]
)
def test_a_large_layer_equals_dense(great_circle, past_only, scale):
    x, y, coords, _, unit = layer(7, 1400, great_circle=great_circle)
    time = np.random.default_rng(1).uniform(0, 4, len(y))
    distance = "great-circle" if great_circle else "projected"
    model = GTWR(bandwidth=60, time_scale=scale * unit, past_only=past_only, distance=distance)
    settled = np.flatnonzero(time > 0.1)[::5]
    maps = dense.gwr_maps(dense.with_ones(x), weights(model, coords, time)[settled])
    assert_allclose(model.fit(x, y, coords, time=time).coefficients[settled], maps @ y, atol=1e-6)


@pytest.mark.parametrize(
    ("family", "theirs"), [("poisson", sm.families.Poisson()), ("logistic", sm.families.Binomial())]
)
def test_counts_and_yes_no_equal_a_weighted_glm_at_each_row(family, theirs):
    world = sales(0, 200, drifts=1, family=family)
    (x, y, coords), precision = world.data, np.linspace(0.5, 1.5, 200)
    model = GTWR(family=family, bandwidth=150, time_scale=80.0)
    fit = model.fit(x, y, coords, time=world.time, weights=precision)
    for row, w in list(enumerate(weights(model, coords, world.time)))[::40]:
        near = w > 0
        glm = sm.GLM(y[near], dense.with_ones(x)[near], theirs, var_weights=(w * precision)[near])
        assert_allclose(fit.coefficients[row], glm.fit(tol=1e-12).params, atol=1e-6)


@pytest.mark.parametrize("make", [sales, panel])
@pytest.mark.parametrize(
    ("family", "plain"), [("gaussian", GWR), ("poisson", GWPR), ("logistic", GWLR)]
)
def test_a_scale_of_zero_is_the_plain_model(family, plain, make):
    world = make(1, 150 if make is sales else 20, varies=2, family=family)
    fit, expected = (
        GTWR(family=family, time_scale=0).fit(*world.data, time=world.time),
        plain().fit(*world.data),
    )
    assert (fit.bandwidth, fit.aicc) == (expected.bandwidth, expected.aicc)
    assert_allclose(fit.std_errors, expected.std_errors)
    assert_allclose(
        fit.predict(*world.data[::2], time=world.time), expected.predict(*world.data[::2])
    )


@pytest.mark.parametrize("scale", [0, 60])
@pytest.mark.parametrize("settings", [{"bandwidth": 50}, {"adaptive": False, "bandwidth": 8000}])
def test_later_rows_change_nothing_before_them(settings, scale):
    world = sales(2, 300, drifts=2)
    model, early = GTWR(past_only=True, time_scale=scale, **settings), world.time < 60
    whole = model.fit(*world.data, time=world.time)
    part = model.fit(*(values[early] for values in world.data), time=world.time[early])
    settled = world.time[early] > 10
    assert_allclose(whole.coefficients[early][settled], part.coefficients[settled], atol=1e-7)
