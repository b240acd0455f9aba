"""A write that fails as its file closes, as on a full disk, shows only when it is read back."""

from __future__ import annotations

from pathlib import Path

from qgis import core

from .destinations import Location

# Other formats can't be read, or spread their features over several layers.
_READ_BACK = (".gpkg", ".shp", ".csv", ".geojson", ".geojsonl", ".fgb", ".xlsx", ".ods")
_ENDINGS = {".csv": (".csv", b"\n"), ".shp": (".dbf", b"\x1a")}


def holds(location: Location, features: int) -> bool:
    if location.suffix not in _READ_BACK or not features:
        return True
    layer = location.vector_layer()
    if not layer.isValid():
        return False
    if location.suffix == ".gpkg":  # written whole or not at all, so its own count is true
        return bool(layer.featureCount() >= features)
    if location.suffix in _ENDINGS:  # where a last row that is cut short still counts
        suffix, ending = _ENDINGS[location.suffix]
        if not _ends_with(location.path.with_suffix(suffix), ending):
            return False
    return sum(1 for _ in layer.getFeatures(core.QgsFeatureRequest().setNoAttributes())) >= features


def _ends_with(path: Path, ending: bytes) -> bool:
    if not path.is_file():  # its suffix is in another case
        return True
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - len(ending), 0))
        return file.read() == ending
