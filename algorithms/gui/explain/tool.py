"""The map tool that picks a place."""

from __future__ import annotations

from typing import Any

from qgis import core, gui
from qgis.PyQt.QtCore import Qt, pyqtSignal

from ...layers import compat
from ...layers.compat import tr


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
    ) -> list[int]:
        """The nearest within a click's reach; several if they lie on each other."""
        map_crs, project = self.canvas().mapSettings().destinationCrs(), core.QgsProject.instance()
        try:
            point = core.QgsCoordinateTransform(click.crs(), map_crs, project).transform(click)
            x, y, reach = point.x(), point.y(), self.searchRadiusMU(self.canvas())
            box = core.QgsRectangle(x - reach, y - reach, x + reach, y + reach)
            box, point = self.toLayerCoordinates(layer, box), self.toLayerCoordinates(layer, point)
        except core.QgsCsException:
            return []
        features = layer.getFeatures(core.QgsFeatureRequest(box).setNoAttributes())
        target = core.QgsGeometry.fromPointXY(point)
        distances = {feature.id(): feature.geometry().distance(target) for feature in features}
        furthest = max(box.width(), box.height()) / 2
        near = {key: distance for key, distance in distances.items() if 0 <= distance <= furthest}
        least = min(near.values(), default=0.0)
        return sorted(key for key, distance in near.items() if distance == least)


def title_of(layer: core.QgsVectorLayer, feature: core.QgsFeature) -> str:
    """What QGIS calls the feature elsewhere, and its id, by which the log names features."""
    context = layer.createExpressionContext()
    context.setFeature(feature)
    (name,) = compat.plain_values([core.QgsExpression(layer.displayExpression()).evaluate(context)])
    if name is None or isinstance(name, float) or str(name) in ("", str(feature.id())):
        return tr("Feature {0}").format(feature.id())
    return tr("{0} (feature {1})").format(str(name)[:80], feature.id())
