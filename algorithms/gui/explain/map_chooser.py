"""A list of a layer's maps, which are its named styles."""

from __future__ import annotations

from qgis.core import QgsMapLayer
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox

from ...maps.store import stored_atlas
from .links import Links


class MapChooser(QComboBox):
    switched = pyqtSignal()  # here, or in the layer's own menu

    def __init__(self) -> None:
        super().__init__()
        self._layer: QgsMapLayer | None = None
        self._links = Links()
        self.setMaxVisibleItems(30)
        self.activated.connect(self._choose)

    def follow(self, layer: QgsMapLayer | None) -> None:
        """The layer that it had must still exist."""
        self._links.undo()
        self._layer = layer
        if layer is not None:
            styles = layer.styleManager()
            self._links = Links(
                (styles.styleAdded, self._fill),
                (styles.styleRemoved, self._fill),
                (styles.styleRenamed, self._fill),
                (styles.currentStyleChanged, self._switch),
            )
        self._fill()

    def _switch(self) -> None:
        self._fill()
        self.switched.emit()

    def _fill(self, *_: object) -> None:
        """In the result's own order, where QGIS's is alphabetical; the user's styles come last."""
        self.clear()
        styles = [] if self._layer is None else self._layer.styleManager().styles()
        atlas = None if self._layer is None else stored_atlas(self._layer)
        ours = [item.alias for item in atlas.fields if item.alias in styles] if atlas else []
        self.addItems(list(dict.fromkeys([*ours, *styles])))
        self.setEnabled(self.count() > 1)
        if self._layer is not None:
            self.setCurrentText(self._layer.styleManager().currentStyle())

    def _choose(self, index: int) -> None:
        if self._layer is not None:
            self._layer.styleManager().setCurrentStyle(self.itemText(index))
