"""Geographically weighted regression on arrays and GeoDataFrames: the engine of GWR Toolbox.

The models are imported on first use, so that QGIS can start without loading numpy and scipy.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import GWRError, GWRWarning

if TYPE_CHECKING:
    from .models.diagnostics import Collinearity
    from .models.gwr import GWR
    from .results.result import Result

__version__ = "0.1.0"
__all__ = ["GWR", "Collinearity", "GWRError", "GWRWarning", "Result"]

_HOMES = {
    "GWR": "models.gwr",
    "Collinearity": "models.diagnostics",
    "Result": "results.result",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return list(__all__)
