"""In the dialog, a table whose fields QGIS can't list is changed for its tidy copy."""

from __future__ import annotations

import html
from contextlib import suppress
from typing import Any

from qgis.core import QgsProcessingContext, QgsProject
from qgis.PyQt.QtCore import QTimer

from ...gwr_plugin.errors import GWRError
from ..framework.packages import missing_packages
from ..layers.compat import tr
from ..layers.request import Request


def list_hidden_fields(dialog: Any) -> None:
    wrapper = dialog.mainWidget().wrappers["INPUT"]

    def change_for_copy() -> None:
        if missing_packages():
            return
        from ..layers.sources import copy_for

        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        request = Request(dialog.algorithm(), {"INPUT": wrapper.parameterValue()}, context)
        with suppress(GWRError):  # the run will say it
            copy = copy_for(request, "INPUT")
            if copy is not None and copy.hides_fields:
                dialog.setParameters({"INPUT": str(copy.path)})
                text = tr("QGIS misses the field names of {0}, so a tidy copy of it is used.")
                dialog.messageBar().pushInfo("", html.escape(text.format(copy.original.name)))

    # Afterwards, since the field lists must hear of the first change before the second.
    later = QTimer(dialog)
    later.setSingleShot(True)
    later.timeout.connect(change_for_copy)
    wrapper.widgetValueHasChanged.connect(lambda *_: later.start(0))
    later.start(0)
