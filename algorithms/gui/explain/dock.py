"""The dock: it follows a result layer, and explains the place that was last clicked."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from qgis import core, gui
from qgis.PyQt.QtCore import QSize, QTimer
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ....gwr_plugin.reading.place.doubts import edits_text
from ...layers.compat import tr
from ...maps.store import stored_atlas
from .header import Header
from .highlight import Highlight
from .panel import Place, PlacePanel
from .saved_result import SavedResult, atlas_to_explain
from .surveyor import Surveyor
from .tool import PlaceTool

_SETTLING = 300  # milliseconds without an edit, before the layer is read again
_MOST_STACKED = 200
_EDITS = (
    "layerModified",
    "dataChanged",
    "subsetStringChanged",
    "updatedFields",
    "afterRollBack",
    "styleLoaded",
)

Link = tuple[Any, Callable[..., None]]


class ExplainDock(gui.QgsDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__(tr("Explain a Place"), iface.mainWindow())
        self.setObjectName("gwrExplainDock")
        self._iface, self._canvas = iface, iface.mapCanvas()
        self.header, self.panel, self.surveyor = Header(), PlacePanel(), Surveyor(self)
        self.tool, self.highlight = PlaceTool(self._canvas), Highlight(self._canvas)
        self._layer: Any = None
        self._result: SavedResult | None = None
        self._clicked: core.QgsReferencedPointXY | None = None
        self._stack: list[int] = []  # the features at the click
        self._term = ""
        self._rereading, self._listing = (self._timer(_SETTLING), self._timer(0))
        self._layer_links: list[Link] = []
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.header)
        layout.addWidget(self.panel, 1)
        self.setWidget(page)
        project = core.QgsProject.instance()
        self.tool.setButton(self.header.pick)
        self._links = _linked(
            (self.header.pick.clicked, self._toggle_tool),
            (self.header.layers.layerChanged, self._take),
            (self.header.stack.activated, self._show),
            (self.panel.term_chosen, self._choose_term),
            (self.surveyor.finished, self._show),
            (self.tool.clicked, self.explain_at),
            (self.tool.cleared, self._forget_place),
            (self._rereading.timeout, self._read),
            (self._listing.timeout, self._list_layers),
            (self.closed, self._rest),
            (self.opened, self._list_soon),
            (self._canvas.destinationCrsChanged, self._show),
            (self._canvas.temporalRangeChanged, self._pick_afresh),
            (iface.currentLayerChanged, self._list_soon),
            (project.layersAdded, self._list_soon),
            (project.layersWillBeRemoved["QStringList"], self._release),
            (project.cleared, self._forget_place),
        )

    def sizeHint(self) -> QSize:
        return QSize(26 * self.fontMetrics().height(), 700)

    def begin(self) -> None:
        self.setUserVisible(True)
        self._list_layers()
        self._canvas.setMapTool(self.tool)

    def explain_at(self, point: core.QgsPointXY) -> None:
        """`point` is in the map's CRS."""
        self._clicked = core.QgsReferencedPointXY(
            point, self._canvas.mapSettings().destinationCrs()
        )
        self.setUserVisible(True)
        self._pick_afresh()

    def dismantle(self) -> None:
        """Leaves nothing in QGIS that could run this plugin's code."""
        _unlink(self._links)
        self._rest()
        self._listing.stop()
        self.highlight.remove()
        self.tool.deleteLater()
        self._iface.removeDockWidget(self)
        self.setParent(None)
        self.deleteLater()

    def _timer(self, milliseconds: int) -> QTimer:
        timer = QTimer(self)
        timer.setSingleShot(True)
        timer.setInterval(milliseconds)
        return timer

    def _toggle_tool(self, on: bool) -> None:
        (self._canvas.setMapTool if on else self._canvas.unsetMapTool)(self.tool)

    def _rest(self) -> None:
        """A closed dock leaves the map, and holds no file open."""
        self._canvas.unsetMapTool(self.tool)
        self._clicked = None
        self._take(None)

    def _list_soon(self, *_: object) -> None:
        """Not now: a new output gets its style and its name just after it is added."""
        self._listing.start()

    def _list_layers(self) -> None:
        if self.isHidden():
            return
        box, layers = self.header.layers, core.QgsProject.instance().mapLayers().values()
        others = [layer for layer in layers if atlas_to_explain(layer) is None]
        active, current = self._iface.activeLayer(), self._layer
        box.blockSignals(True)
        box.setExceptedLayerList(others)
        wanted = active if active is not None and active not in others else current
        box.setLayer(wanted if wanted is not None and wanted not in others else box.layer(0))
        box.blockSignals(False)
        if box.currentLayer() is not current or current is None:
            self._take(box.currentLayer())

    def _release(self, layer_ids: Iterable[str]) -> None:
        self.header.layers.blockSignals(True)  # or it would offer a layer that goes next
        if self._layer is not None and self._layer.id() in layer_ids:
            self._take(None)
        self._listing.start()

    def _take(self, layer: Any) -> None:
        _unlink(self._layer_links)
        usable = layer is not None and not self.isHidden() and atlas_to_explain(layer) is not None
        self._layer = layer = layer if usable else None
        self.header.follow(layer)
        if layer is not None:
            edits = [(getattr(layer, name), self._outdate) for name in _EDITS]
            switch = (layer.styleManager().currentStyleChanged, self._follow_map)
            self._layer_links = _linked(*edits, (layer.dataSourceChanged, self._outdate), switch)
            self._term = _mapped_term(layer) or self._term
            self._iface.setActiveLayer(layer)
        self._read()

    def _outdate(self) -> None:
        self.surveyor.stop()
        self._result = None  # its fields may have changed
        self._rereading.start()

    def _read(self) -> None:
        self._rereading.stop()
        self.surveyor.stop()
        atlas = None if self._layer is None else atlas_to_explain(self._layer)
        self._result = None if atlas is None else SavedResult(self._layer, atlas)
        if self._result is not None:
            self.surveyor.start(self._result)
        self._pick()

    def _pick_afresh(self) -> None:
        self._stack = []
        self._pick()

    def _pick(self) -> None:
        """The same spot is explained in whichever result is chosen, so runs can be compared."""
        if self._result is None and self._rereading.isActive():
            return  # the reading ends with this
        earlier = self._stack[self.header.stack.currentIndex()] if self._stack else None
        titles = {}
        if self._result is not None and self._clicked is not None:
            features = self.tool.features_at(self._layer, self._clicked)[:_MOST_STACKED]
            titles = {f.id(): self._result.title_of(self._layer, f) for f in features}
        self._stack = list(titles)
        self.header.list_stack(list(titles.values()))
        if earlier in self._stack:
            self.header.stack.setCurrentIndex(self._stack.index(earlier))
        self._show()

    def _show(self, *_: object) -> None:
        self.highlight.clear()
        result, survey, layer = self._result, self.surveyor.survey, self._layer
        is_filtered = layer is not None and bool(layer.subsetString())
        self.header.warn("" if survey is None else edits_text(survey.edits, filtered=is_filtered))
        if result is None:
            self.panel.say(tr(_NO_RESULT if layer is None else "Reading the layer…"))
            return
        if not self._stack:
            self.panel.say(tr(_HINT if self._clicked is None else _NOTHING_THERE))
            return
        feature = layer.getFeature(self._stack[self.header.stack.currentIndex()])
        place = Place(feature.id(), result.title_of(layer, feature), result.place(feature))
        digest = result.digest if survey is None else survey.digest
        neighbours = self.panel.explain(digest, place, survey, self._term)
        self.highlight.show_place(layer, feature.geometry())
        if neighbours is not None and survey is not None:
            self.highlight.show_neighbours(layer, *neighbours.by_place(survey.shown_at))

    def _forget_place(self) -> None:
        self._clicked = None
        self._pick()

    def _choose_term(self, term: str) -> None:
        self._term = term
        self._show()

    def _follow_map(self) -> None:
        self._choose_term(_mapped_term(self._layer) or self._term)


_NO_RESULT = (
    "There is no result to explain. Run a model, as with Plugins > GWR Toolbox > Find the Effects, "
    "or add a saved result to the project."
)
_HINT = "Click a place on the map to see why it looks as it does."
_NOTHING_THERE = "This result has no feature there. Click one of its places."


def _mapped_term(layer: core.QgsVectorLayer) -> str | None:
    atlas, style = stored_atlas(layer), layer.styleManager().currentStyle()
    return next((f.term for f in atlas.fields if f.alias == style), None) if atlas else None


def _linked(*links: Link) -> list[Link]:
    for signal, slot in links:
        signal.connect(slot)
    return list(links)


def _unlink(links: list[Link]) -> None:
    while links:
        signal, slot = links.pop()
        signal.disconnect(slot)
