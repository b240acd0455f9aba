"""The docs' examples run, their links lead somewhere, and the reference is complete."""

import json
import re
import warnings

import geopandas
import numpy as np
import pytest
from build_zip import ROOT

from gwr_plugin import GWL, GWR, GWRR, MGWR, GWRWarning, VaryingEffects
from gwr_plugin.results.catalogue import MEASURES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.filterwarnings("ignore::gwr_plugin.GWRWarning")
def test_the_python_examples_run(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {"__name__": "__main__"}
    for block in re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL
    ):
        exec(block, names)
    assert names["frame"]["b_green"].notna().all()
    assert names["on_cluster"].aicc == pytest.approx(names["fit"].aicc)


def test_the_tutorials_table_of_errors_holds():
    city = geopandas.read_file(ROOT / "resources/sample/synthetic_city.geojson")
    models = (VaryingEffects(), GWR(), GWRR(), GWL(), MGWR(), GWR(global_fields=["graduates"]))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", GWRWarning)
        fits = [m.fit_frame(city, "price", ["green", "income", "graduates"]) for m in models]
    hatched = fits[1]["weak_graduates"] == 1
    errors = [np.sqrt(np.mean((fit["b_graduates"][hatched] - 1.2) ** 2)) for fit in fits]
    text = (ROOT / "docs/tutorial.md").read_text()
    printed = re.search(r"^\| (0\.\d.*) \|$", text, re.MULTILINE)[1].split(" | ")
    assert errors == pytest.approx(list(map(float, printed)), abs=0.02)
    assert f"the {hatched.sum()} hatched tracts" in text


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings
            ]


def test_the_reference_names_every_algorithm_parameter_output_and_field():
    text = (ROOT / "docs/reference.md").read_text()
    surface = json.loads((ROOT / "tests/qgis_tests/released_surface.json").read_text())
    names = {
        name
        for algorithm, parts in surface.items()
        for name in (algorithm, *parts["parameters"], *parts["outputs"])
    }
    names |= {key + "_" * measure.per_term for key, measure in MEASURES.items()}
    assert not [name for name in names if f"`{name}`" not in text]
