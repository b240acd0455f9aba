"""Map a field of a saved output, in place or on a copy."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsVectorLayer

from ...gwr_plugin.errors import GWRError
from ...gwr_plugin.inputs.numbers import read_numbers
from ...gwr_plugin.maps.atlas import Atlas, ResultField
from ...gwr_plugin.maps.planning import guess_atlas
from ...gwr_plugin.notes import warning
from ...gwr_plugin.results.catalogue import Scale
from ..layers.reader import read_layer
from ..maps.store import can_be_mapped, draw, stored_atlas
from .outputs import LayerCopy
from .run import Run


def _atlas_of(layer: QgsVectorLayer) -> Atlas:
    """What the layer's style says of its fields; for the rest, what their names say."""
    names, stored = layer.fields().names(), stored_atlas(layer) or Atlas([])
    known = [replace(item, run="stored") for item in stored.fields if item.name in names]
    guessed = guess_atlas([name for name in names if stored.field_named(name) is None]).fields
    maps = {name: breaks for name, breaks in stored.maps.items() if name in names}
    return replace(stored, fields=[*known, *guessed], maps=maps)


def restyle(run: Run) -> dict[str, str]:
    layer, name = run.request.layer("INPUT"), run.values["FIELD"]
    if layer is None or not can_be_mapped(layer):
        raise GWRError("The layer has no geometry to map. Choose a point, line or polygon layer.")
    atlas = _atlas_of(layer)
    contents = read_layer(
        run.values["INPUT"], [name], run.request.context, run.monitor.part(0, 0.5)
    )
    item, values = atlas.field_named(name), np.empty(0)
    if item is None or item.measure.scale is not Scale.TEXT:
        values = read_numbers(name, contents.table.columns[name], contents.table.ids, ".")[0]
    if item is None:
        run.note(warning(f"“{name}” is not a result field, so it is mapped as a plain number."))
        item = ResultField(
            name, "residual" if (values < 0).any() else "fitted", None, name, "plain"
        )
        atlas.fields.append(item)
    atlas.add_map(item, values)
    atlas.features, atlas.opening = len(contents.table.ids), name
    if run.wants("OUTPUT"):
        copy = LayerCopy(run, "OUTPUT", contents, run.monitor.part(0.5, 0.6))
        copy.write_with_maps(atlas, run.monitor.part(0.6, 1))
        return {}
    manager = layer.styleManager()
    if item.alias not in manager.styles():
        manager.addStyleFromLayer(item.alias)
    manager.setCurrentStyle(item.alias)
    draw(layer, atlas, item)
    layer.triggerRepaint()
    project = run.request.context.project()
    if layer is not run.request.raw("INPUT") and (
        project is None or project.mapLayer(layer.id()) is None
    ):
        run.note(
            warning("The layer isn't open in a project. To keep the map, ask for a styled copy.")
        )
    return {"OUTPUT": str(layer.id())}
