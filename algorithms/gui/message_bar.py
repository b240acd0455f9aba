"""The bar above the map: what to doubt about a result, and the button for its next step."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QPushButton

from ..framework.window import Announcement, Remedy
from ..layers import compat
from ..layers.compat import tr

_SECONDS_SHOWN = 15
_DELAY = 100  # milliseconds


def withdraw(bar: Any) -> None:
    for earlier in bar.items():
        if earlier.objectName() == "gwr_remedies":
            bar.popWidget(earlier)


def offer(bar: Any, announcement: Announcement) -> None:
    """A moment later: after a run of some seconds, QGIS's own "Task complete" would cover it."""
    QTimer.singleShot(_DELAY, partial(_push, bar, announcement))


def _push(bar: Any, announcement: Announcement) -> None:
    message, remedies, is_warning = announcement
    withdraw(bar)
    item = bar.createMessage(tr("GWR Toolbox"), message)
    item.setObjectName("gwr_remedies")
    for remedy in remedies:
        button = QPushButton(remedy.label, item)
        button.clicked.connect(partial(_open, remedy))
        item.layout().addWidget(button)
    level = compat.WARNING if is_warning else compat.INFO
    bar.pushWidget(item, level, 0 if remedies or not is_warning else _SECONDS_SHOWN)


def _open(remedy: Remedy, *_: object) -> None:
    import processing

    # Not run to its end from here: its own result may replace the message that holds this button.
    dialog = processing.createAlgorithmDialog(remedy.algorithm, dict(remedy.parameters))
    dialog.show()
