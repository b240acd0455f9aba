"""Where many rows share places, nothing is predicted by its own twins."""

from pathlib import Path

import dense
import numpy as np
import pytest
import statsmodels.api as sm
from datasets import read, synthetic
from panels import panel

from gwr_plugin import (
    GWAL,
    GWL,
    GWLR,
    GWPR,
    GWR,
    GWRR,
    MGWR,
    Comparison,
    GlobalModel,
    GWRError,
    Variability,
)
from gwr_plugin.kernel import repeats
from gwr_plugin.studies.folds import make_folds

pytestmark = pytest.mark.filterwarnings("ignore::gwr_plugin.GWRWarning")


def text(outcome):
    return " ".join(outcome.summary().split())


@pytest.fixture(scope="module")
def wells():
    """80 sites in 8 years. The slope is 1 everywhere; no model beats about 1.0 at a new site."""
    table = read(Path(__file__).with_name("repeated_places.csv"))
    return table.stack("a"), table["value"], table.stack("x", "y")


@pytest.mark.parametrize(
    "model",
    [GWR(), GWR(global_fields=["x1"]), GWRR(), GWL(), GWL(method="local"), GWAL(), MGWR()],
    ids=lambda model: model.short_title,
)
def test_no_search_is_fooled(model, wells):
    fit = model.fit(*wells)
    assert np.min(fit.bandwidth) > 300
    assert fit.repeats.against_global.error > 1.0
    assert "beats" not in text(fit)
    assert "640 rows lie at only 80 places" in text(fit)


@pytest.mark.parametrize(("model", "family"), [(GWPR(), "poisson"), (GWLR(), "logistic")])
def test_nor_is_that_of_counts_or_yes_no(model, family):
    still = model.fit(*panel(1, 60, 5, own=1.5, family=family).data)
    assert still.bandwidth > 100
    assert not still.repeats.against_global.is_ahead
    varying = model.fit(*panel(1, 90, 6, own=0.5, varies=6, family=family).data)
    assert varying.repeats.against_global.is_ahead


def test_a_local_model_is_said_to_win_only_where_something_varies():
    still = [GWR().fit(*panel(seed, 60, 4).data) for seed in range(8)]
    assert sum("beats" in text(fit) for fit in still) <= 1
    world = panel(0, varies=3, own=0.5)
    fit = GWR().fit(*world.data)
    assert "beats one model for the whole map: at places left out" in text(fit)
    assert np.corrcoef(fit["b_x1"], world.slope)[0, 1] > 0.9


def test_a_criterion_that_is_asked_for_is_kept_with_a_warning(wells):
    fit = GWR(criterion="aicc").fit(*wells)
    assert fit.search.criterion == "aicc"
    assert fit.bandwidth < 30
    assert "vouch for each other" in text(fit)
    assert "can't predict at a new one" in text(fit)


def test_a_few_coincident_points_change_nothing():
    x, y, coords = synthetic(0, 300)
    coords[:12] = coords[12:24]
    fit = GWR().fit(x, y, coords)
    assert (fit.repeats, fit.search.criterion) == (None, "aicc")
    w, x = dense.weights(coords, fit.bandwidth), dense.with_ones(x)
    assert fit.rmspe == pytest.approx(dense.rmspe(dense.gwr_maps(x, dense.without_self(w)), x, y))


def test_long_neighbour_lists_leave_out_the_place_too():
    x, y, coords = panel(2, 325, 4).data
    w, ones = dense.without_self(dense.weights(coords, 90), coords), dense.with_ones(x)
    expected = dense.rmspe(dense.gwr_maps(ones, w), ones, y)
    assert GWR(bandwidth=90).fit(x, y, coords).rmspe == pytest.approx(expected)


def refitted(model, x, y, coords):
    """Each row's prediction by a fit that lacks its place."""
    predicted = np.empty(len(y))
    for place in np.unique(coords, axis=0):
        here = (coords == place).all(axis=1)
        predicted[here] = model.fit(x[~here], y[~here], coords[~here]).predict(
            x[here], coords[here]
        )
    return predicted


FIXED = {"adaptive": False, "bandwidth": 7000}


@pytest.mark.parametrize(
    ("model", "family", "tolerance"),
    [
        (GWPR(**FIXED), "poisson", 1e-4),
        (GWL(fraction=1, beside_gwr=False, **FIXED), "gaussian", 1e-7),
        (GWR(global_fields=["x2"], **FIXED), "gaussian", 0.05),
        (MGWR(**FIXED), "gaussian", 0.05),
    ],
    ids=["poisson", "lasso", "mixed", "multiscale"],
)
def test_the_left_out_error_is_that_of_refitting_without_the_place(model, family, tolerance):
    x, y, coords = panel(3, 40, 3, family=family).data
    losses = model.distribution.deviance(y, refitted(model, x, y, coords))
    assert model.fit(x, y, coords).repeats.against_global.error == pytest.approx(
        model.distribution.held_out_score(losses.sum(), len(y)), rel=tolerance
    )


@pytest.mark.parametrize(("family", "tolerance"), [("gaussian", 1e-9), ("poisson", 0.02)])
def test_the_global_model_leaves_out_the_place_as_well(family, tolerance, monkeypatch):
    monkeypatch.setattr(repeats, "_NUMBERS_AT_ONCE", 200)
    x, y, coords = panel(4, 40, 3, family=family).data
    model = GlobalModel(family=family)
    left_out = model.fit(x, y, coords).baseline.left_out
    assert left_out == pytest.approx(refitted(model, x, y, coords), rel=tolerance)


def test_the_understatement_is_that_of_errors_clustered_by_place():
    x, y, coords = panel(5, 200, 6).data
    plain = sm.OLS(y, dense.with_ones(x))
    clustered = plain.fit(cov_type="cluster", cov_kwds={"groups": np.arange(len(y)) // 6})
    fit = GlobalModel().fit(x, y, coords)
    expected = clustered.bse / plain.fit(cov_type="HC1").bse
    assert list(fit.repeats.understated.values()) == pytest.approx(expected, rel=0.02)
    assert fit.repeats.likeness == pytest.approx(1 / 1.25, abs=0.05)
    assert "too confident: standard errors should be about" in text(fit)


def test_repeats_that_are_not_alike_raise_no_alarm():
    fit = GWR().fit(*panel(6, own=0).data)
    assert "do little harm" in text(fit)


def test_a_place_is_not_its_own_neighbour_in_morans_i(wells):
    assert abs(GlobalModel().fit(*wells).moran.i) < 0.1


def test_very_few_places_still_fit():
    assert "too few to leave one out" in text(GWR().fit(*panel(7, 3, 30).data))


@pytest.mark.parametrize("blocks", [False, True])
def test_folds_keep_a_place_together(blocks, wells):
    fold = make_folds(wells[2], 5, 0, blocks=blocks).fold
    assert len(np.unique(np.column_stack([wells[2], fold]), axis=0)) == 80
    assert len(set(fold)) == 5


def test_the_comparison_finds_no_model_that_beats_the_noise(wells):
    study = Comparison(models=("global", "gwr")).fit(*wells)
    assert min(study.table.column("error")) > 1.0
    assert study.conclusions["for_coefficients"] == "global"
    with pytest.raises(GWRError, match="at least as many places"):
        Comparison().fit(*panel(7, 3, 30).data)


def test_a_place_s_own_level_is_not_taken_for_a_varying_effect(wells):
    assert Variability(replicates=39).fit(*wells).conclusions["varying"] == ()
    varying = Variability(replicates=39).fit(*panel(0, 50, 4, varies=3).data)
    assert "x1" in varying.conclusions["varying"]
