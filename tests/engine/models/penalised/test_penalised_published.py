"""Ridge and the lassos against Wheeler's figures, the R package gwrr and scikit-learn."""

import dense
import numpy as np
import pytest
from datasets import columbus, reference, synthetic
from numpy.testing import assert_allclose
from sklearn.linear_model import ElasticNet, lars_path

from gwr_plugin import GWAL, GWL, GWRR
from gwr_plugin.models.penalised.paths import lasso_paths

EXPONENTIAL = {"kernel": "exponential", "adaptive": False}


@pytest.mark.parametrize(
    ("method", "penalty", "digits"),
    [("default", 0.782, 3), ("local-centring", 0.79, 2), ("global-centring", 1.07, 2)],
)
def test_columbus_ridge_penalties(method, penalty, digits):
    assert (
        round(GWRR(method=method, bandwidth=11).fit(*columbus()).statistics["lambda"], digits)
        == penalty
    )


def test_columbus_default_ridge_beats_gwr():
    fit = GWRR().fit(*columbus())
    assert (fit.bandwidth, fit.rmspe, fit.reference.rmspe) == pytest.approx(
        (11, 9.311, 11.066), abs=5e-4
    )


def test_columbus_table_5_2():
    fit = GWRR(method="local-centring", bandwidth=11, penalty=0.8).fit(*columbus())
    assert_allclose(fit.coefficients.mean(axis=0), [55.465, -0.745, -0.186], atol=6e-4)
    assert np.corrcoef(fit.coefficients.T)[1, 2] == pytest.approx(-0.530, abs=5e-4)
    assert fit.r2 == pytest.approx(0.90, abs=5e-3)


def test_columbus_figures_at_given_settings():
    assert GWRR(method="local-scaling", bandwidth=2, penalty=0.03, **EXPONENTIAL).fit(
        *columbus()
    ).rmspe == pytest.approx(9.768, abs=5e-4)
    assert GWL(bandwidth=1.264, **EXPONENTIAL).fit(*columbus()).rmspe == pytest.approx(
        10.06, abs=5e-3
    )
    # 9.927 is the score at a fraction that rounds to 0.77; the exact optimum is just below both.
    split = [
        GWL(method="global", bandwidth=1, fraction=s, **EXPONENTIAL).fit(*columbus())
        for s in (None, 0.765, 0.77)
    ]
    assert split[0].rmspe <= split[1].rmspe < 9.927 < split[2].rmspe < 9.929
    local = GWL(method="local", bandwidth=1.6, **EXPONENTIAL).fit(*columbus())
    assert local.statistics["selection_rmspe"] == pytest.approx(7.483, abs=5e-4)
    assert local.statistics["fraction"] == pytest.approx(0.76, abs=5e-3)


@pytest.mark.parametrize(
    ("model", "key", "printed"),
    [
        (GWRR(method="local-scaling", **EXPONENTIAL), "rmspe", 9.808),
        (GWL(method="global", **EXPONENTIAL), "rmspe", 9.946),
        (GWL(method="local", **EXPONENTIAL), "selection_rmspe", 7.483),
    ],
    ids=["ridge", "global", "local"],
)
def test_searches_do_as_well_as_the_papers(model, key, printed):
    assert model.fit(*columbus()).statistics[key] <= printed


def test_columbus_matches_gwrr_site_by_site():
    data = reference("columbus_gwrr.csv")
    arrays = data.stack("INC", "HOVAL"), data["CRIME"], data.stack("X", "Y")
    ridge = GWRR(method="local-scaling", bandwidth=2, penalty=0.03, **EXPONENTIAL).fit(*arrays)
    lasso = GWL(method="local", bandwidth=1.6, **EXPONENTIAL).fit(*arrays)
    for fit, prefix in ((ridge, "gwrr"), (lasso, "gwl")):
        expected = data.stack(*(f"{prefix}_{term}" for term in ("intercept", "INC", "HOVAL")))
        assert_allclose(fit.coefficients, expected, atol=1e-6, rtol=0)
    assert_allclose(lasso["fraction"], data["gwl_fraction"], atol=1e-6, rtol=0)


def local_path(x, y, w, without):
    """GWL-local's knots by scikit-learn, in the data's units, and their fractions."""
    rows = np.setdiff1d(np.arange(len(y)), without)
    z, response = (np.sqrt(w)[:, None] * x)[rows], (np.sqrt(w) * y)[rows]
    z = z - z.mean(axis=0)
    length = np.linalg.norm(z, axis=0)
    knots = lars_path(z / length, response - response.mean(), method="lasso")[2].T / length
    return knots, np.abs(knots).sum(axis=1) / np.abs(knots[-1]).sum()


def borrowed_rmspe(hide_from_lender):
    x, y, coords = columbus()
    x, w, errors = dense.with_ones(x), dense.weights(coords, 1.6, **EXPONENTIAL), []
    for i, j in enumerate(dense.without_self(w).argmax(axis=1)):
        knots, fractions = local_path(x, y, w[j], [i, j] if hide_from_lender else [j])
        lent = fractions[1 + np.abs(knots[1:] @ x[j] - y[j]).argmin()]
        knots, fractions = local_path(x, y, w[i], [i])
        errors.append(y[i] - knots[np.abs(fractions - lent).argmin()] @ x[i])
    return np.sqrt(np.mean(np.square(errors)))


def test_gwl_local_prediction_error_keeps_each_y_out_of_its_own_penalty():
    fit = GWL(method="local", bandwidth=1.6, **EXPONENTIAL).fit(*columbus())
    assert fit.rmspe == pytest.approx(borrowed_rmspe(hide_from_lender=True))
    assert "Quote 10.57 as the prediction error" in fit.summary()
    # If the neighbour that lends its penalty has seen y, the error looks smaller.
    assert borrowed_rmspe(hide_from_lender=False) == pytest.approx(10.4, abs=0.05)


def test_paths_agree_with_scikit_learn_drops_included():
    rng, drops = np.random.default_rng(0), 0
    x = rng.standard_normal((60, 14, 7)) @ rng.standard_normal((60, 7, 7))
    y = x @ rng.standard_normal(7) + rng.standard_normal((60, 14))
    paths = lasso_paths(x.transpose(0, 2, 1) @ x, np.einsum("nrp,nr->np", x, y))
    for k in range(60):
        alphas, _, knots = lars_path(x[k], y[k], method="lasso")
        assert_allclose(paths.penalties[k, : len(alphas)], 14 * alphas, atol=1e-7)
        assert_allclose(paths.solutions[k, : len(alphas)], knots.T, atol=1e-7)
        drops += len(alphas) > 8
    assert drops > 10


def test_gwl_global_equals_the_stacked_lasso():
    x, y, coords = synthetic(1, 12, 2)
    fit = GWL(method="global", bandwidth=5, fraction=0.6, **EXPONENTIAL).fit(x, y, coords)
    roots = np.sqrt(dense.weights(coords, 5, **EXPONENTIAL))
    stacked = np.zeros((144, 36))
    for i, root in enumerate(roots):
        stacked[12 * i : 12 * i + 12, 3 * i : 3 * i + 3] = root[:, None] * dense.with_ones(x)
    length = np.linalg.norm(stacked, axis=0)
    knots = lars_path(
        stacked / length,
        (roots * y).ravel(),
        method="lasso",
        alpha_min=fit.statistics["lambda"] / 144,
    )[2]
    assert_allclose(fit.coefficients.ravel(), knots[:, -1] / length, atol=1e-7)


def adaptive_problem(x, y, w):
    z, response = (np.sqrt(w)[:, None] * (x - w @ x / w.sum())), np.sqrt(w) * (y - w @ y / w.sum())
    pilot = np.linalg.lstsq(z, response, rcond=None)[0]
    return z, response, np.abs(pilot), np.sum((response - z @ pilot) ** 2) / w.sum()


def sparse_data():
    x, _, coords = synthetic(2, 80, 4)
    x[:, 1] += 0.5 * x[:, 0]
    return x, 2 * x[:, 0] + 0.3 * x[:, 2] + np.random.default_rng(3).standard_normal(80), coords


@pytest.mark.parametrize("refit", [True, False])
def test_adaptive_lasso_equals_a_site_by_site_version(refit):
    x, y, coords = sparse_data()
    fit, enp = GWAL(bandwidth=40, refit=refit).fit(x, y, coords), 0
    for site, w in enumerate(dense.weights(coords, 40)):
        z, response, scale, variance = adaptive_problem(x, y, w)
        knots = lars_path(z * scale, response, method="lasso")[2].T * scale
        knots[np.abs(knots) < 1e-12] = 0
        bic = ((response - knots @ z.T) ** 2).sum(axis=1) / variance + np.log(w.sum()) * (
            knots != 0
        ).sum(axis=1)
        best = knots[bic.argmin()]
        chosen = dense.with_ones(x[:, best != 0])
        maps = dense.hat_rows(chosen, w)
        if refit:
            best[best != 0] = (maps @ y)[1:]
        enp += chosen[site] @ maps[:, site]
        assert_allclose(fit.coefficients[site, 1:], best, atol=1e-7)
    assert 0.1 < (fit.coefficients == 0).mean() < 0.8
    assert fit.enp == pytest.approx(enp)


def test_elastic_net_agrees_with_scikit_learn_at_each_sites_penalty():
    x, y, coords = sparse_data()
    fit = GWAL(bandwidth=40, penalty="elastic-net", refit=False).fit(x, y, coords)
    mix = 1 - np.abs(np.triu(np.corrcoef(x.T), 1)).max()
    penalised = np.flatnonzero(fit["lambda"] > 0)
    assert len(penalised) > 40
    for site in penalised[::5]:
        z, response, scale, _ = adaptive_problem(x, y, dense.weights(coords, 40)[site])
        l1, l2 = fit["lambda"][site] * np.array([mix / 2, 1 - mix]) / len(y)
        theirs = ElasticNet(
            alpha=l1 + l2, l1_ratio=l1 / (l1 + l2), fit_intercept=False, tol=1e-14, max_iter=10**6
        )
        assert_allclose(
            fit.coefficients[site, 1:], theirs.fit(z * scale, response).coef_ * scale, atol=1e-6
        )
