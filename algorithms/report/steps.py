"""The engine's next steps as QGIS knows them: algorithms, parameters and buttons."""

from __future__ import annotations

from typing import Any

from ...gwr_plugin.reading.advice import Advice

# The engine's class: its algorithm, and the label of a button that opens it.
_ALGORITHMS = {
    "GWR": ("gwr:gwr", ""),
    "GWPR": ("gwr:gwpr", ""),
    "GWLR": ("gwr:gwlr", ""),
    "GlobalModel": ("gwr:globalmodel", ""),
    "Variability": ("gwr:variability", ""),
    "Comparison": ("gwr:compare", ""),
    "GWRR": ("gwr:gwrr", "Ridge…"),
    "GWL": ("gwr:gwl", "Lasso…"),
    "SVCP": ("gwr:svcp", "Bayesian…"),
}


def algorithm_of(step: Advice) -> str | None:
    """None for the algorithm just run."""
    return None if step.analysis is None else _ALGORITHMS[step.analysis][0]


def button_of(step: Advice) -> str:
    if step.analysis is None:
        return "Standardise…" if step.changes else ""
    return _ALGORITHMS[step.analysis][1]


def parameters_of(step: Advice) -> dict[str, Any]:
    return {name.upper(): value for name, value in step.changes.items()}


def sentence_of(step: Advice) -> str:
    return step.worded(algorithm_of(step))
