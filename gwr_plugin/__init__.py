"""Geographically weighted regression on arrays and GeoDataFrames: the engine of GWR Toolbox.

The models are imported on first use, so that QGIS can start without loading numpy and scipy.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import GWRError as GWRError
from .errors import GWRWarning as GWRWarning

if TYPE_CHECKING:
    from .models.adaptive_lasso import GWAL as GWAL
    from .models.diagnostics import Collinearity as Collinearity
    from .models.glm import GWLR as GWLR
    from .models.glm import GWPR as GWPR
    from .models.global_model import GlobalModel as GlobalModel
    from .models.gwr import GWR as GWR
    from .models.lasso import GWL as GWL
    from .models.multiscale import MGWR as MGWR
    from .models.ridge import GWRR as GWRR
    from .models.svcp import SVCP as SVCP
    from .results.result import Result as Result
    from .studies.comparison import Comparison as Comparison
    from .studies.variability import Variability as Variability

__version__ = "0.1.0"

_HOMES = {
    "GWR": "models.gwr",
    "GWRR": "models.ridge",
    "GWL": "models.lasso",
    "GWAL": "models.adaptive_lasso",
    "GWPR": "models.glm",
    "GWLR": "models.glm",
    "MGWR": "models.multiscale",
    "SVCP": "models.svcp",
    "GlobalModel": "models.global_model",
    "Collinearity": "models.diagnostics",
    "Variability": "studies.variability",
    "Comparison": "studies.comparison",
    "Result": "results.result",
}
__all__ = ["GWRError", "GWRWarning"]
__all__ += list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return list(__all__)
