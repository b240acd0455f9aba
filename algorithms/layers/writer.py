"""From result columns to a feature sink: the one writer of every algorithm."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np
from qgis import core
from qgis.core import QgsFeature, QgsFields

from ...gwr_plugin.errors import GWRError
from ...gwr_plugin.numerics.monitor import Monitor
from ...gwr_plugin.results.catalogue import Scale
from ...gwr_plugin.results.columns import Column
from ...gwr_plugin.results.exhibits import Records
from ...gwr_plugin.results.naming import SHAPEFILE_LIMIT, output_names
from ..framework.parameter_kinds import Request
from . import compat
from .destinations import Deliveries, location_of
from .read_back import holds
from .reader import Layer, features_of

_BATCH = 2000


class Writer:
    """Writes the sink parameter `name`, whose value is `destination`."""

    def __init__(
        self, request: Request, deliveries: Deliveries, name: str, destination: str | None
    ) -> None:
        self._request, self._deliveries, self._name = request, deliveries, name
        self._location = location_of(destination, ".gpkg")
        self._suffix = "" if self._location is None else self._location.suffix
        self._is_dbase = self._suffix in (".shp", ".dbf")

    def names(
        self, keys: Sequence[tuple[str, str | None]], existing: Sequence[str], prefix: str
    ) -> list[str]:
        return output_names(keys, existing, prefix, SHAPEFILE_LIMIT if self._is_dbase else None)

    def write_columns(
        self, layer: Layer, columns: Sequence[Column], prefix: str, monitor: Monitor
    ) -> tuple[str, list[str]]:
        """The layer's features with `columns` added; gives the destination and the new names."""
        source = layer.source
        names = self.names([(c.key, c.term) for c in columns], source.fields().names(), prefix)
        # Aliases go in the style: QGIS warns of each one that the format can't hold.
        fields = QgsFields()
        for field in source.fields():
            field.setAlias("")
            fields.append(field)
        for name, column in zip(names, columns):
            kind = int if column.measure.is_integer else float
            kind_or_text = str if column.measure.scale is Scale.TEXT else kind
            fields.append(self._field(name, kind_or_text, column.values))
        makes_points = layer.from_fields and source.wkbType() == compat.WKB_NONE
        shape = (
            (compat.WKB_POINT, layer.crs)
            if makes_points
            else (source.wkbType(), source.sourceCrs())
        )
        features = _extended(layer, columns, monitor, makes_points=makes_points)
        return self._write(fields, *shape, features, self._order_options(layer, fields)), names

    def write_records(self, records: Records) -> tuple[str, list[str]]:
        fields = QgsFields()
        rows = [[v.item() if isinstance(v, np.generic) else v for v in row] for row in records.rows]
        names = self.names([(name, None) for name in records.aliases], (), "")
        for name, values in zip(names, zip(*rows)):
            kinds = {type(value) for value in values}
            kind = str if str in kinds else int if kinds == {int} else float
            fields.append(self._field(name, kind, np.array(values, dtype=kind)))
        features = [QgsFeature(fields) for _ in rows]
        for feature, row in zip(features, rows):
            feature.setAttributes([None if _is_unknown(value) else value for value in row])
        return self._write(
            fields, compat.WKB_NONE, core.QgsCoordinateReferenceSystem(), features, []
        ), names

    def _field(self, name: str, kind: type, values: np.ndarray) -> core.QgsField:
        size = (0, 0)
        if self._is_dbase:
            size = _decimal_layout(values) if kind is float else (254 if kind is str else 9, 0)
        return compat.new_field(name, kind, *size)

    def _order_options(self, layer: Layer, fields: QgsFields) -> list[str]:
        """What the format needs in order to keep every feature in its place."""
        if self._suffix == ".fgb":  # its index would sort them
            return ["SPATIAL_INDEX=NO"]
        # A GeoPackage's "fid" must be unique and sets the order; else its key is renamed.
        index = fields.lookupField("fid")
        if self._suffix != ".gpkg" or index < 0:
            return []
        features = features_of(layer.source, Monitor(), [fields[index].name()])
        keys = [feature[index] for feature in features]
        if set(map(type, keys)) <= {int} and (np.diff([-1, *keys]) > 0).all():
            return []
        return [f"FID={output_names([('row_id', None)], fields.names())[0]}"]

    def _write(
        self,
        fields: QgsFields,
        geometry_type: Any,
        crs: core.QgsCoordinateReferenceSystem,
        features: Iterable[QgsFeature],
        layer_options: list[str],
    ) -> str:
        algorithm, parameters, context = self._request
        sink, destination = algorithm.parameterAsSink(
            parameters, self._name, context, fields, geometry_type, crs, layerOptions=layer_options
        )
        if sink is None:
            raise GWRError(algorithm.invalidSinkError(parameters, self._name))
        self._deliveries.add(destination)
        stream, written = iter(features), 0
        try:
            while batch := list(islice(stream, _BATCH)):
                written += len(batch)
                added = sink.addFeatures(batch, core.QgsFeatureSink.Flag.FastInsert)
                if not (added and sink.flushBuffer()):
                    raise _not_written(destination, sink.lastError())
        finally:
            del sink  # closes the file, which a traceback would otherwise hold open
        in_memory = context.temporaryLayerStore().mapLayer(destination)
        if in_memory is not None and not crs.isValid():  # QGIS 3.22 would call it EPSG:4326
            in_memory.setCrs(crs)
        location = location_of(destination)
        if location is not None and not holds(location, written):
            raise _not_written(destination, f"it doesn't hold all {written:,} when read back.")
        return str(destination)


def _not_written(destination: str, reason: str) -> GWRError:
    return GWRError(
        f"Features could not be written to {destination}: {reason} Check that the disk has room, "
        "or choose a GeoPackage, which can hold any feature."
    )


def _is_unknown(value: Any) -> bool:
    return isinstance(value, float) and not math.isfinite(value)


def _decimal_layout(values: np.ndarray) -> tuple[int, int]:
    """Width and decimals for a shapefile, which stores numbers as text with a fixed point."""
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    if not len(sizes):
        return 20, 10
    whole = max(int(np.log10(sizes.max())), 0) + 1
    decimals = int(np.clip(13 - np.floor(np.log10(np.median(sizes))), 1, 40))
    return min(whole + decimals + 3, 200), decimals


def _cells(column: Column, rows: slice) -> list[Any]:
    values = column.values[rows]
    if column.measure.scale is Scale.TEXT:
        return list(values)
    unknown = ~np.isfinite(values)
    cells = (
        np.where(unknown, 0, values).astype(int) if column.measure.is_integer else values
    ).tolist()
    for row in np.flatnonzero(unknown):
        cells[row] = None
    return list(cells)


def _rows(columns: Sequence[Column], total: int) -> Iterator[tuple[Any, ...]]:
    for start in range(0, total, _BATCH):
        cells = [_cells(column, slice(start, start + _BATCH)) for column in columns]
        yield from zip(*cells) if cells else [()] * min(_BATCH, total - start)


def _extended(
    layer: Layer, columns: Sequence[Column], monitor: Monitor, *, makes_points: bool
) -> Iterator[QgsFeature]:
    ids, coords = layer.table.ids.tolist(), layer.table.coords
    rows, row = _rows(columns, len(ids)), -1
    for row, feature in enumerate(features_of(layer.source, monitor)):
        if row >= len(ids) or feature.id() != ids[row]:
            raise _changed()
        feature.setAttributes([*feature.attributes(), *next(rows)])
        if makes_points and np.isfinite(coords[row]).all():
            feature.setGeometry(core.QgsGeometry(core.QgsPoint(*coords[row].tolist())))
        yield feature
    if row + 1 != len(ids):
        raise _changed()


def _changed() -> GWRError:
    return GWRError(
        "The input gave other features, or another order, when it was read again for writing. "
        "If it was edited, run again; if it is a database query, export it to a GeoPackage first."
    )
