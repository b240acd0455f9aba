"""Outputs that can't be written, or mustn't be, are refused before any work starts."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from qgis.core import QgsVectorLayer

from ...gwr_plugin.errors import GWRError
from ..layers import shared_file
from ..layers.location import (
    DATABASE_FILES,
    Location,
    layers_at,
    location_of,
    location_of_layer,
    sink_location,
)
from ..layers.request import Request
from ..layers.staging import is_held_open, new_stage
from .parameter_kinds import Destination, Parameter, Source

_SINKS = ("layer", "table")
_DEFAULT_SUFFIXES = {"raster": ".tif", "report": ".html", "figure": ".pdf"}


def check_destinations(
    request: Request, inputs: Sequence[Parameter], values: Mapping[str, Any]
) -> None:
    sources = [request.layer(p.name) for p in inputs if isinstance(p, Source)]
    read = [place for layer in sources if layer is not None for place in _files_read(layer)]
    tidied = filter(None, (getattr(value, "tidy", None) for value in values.values()))
    read += filter(None, (location_of(str(copy.original), "") for copy in tidied))
    written: list[tuple[Destination, Location]] = []
    for output in (p for p in inputs if isinstance(p, Destination)):
        place = _place_of(output, values[output.name])
        if place is None:
            continue
        problem = (
            _clash(output, place, read, written)
            or _wrong_format(output, place)
            or _unwritable(place, make_folders=output.kind not in _SINKS)
            or _in_use(place, request)
        )
        if problem:
            raise GWRError(
                f"“{output.label}” ({output.name}) can't be written to {place.path}: {problem}"
            )
        written.append((output, place))


def _place_of(output: Destination, destination: str | None) -> Location | None:
    if output.kind in _SINKS:
        return sink_location(destination)
    return location_of(destination, _DEFAULT_SUFFIXES.get(output.kind, ""))


def _files_read(layer: QgsVectorLayer) -> Iterator[Location]:
    joined = filter(None, (join.joinLayer() for join in layer.vectorJoins()))
    return filter(None, map(location_of_layer, (layer, *joined)))


def _clash(
    output: Destination,
    place: Location,
    read: Sequence[Location],
    written: Sequence[tuple[Destination, Location]],
) -> str:
    if any(place.overlaps(source) for source in read):
        return "that would overwrite an input. Choose another file."
    for other, taken in written:
        if place.overlaps(taken) or _share_a_style_file((output, place), (other, taken)):
            return f"“{other.label}” uses that name. Choose another."
    return ""


def _share_a_style_file(*outputs: tuple[Destination, Location]) -> bool:
    beside = all(kind.kind != "report" and place.suffix != ".gpkg" for kind, place in outputs)
    return beside and len({place.path.with_suffix("") for _, place in outputs}) == 1


def _wrong_format(output: Destination, place: Location) -> str:
    if output.kind == "raster" and place.suffix not in (".tif", ".tiff"):
        return "it is a GeoTIFF. Choose a name that ends in .tif."
    if output.kind == "figure" and place.suffix not in (".pdf", ".png", ".svg"):
        return "a figure is a PDF, PNG or SVG file. Choose a name that ends in .pdf, .png or .svg."
    if output.kind == "table" and place.suffix in (".shp", ".fgb"):
        return "it has no geometry. Choose a GeoPackage or a CSV file."
    if place.table and place.suffix not in DATABASE_FILES:
        return "only a GeoPackage can take a table beside others. Choose one, or name no table."
    return ""


def _unwritable(place: Location, *, make_folders: bool) -> str:
    path = place.path
    if path.is_dir() and place.suffix != ".gdb":
        return "that is a folder. Give a file name."
    if path.exists() and not (path.is_file() or path.is_dir()):
        return "that is not an ordinary file. Give a file name."
    if not (make_folders or path.absolute().parent.is_dir()):
        return "the folder doesn't exist. Create it, or choose another."
    if not all(os.access(file, os.W_OK) for file in place.existing_files()):
        return "it is read-only. Choose another file or folder."
    try:
        new_stage(path).rmdir()  # only trying tells, on Windows and on network drives
    except OSError as error:
        return f"nothing can be made in its folder ({error.strerror}). Choose another folder."
    return ""


def _in_use(place: Location, request: Request) -> str:
    if not place.path.exists():
        return ""
    project = request.context.project()
    for layer in layers_at(place, project.mapLayers().values() if project else ()):
        if isinstance(layer, QgsVectorLayer) and layer.isEditable():
            return f"the layer “{layer.name()}” is being edited. Stop editing it first."
    if place.suffix in DATABASE_FILES and shared_file.is_locked(place.path):
        return "it is locked by another program. Finish or close it there, or choose another file."
    if place.table and not shared_file.can_take_a_table(place.path):
        return "it is not a GeoPackage that can be opened. Choose another file."
    if not place.table and is_held_open(place):
        return (
            "it is locked, because it is open. Remove its layer from the project, close it in "
            "other programs, or choose another file."
        )
    return ""
