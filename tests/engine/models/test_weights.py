"""Row weights on every model, against statsmodels and dense versions."""

import dense
import geopandas
import numpy as np
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from sklearn.linear_model import Lasso

from gwr_plugin import (
    GWAL,
    GWL,
    GWLR,
    GWPR,
    GWR,
    GWRR,
    MGWR,
    SVCP,
    Collinearity,
    Comparison,
    GlobalModel,
    GWRError,
    Variability,
)
from gwr_plugin.reading.findings import findings

pytestmark = pytest.mark.filterwarnings("ignore::gwr_plugin.GWRWarning")


def uneven(n=90, seed=0, trend=1.0):
    """Rows whose noise falls with their weight, which has the mean 1."""
    rng = np.random.default_rng(seed)
    coords, x = rng.random((n, 2)), rng.normal(size=(n, 2)) + [2, 0]
    weights = np.exp(rng.normal(size=n) + 2 * coords[:, 1])
    weights /= weights.mean()
    y = 1 + (1 + trend * coords[:, 0]) * x[:, 0] - x[:, 1] + rng.normal(size=n) / (2 * weights**0.5)
    return x, y, coords, weights


def assert_is_the_smoother(fit, maps, x, y, weights):
    """Var y = σ² / w, and the rest follows from each site's matrix C."""
    hat, n = np.einsum("np,npm->nm", x, maps), len(y)
    residual, enp, influence = y - hat @ y, np.trace(hat), np.diag(hat)
    rss = weights @ residual**2
    sigma2 = rss / (n - 2 * enp + weights @ hat**2 @ (1 / weights))
    likelihood = n * np.log(2 * np.pi * rss / n) - np.log(weights).sum()
    assert_allclose(fit.coefficients, maps @ y, atol=1e-8)
    assert_allclose(fit.std_errors, np.sqrt(sigma2 * maps**2 @ (1 / weights)), rtol=1e-7)
    assert_allclose(fit["influence"], influence, atol=1e-8)
    assert_allclose(
        fit["std_resid"], residual * np.sqrt(weights / (sigma2 * (1 - influence))), atol=1e-6
    )
    assert_allclose(fit.aicc, likelihood + n * (n + enp) / (n - 2 - enp))


def test_the_global_model_is_statsmodels_weighted_least_squares():
    x, y, coords, weights = uneven()
    fit = GlobalModel().fit(x, y, coords, weights=1000 * weights)
    theirs = sm.WLS(y, sm.add_constant(x), weights=1000 * weights).fit()
    assert_allclose(fit.coefficients[0], theirs.params)
    assert_allclose(fit.std_errors[0], theirs.bse)
    assert_allclose(fit.p_values[0], theirs.pvalues, atol=1e-12)
    assert_allclose(fit.r2, theirs.rsquared)
    assert_allclose(fit.statistics["aic"], theirs.aic + 2)  # ours counts σ² as a parameter
    ours = fit.prediction(x[:5], coords[:5], weights=1000 * weights[:5])
    limits = theirs.get_prediction(sm.add_constant(x)[:5], weights=1000 * weights[:5])
    assert_allclose(np.c_[ours.lower, ours.upper], limits.conf_int(obs=True))


@pytest.mark.parametrize("family", ["poisson", "logistic"])
def test_global_counts_and_yes_no_match_statsmodels_and_say_what_a_weight_means(family):
    x, y, coords, weights = uneven(200)
    y = np.round(np.abs(y)) if family == "poisson" else (y > 4) * 1.0
    fit = GlobalModel(family=family).fit(x, y, coords, weights=7 * weights)
    kind = sm.families.Poisson() if family == "poisson" else sm.families.Binomial()
    theirs = sm.GLM(y, sm.add_constant(x), kind, var_weights=weights).fit(tol=1e-12)
    assert_allclose(fit.coefficients[0], theirs.params, rtol=1e-7)
    assert_allclose(fit.std_errors[0], theirs.bse, rtol=1e-5)
    assert_allclose(fit.deviance, theirs.deviance)
    assert any("survey weights" in note.text and note.warning for note in fit.notes)


@pytest.mark.parametrize("local_linear", [False, True])
@pytest.mark.parametrize("kernel", ["bisquare", "exponential"])
def test_gwr_equals_the_dense_version(kernel, local_linear):
    x, y, coords, weights = uneven()
    fit = GWR(bandwidth=45, kernel=kernel, local_linear=local_linear).fit(
        x, y, coords, weights=weights
    )
    ones, both = dense.with_ones(x), dense.weights(coords, 45, kernel) * weights
    sloped = coords if local_linear else None
    assert_is_the_smoother(fit, dense.gwr_maps(ones, both, sloped), ones, y, weights)
    left_out = (ones * (dense.gwr_maps(ones, dense.without_self(both), sloped) @ y)).sum(axis=1)
    assert_allclose(fit.rmspe, np.sqrt(np.mean(weights * (y - left_out) ** 2)))
    spread = (y - (both @ y / both.sum(axis=1))[:, None]) ** 2
    assert_allclose(fit["local_r2"], 1 - both @ fit.residuals**2 / (both * spread).sum(axis=1))
    assert_allclose(fit["cond_idx"][3], dense.collinearity(ones, both[3])[0])


def test_a_held_term_equals_the_dense_version():
    x, y, coords, weights = uneven()
    fit = GWR(bandwidth=40, global_fields=["x2"]).fit(x, y, coords, weights=weights)
    ones, held = dense.with_ones(x[:, :1]), x[:, 1:]
    local = dense.gwr_maps(ones, dense.weights(coords, 40) * weights)
    rest = np.eye(len(y)) - np.einsum("np,npm->nm", ones, local)
    constant = dense.hat_rows(rest @ held, weights) @ rest
    varying = local @ (np.eye(len(y)) - held @ constant)
    maps = np.concatenate([varying, np.tile(constant, (len(y), 1, 1))], axis=1)
    assert_is_the_smoother(fit, maps, dense.with_ones(x), y, weights)


@pytest.mark.parametrize(
    "method", ["default", "local-centring", "global-centring", "local-scaling", "compensated"]
)
def test_ridge_equals_the_dense_version(method):
    x, y, coords, weights = uneven()
    penalty = None if method == "compensated" else 0.7
    model = GWRR(bandwidth=40, method=method, penalty=penalty, condition_limit=5, beside_gwr=False)
    fit = model.fit(x, y, coords, weights=weights)
    both = dense.weights(coords, 40) * weights
    maps = np.array([dense.ridge_map(x, row, penalty, method, 5) for row in both])
    assert_is_the_smoother(fit, maps, dense.with_ones(x), y, weights)
    if method == "default":
        blind = np.array([dense.ridge_map(x, row, 0.7, method) for row in dense.without_self(both)])
        errors = y - (dense.with_ones(x) * (blind @ y)).sum(axis=1)
        assert_allclose(fit.rmspe, np.sqrt(np.mean(weights * errors**2)))


def test_the_lasso_is_scikit_learns_with_sample_weights():
    x, y, coords, weights = uneven()
    fit = GWL(bandwidth=40, fraction=0.6, beside_gwr=False).fit(x, y, coords, weights=weights)
    scale = x.std(axis=0, ddof=1)
    for site, row in enumerate((dense.weights(coords, 40) * weights)[:8]):
        theirs = Lasso(fit.statistics["lambda"] / row.sum(), tol=1e-12).fit(x / scale, y, row)
        assert_allclose(fit.coefficients[site, 1:], theirs.coef_ / scale, atol=1e-7)


def test_the_adaptive_lasso_finds_an_effect_in_a_district_of_light_rows():
    """A site's evidence is its number of rows, however little they weigh beside the others."""
    rng = np.random.default_rng(1)
    coords, x = rng.random((300, 2)), rng.normal(size=(300, 2))
    coords[:150, 0] += 10
    y = x[:, 0] + 0.5 * rng.normal(size=300)
    model = GWAL(bandwidth=80, beside_gwr=False)
    fit = model.fit(x, y, coords, weights=np.repeat([1e-3, 1.0], 150))
    assert_allclose(fit.coefficients, model.fit(x, y, coords).coefficients, atol=1e-8)
    assert (fit["b_x1"] > 0.5).all()


def test_multiscale_gwr_equals_the_dense_backfit():
    x, y, coords, weights = uneven(60)
    fit = MGWR(bandwidths=[50, 25, 60]).fit(x, y, coords, weights=weights)
    centred, n = dense.with_ones(x - x.mean(axis=0)), len(y)
    slopes = [
        np.array([dense.hat_rows(column[:, None], row * weights)[0] for row in kernel])
        for column, kernel in zip(centred.T, (dense.weights(coords, b) for b in (50, 25, 60)))
    ]
    system = np.block(
        [[np.eye(n) if j == k else slopes[j] * centred[:, k] for k in range(3)] for j in range(3)]
    )
    maps = np.linalg.solve(system, np.vstack(slopes)).reshape(3, n, n)
    hat = np.einsum("nk,knm->nm", centred, maps)
    sigma2 = weights @ (y - hat @ y) ** 2 / (n - np.trace(hat))
    assert_allclose(fit.fitted, hat @ y, atol=1e-6)
    assert_allclose(fit.enp, np.trace(hat), rtol=1e-6)
    assert_allclose(fit["se_x1"], np.sqrt(sigma2 * maps[1] ** 2 @ (1 / weights)), rtol=1e-5)
    assert_allclose(fit.predict(x, coords), fit.fitted, atol=1e-6)


def test_the_bayesian_model_finds_the_noise_of_a_row_of_average_weight():
    x, y, coords, weights = uneven(70, trend=0)
    weighted = SVCP(iterations=200, chains=1).fit(x, y, coords, weights=weights)
    noise = np.median(weighted.details["draws"]["Error variance τ²"])
    assert 0.15 < noise < 0.35  # it is 0.25
    light, heavy = weighted.prediction(x[[0, 0]], coords[[0, 0]], weights=[0.1, 10]).std_errors
    assert_allclose(light**2 - heavy**2, 9.9 * noise, rtol=0.15)


@pytest.mark.parametrize(
    "model",
    [GWR(), GWR(criterion="cv", global_fields=["x2"]), GWRR(), GWL(method="local", bandwidth=40),
     GWAL(bandwidth=50), Collinearity(vif_weights="sqrt"), GWPR(), GWLR(bandwidth=80)],
    ids=lambda model: type(model).__name__,
)  # fmt: skip
def test_the_unit_of_the_weights_changes_nothing(model):
    x, y, coords, weights = uneven()
    y = {GWPR: np.round(np.abs(y)), GWLR: (y > 4) * 1.0}.get(type(model), y)
    given = (weights, weights * 2.0**700, None, np.full(len(y), 3.0))
    first, scaled, plain, even = (model.fit(x, y, coords, weights=each) for each in given)
    for one, other in ((first, scaled), (plain, even)):
        assert one.statistics == pytest.approx(other.statistics, rel=1e-6)
        for column in one.columns[:-1]:
            assert_allclose(column.values, other[column.name], rtol=1e-5, atol=1e-7)
    assert not np.allclose(first["cond_idx"], plain["cond_idx"], rtol=1e-3)


@pytest.mark.parametrize("held", [(), ("x2",)])
def test_the_search_finds_the_lowest_weighted_aicc(held):
    x, y, coords, weights = uneven(50)
    fit = GWR(global_fields=held).fit(x, y, coords, weights=weights)
    scores = {
        k: GWR(bandwidth=k, global_fields=held).fit(x, y, coords, weights=weights).aicc
        for k in range(12, 51)
    }
    assert fit.bandwidth == min(scores, key=scores.get)
    assert_allclose(fit.search.score, fit.aicc)


def test_intervals_hold_their_level_for_light_and_heavy_rows():
    x, y, coords, weights = uneven(3000, trend=0)
    fit = GWR(bandwidth=400).fit(x[:1000], y[:1000], coords[:1000], weights=weights[:1000])
    new = fit.prediction(x[1000:], coords[1000:], weights=weights[1000:])
    inside = (new.lower < y[1000:]) & (y[1000:] < new.upper)
    for rows in (weights[1000:] < 0.3, weights[1000:] > 1):
        assert 0.92 < inside[rows].mean() < 0.98


def test_a_comparison_scores_held_out_rows_by_their_weights():
    x, y, coords, weights = uneven()
    study = Comparison(models=["global", "gwr"]).fit(x, y, coords, weights=5 * weights)
    predicted, held = study.conclusions["predictions"], study.conclusions["folds"] == 0
    errors = [np.sqrt(np.mean(weights * (y - values) ** 2)) for values in predicted.values()]
    assert_allclose(study.table.column("error"), errors)
    theirs = sm.WLS(y[~held], dense.with_ones(x[~held]), weights=weights[~held]).fit()
    assert_allclose(predicted["global"][held], theirs.predict(dense.with_ones(x[held])))


def test_the_test_of_variability_tells_the_varying_effect_from_the_constant_one():
    x, y, coords, weights = uneven(200, seed=2)
    study = Variability(replicates=39).fit(x, y, coords, weights=weights)
    assert study.conclusions["varying"] == ("x1",)


def test_weights_that_overstate_precision_are_called_out_and_true_ones_are_not():
    said = {True: 0, False: 0}
    for seed in range(10):
        x, y, coords, weights = uneven(200, seed)
        alike = x[:, 0] + np.random.default_rng(seed + 100).normal(size=200)
        for is_true, values in ((True, y), (False, alike)):
            fit = GWR(bandwidth=80).fit(x, values, coords, weights=weights)
            said[is_true] += "weights overstate" in " ".join(findings(fit))
    assert said == {True: 0, False: 10}


def frame_of(x, y, coords, weights):
    columns = {"a": x[:, 0], "b": x[:, 1], "value": y, "people": weights}
    return geopandas.GeoDataFrame(columns, geometry=geopandas.points_from_xy(*coords.T), crs=32617)


def test_a_zero_or_missing_weight_leaves_the_row_out_with_a_status():
    x, y, coords, weights = uneven()
    weights[[0, 1, 2]], y[2] = (0, np.nan, np.nan), np.nan
    frame = frame_of(x, y, coords, weights)
    fit = GWR(bandwidth=40).fit_frame(frame, "value", ["a", "b"], weights="people")
    assert fit.status[:3].tolist() == [
        "a zero for people",
        "no value for people",
        "no value for value; fitted is a prediction",
    ]
    rest = GWR(bandwidth=40).fit(x[3:], y[3:], coords[3:], weights=weights[3:])
    assert np.isnan(fit.coefficients[:3]).all()
    assert_allclose(fit.std_errors[3:], rest.std_errors)
    own, average = (fit.predict_frame(f)["pred_se"] for f in (frame, frame.drop(columns="people")))
    assert_allclose(own[3:], rest.prediction(x[3:], coords[3:], weights=weights[3:]).std_errors)
    assert_allclose(own[:3], average[:3])


@pytest.mark.parametrize(
    ("value", "message"),
    [(-1.0, "“people” is negative \\(feature 4\\)"), (1e-20, "feature 4.*too far apart")],
)
def test_impossible_weights_are_refused_by_name(value, message):
    x, y, coords, weights = uneven()
    weights[4] = value
    with pytest.raises(GWRError, match=message):
        GWR().fit_frame(frame_of(x, y, coords, weights), "value", ["a", "b"], weights="people")
