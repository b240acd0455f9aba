"""A layer's features, for reading on a worker thread while the user carries on with the layer."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Any

from qgis import core


class Snapshot:
    """Answers as a Processing source does, but never goes back to the layer.

    Processing's own source calls the layer for every answer, and crashes if it has been removed.
    """

    def __init__(self, layer: core.QgsVectorLayer, source: Any, definition: Any = None) -> None:
        """`source` is Processing's view of `layer`, which `definition` may have narrowed."""
        self._features = core.QgsVectorLayerFeatureSource(layer)
        self._fields, self._type, self._crs = source.fields(), source.wkbType(), source.sourceCrs()
        self._name, self._count = source.sourceName(), source.featureCount()
        is_selection = getattr(definition, "selectedFeaturesOnly", False)
        self._selection = set(layer.selectedFeatureIds()) if is_selection else None
        self._filter = getattr(definition, "filterExpression", "")
        self._limit = getattr(definition, "featureLimit", -1)
        self._extent: core.QgsRectangle | None = None

    def fields(self) -> core.QgsFields:
        return core.QgsFields(self._fields)

    def wkbType(self) -> Any:
        return self._type

    def sourceCrs(self) -> core.QgsCoordinateReferenceSystem:
        return self._crs

    def sourceName(self) -> str:
        return str(self._name)

    def featureCount(self) -> int:
        """Negative if it isn't known."""
        return int(self._count)

    def sourceExtent(self) -> core.QgsRectangle:
        if self._extent is None:
            features = self.getFeatures(core.QgsFeatureRequest().setNoAttributes())
            boxes = (f.geometry().boundingBox() for f in features if not f.geometry().isEmpty())
            self._extent = next(boxes, core.QgsRectangle())
            for box in boxes:
                self._extent.combineExtentWith(box)
        return self._extent

    def getFeatures(
        self, request: core.QgsFeatureRequest | None = None, _flags: Any = None
    ) -> Iterator[core.QgsFeature]:
        """Invalid geometries are always kept. The request's own filter is not used."""
        request = core.QgsFeatureRequest() if request is None else core.QgsFeatureRequest(request)
        if self._filter:
            request.setFilterExpression(self._filter)
        elif self._selection is not None:
            request.setFilterFids(sorted(self._selection))
        features = self._features.getFeatures(request)
        try:
            chosen = (f for f in features if self._selection is None or f.id() in self._selection)
            yield from islice(chosen, self._limit if self._limit >= 0 else None)
        finally:
            features.close()  # a file has only a few connections, and the map needs them too
