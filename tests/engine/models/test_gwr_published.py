"""GWR and its diagnostics against GWR4, GWmodel, gwrr and Wheeler's dissertation."""

import numpy as np
import pytest
from datasets import GEORGIA_FIELDS, columbus, example, georgia, read, reference
from numpy.testing import assert_allclose

from gwr_plugin import GWR, GWRR, Collinearity, GlobalModel

EXPONENTIAL = {"kernel": "exponential", "adaptive": False}


@pytest.mark.parametrize(
    ("name", "kernel", "adaptive", "bandwidth", "aicc", "enp"),
    [
        ("BS_NN", "bisquare", True, 90, 896.462831, 14.925095),
        ("BS_F", "bisquare", False, 209267.688808, 894.982602, 16.722876),
        ("GS_NN", "gaussian", True, 49, 896.184041, 8.033359),
        ("GS_F", "gaussian", False, 87308.298470, 895.290158, 16.304601),
    ],
)
def test_georgia_matches_every_gwr4_column(name, kernel, adaptive, bandwidth, aicc, enp):
    fit = GWR(kernel=kernel, adaptive=adaptive, bandwidth=bandwidth).fit(*georgia())
    gwr4 = read(example("georgia", f"georgia_{name}_listwise.csv"))
    for ours, theirs in (("b", "est"), ("se", "se"), ("t", "t")):
        expected = gwr4.stack(*(f"{theirs}_{term}" for term in ("Intercept", *GEORGIA_FIELDS)))
        assert_allclose(fit.matrix(ours), expected, atol=1e-6, rtol=0)
    names = ("fitted", "residual", "std_resid", "local_r2", "influence", "cooks_d")
    for ours, theirs in zip(
        names, ("yhat", "residual", "std_residual", "localR2", "influence", "CooksD")
    ):
        assert_allclose(fit[ours], gwr4[theirs], atol=1e-6, rtol=0)
    assert (fit.aicc, fit.enp) == pytest.approx((aicc, enp), abs=1e-5)


def test_georgia_criteria_match_gwr4():
    fit = GWR(bandwidth=90).fit(*georgia())
    ours = [
        fit.statistics["aic"],
        fit.statistics["bic"],
        fit.rmspe**2,
        fit.r2,
        fit.baseline.statistics["aicc"],
    ]
    assert ours == pytest.approx(
        [892.668583, 941.541173, 19.186726, 0.592415, 908.319245], abs=1e-5
    )


def test_georgia_optimum_is_93():
    fit = GWR().fit(*georgia())
    assert (fit.bandwidth, fit.aicc) == (93, pytest.approx(896.34999, abs=1e-5))


def test_zillow_optimum_is_161_and_not_the_dip_at_133():
    data = reference("zillow_10k.csv")
    arrays = data.stack("nbaths", "nbeds", "area", "age"), data["value"], data.stack("utmX", "utmY")
    fit = GWR().fit(*arrays)
    assert (fit.bandwidth, fit.aicc) == (161, pytest.approx(124358.05, abs=0.005))
    assert GWR(bandwidth=133).fit(*arrays).aicc == pytest.approx(124362.30, abs=0.005)


def test_columbus_cross_validation():
    fit = GWR(criterion="cv", **EXPONENTIAL).fit(*columbus())
    assert (fit.bandwidth, fit.rmspe, fit.rmse) == pytest.approx((1.264, 11.074, 2.640), abs=6e-4)
    adaptive = GWR(criterion="cv").fit(*columbus())
    assert (adaptive.bandwidth, adaptive.rmspe) == (11, pytest.approx(11.066, abs=5e-4))


def test_columbus_global_table_4_1():
    fit = GlobalModel().fit(*columbus())
    assert_allclose(fit.coefficients[0], [68.619, -1.597, -0.274], atol=5e-4)
    assert_allclose(fit.std_errors[0], [4.735, 0.334, 0.103], atol=5e-4)
    assert_allclose(fit.baseline.vif[1:], 1.333, atol=5e-4)
    assert_allclose(
        GlobalModel(standardise=True).fit(*columbus()).coefficients[0],
        [0, -0.544, -0.302],
        atol=5e-4,
    )


def test_columbus_condition_index_counts():
    index = GWR(bandwidth=1.26, **EXPONENTIAL).fit(*columbus())["cond_idx"]
    assert [(index > limit).sum() for limit in (30, 20, 10)] == [6, 12, 45]


def test_columbus_matches_gwrr_site_by_site():
    data = reference("columbus_gwrr.csv")
    fit = GWR(bandwidth=1.26, **EXPONENTIAL).fit(
        data.stack("INC", "HOVAL"), data["CRIME"], data.stack("X", "Y")
    )
    assert_allclose(
        fit.coefficients, data.stack("gwr_intercept", "gwr_INC", "gwr_HOVAL"), atol=1e-6, rtol=0
    )
    assert_allclose(fit["cond_idx"], data["cond_idx"], atol=1e-6, rtol=0)
    assert_allclose(
        fit.matrix("vdp"), data.stack("vdp_intercept", "vdp_INC", "vdp_HOVAL"), atol=1e-6, rtol=0
    )


def test_columbus_table_4_3():
    x, _, coords = columbus()
    fit = Collinearity(bandwidth=11, vif_weights="sqrt").fit(x, None, coords)
    ours = np.column_stack([fit["cond_idx"], fit.matrix("vdp"), fit["vif_x1"]])
    ours = ours[(ours[:, 0] > 25) | (ours[:, 4] > 10)]
    printed = [
        [46.472, 0.388, 0.948, 0.992, 5.602],
        [41.748, 0.493, 0.930, 0.994, 4.525],
        [31.024, 0.038, 0.975, 0.956, 8.382],
        [28.804, 0.065, 0.909, 0.966, 2.827],
        [25.999, 0.053, 0.988, 0.981, 17.815],
        [25.358, 0.100, 0.981, 0.955, 8.306],
        [21.961, 0.000, 0.984, 0.984, 21.117],
        [17.106, 0.021, 0.975, 0.964, 10.881],
    ]
    assert_allclose(ours[np.argsort(-ours[:, 0])], printed, atol=6e-4)


@pytest.mark.parametrize(
    ("weights", "mean", "largest"), [("sqrt", 3.040, 21.117), ("kernel", 3.128, 16.488)]
)
def test_columbus_vifs(weights, mean, largest):
    vif = Collinearity(bandwidth=11, vif_weights=weights).fit(*columbus())["vif_x1"]
    assert (vif.mean(), vif.max()) == pytest.approx((mean, largest), abs=5e-4)


def test_columbus_coefficient_correlations():
    fit = Collinearity(bandwidth=11).fit(*columbus())
    assert fit["bcorr_x1_x2"].mean() == pytest.approx(-0.582, abs=5e-4)
    assert np.corrcoef(fit.reference.coefficients.T)[1, 2] == pytest.approx(-0.796, abs=5e-4)


def test_columbus_table_4_2_is_gwr_centred_by_root_weights():
    fit = GWRR(method="local-centring", bandwidth=11, penalty=0).fit(*columbus())
    assert_allclose(fit.coefficients.mean(axis=0), [62.670, -1.398, -0.153], atol=5e-4)
    assert fit.r2 == pytest.approx(0.92, abs=5e-3)


def test_georgia_mixed_model():
    fit = GWR(bandwidth=90, global_fields=["PctPov"]).fit(*georgia(), names=GEORGIA_FIELDS)
    assert_allclose(fit["b_PctPov"], -0.252688, atol=1e-6)
    gwmodel = reference("georgia_mixed.csv")
    for term in fit.terms:
        assert_allclose(fit[f"b_{term}"], gwmodel[f"b_{term}"], atol=1e-6, rtol=0)
