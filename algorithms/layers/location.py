"""The file, or the table in a file, behind a destination or a layer."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from qgis import core

_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix", ".sbn", ".sbx")
_SIDECARS = {
    ".shp": _SHAPEFILE_PARTS[1:],
    ".csv": (".csvt",),
    ".gml": (".xsd", ".gfs"),
    ".tab": (".dat", ".map", ".id", ".ind"),
    ".tif": (".tfw",),
}
_ADDED_ENDINGS = (".aux.xml", ".ovr", "-wal", "-shm", "-journal")
_NOT_FILES = (
    "memory:",
    "/vsi",
    "postgis:",
    "postgres:",
    "oracle:",
    "mssql:",
    "hana:",
    "spatialite:",
)
_PAGES = (".html", ".htm", ".pdf", ".png", ".svg")  # a style of the same name isn't theirs
DATABASE_FILES = (".gpkg", ".sqlite")  # they hold several tables, and their own styles


class Location(NamedTuple):
    path: Path
    table: str = ""  # of a file whose other tables stay

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower()

    @property
    def source(self) -> str:
        return str(self.path) + (f"|layername={self.table}" if self.table else "")

    def vector_layer(self) -> core.QgsVectorLayer:
        return core.QgsVectorLayer(self.source, "", "ogr", core.QgsVectorLayer.LayerOptions(False))

    def raster_layer(self) -> core.QgsRasterLayer:
        return core.QgsRasterLayer(self.source, "", "gdal", core.QgsRasterLayer.LayerOptions(False))

    @property
    def owns_qmd(self) -> bool:
        """QGIS keeps metadata in a .qmd file, but one that is there may be a Quarto document."""
        try:
            with self.path.with_suffix(".qmd").open("rb") as file:
                return b"<qgis" in file.read(200)
        except OSError as error:
            return isinstance(error, FileNotFoundError)

    def existing_files(self) -> list[Path]:
        """The file and all that describes it: indexes, statistics, journal, style, metadata."""
        suffixes = _SIDECARS.get(self.suffix, ())
        suffixes += (
            () if self.suffix in (*DATABASE_FILES, *_PAGES) else (".qml", *[".qmd"] * self.owns_qmd)
        )
        added = (Path(f"{self.path}{ending}") for ending in _ADDED_ENDINGS)
        paths = (self.path, *map(self.path.with_suffix, suffixes), *added)
        return [path for path in paths if path.exists()]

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


def location_of(destination: str | None, default_suffix: str) -> Location | None:
    """The file behind a destination; None for temporary layers and databases."""
    if not destination or destination == "TEMPORARY_OUTPUT":
        return None
    if destination.startswith("ogr:"):
        uri = core.QgsDataSourceUri(destination[4:])
        if uri.database():
            return Location(Path(uri.database()), uri.table())
        destination = destination[4:]
    if destination.startswith(_NOT_FILES):
        return None
    path, _, table = destination.partition("|layername=")
    return Location(Path(path if Path(path).suffix else path + default_suffix), table)


def sink_location(destination: str | None) -> Location | None:
    """As `location_of`, with the name that QGIS and GDAL would really give a vector file."""
    place = location_of(destination, "")
    if place is None:
        return None
    if place.suffix in (".shp", ".dbf"):  # GDAL writes these suffixes in lower case
        return Location(place.path.with_suffix(".shp"))
    if not place.suffix or not core.QgsVectorFileWriter.driverForExtension(place.suffix):
        return place._replace(path=Path(f"{place.path}.gpkg"))
    return place


def location_of_layer(layer: core.QgsMapLayer) -> Location | None:
    parts = core.QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    if not parts.get("path"):
        return None
    path, provider = Path(parts["path"]), layer.dataProvider()
    if isinstance(parts.get("layerName"), str) and parts["layerName"]:
        return Location(path, parts["layerName"])
    is_database = isinstance(layer, core.QgsVectorLayer) and path.suffix.lower() in DATABASE_FILES
    tables = provider.subLayers() if is_database and provider is not None else []
    only = tables[0].split(provider.sublayerSeparator())[1] if len(tables) == 1 else ""
    return Location(path, only)


def layers_at(place: Location, layers: Iterable[core.QgsMapLayer]) -> list[core.QgsMapLayer]:
    """Those that show what is stored at `place`."""
    return [
        layer
        for layer in layers
        if (source := location_of_layer(layer)) is not None and place.overlaps(source)
    ]
