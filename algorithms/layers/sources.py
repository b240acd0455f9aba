"""What a run reads for a source parameter: the layer, or a tidy copy of a misread table."""

from __future__ import annotations

from typing import Any

from qgis import core

from .request import Request
from .snapshot import Snapshot
from .tidy_copy import TidyCopy, tidy_copy


class TidyTable(Snapshot):
    def __init__(self, copy: TidyCopy, original: core.QgsVectorLayer | None, given: Any) -> None:
        # The original's options, such as its X and Y columns, hold for the copy too.
        parts = [] if original is None else original.source().split("|")[1:]
        uri = "|".join([str(copy.path), *(part for part in parts if part.startswith("option:"))])
        layer = core.QgsVectorLayer(uri, copy.path.stem if original is None else original.name())
        if original is not None and original.crs().isValid():
            layer.setCrs(original.crs())
        super().__init__(layer, layer, given)
        self.tidy = copy


def copy_for(request: Request, name: str) -> TidyCopy | None:
    """None also where the user has added to QGIS's reading, since a copy would lose that."""
    layer, given = request.layer(name), request.raw(name)
    if layer is not None and (
        getattr(given, "selectedFeaturesOnly", False)
        or layer.subsetString()
        or layer.isModified()
        or len(layer.fields()) != len(layer.dataProvider().fields())  # joined or virtual fields
    ):
        return None
    return tidy_copy(layer, request.reference(name))


def source_for(request: Request, name: str) -> Any:
    """None if there is nothing that can be read. Main thread only."""
    layer, given, copy = request.layer(name), request.raw(name), copy_for(request, name)
    if copy is not None:
        return TidyTable(copy, layer, given)
    source = request.ask("parameterAsSource", name)
    return source if source is None or layer is None else Snapshot(layer, source, given)
