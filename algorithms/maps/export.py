"""A print layout as a PDF, SVG or PNG file."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsLayout, QgsLayoutExporter

from ..layers import compat
from .layout import DPI


def _pdf(exporter: QgsLayoutExporter, path: str) -> bool:
    settings = QgsLayoutExporter.PdfExportSettings()
    settings.dpi, settings.textRenderFormat = DPI, compat.TEXT_AS_TEXT
    settings.appendGeoreference = settings.exportMetadata = False
    return bool(exporter.exportToPdf(path, settings) == QgsLayoutExporter.ExportResult.Success)


def _svg(exporter: QgsLayoutExporter, path: str) -> bool:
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
