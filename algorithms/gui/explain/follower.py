"""Keeps the reading of one result layer up to date.

The whole layer is read in the background, so that a click on a large one is answered at once.
"""

from __future__ import annotations

import threading
from contextlib import suppress
from typing import Any

from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ....gwr_plugin.errors import CancelledError
from ....gwr_plugin.numerics.monitor import Monitor
from ...maps.store import PROPERTY
from .links import Links
from .saved_result import SavedResult, Survey, atlas_to_explain

_SETTLING = 300  # milliseconds without an edit, before the layer is read again
_EDITS = (
    "layerModified",
    "dataChanged",
    "subsetStringChanged",
    "afterRollBack",
    "dataSourceChanged",
)


class Follower(QObject):
    renewed = pyqtSignal()  # there is a new `result`, or none
    surveyed = pyqtSignal()
    _read = pyqtSignal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.layer: Any = None
        self.result: SavedResult | None = None  # also None just after an edit
        self.survey: Survey | None = None
        self._described: object = None
        self._links = Links()
        self._thread: threading.Thread | None = None
        self._cancelled = threading.Event()
        self._settling = QTimer(self)
        self._settling.setSingleShot(True)
        self._settling.timeout.connect(self._renew)
        self._read.connect(self._keep)

    @property
    def is_settling(self) -> bool:
        return bool(self._settling.isActive())

    def follow(self, layer: Any) -> None:
        """With None it lets go of the layer and its file."""
        self._links.undo()
        self.layer = layer
        if layer is not None:
            self._links = Links(
                *((getattr(layer, name), self._outdate) for name in _EDITS),
                (layer.updatedFields, self._check_description),
                (layer.styleLoaded, self._check_description),
            )
        self._renew()

    def _description(self) -> object:
        return self.layer.fields().names(), self.layer.customProperty(PROPERTY)

    def _check_description(self) -> None:
        """Switching maps sends these signals too, and is no reason to read everything again."""
        if self._description() != self._described:
            self._outdate()

    def _outdate(self) -> None:
        self._stop()
        self._settling.start(_SETTLING)

    def _stop(self) -> None:
        self._settling.stop()
        self._cancelled.set()
        if self._thread is not None:
            self._thread.join()
        self._thread, self.result, self.survey = None, None, None

    def _renew(self) -> None:
        self._stop()
        atlas = None if self.layer is None else atlas_to_explain(self.layer)
        if atlas is not None:
            self.result, self._described = SavedResult(self.layer, atlas), self._description()
            self._cancelled = threading.Event()
            job = (self.result, self._cancelled)
            self._thread = threading.Thread(None, self._survey, "GWR Toolbox", job, daemon=True)
            self._thread.start()
        self.renewed.emit()

    def _survey(self, result: SavedResult, cancelled: threading.Event) -> None:
        with suppress(CancelledError):
            self._read.emit(result.survey(Monitor(is_cancelled=cancelled.is_set)), cancelled)

    def _keep(self, survey: Survey, cancelled: threading.Event) -> None:
        if not cancelled.is_set():
            self.survey = survey
            self.surveyed.emit()
