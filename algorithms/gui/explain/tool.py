"""The map tool that picks a place."""

from __future__ import annotations

from operator import itemgetter
from typing import Any

from qgis import core, gui
from qgis.PyQt.QtCore import Qt, pyqtSignal


class PlaceTool(gui.QgsMapTool):
    clicked = pyqtSignal(object)  # a point in the map's CRS
    cleared = pyqtSignal()

    def __init__(self, canvas: gui.QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit(event.mapPoint())
        elif event.button() == Qt.MouseButton.RightButton:
            self.cleared.emit()

    def features_at(
        self, layer: core.QgsVectorLayer, click: core.QgsReferencedPointXY
    ) -> list[core.QgsFeature]:
        """The nearest in reach; if several lie on each other, the one in view first."""
        map_crs, project = self.canvas().mapSettings().destinationCrs(), core.QgsProject.instance()
        try:
            point = core.QgsCoordinateTransform(click.crs(), map_crs, project).transform(click)
            x, y, reach = point.x(), point.y(), self.searchRadiusMU(self.canvas())
            box = core.QgsRectangle(x - reach, y - reach, x + reach, y + reach)
            box, point = self.toLayerCoordinates(layer, box), self.toLayerCoordinates(layer, point)
        except core.QgsCsException:
            return []
        target, furthest = core.QgsGeometry.fromPointXY(point), max(box.width(), box.height()) / 2
        features = layer.getFeatures(core.QgsFeatureRequest(box))
        near = [(feature.geometry().distance(target), feature) for feature in features]
        near = sorted((pair for pair in near if 0 <= pair[0] <= furthest), key=itemgetter(0))
        if not near:
            return []
        least, top = near[self._first_drawn(layer, [feature for _, feature in near])]
        return [top, *(other for distance, other in near if distance == least and other is not top)]

    def _first_drawn(self, layer: core.QgsVectorLayer, features: list[core.QgsFeature]) -> int:
        """Of a place's rows at many times, the map shows only one."""
        settings, renderer = self.canvas().mapSettings(), layer.renderer().clone()
        context, scopes = (
            core.QgsRenderContext.fromMapSettings(settings),
            layer.createExpressionContext(),
        )
        scopes.appendScope(core.QgsExpressionContextUtils.mapSettingsScope(settings))
        context.setExpressionContext(scopes)
        renderer.startRender(context, layer.fields())
        try:
            for index, feature in enumerate(features):
                context.expressionContext().setFeature(feature)
                if renderer.symbolsForFeature(feature, context):
                    return index
            return 0
        finally:
            renderer.stopRender(context)
