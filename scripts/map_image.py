"""Export a layer as it opens in QGIS, with its legend, to a PNG."""

from __future__ import annotations

from pathlib import Path

from qgis import core
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QFont


def export_map(layer: core.QgsMapLayer, title: str, path: Path) -> None:
    project = core.QgsProject()
    shown = layer.clone()
    shown.setName(title)
    project.addMapLayer(shown)
    layout = core.QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(core.QgsLayoutSize(230, 135))
    view = core.QgsLayoutItemMap(layout)
    view.attemptSetSceneRect(QRectF(3, 3, 160, 129))
    view.setCrs(shown.crs())
    view.setLayers([shown])
    view.zoomToExtent(shown.extent().scaled(1.04))
    layout.addLayoutItem(view)
    legend = core.QgsLayoutItemLegend(layout)
    legend.setLinkedMap(view)
    legend.setStyleFont(core.QgsLegendStyle.Subgroup, QFont("DejaVu Sans", 11, QFont.Bold))
    legend.setStyleFont(core.QgsLegendStyle.SymbolLabel, QFont("DejaVu Sans", 10))
    layout.addLayoutItem(legend)
    legend.attemptMove(core.QgsLayoutPoint(165, 18))
    if not core.QgsLayoutExporter(layout).renderPageToImage(0, dpi=120).save(str(path)):
        raise OSError(f"{path} could not be written.")
