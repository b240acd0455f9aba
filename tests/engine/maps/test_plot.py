"""result.plot(), and the page that it shares with the figure."""

import geopandas
import matplotlib
import numpy as np
import pytest
import shapely
from matplotlib import pyplot
from test_legends import fitted, legend, world

from gwr_plugin import GWR, GWRError
from gwr_plugin.maps import sheet
from gwr_plugin.maps.legend import Entry, Legend, Look
from gwr_plugin.maps.view import equal_area
from gwr_plugin.space.distances import Metric

matplotlib.use("Agg")
pytestmark = pytest.mark.filterwarnings("ignore::gwr_plugin.GWRWarning")


@pytest.fixture(autouse=True)
def closed_afterwards():
    yield
    pyplot.close("all")


def colour_at(figure, axes, point):
    x, y = axes.transData.transform(point)
    pixels = np.asarray(figure.canvas.buffer_rgba())
    return "#" + bytes(pixels[int(len(pixels) - y), int(x), :3]).hex()


@pytest.mark.parametrize("as_polygons", [False, True])
def test_each_place_is_drawn_in_its_class_of_the_layers_legend(as_polygons):
    x, y, _ = world(144)
    coords = 1000.0 * np.argwhere(np.ones((12, 12)))
    y = (1 + coords[:, 0] / 3000) * x[:, 0] + 0.1 * y
    shapes = (
        shapely.box(*coords.T - 500, *coords.T + 500) if as_polygons else shapely.points(coords)
    )
    frame = geopandas.GeoDataFrame({"y": y, "a": x[:, 0]}, geometry=shapes, crs=32617)
    fit = GWR(bandwidth=30).fit_frame(frame, "y", ["a"])
    figure = fit.plot("b_a")
    figure.canvas.draw()
    (axes,), entries = figure.axes, legend(fit, "b_a").entries
    assert [text.get_text() for text in axes.get_legend().texts] == [e.label for e in entries]
    assert len(entries) > 3
    for entry in entries:
        inside = coords[entry.condition.holds(fit["b_a"])]
        assert {colour_at(figure, axes, point) for point in inside} == {entry.colour}


def test_a_held_effect_is_a_sentence_and_dollars_are_no_formula():
    x, y, coords = world()
    names = [r"$\frac$", "b", "c"]
    figure = GWR(bandwidth=60, global_fields=["b"]).fit(x, y, coords, names=names).plot()
    figure.canvas.draw()  # a formula would raise here
    assert [axes.get_label() for axes in figure.axes] == [
        r"Change in y for 1 more $\frac$",
        "Change in y for 1 more c",
        "Intercept: y with every term at 0",
    ]
    assert "1 more b: held constant at " in figure.texts[-1].get_text().replace("\n", " ")


def test_unknown_fields_and_too_many_are_refused():
    fit = fitted(GWR(bandwidth=60), *world())
    with pytest.raises(GWRError, match=r"no result field “a”\. Choose among “b_intercept”"):
        fit.plot("a")
    with pytest.raises(GWRError, match="up to 12 maps, not 13"):
        fit.plot([column.name for column in fit.columns[:13]])


def test_the_view_of_the_globe_keeps_distances_across_the_antimeridian():
    lonlat = np.array([[179.0, 60.0], [-179.0, 61.0]])
    sphere = Metric(great_circle=True)
    true = sphere.distances(sphere.embed(lonlat), sphere.embed(lonlat))[0, 1]
    flat = equal_area(lonlat, (180.0, 60.5))
    assert np.hypot(*(flat[0] - flat[1])) == pytest.approx(true, rel=1e-3)


@pytest.mark.parametrize("aspect", [0.12, 0.4, 1, 2.5, 5])
def test_any_number_of_panels_fits_a_journals_page_without_overlap(aspect):
    def ruler(text, points):
        return 0.19 * points * len(text)

    key = Legend(
        "Change in price for 1 more distance to the centre",
        [Entry("-0.125 to -0.1", Look.PLAIN, "", "", None)] * 12,
    )
    for count in range(1, 13):
        page = sheet.arrange([key] * count, aspect, "A caption. " * 25, ruler)
        assert page.width <= sheet.WIDEST + 1e-9
        assert page.height <= sheet.TALLEST
        assert page.map_side > 20
        boxes = [box for p in page.panels for box in (p.title.box, p.map, p.key)]
        corners = np.array([*boxes, page.bar, page.caption.box])
        low, high = corners[:, :2], corners[:, :2] + corners[:, 2:]
        assert (high <= [page.width, page.height]).all()
        overlaps = (np.minimum(high[:, None], high) - np.maximum(low[:, None], low) > 1e-6).all(2)
        assert overlaps.sum() == len(corners)
