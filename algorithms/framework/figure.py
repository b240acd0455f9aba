"""From a saved result to a figure: as a file, and as a layout in the project."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count
from typing import Any, NamedTuple

from qgis import core

from ...gwr_plugin.maps.panels import Contents, candidates, contents_of
from ...gwr_plugin.maps.planning import Values
from ...gwr_plugin.notes import Note
from ...gwr_plugin.numerics.monitor import Monitor
from ..layers.deliveries import not_written
from ..layers.request import Request
from ..maps.export import export
from ..maps.layout import print_layout
from ..maps.saved import atlas_of, read_for_maps
from ..maps.scratch import scratch_layer
from ..maps.views import View, view_of
from .run import Run


class _Figure(NamedTuple):
    source: core.QgsVectorLayer
    contents: Contents
    view: View
    values: Values
    notes: list[Note]

    def copies(self) -> list[core.QgsVectorLayer]:
        """For each panel: the features that were asked for, already in the view's CRS."""
        layer = scratch_layer(self.source.geometryType(), self.view.shapes, self.values)
        layer.setCrs(self.view.crs)
        return [layer.clone() for _ in self.contents.legends]

    def lasting_layers(self) -> list[core.QgsVectorLayer]:
        """The source's own file, where that has just what is drawn: copies end with the session."""
        source = self.source
        is_whole = len(self.view.shapes) == source.featureCount() and not source.isModified()
        is_stored = set(self.values) <= set(source.dataProvider().fields().names())
        if not (is_whole and is_stored) or source.providerType() == "memory":
            return self.copies()
        options = core.QgsVectorLayer.LayerOptions(False)
        options.skipCrsValidation = True
        address = source.source(), "", source.providerType(), options
        layers = [core.QgsVectorLayer(*address) for _ in self.contents.legends]
        for layer in layers:
            layer.setCrs(source.crs())
        return layers


def _planned(request: Request, values: Mapping[str, Any], monitor: Monitor) -> _Figure:
    source, wanted = request.layer("INPUT"), list(dict.fromkeys(values["FIELDS"]))
    atlas = atlas_of(source)
    names = wanted or [item.name for item in candidates(atlas)]
    layer, found, notes = read_for_maps(
        values["INPUT"], atlas, names, request.context, monitor.part(0, 0.5)
    )
    contents = contents_of(atlas, found, wanted)
    view = view_of(layer, request.context.transformContext(), monitor.part(0.5, 1))
    found = {name: found[name] for name in contents.fields}
    return _Figure(source, contents, view, found, [*notes, *contents.notes])


def write_figure(run: Run) -> None:
    figure = _planned(run.request, run.values, run.monitor.part(0, 0.4))
    run.note(*figure.notes)
    run.say(figure.contents.caption)
    project = core.QgsProject()  # so that nothing of the user's changes, or changes the figure
    layout = print_layout(
        project, project.addMapLayers(figure.copies()), figure.contents, figure.view
    )
    try:
        run.monitor.advance(0.5)
        path = run.request.ask("parameterAsFileOutput", "OUTPUT")
        if not export(layout, run.deliveries.file("OUTPUT", path)):
            raise not_written(path, "the file is incomplete.")
    finally:
        del layout  # before the project that it refers to


def add_layout(request: Request, values: Mapping[str, Any]) -> core.QgsPrintLayout:
    """To the request's project, with a hidden group of the layers that it shows."""
    figure, project = _planned(request, values, Monitor()), request.context.project()
    manager, layers = project.layoutManager(), figure.lasting_layers()
    names = (f"Figure {number}: {figure.source.name()}" for number in count(1))
    layout = print_layout(project, layers, figure.contents, figure.view)
    layout.setName(next(name for name in names if manager.layoutByName(name) is None))
    group = project.layerTreeRoot().addGroup(layout.name())
    group.setItemVisibilityChecked(False)
    for layer, legend in zip(layers, figure.contents.legends):
        layer.setName(legend.title)
        group.addLayer(project.addMapLayer(layer, False))
    group.setExpanded(False)
    manager.addLayout(layout)
    return layout
