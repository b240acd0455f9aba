"""Runs inside the QGIS window: follows the tutorial, and saves a picture at each step."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import processing
import pyplugin_installer
from map_image import export_map
from qgis import core, gui, utils
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QPushButton, QTextBrowser, QToolBar
from window import SAMPLE, open_dialog, run_dialog, session, wait

PICTURES = Path(os.environ["GWR_PICTURES"])
ZIP_TAB = 6


def save(widget: Any, name: str, width: int, height: int) -> None:
    widget.resize(width, height)
    widget.show()
    wait(1.5)
    widget.grab().save(str(PICTURES / f"{name}.png"))


def install() -> None:
    def visit() -> None:
        manager = QApplication.activeModalWidget()
        manager.findChild(gui.QgsFileWidget).setFilePath(Path(os.environ["GWR_ZIP"]).name)
        save(manager, "install", 860, 400)
        manager.reject()

    pyplugin_installer.instance().installFromZipFile(os.environ["GWR_ZIP"])
    QTimer.singleShot(1500, visit)
    utils.iface.pluginManagerInterface().showPluginManager(ZIP_TAB)
    utils.iface.messageBar().clearWidgets()


def show_only(layer: core.QgsVectorLayer) -> None:
    for node in core.QgsProject.instance().layerTreeRoot().findLayers():
        node.setItemVisibilityChecked(node.layer() is layer)
        node.setExpanded(node.layer() is layer)
    window = utils.iface.mainWindow()
    for part in (*window.findChildren(QDockWidget), *window.findChildren(QToolBar)):
        part.setVisible(part.objectName() in ("Layers", "ProcessingToolbox"))
    tree = window.findChild(gui.QgsProcessingToolboxTreeView)
    tree.setFilterString("GWR Toolbox")
    utils.iface.mapCanvas().zoomToFullExtent()


def main() -> None:
    project, window = core.QgsProject.instance(), utils.iface.mainWindow()
    install()
    city = project.addMapLayer(core.QgsVectorLayer(SAMPLE, "synthetic_city"))
    fields = {"INPUT": city, "DEPENDENT": "price", "EXPLANATORY": ["green", "income", "graduates"]}
    dialog = processing.createAlgorithmDialog("gwr:gwr", fields)
    save(dialog, "dialog", 900, 700)
    run_dialog(dialog)
    report = QTextBrowser()
    report.setHtml(Path(dialog.results()["REPORT"]).read_text(encoding="utf-8"))
    dialog.close()
    (result,) = project.mapLayersByName("GWR of price")
    show_only(result)
    save(window, "result", 1400, 760)
    export_map(result, result.name(), PICTURES / "map.png")
    save(report, "report", 900, 620)
    result.styleManager().setCurrentStyle("Coefficient: graduates")
    export_map(result, result.name(), PICTURES / "collinear.png")

    utils.iface.messageBar().currentItem().findChildren(QPushButton)[0].click()
    ridge = open_dialog()
    save(ridge, "remedy", 900, 700)
    held = {**fields, "GLOBAL_FIELDS": ["graduates"], "OUTPUT": "memory:"}
    result = processing.run("gwr:gwr", held)["OUTPUT"]
    result.styleManager().setCurrentStyle("Coefficient: income")
    export_map(result, "Mixed GWR of price", PICTURES / "remedied.png")


session(main)
