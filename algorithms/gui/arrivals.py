"""Tells when a layer has come into the project with its style.

The QGIS window adds a file's layer first, and loads its style some time after.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal


class Arrivals(QObject):
    arrived = pyqtSignal(list)

    def __init__(self) -> None:
        super().__init__()
        self._waiting: set[str] = set()
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._tell)
        QgsProject.instance().layersAdded.connect(self._watch)
        self._watch(QgsProject.instance().mapLayers().values())

    def close(self) -> None:
        self._timer.stop()
        self.arrived.disconnect()
        QgsProject.instance().layersAdded.disconnect(self._watch)
        for layer in QgsProject.instance().mapLayers().values():
            with suppress(TypeError):  # it was added without a signal
                layer.styleLoaded.disconnect(self._styled)

    def _watch(self, layers: Iterable[QgsMapLayer]) -> None:
        for layer in layers:
            layer.styleLoaded.connect(self._styled)
            self._wait_for(layer)

    def _styled(self) -> None:
        self._wait_for(self.sender())

    def _wait_for(self, layer: QgsMapLayer) -> None:
        self._waiting.add(layer.id())
        self._timer.start(0)

    def _tell(self) -> None:
        layers = [QgsProject.instance().mapLayer(key) for key in self._waiting]
        self._waiting.clear()
        self.arrived.emit([layer for layer in layers if layer is not None])
