"""On the map: the place that is explained, and its neighbours by their weight."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis import core, gui
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QColor, QPainter

from ...layers import compat
from ...layers.reader import transformed
from .dots import HERE, draw_dots, draw_here, thinned


class Highlight(gui.QgsMapCanvasItem):
    """It belongs to the canvas until `remove`."""

    def __init__(self, canvas: gui.QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self._outlines = [gui.QgsRubberBand(canvas) for _ in range(2)]
        for band, colour, width in zip(self._outlines, (QColor("white"), HERE), (5, 2)):
            band.setStrokeColor(colour)
            band.setFillColor(QColor(0, 0, 0, 0))
            band.setWidth(width)
        self.points, self.weights = np.empty((0, 2)), np.empty(0)  # in the map's CRS
        self._ringed = np.empty((0, 2))

    def show_place(self, layer: core.QgsVectorLayer, geometry: core.QgsGeometry) -> None:
        self.clear()
        if layer.geometryType() == compat.POINT:
            vertices = np.array([[vertex.x(), vertex.y()] for vertex in geometry.vertices()])
            self._ringed = self._on_map(layer, vertices.reshape(-1, 2))
        else:
            for band in self._outlines:
                band.setToGeometry(geometry, layer)

    def show_neighbours(
        self, layer: core.QgsVectorLayer, points: np.ndarray, weights: np.ndarray
    ) -> None:
        """`weights` ascend."""
        drawn = thinned(len(points))
        points = self._on_map(layer, points[drawn])
        known = np.isfinite(points).all(axis=1)
        self.points, self.weights = points[known], weights[drawn][known] / weights.max()
        self.update()

    def clear(self) -> None:
        self.points, self.weights, self._ringed = np.empty((0, 2)), np.empty(0), np.empty((0, 2))
        for band in self._outlines:
            band.reset()
        self.update()

    def remove(self) -> None:
        for item in (*self._outlines, self):
            self._canvas.scene().removeItem(item)

    def boundingRect(self) -> QRectF:
        return QRectF(self._canvas.rect())

    def updatePosition(self) -> None:
        self.prepareGeometryChange()

    def paint(self, painter: QPainter, *_: Any) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if len(self.points):
            pixels = self._pixels(self.points)
            # Sized to the gaps between them, so that the map stays visible at any scale.
            spread = float(np.sqrt(np.var(pixels, axis=0).sum()))
            largest = float(np.clip(spread / np.sqrt(len(pixels)), 1.5, 8.0))
            draw_dots(painter, pixels, self.weights, largest)
        for x, y in np.nan_to_num(self._pixels(self._ringed), nan=-99).tolist():
            draw_here(painter, x, y, 9.0)

    def _on_map(self, layer: core.QgsVectorLayer, points: np.ndarray) -> np.ndarray:
        transform = self._canvas.mapSettings().layerTransform(layer)
        is_plain = not transform.isValid() or transform.isShortCircuited()
        return points if is_plain else transformed(transform, points)

    def _pixels(self, points: np.ndarray) -> np.ndarray:
        """The map's own transform, which is affine, from three points of it."""
        to_pixel, centre = self._canvas.getCoordinateTransform(), self._canvas.center()
        step = self._canvas.mapUnitsPerPixel()
        probes = [
            to_pixel.transform(centre.x() + east * step, centre.y() + north * step)
            for east, north in ((0, 0), (1, 0), (0, 1))
        ]
        origin, *axes = np.array([[probe.x(), probe.y()] for probe in probes])
        return (points - [centre.x(), centre.y()]) / step @ (np.array(axes) - origin) + origin
