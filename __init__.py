"""GWR Toolbox, a QGIS plugin."""

from typing import Any


def classFactory(iface: Any) -> Any:
    from .algorithms.plugin.entry import GwrToolboxPlugin

    return GwrToolboxPlugin()
