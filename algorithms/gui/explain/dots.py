"""Neighbours as dots that grow with their weight, drawn alike on the map and in the scatter."""

from __future__ import annotations

import numpy as np
from qgis.PyQt.QtCore import QPointF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen

GOLD, RIM, HERE = QColor("#ffc233"), QColor("#5c4300"), QColor("#111111")
MOST_DOTS = 3000


def thinned(count: int) -> np.ndarray:
    """Which of so many dots to draw: more would only take longer to cover each other."""
    return np.unique(np.linspace(0, count - 1, min(count, MOST_DOTS)).round().astype(int))


def draw_dots(painter: QPainter, pixels: np.ndarray, weights: np.ndarray, largest: float) -> None:
    """`weights` ascend to 1. The area shows the weight, above a least size that can be seen."""
    radii = np.maximum(largest * np.sqrt(weights), min(1.2, largest))
    painter.setPen(QPen(RIM, 0.8 if largest > 2.5 else 0.4))
    painter.setBrush(GOLD)
    for (x, y), radius, weight in zip(pixels.tolist(), radii.tolist(), weights.tolist()):
        painter.setOpacity(0.45 + 0.55 * weight)
        painter.drawEllipse(QPointF(x, y), radius, radius)
    painter.setOpacity(1)


def draw_here(painter: QPainter, x: float, y: float, radius: float) -> None:
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for colour, width in ((QColor("white"), 4.5), (HERE, 2.0)):
        painter.setPen(QPen(colour, width))
        painter.drawEllipse(QPointF(x, y), radius, radius)
