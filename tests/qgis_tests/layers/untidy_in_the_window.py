"""Runs inside the QGIS window: chooses tables whose fields QGIS can't list, as a person would."""

import json

import numpy as np
import processing
from qgis.core import QgsProject, QgsVectorLayer
from window import HOME, run_dialog, session, wait

ROWS = [",".join(map(str, row)) for row in np.random.default_rng(0).random((40, 4)) * 1000]
CHOICES = {"DEPENDENT": "rent", "EXPLANATORY": ["area"], "X_FIELD": "x", "Y_FIELD": "y"}


def write(name, rows, encoding):
    (HOME / name).write_text("\n".join(["Rents,,,", "", "x,y,area,rent", *rows]), encoding)
    return str(HOME / name)


def listed(dialog):
    wait(0.3)
    box = dialog.mainWidget().wrappers["DEPENDENT"].wrappedWidget()
    return [box.itemText(k) for k in range(box.count()) if box.itemText(k)]


def rows_used(dialog):
    dialog.setExecuted(False)
    run_dialog(dialog)
    return dialog.results().get("N_USED")


def main():
    QgsProject.instance().addMapLayer(QgsVectorLayer(write("titled.csv", ROWS, "utf-8"), "titled"))
    dialog = processing.createAlgorithmDialog("gwr:globalmodel")
    dialog.show()
    seen = {"layer": listed(dialog)}
    dialog.grab().save(str(HOME / "dialog.png"))
    dialog.setParameters({"INPUT": write("wide.csv", ROWS[:35], "utf-16")})
    seen["file"] = listed(dialog)
    dialog.setParameters({**CHOICES, "REPORT": ""})
    seen["used"] = [rows_used(dialog)]
    write("wide.csv", ROWS[:30], "utf-16")
    seen["used"].append(rows_used(dialog))
    (HOME / "seen.json").write_text(json.dumps(seen))


session(main)
