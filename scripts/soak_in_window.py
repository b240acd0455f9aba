"""Runs inside the QGIS window: presses Run and Cancel, and fails on a freeze or a wrong result."""

from __future__ import annotations

import faulthandler
import os
import random
import time
from collections import Counter
from collections.abc import Callable
from typing import Any

import processing
from qgis import core, utils
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QApplication, QProgressBar, QTextEdit
from window import HOME, SAMPLE, session

FROZEN = 30  # seconds without a turn of the event loop
ALGORITHMS = ("gwr", "globalmodel", "gwrr", "collinearity", "gwl", "mgwr", "gwal")
INPUT = HOME / "city.gpkg"
# Each destination, and the source that it is read back from.
DESTINATIONS = {
    "TEMPORARY_OUTPUT": "",
    str(HOME / "out.gpkg"): str(HOME / "out.gpkg"),
    f"ogr:dbname='{INPUT}' table=\"results\" (geom)": f"{INPUT}|layername=results",
    str(HOME / "out.shp"): str(HOME / "out.shp"),
}
LOG = (HOME / "soak.log").open("w", buffering=1, encoding="utf-8")
project, canvas, chance = core.QgsProject.instance(), utils.iface.mapCanvas(), random.Random(0)


class Pulse:
    """Keeps the map drawing, and measures how long the window goes without answering."""

    def __init__(self) -> None:
        self.longest, self.drawings, self._last = 0.0, 0, time.monotonic()
        self._timer = QTimer()
        self._timer.timeout.connect(self._beat)
        self._timer.start(100)

    def _beat(self) -> None:
        now = time.monotonic()
        self.longest, self._last = max(self.longest, now - self._last), now
        faulthandler.dump_traceback_later(FROZEN, file=LOG, exit=True)
        if (box := QApplication.activeModalWidget()) is not None:
            print(f"A box waits for a click: {box.windowTitle()}", file=LOG)
            os._exit(1)
        if not canvas.isDrawing():
            self.drawings += 1
            canvas.redrawAllLayers()


def until(condition: Callable[[], object], seconds: float = 120) -> None:
    """In a real event loop, which also carries out Qt's delayed deletions."""
    loop, timer, deadline = QEventLoop(), QTimer(), time.monotonic() + seconds
    timer.timeout.connect(lambda: (condition() or time.monotonic() > deadline) and loop.quit())
    timer.start(10)
    loop.exec()
    timer.stop()
    if time.monotonic() > deadline:
        raise TimeoutError("The run never ended.")


def joined_city() -> core.QgsVectorLayer:
    processing.run("native:savefeatures", {"INPUT": SAMPLE, "OUTPUT": str(INPUT)})
    city = project.addMapLayer(core.QgsVectorLayer(f"{INPUT}|layername=city", "city"))
    visits = SAMPLE.replace("city.geojson", "clinic_visits.csv")
    join = core.QgsVectorLayerJoinInfo()
    join.setJoinLayer(project.addMapLayer(core.QgsVectorLayer(visits, "visits")))
    join.setJoinFieldName("tract")
    join.setTargetFieldName("tract")
    join.setUsingMemoryCache(True)
    city.addJoin(join)
    canvas.setExtent(city.extent())
    return city


def press_run(algorithm: str, values: dict[str, Any], cancel_at: int | None) -> bool:
    """Says whether the run reached its end."""
    dialog = processing.createAlgorithmDialog(f"gwr:{algorithm}", values)
    dialog.show()
    dialog.runButton().click()
    bar, is_idle = dialog.findChild(QProgressBar, "progressBar"), dialog.runButton().isEnabled
    if cancel_at is not None:
        until(lambda: bar.value() >= cancel_at or is_idle())
        dialog.cancelButton().click()
    until(is_idle)
    said = dialog.findChild(QTextEdit, "txtLog").toPlainText()
    ended = "Execution completed" in said
    dialog.close()
    if "Traceback" in said or not (ended or cancel_at is not None):
        raise RuntimeError(said)
    return ended


def round_shown(layer: core.QgsVectorLayer) -> str:
    """The prefix of the run whose results the layer holds, if it holds them all."""
    (status,) = (name for name in layer.fields().names() if name.endswith("status"))
    if sum(bool(feature[status]) for feature in layer.getFeatures()) != 400:
        raise RuntimeError(f"{layer.source()} isn't whole.")
    return str(status.removesuffix("status"))


def check(source: str, allowed: set[str]) -> str:
    """The file and each of its layers on the map must hold one and the same allowed round."""
    layers = [layer for layer in project.mapLayers().values() if layer.source() == source]
    stored = core.QgsVectorLayer(source)
    found = {round_shown(layer) for layer in (*layers, stored)} if stored.isValid() else {""}
    if len(found) > 1 or not found <= allowed or list(HOME.glob(".gwr-*")):
        raise RuntimeError(f"{source} holds {found}, not {allowed}, or a draft was left.")
    return found.pop()


def main() -> None:
    faulthandler.enable(LOG)
    city, pulse, outcomes = joined_city(), Pulse(), Counter[str]()
    held = dict.fromkeys(DESTINATIONS.values(), "")
    for index in range(int(os.environ["GWR_ROUNDS"])):
        algorithm, prefix = ALGORITHMS[index % len(ALGORITHMS)], f"{index % 100:02}_"
        destination, source = list(DESTINATIONS.items())[index % len(DESTINATIONS)]
        cancel_at = chance.randrange(100) if chance.random() < 0.5 else None
        values = {"INPUT": city, "DEPENDENT": "price", "EXPLANATORY": ["green", "income"]}
        values["PREFIX"] = prefix
        for name, place in (("OUTPUT", destination), ("SURFACES", str(HOME / "b.tif"))):
            values[name] = core.QgsProcessingOutputLayerDefinition(place, project)
        ended = press_run(algorithm, {**values, "CELL_SIZE": 300}, cancel_at)
        outcomes["finished" if ended else "cancelled"] += 1
        if source:  # a cancel that comes after the swap leaves the new result
            held[source] = check(source, {prefix} if ended else {prefix, held[source]})
        temporary = [k for k, v in project.mapLayers().items() if v.providerType() == "memory"]
        project.removeMapLayers(temporary[2:])
    print(
        f"QGIS {core.Qgis.version()}: {outcomes['finished']} runs finished and "
        f"{outcomes['cancelled']} were cancelled, while the map was drawn {pulse.drawings} times. "
        f"The window's longest pause was {pulse.longest:.1f} s.",
        file=LOG,
    )


session(main)
