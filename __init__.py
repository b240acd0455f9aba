"""GWR Toolbox, a QGIS plugin."""

import importlib
import sys
from typing import Any


def forget_modules() -> None:
    """QGIS unloads only the modules that it saw imported; the rest would outlive an upgrade."""
    for name in [name for name in list(sys.modules) if name.startswith(f"{__name__}.")]:
        del sys.modules[name]
    importlib.invalidate_caches()


def classFactory(iface: Any) -> Any:
    from .algorithms.plugin.entry import GwrToolboxPlugin

    return GwrToolboxPlugin(iface)


forget_modules()  # any that are there now were left by an earlier version
