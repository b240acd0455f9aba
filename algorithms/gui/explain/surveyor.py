"""Reads a whole result in the background, so that a click on a large layer is answered at once."""

from __future__ import annotations

import threading
from contextlib import suppress

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ....gwr_plugin.errors import CancelledError
from ....gwr_plugin.numerics.monitor import Monitor
from .saved_result import SavedResult, Survey


class Surveyor(QObject):
    finished = pyqtSignal()
    _read = pyqtSignal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.survey: Survey | None = None
        self._thread: threading.Thread | None = None
        self._cancelled = threading.Event()
        self._read.connect(self._keep)

    def start(self, result: SavedResult) -> None:
        self.stop()
        self._cancelled = cancelled = threading.Event()

        def read() -> None:
            with suppress(CancelledError):
                self._read.emit(result.survey(Monitor(is_cancelled=cancelled.is_set)), cancelled)

        self._thread = threading.Thread(target=read, name="GWR Toolbox survey", daemon=True)
        self._thread.start()

    def stop(self) -> None:
        """Forgets the survey, and lets go of the layer's file."""
        self._cancelled.set()
        if self._thread is not None:
            self._thread.join()
        self._thread, self.survey = None, None

    def _keep(self, survey: Survey, cancelled: threading.Event) -> None:
        if not cancelled.is_set():
            self.survey = survey
            self.finished.emit()
