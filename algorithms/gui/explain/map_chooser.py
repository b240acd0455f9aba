"""A list of a layer's maps, which are its named styles."""

from __future__ import annotations

from qgis.core import QgsMapLayer
from qgis.PyQt.QtWidgets import QComboBox

from ...maps.store import stored_atlas


class MapChooser(QComboBox):
    def __init__(self) -> None:
        super().__init__()
        self._layer: QgsMapLayer | None = None
        self.setMaxVisibleItems(30)
        self.activated.connect(self._choose)

    def follow(self, layer: QgsMapLayer | None) -> None:
        """The layer that it had must still exist."""
        for each, action in ((self._layer, "disconnect"), (layer, "connect")):
            manager = None if each is None else each.styleManager()
            for name in ("styleAdded", "styleRemoved", "styleRenamed", "currentStyleChanged"):
                if manager is not None:
                    getattr(getattr(manager, name), action)(self._fill)
        self._layer = layer
        self._fill()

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
