"""Processing's own dialog, with the bandwidth's unit shown beside its value."""

from __future__ import annotations

from contextlib import suppress
from importlib import import_module
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProject,
)
from qgis.PyQt.QtCore import QObject

from ...gwr_plugin.errors import GWRError
from ..framework import parameters as shared
from ..layers.compat import tr, unit_name
from ..layers.request import Request
from .tidy_input import HiddenFields

# QGIS 4.2 renamed it.
_DIALOG_CLASSES = (("algorithm_widget", "AlgorithmWidget"), ("AlgorithmDialog", "AlgorithmDialog"))
_DECIDING = ("INPUT", "BANDWIDTH_TYPE", "DISTANCE", "COORDINATE_CRS")


def bandwidth_unit(request: Request) -> str:
    if shared.BANDWIDTH_TYPE.value(request):
        return tr("neighbours")
    layer, distance = request.layer("INPUT"), shared.DISTANCE.value(request)
    crs = shared.COORDINATE_CRS.value(request)
    if crs is None:
        crs = QgsCoordinateReferenceSystem() if layer is None else layer.crs()
    if distance == "great-circle" or (distance == "auto" and crs.isGeographic()):
        return tr("metres")
    return unit_name(crs) if crs.isValid() else tr("map units")


def dialog_class() -> Any:
    for module, name in _DIALOG_CLASSES:
        with suppress(ImportError):
            return getattr(import_module(f"processing.gui.{module}"), name)
    return None


def dialog_with_units(algorithm: QgsProcessingAlgorithm, parent: Any) -> Any:
    """None lets Processing make its usual dialog."""
    kind = dialog_class()
    if kind is None:
        return None
    dialog = kind(algorithm.create(), parent=parent)
    HiddenFields(dialog)
    if algorithm.parameterDefinition("BANDWIDTH_TYPE") is not None:
        _BandwidthUnit(dialog)
    return dialog


class _BandwidthUnit(QObject):
    """Lives as the dialog's child, as `HiddenFields` does."""

    def __init__(self, dialog: Any) -> None:
        super().__init__(dialog)
        self._dialog, self._wrappers = dialog, dialog.mainWidget().wrappers
        for name in _DECIDING:
            self._wrappers[name].widgetValueHasChanged.connect(self._show)
        self._show()

    def _show(self, *_: object) -> None:
        context, wrappers = QgsProcessingContext(), self._wrappers
        context.setProject(QgsProject.instance())
        values = {name: wrappers[name].parameterValue() for name in _DECIDING}
        try:
            unit = bandwidth_unit(Request(self._dialog.algorithm(), values, context))
        except GWRError:
            unit = ""
        for name in ("BANDWIDTH", "BANDWIDTH_MIN", "BANDWIDTH_MAX"):
            box: Any = wrappers[name].wrappedWidget() if name in wrappers else None
            if hasattr(box, "setSuffix"):
                box.setSuffix(f" {unit}")
                box.setSpecialValueText(tr("Automatic, in {0}").format(unit))
