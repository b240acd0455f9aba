"""A logged field gives what a field of logarithms gives."""

import geopandas
import numpy as np
import pytest
from numpy.testing import assert_allclose

from gwr_plugin import GWL, GWLR, GWPR, GWR, MGWR, GlobalModel, GWRError

pytestmark = pytest.mark.filterwarnings("ignore::gwr_plugin.GWRWarning")

RNG = np.random.default_rng(0)
COORDS = RNG.random((60, 2)) * 5000 + [500_000, 4_000_000]
AREA, AGE = RNG.lognormal(4, 0.5, 60), RNG.uniform(1, 50, 60)
PRICE = 900 * AREA**0.8 * np.exp(-0.01 * AGE + RNG.normal(0, 0.05, 60))
NAMES = ["area", "age"]


def frame(**columns):
    columns = {"area": AREA, "age": AGE, "price": PRICE, **columns}
    return geopandas.GeoDataFrame(columns, geometry=geopandas.points_from_xy(*COORDS.T), crs=32617)


@pytest.mark.parametrize(
    ("model", "settings"),
    [(GlobalModel, {}), (GWR, {}), (GWL, {"bandwidth": 40}), (MGWR, {"bandwidths": [40, 50, 60]})],
)
def test_fit_and_prediction_are_those_of_logs_taken_by_hand(model, settings):
    logs, x = np.column_stack([np.log(AREA), AGE]), np.column_stack([AREA, AGE])
    by_hand = model(**settings).fit(logs, np.log(PRICE), COORDS)
    of_frame = model(log_fields=["price", "Area"], **settings).fit_frame(frame(), "price", NAMES)
    of_arrays = model(log_fields=["y", "area"], **settings).fit(x, PRICE, COORDS, names=NAMES)
    expected = by_hand.predict(logs, COORDS)
    for result in (of_frame, of_arrays):
        assert_allclose(result["b_area"], by_hand["b_x1"])
        assert_allclose(result.fitted, by_hand.fitted)
        assert_allclose(result.predict(x, COORDS), expected)
    assert_allclose(of_frame.predict_frame(frame())["predicted"], expected)
    assert np.median(of_frame["b_area"]) == pytest.approx(0.8, abs=0.05)


def test_the_scale_is_recorded_and_said():
    result = GWR(log_fields=["price", "area"]).fit_frame(frame(), "price", NAMES)
    assert result.data.names.logged == {"price", "area"}
    assert "are on the scale of log(price)" in result.summary()
    aliases = {column.name: column.alias for column in result.columns}
    assert "log(price)" in aliases["fitted"]
    assert "log(area)" in aliases["b_area"]
    assert "log" not in aliases["b_age"]
    assert "log(price)" in result.prediction(None, COORDS).columns[0].alias


def test_zeros_and_negatives_are_refused_by_feature_but_codes_are_missing():
    area = np.r_[0, -2, 0, AREA[3:]]
    with pytest.raises(GWRError, match=r"zero \(features 0 and 2\) or negative \(feature 1\)"):
        GWR(log_fields="area").fit_frame(frame(area=area), "price", NAMES)
    area[1] = -9999
    result = GWR(log_fields="area", no_data="area=0").fit_frame(frame(area=area), "price", NAMES)
    assert result.statistics["n_used"] == 57


def test_a_new_place_without_a_logarithm_loses_only_its_prediction():
    result = GWR(log_fields="area").fit_frame(frame(), "price", NAMES)
    new = result.predict_frame(frame(area=np.r_[0, AREA[1:]]))
    assert new["status"][0] == "no value for area: zero and negative numbers have no logarithm"
    assert new["predicted"].isna().tolist() == [True] + [False] * 59


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (GWR(log_fields="kind"), "“kind” is a category"),
        (GWR(log_fields="age"), "neither the dependent field nor an explanatory one"),
        (GWPR(log_fields="price"), "“price” is a count"),
        (GWLR(log_fields="price"), "“price” is a yes/no"),
    ],
)
def test_what_has_no_logarithm_is_refused(model, message):
    with pytest.raises(GWRError, match=message):
        model.fit_frame(
            frame(kind=["a", "b"] * 30, price=[0, 1, 1] * 20), "price", ["area", "kind"]
        )
