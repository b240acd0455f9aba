"""What QGIS loads: the provider, and the hook that restores a saved output's maps."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProject

from ... import forget_modules
from ..gui.window import QgisWindow
from ..maps.store import restore_maps
from .provider import GwrProvider


class GwrToolboxPlugin:
    def __init__(self) -> None:
        self._window = QgisWindow()
        self._provider: GwrProvider | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = GwrProvider(self._window)
            QgsApplication.processingRegistry().addProvider(self._provider)
            # The example models can only find our algorithms once the provider is registered.
            self._provider.refreshAlgorithms()
            QgsProject.instance().layersAdded.connect(restore_maps)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self._provider is not None:
            QgsProject.instance().layersAdded.disconnect(restore_maps)
            QgsApplication.processingRegistry().removeProvider("gwr")
            self._provider = None
        self._window.close()
        forget_modules()
