"""Runs inside the QGIS window: makes figures from the batch dialog and from the plain one."""

import json
import os
from pathlib import Path

import processing
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis import core, utils
from qgis.PyQt.QtWidgets import QPushButton, QTextEdit
from window import HOME, run_dialog, session, wait

project = core.QgsProject.instance()


def layouts():
    return [layout.name() for layout in project.layoutManager().layouts()]


def batch(layer):
    algorithm = core.QgsApplication.processingRegistry().createAlgorithmById("gwr:figure")
    dialog = BatchAlgorithmDialog(algorithm, utils.iface.mainWindow())
    panel, context = dialog.mainWidget(), processing.tools.dataobjects.createContext()
    while panel.batchRowCount() < 2:
        panel.addRow()
    for row, fields in enumerate((["b_green"], ["b_income"])):
        for wrapper, value in zip(filter(None, panel.wrappers[row]), (layer, fields)):
            wrapper.setParameterValue(value, context)
        cell = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"])
        cell.setValue(str(HOME / f"row{row}.png"))
    dialog.show()
    dialog.runButton().click()
    log = dialog.findChild(QTextEdit, "txtLog")
    wait(60, lambda: "Batch execution completed" in log.toPlainText())
    dialog.close()


def main():
    layer = project.addMapLayer(core.QgsVectorLayer(os.environ["RESULT"], "result"))
    batch(layer)
    seen = {"after_batch": layouts()}
    dialog = processing.createAlgorithmDialog("gwr:figure", {"INPUT": layer})
    run_dialog(dialog)
    seen["after_dialog"] = layouts()
    seen["is_pdf"] = Path(dialog.results()["OUTPUT"]).read_bytes().startswith(b"%PDF")
    buttons = utils.iface.messageBar().currentItem().findChildren(QPushButton)
    next(button for button in buttons if button.text() == "Edit the layout").click()
    seen["designers"] = len(utils.iface.openLayoutDesigners())
    (HOME / "seen.json").write_text(json.dumps(seen))


session(main)
