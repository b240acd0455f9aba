"""A place is explained from stored cells and a stored digest. Dense sums say if it is right."""

import json
from dataclasses import asdict
from functools import cache
from types import SimpleNamespace

import dense
import numpy as np
import pytest
from datasets import synthetic
from scipy import optimize, special, stats

from gwr_plugin import (
    GTWR,
    GWAL,
    GWL,
    GWLR,
    GWPR,
    GWR,
    GWRR,
    MGWR,
    SVCP,
    Collinearity,
    GlobalModel,
    VaryingEffects,
    options,
)
from gwr_plugin.inputs.roles import Roles
from gwr_plugin.inputs.table import Table, read_dataset
from gwr_plugin.numerics.monitor import Monitor
from gwr_plugin.reading.place.digesting import digest_of
from gwr_plugin.reading.place.doubts import doubts_at, doubts_of_neighbours, edits_text
from gwr_plugin.reading.place.effects import effects_at, fixed_text, ratio_text
from gwr_plugin.reading.place.fingerprint import Edits, edits_of
from gwr_plugin.reading.place.make_up import make_up
from gwr_plugin.reading.place.neighbours import neighbours_of
from gwr_plugin.reading.place.rows import Rows
from gwr_plugin.reading.place.scatter import scatter_of
from gwr_plugin.results.digest import Digest

N = 90


def town(seed=3, n=N, layout="scattered"):
    x, y, coords = synthetic(seed, n, 2, layout)
    rng = np.random.default_rng(seed)
    size, lean = rng.integers(20, 60, n) * 1.0, (x[:, 0] - x[:, 0].mean()) / x[:, 0].std()
    columns = {
        "y": y,
        "a": x[:, 0],
        "b": x[:, 1],
        "kind": rng.choice(["flat", "house", "villa"], n, p=[0.5, 0.3, 0.2]),
        "area": np.exp(rng.standard_normal(n)),
        "cost": np.exp(y / 10),
        "size": size,
        "cases": rng.binomial(size.astype(int), special.expit(lean / 2 - 1)) * 1.0,
        "ill": np.where(rng.random(n) < special.expit(lean), "yes", "no"),
    }
    return {name: values.tolist() for name, values in columns.items()}, coords


def saved(model, roles, columns, coords, *, checked=False):
    table = Table(columns, np.arange(len(coords)), coords)
    fit = model.fit_data(read_dataset(table, roles, model.rules), Monitor())
    fit = fit.second_opinion(Monitor()) if checked else fit
    stored = json.dumps(asdict(digest_of(fit, table)), allow_nan=False)
    digest = Digest.from_json(json.loads(stored))
    results = {(c.key, c.term): c.values.tolist() for c in fit.columns}
    every = Rows.read(digest, columns, results, coords)
    rows = every.take(np.flatnonzero(every.in_fit(digest)))
    return SimpleNamespace(fit=fit, digest=digest, every=every, rows=rows, results=results)


def at(rows, row):
    return rows.take(np.array([row]))


def doubts(found, row):
    place = at(found.every, row)
    return " ".join(doubts_at(found.digest, place, effects_at(found.digest, place)))


PLAIN, MIXED = Roles("y", ("a", "b")), Roles("y", ("a", "kind", "b"))
COUNTS, YES_NO = Roles("cases", ("a", "b"), "size"), Roles("ill", ("a", "b"))
WEIGHTED = Roles("y", ("a", "b"), per_row={"weights": "size"})
K_OF_N = Roles("cases", ("a", "b"), per_row={"trials": "size"})
CASES = {
    "plain": (GWR(bandwidth=45), MIXED),
    "standardised": (GWR(bandwidth=45, standardise=True), MIXED),
    "no intercept": (GWR(bandwidth=45, intercept=False), PLAIN),
    "standardised, no intercept": (GWR(bandwidth=45, intercept=False, standardise=True), PLAIN),
    "held": (GWR(bandwidth=45, global_fields=["b", "kind"]), MIXED),
    "local linear": (GWR(bandwidth=60, local_linear=True), PLAIN),
    "weighted": (GWR(bandwidth=45), WEIGHTED),
    "logged": (GWR(bandwidth=45, log_fields=["cost", "area"]), Roles("cost", ("a", "area"))),
    "counts": (GWPR(bandwidth=50), COUNTS),
    "standardised counts": (GWPR(bandwidth=50, standardise=True), COUNTS),
    "yes/no": (GWLR(bandwidth=80), YES_NO),
    "k of n": (GWLR(bandwidth=50), K_OF_N),
    "multiscale": (MGWR(bandwidths=[30, 45, 70]), PLAIN),
    **{
        f"ridge, {method}": (
            GWRR(bandwidth=45, penalty=None if "comp" in method else 0.1, method=method),
            PLAIN,
        )
        for method in options.RIDGE_METHODS
    },
    "lasso": (GWL(bandwidth=45), MIXED),
    "adaptive lasso": (GWAL(bandwidth=45), PLAIN),
    "global": (GlobalModel(), MIXED),
    "Bayesian": (SVCP(iterations=100, chains=1), PLAIN),
    "effects": (VaryingEffects(), MIXED),
    "standardised effects": (VaryingEffects(standardise=True), Roles("y", ("b",))),
    "effects on counts": (VaryingEffects(family="poisson"), COUNTS),
    "effects on yes/no": (VaryingEffects(family="logistic"), YES_NO),
}


@cache
def case(name):
    columns, coords = town()
    columns["b"][5] = None
    return saved(*CASES[name], columns, coords)


@pytest.mark.parametrize("name", CASES)
def test_the_parts_add_up_to_the_fitted_value(name):
    found = case(name)
    mean = {"gaussian": float, "poisson": np.exp, "logistic": special.expit}[found.digest.family]
    assert not edits_of(found.digest, found.rows)
    for row, whole in enumerate(found.fit.data.rows):
        parts = make_up(found.digest, at(found.rows, row))
        assert parts.adds_up and "can't" not in parts.parts[0].label
        total = mean(sum(part.amount for part in parts.parts))
        assert total == pytest.approx(found.fit.fitted[whole], rel=1e-7)
        assert parts.observed == pytest.approx(found.fit.data.y[row])


@pytest.mark.parametrize("name", CASES)
def test_effects_are_the_fields_with_intervals_that_agree_with_their_tests(name):
    found, row = case(name), 17
    fit, effects = found.fit, effects_at(found.digest, at(found.every, row))
    assert sorted(effect.term.name for effect in effects) == sorted(fit.terms)
    for effect in effects:
        term = effect.term.name
        assert effect.value == fit[f"b_{term}"][row]
        assert effect.term.average == pytest.approx(np.nanmean(fit[f"b_{term}"]))
        if fit.has("lo"):
            assert (effect.lo, effect.hi) == (fit[f"lo_{term}"][row], fit[f"hi_{term}"][row])
        elif fit.has("p"):
            tail = stats.t(found.digest.freedom).sf
            assert 2 * tail(abs(fit[f"t_{term}"][row])) == pytest.approx(fit[f"p_{term}"][row])
            assert tail((effect.hi - effect.value) / fit[f"se_{term}"][row]) == pytest.approx(0.025)
        else:
            assert effect.interval_text == ""


def test_a_part_is_the_slope_times_the_distance_from_the_average():
    found, (columns, _) = case("plain"), town()
    row = columns["kind"].index("villa")
    parts = {p.label: p.amount for p in make_up(found.digest, at(found.every, row)).parts}
    usual = np.mean(np.delete(columns["a"], 5))
    assert parts["a"] == pytest.approx(found.fit["b_a"][row] * (columns["a"][row] - usual))
    assert parts["kind = villa"] == pytest.approx(found.fit["b_kind_villa"][row])
    assert len(parts) == 4


@pytest.mark.parametrize("kernel", options.KERNELS)
@pytest.mark.parametrize(
    ("layout", "distance", "bandwidth"),
    [("grid", "auto", 29), ("coincident", "auto", 4.5), ("scattered", "great-circle", 5e5)],
)
def test_the_weights_are_the_kernels_and_the_local_line_is_their_regression(
    kernel, layout, distance, bandwidth
):
    columns, coords = town(layout=layout)
    adaptive = isinstance(bandwidth, int)
    model = GWR(kernel=kernel, bandwidth=bandwidth, adaptive=adaptive, distance=distance)
    found = saved(model, PLAIN, columns, coords)
    truth = dense.weights(coords, bandwidth, kernel, adaptive, distance == "great-circle")
    x = dense.with_ones(np.column_stack([columns["a"], columns["b"]]))
    overall, term = np.linalg.lstsq(x, columns["y"], rcond=None)[0], found.digest.terms[1]
    for row in range(0, N, 11):
        near = neighbours_of(found.digest, term, found.rows, row)
        assert np.bincount(near.rows, near.weights, N) == pytest.approx(truth[row], abs=1e-9)
        scatter = scatter_of(found.digest, term, found.rows, near)
        line = np.polyfit(scatter.x, scatter.y, 1, w=np.sqrt(near.weights))
        assert line[0] == pytest.approx(found.fit["b_a"][row])
        assert scatter.local == pytest.approx(np.polyval(line, scatter.curve_x))
        globally = overall[0] + overall[1] * scatter.curve_x + overall[2] * x[row, 2]
        assert scatter.overall == pytest.approx(globally)


@pytest.mark.parametrize("name", ["plain", "standardised", "held", "weighted", "logged"])
def test_the_local_line_is_the_best_through_the_dots(name):
    found = case(name)
    for term in (term for term in found.digest.terms if term.reading and not term.constant):
        near = neighbours_of(found.digest, term, found.rows, 20)
        scatter = scatter_of(found.digest, term, found.rows, near)
        line = np.polyfit(scatter.x, scatter.y, 1, w=np.sqrt(near.weights))
        assert scatter.local == pytest.approx(np.polyval(line, scatter.curve_x))


@pytest.mark.parametrize("past_only", [False, True])
@pytest.mark.parametrize("kernel", ["bisquare", "gaussian"])
def test_neighbours_in_space_and_time_give_the_models_own_slopes(kernel, past_only):
    columns, coords = town(layout="coincident")
    years = np.random.default_rng(0).integers(2001, 2005, N)
    columns["when"] = ["unknown", *(f"13/01/{year}" for year in years[1:])]
    model = GTWR(
        kernel=kernel, bandwidth=40, time_scale=0.005, past_only=past_only, no_data="unknown"
    )
    found = saved(model, Roles("y", ("a", "b"), per_row={"time": "when"}), columns, coords)
    term = found.digest.terms[1]
    assert not edits_of(found.digest, found.rows)
    for row in range(0, N - 1, 7):
        near = neighbours_of(found.digest, term, found.rows, row)
        scatter = scatter_of(found.digest, term, found.rows, near)
        slope = np.polyfit(scatter.x, scatter.y, 1, w=np.sqrt(near.weights))[0]
        assert slope == pytest.approx(found.fit["b_a"][row + 1])
        assert not past_only or near.times.endswith(f"{years[row + 1]}-01-13")
        places, sums = near.by_place(found.rows.coords)
        assert len(places) == len(np.unique(found.rows.coords[near.rows[near.visible]], axis=0))
        assert sums.sum() == pytest.approx(near.weights[near.visible].sum())


def test_a_multiscale_term_has_its_own_neighbours_and_its_line_balances_them():
    found = case("multiscale")
    for term, bandwidth in zip(found.digest.terms[1:], (45, 70)):
        near = neighbours_of(found.digest, term, found.rows, 20)
        scatter = scatter_of(found.digest, term, found.rows, near)
        misses = scatter.y - np.polyval(np.polyfit(scatter.curve_x, scatter.local, 1), scatter.x)
        assert len(near.rows) == bandwidth - 1
        assert np.sum(near.weights * (scatter.x - term.usual) * misses) == pytest.approx(
            0, abs=1e-5
        )
        assert misses.std() > 0.1


@pytest.mark.parametrize("name", ["counts", "yes/no", "k of n"])
def test_the_curve_is_that_of_a_weighted_likelihood_of_the_neighbours(name):
    found, row = case(name), 30
    data, term = found.fit.data, found.digest.terms[1]
    near = neighbours_of(found.digest, term, found.rows, row)
    x, y = dense.with_ones(data.x)[near.rows], data.y[near.rows]
    size = data.exposure[near.rows] if name == "counts" else 1
    mean = np.exp if name == "counts" else special.expit

    def score(b):
        return x.T @ (near.weights * (y - size * mean(x @ b)))

    b = optimize.root(score, np.zeros(3), method="lm").x
    scatter = scatter_of(found.digest, term, found.rows, near)
    curve = mean(b[0] + b[1] * scatter.curve_x + b[2] * data.x[row, 1])
    assert scatter.local == pytest.approx(curve, rel=1e-5)
    adjusted = np.exp(b[2] * (data.x[row, 1] - x[:, 2])) if name == "counts" else 1
    assert scatter.y == pytest.approx(y / size * adjusted, rel=1e-5, abs=1e-12)


def test_edits_are_named_and_rounding_or_reordering_is_none():
    columns, coords = town()
    coords = coords * 1000 + [5e5, 4.4e6]
    found = saved(GWR(bandwidth=45), MIXED, columns, coords)

    def edits(inputs=(), results=(), coords=coords, rows=slice(None)):
        cells = {name: v for name, v in {**columns, **dict(inputs)}.items() if v is not None}
        read = Rows.read(found.digest, cells, {**found.results, **dict(results)}, coords)
        return edits_of(found.digest, read.take(np.arange(N)[rows]))

    slopes, a = np.array(found.results["b", "a"]), columns["a"]
    assert not edits(
        results={("b", "a"): slopes.round(12)}, coords=coords.round(8), rows=slice(None, None, -1)
    )
    assert edits({"a": [a[0] + 1e-4, *a[1:]]}) == Edits([], changed=["a"])
    assert edits({"a": [a[1], a[0], *a[2:]]}).changed == ["a"]
    assert edits({"y": [None, *columns["y"][1:]]}).changed == ["y"]
    assert edits({"kind": ["villa"] * N}).changed == ["kind"]
    assert edits(results={("b", "a"): slopes * 1.001}).changed == ["b_a"]
    assert edits({"b": None}).lost == ["b"]
    assert edits(coords=coords + 0.01 * np.eye(N, 2)).moved
    fewer = edits(rows=slice(3, None))
    assert "3 rows fewer" in edits_text(fewer, filtered=False)
    assert "filter hides 3 rows" in edits_text(fewer, filtered=True)


def test_a_changed_value_shows_in_the_sum():
    columns, coords = town()
    found = saved(GWR(bandwidth=45), PLAIN, columns, coords)
    columns["a"][4] += 2
    parts = make_up(found.digest, at(Rows.read(found.digest, columns, found.results, coords), 4))
    assert not parts.adds_up
    assert parts.parts[-1].amount == pytest.approx(-2 * found.fit["b_a"][4])


def test_each_doubt_is_raised_where_it_was_planted_and_not_elsewhere():
    rng = np.random.default_rng(1)
    coords = np.column_stack(np.divmod(np.arange(400), 20)) * 1.0
    a, b, idle = rng.standard_normal((3, 400))
    b = np.where((coords < 9).all(axis=1), a + b / 50, b)
    y = (1 + coords[:, 0] / 5) * a + 2 * b + rng.standard_normal(400) / 3
    corner, middle, outlier, gap = 42, 294, 338, 7
    y[outlier] += 8
    idle[gap] = np.nan
    columns = {"y": y.tolist(), "a": a.tolist(), "b": b.tolist(), "idle": idle.tolist()}
    found = saved(GWR(bandwidth=50), Roles("y", ("a", "b", "idle")), columns, coords, checked=True)
    assert "a and b can't be told apart" in doubts(found, corner)
    assert "standard errors above" in doubts(found, outlier)
    assert doubts(found, gap) == "This place took no part in the fit: no value for idle."
    assert "no clear effect of idle here" in doubts(found, middle)
    assert "no sign that the effect of b " in doubts(found, middle)
    for absent in ("told apart", "standard errors", "effect of a ", "no better", "No second"):
        assert absent not in doubts(found, middle)

    def around(row):
        near = neighbours_of(found.digest, found.digest.terms[1], found.rows, row - (row > gap))
        return " ".join(doubts_of_neighbours(found.digest, found.rows, near))

    assert around(middle) == ""
    assert "mostly to its north-east" in around(0)
    assert "mostly to its west" in around(390)


def test_a_map_of_nothing_and_a_lasso_say_what_they_are():
    columns, coords = town()
    columns["y"] = (columns["a"] + np.random.default_rng(0).standard_normal(N)).tolist()
    assert "no better than one" in doubts(saved(GWR(bandwidth=25), PLAIN, columns, coords), 0)
    found = case("lasso")
    row = np.flatnonzero(found.fit["b_kind_house"] == 0)[0]
    assert "lasso dropped kind = house" in doubts(found, row)


def test_overdispersed_counts_are_doubted_until_the_run_allows_for_them():
    (columns, coords), rng = town(), np.random.default_rng(0)
    mean, said = np.array(columns["size"]), []
    for spread, quasi in (
        (1, False),
        (rng.gamma(3, 1 / 3, N), False),
        (rng.gamma(3, 1 / 3, N), True),
    ):
        columns["cases"] = rng.poisson(mean * spread).tolist()
        said.append(doubts(saved(GWPR(bandwidth=60, quasi=quasi), COUNTS, columns, coords), 0))
    assert ["too narrow." in text for text in said] == [False, True, False]


def test_diagnostics_have_neighbours_but_no_line():
    found = saved(Collinearity(bandwidth=30), Roles(None, ("a", "b")), *town())
    near = neighbours_of(found.digest, found.digest.terms[1], found.rows, 0)
    assert len(near.rows) == 29
    assert scatter_of(found.digest, found.digest.terms[1], found.rows, near) is None
    assert make_up(found.digest, at(found.rows, 0)) is None


def test_numbers_keep_the_digits_that_matter():
    assert fixed_text(np.nan, 0.2) == ratio_text(np.nan, 0.2) == "n/a"
    assert [fixed_text(v, 13.72) for v in (275.74, -0.04, 1234.56)] == ["275.7", "0.0", "1,234.6"]
    assert [ratio_text(v, abs(v)) for v in (3.1e-5, -0.2, 2.0)] == ["1.000031", "0.82", "7.39"]
