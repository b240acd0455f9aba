"""k out of n, against the same data as 0/1 rows and against statsmodels."""

from pathlib import Path

import geopandas
import numpy as np
import pandas
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from scipy.special import expit
from sklearn.metrics import roc_auc_score

from gwr_plugin import GWLR, GWPR, GWR, Comparison, GlobalModel, GWRError

pytestmark = pytest.mark.filterwarnings("ignore::gwr_plugin.GWRWarning")


def grouped(n=70):
    rng = np.random.default_rng(0)
    coords, x, trials = rng.random((n, 2)), rng.normal(size=(n, 2)), rng.integers(1, 15, n)
    return x, rng.binomial(trials, expit(coords[:, 0] * x[:, 0] - x[:, 1] / 2)), coords, trials


@pytest.fixture
def tested():
    table = pandas.read_csv(Path(__file__).with_name("k_of_n.csv"))
    geometry = geopandas.points_from_xy(table["x"], table["y"])
    return geopandas.GeoDataFrame(table, geometry=geometry, crs=32617)


@pytest.mark.parametrize(
    "model",
    [
        GWLR(adaptive=False, bandwidth=0.6),
        GWLR(adaptive=False, bandwidth=0.3, kernel="gaussian", global_fields=["x2"]),
        GlobalModel(family="logistic"),
    ],
)
def test_it_agrees_with_the_rows_of_zeros_and_ones(model):
    x, k, coords, n = grouped()
    rows, first = np.repeat(np.arange(len(n)), n), np.cumsum(n) - n
    fit = model.fit(x, k, coords, trials=n)
    long = model.fit(x[rows], np.arange(n.sum()) - first[rows] < k[rows], coords[rows])
    for key in ("b", "or", "se", "p", "sig", "fitted"):
        assert_allclose(fit.matrix(key), long.matrix(key)[first], rtol=1e-5, atol=1e-7)
    assert_allclose(fit["influence"], np.bincount(rows, long["influence"]), rtol=1e-5)
    assert_allclose(fit.statistics["auc"], roc_auc_score(long.data.y, fit.fitted[rows]))
    gains = [each.statistics["null_deviance"] - each.deviance for each in (fit, long)]
    assert_allclose(*gains, rtol=1e-6)
    ours, theirs = (each.prediction(x[:5] + 1, coords[:5] / 2) for each in (fit, long))
    assert_allclose([ours.lower, ours.upper], [theirs.lower, theirs.upper], rtol=1e-5)


@pytest.mark.parametrize("quasi", [False, True])
def test_the_global_model_matches_statsmodels(quasi):
    x, k, coords, n = grouped()
    fit = GlobalModel(family="logistic", quasi=quasi).fit(x, k, coords, trials=n)
    theirs = sm.GLM(np.c_[k, n - k], sm.add_constant(x), sm.families.Binomial()).fit(tol=1e-12)
    dispersion = theirs.pearson_chi2 / theirs.df_resid
    assert_allclose(fit.coefficients[0], theirs.params)
    assert_allclose(fit.std_errors[0], theirs.bse * np.sqrt(dispersion if quasi else 1), rtol=1e-6)
    assert_allclose([fit.deviance, fit.statistics["dispersion"]], [theirs.deviance, dispersion])
    assert_allclose(fit["dev_resid"], theirs.resid_deviance, atol=1e-7)


def test_a_slope_that_rises_to_the_east_is_found_and_no_spread_is_claimed(tested):
    fit = GWLR().fit_frame(tested, "positive", ["a"], trials="tested")
    east = (tested["x"] - tested["x"].min()) / np.ptp(tested["x"].to_numpy())
    assert np.abs(fit["b_a"] - east).mean() < 0.08
    summary = fit.summary()
    assert "positive out of tested" in summary and "beats" in summary
    assert "overdispersed" not in summary
    shares = GWLR(bandwidth=fit.bandwidth).fit_frame(tested, "share", ["a"], trials="tested")
    assert_allclose(shares.coefficients, fit.coefficients, atol=1e-3)
    assert "read as the share" in shares.summary()


def test_a_comparison_scores_the_binomial_deviance_of_held_out_rows():
    x, k, coords, n = grouped()
    study = Comparison(family="logistic", models=["global"]).fit(x, k, coords, trials=n)
    chance, held = study.conclusions["predictions"]["global"], study.conclusions["folds"] == 1
    ones, family = sm.add_constant(x), sm.families.Binomial()
    theirs = sm.GLM(np.c_[k, n - k][~held], ones[~held], family).fit()
    assert_allclose(chance[held], theirs.predict(ones[held]), rtol=1e-6)
    expected = sm.families.Binomial().deviance(k / n, chance, var_weights=n) / len(n)
    assert_allclose(study.table.column("error"), expected, rtol=1e-6)


def test_rows_without_trials_are_left_out_and_one_without_k_is_predicted(tested):
    tested.loc[0, ["positive", "tested"]] = 0
    tested.loc[[1, 2], "tested"] = tested.loc[2, "positive"] = np.nan
    fit = GWLR(bandwidth=60).fit_frame(tested, "positive", ["a"], trials="tested")
    assert fit.status[:2].tolist() == ["a zero for tested", "no value for tested"]
    assert abs(fit.fitted[2] - tested["share"][2]) < 0.1 and "prediction" in fit.status[2]


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("positive", 612, "“positive” is above “tested” \\(feature 7; 612 out of"),
        ("tested", 0, "“positive” is above “tested” \\(feature 7;"),
        ("positive", -2, "“positive” is negative \\(feature 7\\)"),
        ("tested", -2, "“tested” is negative \\(feature 7\\)"),
    ],
)
def test_impossible_rows_are_refused_by_name(tested, field, value, message):
    tested.loc[7, field] = value
    with pytest.raises(GWRError, match=message):
        GWLR().fit_frame(tested, "positive", ["a"], trials="tested")


def test_a_count_or_a_share_without_its_total_is_pointed_to_the_trials(tested):
    tested["percent"] = 100 * tested["share"]
    for dependent in ("positive", "share", "percent"):
        with pytest.raises(GWRError, match="TRIALS"):
            GWLR().fit_frame(tested, dependent, ["a"])
    assert "TRIALS" in GWR(bandwidth=60).fit_frame(tested, "share", ["a"]).notes[0].text
    counts = GWPR(bandwidth=60).fit_frame(tested, "positive", ["a"], exposure="tested")
    assert "TRIALS" in counts.notes[0].text
    with pytest.raises(GWRError, match="belong to a logistic model"):
        GWR().fit_frame(tested, "positive", ["a"], trials="tested")
