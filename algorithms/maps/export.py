"""A print layout as a PDF, SVG or PNG file."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from qgis import core
from qgis.core import QgsLayout, QgsLayoutExporter
from qgis.PyQt.QtCore import QBuffer, QIODevice

from ..layers import compat
from .layout import DPI


def _pdf(exporter: QgsLayoutExporter, path: str) -> bool:
    settings = QgsLayoutExporter.PdfExportSettings()
    settings.dpi, settings.textRenderFormat = DPI, compat.TEXT_AS_TEXT
    settings.appendGeoreference = settings.exportMetadata = False
    return bool(exporter.exportToPdf(path, settings) == QgsLayoutExporter.ExportResult.Success)


def _patterns(symbol: core.QgsSymbol | None) -> Iterator[core.QgsSymbolLayer]:
    for layer in symbol.symbolLayers() if symbol else ():
        if layer.layerType() in ("LinePatternFill", "PointPatternFill"):
            yield layer
        else:
            yield from _patterns(layer.subSymbol())


def _spell_out_patterns(layout: QgsLayout) -> None:
    """Qt's SVG can neither clip nor tile, so hatching would spill over or vanish.

    Each pattern is cut to its shape beforehand. QGIS 3.22 can't, so there its panel is pixels.
    """
    for key in [item for item in layout.items() if isinstance(item, core.QgsLayoutItemLegend)]:
        (node,) = key.model().rootGroup().findLayers()
        renderer = node.layer().renderer()
        patterns = [p for rule in renderer.rootRule().children() for p in _patterns(rule.symbol())]
        if patterns and not hasattr(patterns[0], "setClipMode"):
            renderer.setForceRasterRender(True)
            _swap_for_picture(layout, key)
            continue
        for pattern in patterns:
            is_lines = pattern.layerType() == "LinePatternFill"
            pattern.setClipMode(
                core.Qgis.LineClipMode.ClipToIntersection
                if is_lines
                else core.Qgis.MarkerClipMode.CentroidWithin
            )
        key.model().refreshLayerLegend(node)


def _swap_for_picture(layout: QgsLayout, item: core.QgsLayoutItem) -> None:
    box, buffer = item.sceneBoundingRect().adjusted(-0.2, -0.2, 0.2, 0.4), QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    QgsLayoutExporter(layout).renderRegionToImage(box, dpi=2 * DPI).save(buffer, "PNG")
    picture = core.QgsLayoutItemPicture(layout)
    layout.addLayoutItem(picture)
    picture.attemptSetSceneRect(box)
    encoded = bytes(buffer.data().toBase64()).decode()
    picture.setPicturePath(f"base64:{encoded}", core.QgsLayoutItemPicture.Format.FormatRaster)
    item.setVisibility(False)


def _svg(exporter: QgsLayoutExporter, path: str) -> bool:
    _spell_out_patterns(exporter.layout())
    settings = QgsLayoutExporter.SvgExportSettings()
    settings.dpi, settings.textRenderFormat = DPI, compat.TEXT_AS_TEXT
    settings.exportMetadata = False
    return bool(exporter.exportToSvg(path, settings) == QgsLayoutExporter.ExportResult.Success)


def _png(exporter: QgsLayoutExporter, path: str) -> bool:
    return bool(exporter.renderPageToImage(0, dpi=DPI).save(path, "PNG"))


# Each format's writer, and how a whole file of it ends: Qt doesn't notice a full disk.
_FORMATS = {".pdf": (_pdf, b"%%EOF"), ".svg": (_svg, b"</svg>"), ".png": (_png, b"IEND")}


def export(layout: QgsLayout, path: Path) -> bool:
    """Whether the file is there, and whole."""
    write, ending = _FORMATS[path.suffix.lower()]
    is_written = write(QgsLayoutExporter(layout), str(path))
    return is_written and path.is_file() and ending in path.read_bytes()[-32:]
