"""The docs' examples run, their links lead somewhere, and the reference is complete."""

import json
import re

import pytest
from build_zip import ROOT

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
