"""For scripts that run inside the real QGIS window; see `qgis_session.run_in_window`."""

from __future__ import annotations

import os
import sys
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis import utils
from qgis.gui import QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QDockWidget

HOME = Path(os.environ["GWR_WINDOW_HOME"])
SAMPLE = str(
    HOME / "profiles/default/python/plugins/gwr_toolbox/resources/sample/synthetic_city.geojson"
)


def wait(seconds: float, until: Callable[[], object] = lambda: False) -> None:
    deadline = time.monotonic() + seconds
    while not until() and time.monotonic() < deadline:
        QApplication.processEvents()
        time.sleep(0.01)


def run_dialog(dialog: Any) -> bool:
    """Press Run and wait for the end; says whether the window was free meanwhile."""
    dialog.show()
    dialog.runButton().click()
    was_free = not dialog.wasExecuted()
    wait(120, dialog.wasExecuted)
    return was_free


def open_dialog() -> Any:
    """The Processing dialog that is showing."""
    wait(0.3)
    widgets = QApplication.topLevelWidgets()
    return next(
        w for w in widgets if isinstance(w, QgsProcessingAlgorithmDialogBase) and w.isVisible()
    )


def trigger(name: str) -> None:
    """Choose a menu entry, by its object name."""
    utils.iface.mainWindow().findChild(QAction, name).trigger()
    wait(0.2)


def explain_dock() -> Any:
    return utils.iface.mainWindow().findChild(QDockWidget, "gwrExplainDock")


def click_on(layer: Any, feature_id: int) -> None:
    """Click a feature on the map, and wait until the dock has read its layer."""
    canvas = utils.iface.mapCanvas()
    point = layer.getFeature(feature_id).geometry().pointOnSurface().asPoint()
    point = canvas.mapSettings().layerToMapCoordinates(layer, point)
    pixel = canvas.getCoordinateTransform().transform(point)
    position = QPoint(round(pixel.x()), round(pixel.y()))
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=position)
    wait(30, lambda: explain_dock().follower.survey)


def session(main: Callable[[], None]) -> None:
    """Run `main` once the window is up, then leave without QGIS asking to save."""

    def guarded() -> None:
        status = 0
        utils.uninstallErrorHook()  # its dialog would wait for a click
        try:
            main()
        except Exception:
            traceback.print_exc(file=sys.__stderr__)
            status = 1
        os._exit(status)

    QTimer.singleShot(500, guarded)
