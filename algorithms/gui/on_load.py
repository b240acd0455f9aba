"""What happens when Processing loads an output: its maps, and a button for each remedy."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, ClassVar, NamedTuple

from qgis import core, utils

from ..layers import compat
from ..layers.compat import tr
from ..maps.atlas import Atlas
from ..maps.store import add_named_styles, show_opening, stored_atlas

_SECONDS_SHOWN = 15


class Remedy(NamedTuple):
    label: str
    algorithm: str
    parameters: Mapping[str, Any]


class Finisher(core.QgsProcessingLayerPostProcessorInterface):
    _alive: ClassVar[list[Finisher]] = []  # QGIS doesn't keep the Python half alive

    def __init__(self, atlas: Atlas, message: str = "", remedies: Sequence[Remedy] = ()) -> None:
        super().__init__()
        self._atlas, self._message, self._remedies, self._done = atlas, message, remedies, False
        Finisher._alive[:] = [*(other for other in Finisher._alive if not other._done), self]

    def postProcessLayer(
        self,
        layer: core.QgsMapLayer,
        context: core.QgsProcessingContext,
        feedback: core.QgsProcessingFeedback,
    ) -> None:
        if stored_atlas(layer) is None:
            show_opening(layer, self._atlas)
        add_named_styles(layer, self._atlas)
        if self._message and utils.iface is not None:
            _offer(utils.iface.messageBar(), self._message, self._remedies)
        self._done = True


def _offer(bar: Any, message: str, remedies: Sequence[Remedy]) -> None:
    from qgis.PyQt.QtWidgets import QPushButton

    for earlier in bar.items():
        if earlier.objectName() == "gwr_remedies":
            bar.popWidget(earlier)
    item = bar.createMessage(tr("GWR Toolbox"), message)
    item.setObjectName("gwr_remedies")
    for remedy in remedies:
        button = QPushButton(remedy.label, item)
        button.clicked.connect(partial(_open, remedy))
        item.layout().addWidget(button)
    bar.pushWidget(item, compat.WARNING, 0 if remedies else _SECONDS_SHOWN)


def _open(remedy: Remedy, *_: object) -> None:
    import processing

    # Not run to its end from here: its own result may replace the message that holds this button.
    dialog = processing.createAlgorithmDialog(remedy.algorithm, dict(remedy.parameters))
    dialog.show()
