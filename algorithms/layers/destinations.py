"""Where outputs go: checked before a run, and cleared away if it doesn't finish."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...gwr_plugin.errors import GWRError
from ..framework.parameter_kinds import Destination, Parameter, Request, Source

_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix")
_SIDECARS = {".shp": _SHAPEFILE_PARTS, ".csv": (".csvt",), ".gpkg": (".gpkg-wal", ".gpkg-shm")}
_DATABASES = ("postgis:", "postgres:", "oracle:", "mssql:", "hana:", "spatialite:")


class Location(NamedTuple):
    path: Path
    table: str = ""  # of a GeoPackage whose other tables stay

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower()

    def vector_layer(self) -> QgsVectorLayer:
        source = str(self.path) + (f"|layername={self.table}" if self.table else "")
        return QgsVectorLayer(source, "", "ogr", QgsVectorLayer.LayerOptions(False))

    def overlaps(self, other: Location) -> bool:
        paths = [
            place.path.with_suffix(".shp") if place.suffix in _SHAPEFILE_PARTS else place.path
            for place in (self, other)
        ]
        exist = all(path.exists() for path in paths)
        same = paths[0].samefile(paths[1]) if exist else paths[0].resolve() == paths[1].resolve()
        return same and not (
            self.table and other.table and self.table.lower() != other.table.lower()
        )


def location_of(destination: str | None, default_suffix: str = "") -> Location | None:
    """The file behind a destination; None for temporary layers and databases."""
    if not destination or destination == "TEMPORARY_OUTPUT":
        return None
    if destination.startswith("ogr:"):
        uri = QgsDataSourceUri(destination[4:])
        if uri.database():
            return Location(Path(uri.database()), uri.table())
        destination = destination[4:]
    if destination.startswith(("memory:", "/vsi", *_DATABASES)):
        return None
    path, _, table = destination.partition("|layername=")
    file = Path(path if Path(path).suffix else path + default_suffix)
    # GDAL writes a shapefile's suffixes in lower case, whatever it is asked for.
    return Location(file.with_suffix(".shp") if file.suffix.lower() == ".shp" else file, table)


def source_layer(request: Request, name: str) -> QgsVectorLayer | None:
    given = request.raw(name)
    if isinstance(given, QgsProcessingFeatureSourceDefinition):
        given = given.source.staticValue()
    if isinstance(given, str):
        given = QgsProcessingUtils.mapLayerFromString(given, request.context)
    return given if isinstance(given, QgsVectorLayer) else None


def _files_read(layer: QgsVectorLayer | None) -> Iterator[Location]:
    joined = [join.joinLayer() for join in layer.vectorJoins()] if layer is not None else []
    for source in (item for item in (layer, *joined) if item is not None):
        parts = QgsProviderRegistry.instance().decodeUri(source.providerType(), source.source())
        if parts.get("path"):
            yield Location(Path(parts["path"]), _table_name(source, parts))


def _table_name(layer: QgsVectorLayer, parts: Mapping[str, Any]) -> str:
    if isinstance(parts.get("layerName"), str) and parts["layerName"]:
        return str(parts["layerName"])
    provider = layer.dataProvider()
    tables = provider.subLayers() if provider is not None else []
    return str(tables[0].split(provider.sublayerSeparator())[1]) if len(tables) == 1 else ""


def check_destinations(
    request: Request, inputs: Sequence[Parameter], values: Mapping[str, Any]
) -> None:
    read = [
        place
        for source in inputs
        if isinstance(source, Source)
        for place in _files_read(source_layer(request, source.name))
    ]
    written: list[tuple[Destination, Location]] = []
    for output in (p for p in inputs if isinstance(p, Destination)):
        suffix = {"raster": ".tif", "report": ".html"}.get(output.kind, ".gpkg")
        place = location_of(values[output.name], suffix)
        if place is None:
            continue
        subject = f"“{output.label}” ({output.name}) can't be written to {place.path}"
        if any(place.overlaps(source) for source in read):
            raise GWRError(f"{subject}: that would overwrite an input. Choose another file.")
        if output.kind == "raster" and place.suffix not in (".tif", ".tiff"):
            raise GWRError(f"{subject}: it is a GeoTIFF. Choose a name that ends in .tif.")
        if output.kind == "table" and place.suffix in (".shp", ".dbf", ".fgb"):
            raise GWRError(f"{subject}: it has no geometry. Choose a GeoPackage or a CSV file.")
        for other, taken in written:
            if place.overlaps(taken) or _share_a_style_file((output, place), (other, taken)):
                raise GWRError(f"{subject}: “{other.label}” uses that name. Choose another.")
        _check_writable(place.path, subject, make_folders=output.kind in ("report", "raster"))
        written.append((output, place))


def _share_a_style_file(*outputs: tuple[Destination, Location]) -> bool:
    beside = all(kind.kind != "report" and place.suffix != ".gpkg" for kind, place in outputs)
    return beside and len({place.path.with_suffix("") for _, place in outputs}) == 1


def _check_writable(path: Path, subject: str, *, make_folders: bool) -> None:
    folder = path.absolute().parent
    while make_folders and not folder.exists():
        folder = folder.parent
    if path.is_dir():
        raise GWRError(f"{subject}: that is a folder. Give a file name.")
    if not folder.is_dir():
        raise GWRError(f"{subject}: the folder doesn't exist. Create it, or choose another.")
    if not os.access(path if path.exists() else folder, os.W_OK):
        raise GWRError(f"{subject}: it is read-only. Choose another file or folder.")


class Deliveries:
    """The outputs of one run. If the run fails or is cancelled, they are all removed."""

    def __init__(self, request: Request) -> None:
        self._context = request.context
        self._destinations: list[str] = []
        self._to_load_before = set(request.context.layersToLoadOnCompletion())

    def __enter__(self) -> Deliveries:
        return self

    def add(self, destination: str) -> None:
        self._destinations.append(destination)

    def __exit__(self, kind: type | None, *_: object) -> None:
        if kind is None:
            return
        to_load = self._context.layersToLoadOnCompletion()
        self._context.setLayersToLoadOnCompletion(
            {name: details for name, details in to_load.items() if name in self._to_load_before}
        )
        for destination in self._destinations:
            if self._context.temporaryLayerStore().mapLayer(destination) is not None:
                self._context.temporaryLayerStore().removeMapLayer(destination)
            elif (place := location_of(destination)) is not None:
                _remove(place)


def _remove(place: Location) -> None:
    if place.table:
        from osgeo import ogr

        with suppress(RuntimeError):  # the table was never made
            database = ogr.Open(str(place.path), 1)
            if database is not None and database.GetLayerByName(place.table) is not None:
                database.DeleteLayer(place.table)
        return
    sidecars = _SIDECARS.get(place.suffix, ())
    sidecars += (".qml",) if place.suffix not in (".gpkg", ".html") else ()
    for path in (place.path, Path(f"{place.path}.aux.xml"), *map(place.path.with_suffix, sidecars)):
        if path.is_file():
            with suppress(OSError):  # the error that ended the run is the one to report
                path.unlink()
