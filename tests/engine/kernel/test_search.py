"""The search finds the global optimum, and says when it ends somewhere doubtful."""

import numpy as np
import pytest
from datasets import synthetic

from gwr_plugin import GWR, GWRError
from gwr_plugin.kernel import scoreboard, search
from gwr_plugin.numerics.families import GAUSSIAN
from gwr_plugin.numerics.monitor import Monitor
from gwr_plugin.space.distances import Metric
from gwr_plugin.space.neighbourhoods import Neighbourhoods

pytestmark = pytest.mark.filterwarnings("ignore::gwr_plugin.GWRWarning")


def notes(fit):
    return " ".join(note.text for note in fit.notes)


@pytest.mark.parametrize("kernel", ["bisquare", "gaussian", "boxcar"])
@pytest.mark.parametrize(
    ("criterion", "key"), [("aicc", "aicc"), ("cv", "rmspe"), ("aic", "aic"), ("bic", "bic")]
)
def test_the_search_equals_trying_every_count(criterion, key, kernel):
    data = synthetic(len(kernel), 50, 2, "coincident")
    fits = [
        GWR(kernel=kernel, bandwidth=k).fit(*data)
        for k in range(2 if kernel == "gaussian" else 5, 51)
    ]
    most_enp = 50 * (0.5 if key in ("aic", "bic") else 0.85)
    best = min(fit.statistics[key] for fit in fits if fit.enp <= most_enp)
    found = GWR(kernel=kernel, criterion=criterion).fit(*data)
    assert found.statistics[key] == pytest.approx(best)
    assert found.search.score == pytest.approx(best)


@pytest.mark.parametrize("kernel", ["bisquare", "exponential"])
def test_a_fixed_search_beats_a_fine_grid(kernel):
    data = synthetic(3, 150)
    found = GWR(kernel=kernel, adaptive=False).fit(*data)
    grid = found.bandwidth * np.geomspace(0.5, 4, 60)
    assert (
        found.aicc
        <= min(GWR(kernel=kernel, adaptive=False, bandwidth=b).fit(*data).aicc for b in grid) + 1e-4
    )


@pytest.mark.parametrize("seed", [0, 1])
def test_a_search_that_starts_on_samples_ends_where_an_exhaustive_one_does(seed):
    x, y, coords = synthetic(seed, 2000, 2, "clustered")
    y = y + 0.5 * np.random.default_rng(seed).standard_t(2, len(y))
    model = GWR()
    found = model.fit(x, y, coords)
    assert found.search.estimated.any()
    problem, counts = model.prepare(found.data), range(20, 2 * found.bandwidth + 100)
    trials = [
        t
        for start in range(0, len(counts), 50)
        for t in model.trials(
            problem, counts[start : start + 50], problem.hood.observations, Monitor()
        )
    ]
    assert (
        found.aicc
        <= min(model.scoring.score(t.loss.sum(), t.influence.sum(), len(y)) for t in trials) + 0.3
    )


def test_the_deeper_of_two_dips_wins():
    coords = np.random.default_rng(0).random((1000, 2))
    hood = Neighbourhoods(coords, Metric(), "bisquare", adaptive=True, columns=3)

    def objective(counts, sites, monitor):
        depth = [
            np.exp(-(np.log(k / 300) ** 2)) + 1.1 * np.exp(-40 * np.log(k / 23) ** 2)
            for k in counts
        ]
        return [
            scoreboard.Trial(np.full(len(sites), 2 - value), np.zeros(len(sites)))
            for value in depth
        ]

    contest = scoreboard.Contest(
        hood, objective, scoreboard.Criterion("cv", GAUSSIAN), np.ones(1000)
    )
    assert search.find_bandwidth(contest, (5, 1000), Monitor()).bandwidth == 23


def test_beyond_the_most_sites_the_search_is_sampled_and_the_fit_is_exact(monkeypatch):
    data = synthetic(2, 3000, 2)
    exact = GWR().fit(*data)
    for module in (search, scoreboard):
        monkeypatch.setattr(module, "MOST_SITES", 1500)
    sampled = GWR().fit(*data)
    assert "1,500 of the 3,000 places" in notes(sampled)
    assert sampled.aicc == pytest.approx(GWR(bandwidth=sampled.bandwidth).fit(*data).aicc)
    assert sampled.aicc < exact.aicc + 10


def test_limits_are_kept_and_reported():
    data = synthetic(3, 150)
    free = GWR().fit(*data)
    assert not notes(free)
    capped = GWR(bandwidth_max=free.bandwidth - 15).fit(*data)
    floored = GWR(bandwidth_min=120).fit(*data)
    assert (capped.bandwidth, floored.bandwidth) == (free.bandwidth - 15, 120)
    assert "upper limit" in notes(capped)
    assert "lower limit" in notes(floored)


@pytest.mark.parametrize("adaptive", [True, False])
def test_constant_effects_are_called_effectively_global(adaptive):
    x, _, coords = synthetic(4, 200)
    y = x.sum(axis=1) + np.random.default_rng(1).standard_normal(200)
    fit = GWR(adaptive=adaptive).fit(x, y, coords)
    assert "effectively global" in notes(fit)
    assert "broad trend" not in notes(fit)
    assert "Report the global model" in fit.summary()


def test_near_interpolating_bandwidths_are_skipped():
    data = synthetic(5)
    fit = GWR(criterion="aic", adaptive=False, kernel="gaussian").fit(*data)
    assert fit.search.skipped > 0
    assert fit.enp <= 30
    with pytest.raises(GWRError, match="No bandwidth in the search range"):
        GWR(bandwidth_max=4).fit(*data)
