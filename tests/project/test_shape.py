"""What import-linter doesn't check of the layout."""

import inspect
import re

from build_zip import ROOT

import gwr_plugin
from gwr_plugin.models.base import Model


def test_a_model_has_at_most_two_of_our_classes_above_it():
    exported = [getattr(gwr_plugin, name) for name in gwr_plugin.__all__]
    models = [kind for kind in exported if inspect.isclass(kind) and issubclass(kind, Model)]
    assert len(models) >= 12
    for kind in models:
        assert sum(base.__module__.startswith("gwr_plugin") for base in kind.__mro__[1:]) <= 2, kind


def test_the_engine_names_no_algorithm():
    for path in (ROOT / "gwr_plugin").rglob("*.py"):
        assert not re.search(r"\bgwr:\w", path.read_text(encoding="utf-8")), path
