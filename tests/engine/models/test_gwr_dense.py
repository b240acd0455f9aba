"""The tiled engine equals the dense reference, on seeded data of every awkward layout."""

import dense
import numpy as np
import pytest
from datasets import synthetic
from numpy.testing import assert_allclose
from scipy import stats

from gwr_plugin import GWR, Collinearity
from gwr_plugin.options import KERNELS

LAYOUTS = ("scattered", "grid", "coincident", "clustered")
METRES_A_DEGREE = 111_195


def assert_same_fit(fit, expected, tolerance=1e-7):
    for key in ("b", "se"):
        assert_allclose(fit.matrix(key), getattr(expected, key), rtol=tolerance, atol=tolerance)
    for key in ("fitted", "influence", "std_resid", "cooks_d"):
        assert_allclose(fit[key], getattr(expected, key), rtol=tolerance, atol=tolerance)
    assert (fit.aicc, fit.enp) == pytest.approx((expected.aicc, expected.enp), rel=tolerance)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("great_circle", [False, True])
@pytest.mark.parametrize("adaptive", [True, False])
@pytest.mark.parametrize("kernel", KERNELS)
def test_fit_equals_dense(kernel, adaptive, great_circle, layout):
    seed = [KERNELS.index(kernel), adaptive, great_circle, LAYOUTS.index(layout)]
    x, y, coords = synthetic(seed, 70, layout=layout)
    bandwidth = 31 if adaptive else 6.0 * (METRES_A_DEGREE if great_circle else 1)
    if great_circle:
        coords = (coords + np.array([355, 120])) % 360 - np.array(
            [180, 90]
        )  # across the antimeridian
    distance = "great-circle" if great_circle else "projected"
    fit = GWR(kernel=kernel, adaptive=adaptive, bandwidth=bandwidth, distance=distance).fit(
        x, y, coords
    )
    w, x = dense.weights(coords, bandwidth, kernel, adaptive, great_circle), dense.with_ones(x)
    expected = dense.smoother_fit(dense.gwr_maps(x, w), x, y)
    assert_same_fit(fit, expected)
    assert fit.rmspe == pytest.approx(
        dense.rmspe(dense.gwr_maps(x, dense.without_self(w, coords)), x, y), rel=1e-7
    )
    spread = (w * (y - (w @ y / w.sum(axis=1))[:, None]) ** 2).sum(axis=1)
    assert_allclose(fit["local_r2"], 1 - w @ (y - expected.fitted) ** 2 / spread, rtol=1e-7)
    for key, values in zip(
        ("cond_idx", "vdp", "vif"), zip(*(dense.collinearity(x, row) for row in w))
    ):
        assert_allclose(fit.matrix(key).squeeze(), values, rtol=1e-6, atol=1e-8)


@pytest.mark.parametrize(
    ("layout", "kernel", "adaptive", "bandwidth"),
    [
        ("clustered", "bisquare", True, 60),  # neighbour lists
        ("grid", "boxcar", True, 30),  # ties at the end of the lists
        ("coincident", "tricube", True, 900),  # rings and tiles
        ("clustered", "gaussian", True, 25),
        ("scattered", "bisquare", False, 1.2),
    ],
)
def test_many_tiles_equal_dense(layout, kernel, adaptive, bandwidth):
    x, y, coords = synthetic(1, 1500, 2, layout)
    fit = GWR(kernel=kernel, adaptive=adaptive, bandwidth=bandwidth).fit(x, y, coords)
    w, x = dense.weights(coords, bandwidth, kernel, adaptive), dense.with_ones(x)
    assert_same_fit(fit, dense.smoother_fit(dense.gwr_maps(x, w), x, y))


@pytest.mark.parametrize("n", [90, 1400])
def test_more_rows_at_one_address_than_neighbours(n):
    x, y, coords = synthetic(2, n)
    coords[:60] = 50
    fit, x = GWR(bandwidth=25).fit(x, y, coords), dense.with_ones(x)
    assert_allclose(
        fit.coefficients[:60], np.tile(np.linalg.lstsq(x[:60], y[:60], rcond=None)[0], (60, 1))
    )
    assert_same_fit(fit, dense.smoother_fit(dense.gwr_maps(x, dense.weights(coords, 25)), x, y))


def test_significance_is_corrected_for_many_tests():
    fit = GWR(bandwidth=25, alpha=0.1).fit(*synthetic(3))
    freedom = 60 - 2 * fit.enp + fit.statistics["trace_sts"]
    assert_allclose(fit.p_values, 2 * stats.t.sf(np.abs(fit.t_values), freedom))
    significant = fit.p_values < 0.1 * 4 / fit.enp
    assert 0 < significant.sum() < (fit.p_values < 0.1).sum()
    assert_allclose(fit.matrix("sig"), np.sign(fit.t_values) * significant)


@pytest.mark.parametrize("intercept", [True, False])
@pytest.mark.parametrize("standardise", [True, False])
@pytest.mark.parametrize("local_linear", [True, False])
def test_options_equal_dense(intercept, standardise, local_linear):
    x, y, coords = synthetic(4, 80, 2)
    fit = GWR(
        bandwidth=50, intercept=intercept, standardise=standardise, local_linear=local_linear
    ).fit(x, y, coords)
    centre, unit = (y.mean(), y.std(ddof=1)) if standardise else (0, 1)
    x = stats.zscore(x, ddof=1) if standardise else x
    x = dense.with_ones(x) if intercept else x
    maps = dense.gwr_maps(x, dense.weights(coords, 50), coords if local_linear else None)
    expected = dense.smoother_fit(maps, x, (y - centre) / unit)
    assert_allclose(fit.coefficients, expected.b, rtol=1e-7, atol=1e-9)
    assert_allclose(fit.std_errors, expected.se, rtol=1e-7)
    assert_allclose(fit.fitted, centre + unit * expected.fitted, rtol=1e-7)


def test_local_linear_on_the_sphere_recovers_a_sloping_coefficient_at_the_edges():
    x, _, coords = synthetic(5, 200, 1)
    coords = coords / 100 + [10, 50]
    slope = 1 + 20 * (coords[:, 0] - 10) - 30 * (coords[:, 1] - 50)
    fit = GWR(bandwidth=60, local_linear=True, distance="great-circle").fit(
        x, slope * x[:, 0], coords
    )
    assert_allclose(fit["b_x1"], slope, atol=2e-3)


@pytest.mark.parametrize("local_linear", [False, True])
@pytest.mark.parametrize("held", [[2], [1, 3], [0]])
def test_mixed_model_equals_dense(held, local_linear):
    x, y, coords = synthetic(6, 300)
    names, x1 = np.array(["intercept", "x1", "x2", "x3"]), dense.with_ones(x)
    model = GWR(bandwidth=90, global_fields=list(names[held]), local_linear=local_linear)
    order = [k for k in range(4) if k not in held] + held
    local, w = x1[:, order[: -len(held)]], dense.weights(coords, 90)
    maps = dense.mixed_maps(local, x1[:, held], w, coords if local_linear else None)[
        :, np.argsort(order)
    ]
    fit = model.fit(x, y, coords)
    assert_same_fit(fit, dense.smoother_fit(maps, x1, y))
    assert_allclose(fit.predict(x, coords), fit.fitted)


def test_badly_conditioned_sites_keep_their_accuracy():
    x, y, coords = synthetic(7, 120)
    x[:, 1] = x[:, 0] + np.where(coords[:, 0] < 6, 2e-5, 1) * x[:, 1]
    fit, x = GWR(bandwidth=25).fit(x, y, coords), dense.with_ones(x)
    assert fit["cond_idx"].max() > 1e5
    assert_same_fit(
        fit, dense.smoother_fit(dense.gwr_maps(x, dense.weights(coords, 25)), x, y), 1e-6
    )


def test_wild_scales_and_far_origins_change_nothing():
    x, y, coords = synthetic(8)
    scales = np.array([1e-6, 1e9, 1.0])
    plain = GWR().fit(x, y, coords)
    wild = GWR().fit(x * scales + [0, 0, 1e6], y, coords * 1000 + 5e6)
    assert wild.bandwidth == plain.bandwidth
    assert_allclose(wild.coefficients[:, 1:] * scales, plain.coefficients[:, 1:], rtol=1e-6)
    assert_allclose(wild.t_values[:, 1:], plain.t_values[:, 1:], rtol=1e-6)
    w = dense.weights(coords, plain.bandwidth)[0]
    assert wild["cond_idx"][0] == pytest.approx(
        dense.collinearity(dense.with_ones(x + [0, 0, 1e6]), w)[0], rel=1e-6
    )


def test_local_correlations_equal_dense():
    x, _y, coords = synthetic(9)
    fit, w = Collinearity(bandwidth=30).fit(x, None, coords), dense.weights(coords, 30)
    for site in (0, 17, 59):
        c = dense.hat_rows(dense.with_ones(x), w[site])
        for name, matrix, (j, k) in (
            ("corr", np.cov(x.T, aweights=w[site]), (0, 2)),
            ("bcorr", c @ c.T, (1, 3)),
        ):
            assert fit[f"{name}_x1_x3"][site] == pytest.approx(
                matrix[j, k] / np.sqrt(matrix[j, j] * matrix[k, k])
            )


@pytest.mark.parametrize("adaptive", [True, False])
def test_prediction_equals_dense(adaptive):
    x, y, coords = synthetic(10, 90)
    (new_x, _, new_coords), bandwidth = synthetic(11, 25), 40 if adaptive else 5.0
    fit = GWR(bandwidth=bandwidth, adaptive=adaptive).fit(x, y, coords)
    prediction = fit.prediction(new_x, new_coords)
    maps = dense.gwr_maps(
        dense.with_ones(x), dense.weights(coords, bandwidth, adaptive=adaptive, sites=new_coords)
    )
    rows = np.einsum("np,npm->nm", dense.with_ones(new_x), maps)
    error = np.sqrt(fit.statistics["sigma2"] * (1 + (rows**2).sum(axis=1)))
    margin = stats.t.ppf(0.975, 90 - 2 * fit.enp + fit.statistics["trace_sts"]) * error
    assert_allclose(prediction.coefficients, maps @ y, rtol=1e-7)
    assert_allclose(
        [prediction.lower, prediction.upper], [rows @ y - margin, rows @ y + margin], rtol=1e-7
    )
