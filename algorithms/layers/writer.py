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
from ...gwr_plugin.results.naming import output_names
from . import compat
from .carried_fields import CarriedFields
from .deliveries import Deliveries, not_written
from .formats import DBASE_TEXT, decimal_layout, format_of
from .read_back import holds
from .reader import Layer, features_of

_BATCH = 2000
_ANY_FEATURE = "A GeoPackage can hold any feature."


class Writer:
    """Writes the sink parameter `name`, whose value is `destination`."""

    def __init__(self, deliveries: Deliveries, name: str, destination: str) -> None:
        self._deliveries, self._name, self._destination = deliveries, name, destination
        self.format = format_of(destination)

    def write_columns(
        self,
        layer: Layer,
        carried: CarriedFields,
        columns: Sequence[Column],
        prefix: str,
        monitor: Monitor,
    ) -> list[str]:
        """The layer's features with `columns` added; gives the names that those got."""
        existing = [field.name() for field in carried.fields]
        keys = [(column.key, column.term) for column in columns]
        names = output_names(keys, existing, prefix, self.format.longest_name)
        fields = list(carried.fields)
        for name, column in zip(names, columns):
            kind = int if column.measure.is_integer else float
            kind_or_text = str if column.measure.scale is Scale.TEXT else kind
            fields.append(self._field(name, kind_or_text, column.values))
        shape = (layer.source.wkbType(), layer.source.sourceCrs())
        if _makes_points(layer):
            shape = (compat.WKB_POINT, layer.crs)
        options = self._options(layer, carried, [*existing, *names])
        self._write(fields, *shape, _extended(layer, carried, columns, monitor), options)
        return names

    def write_records(self, records: Records) -> list[str]:
        rows = [[v.item() if isinstance(v, np.generic) else v for v in row] for row in records.rows]
        keys = [(name, None) for name in records.aliases]
        names, fields = output_names(keys, (), "", self.format.longest_name), []
        for name, values in zip(names, zip(*rows)):
            kinds = {type(value) for value in values}
            kind = str if str in kinds else int if kinds == {int} else float
            fields.append(self._field(name, kind, np.array(values, dtype=kind)))
        features = [QgsFeature() for _ in rows]
        for feature, row in zip(features, rows):
            feature.setAttributes([None if _is_unknown(value) else value for value in row])
        self._write(fields, compat.WKB_NONE, core.QgsCoordinateReferenceSystem(), features, [])
        return names

    def _field(self, name: str, kind: type, values: np.ndarray) -> core.QgsField:
        size = (0, 0)
        if self.format.is_dbase:
            size = (
                decimal_layout(values) if kind is float else (DBASE_TEXT if kind is str else 9, 0)
            )
        return compat.new_field(name, kind, *size)

    def _options(self, layer: Layer, carried: CarriedFields, names: Sequence[str]) -> list[str]:
        """What the format needs in order to keep every feature in its place, and every field."""
        if self.format.suffix == ".fgb":  # its index would sort them
            return ["SPATIAL_INDEX=NO"]
        if self.format.suffix != ".gpkg":
            return []
        # A GeoPackage's own two columns give way to fields of their names.
        options = [f"GEOMETRY_NAME={output_names([('geom', None)], names)[0]}"]
        fid = next((old for old, new in carried.names.items() if new.lower() == "fid"), None)
        if fid is not None and not _can_be_the_key(layer, fid):
            options.append(f"FID={output_names([('row_id', None)], names)[0]}")
        return options

    def _write(
        self,
        fields: Sequence[core.QgsField],
        geometry_type: Any,
        crs: core.QgsCoordinateReferenceSystem,
        features: Iterable[QgsFeature],
        options: list[str],
    ) -> None:
        schema = QgsFields()
        for field in fields:
            schema.append(field)
        shape, stream, written = (schema, geometry_type, crs), iter(features), 0
        sink = self._deliveries.sink(self._name, self._destination, shape, options)
        draft = self._deliveries.drafts[self._name]
        try:
            while batch := list(islice(stream, _BATCH)):
                written += len(batch)
                added = sink.addFeatures(batch, core.QgsFeatureSink.Flag.FastInsert)
                if not (added and sink.flushBuffer()):
                    raise not_written(draft.destination, f"{sink.lastError()} {_ANY_FEATURE}")
        finally:
            del sink  # closes the file, which a traceback would otherwise hold open
        if draft.staged is not None and not holds(draft.staged, written):
            reason = f"it doesn't hold all {written:,} features when read back. {_ANY_FEATURE}"
            raise not_written(draft.destination, reason)


def _can_be_the_key(layer: Layer, name: str) -> bool:
    """A GeoPackage's key must be unique, and sets the order."""
    index = layer.source.fields().indexOf(name)
    keys = [feature[index] for feature in features_of(layer.source, Monitor(), [name])]
    return set(map(type, keys)) <= {int} and bool((np.diff([-1, *keys]) > 0).all())


def _is_unknown(value: Any) -> bool:
    return isinstance(value, float) and not math.isfinite(value)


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
    layer: Layer, carried: CarriedFields, columns: Sequence[Column], monitor: Monitor
) -> Iterator[QgsFeature]:
    ids, coords, makes_points = layer.table.ids.tolist(), layer.table.coords, _makes_points(layer)
    rows, row = _rows(columns, len(ids)), -1
    for row, feature in enumerate(features_of(layer.source, monitor)):
        if row >= len(ids) or feature.id() != ids[row]:
            raise _changed()
        feature.setAttributes([*carried.cells(feature.attributes()), *next(rows)])
        if makes_points and np.isfinite(coords[row]).all():
            feature.setGeometry(core.QgsGeometry(core.QgsPoint(*coords[row].tolist())))
        yield feature
    if row + 1 != len(ids):
        raise _changed()


def _makes_points(layer: Layer) -> bool:
    return bool(layer.from_fields and layer.source.wkbType() == compat.WKB_NONE)


def _changed() -> GWRError:
    return GWRError(
        "The input gave other features, or another order, when it was read again for writing. "
        "If it was edited, run again; if it is a database query, export it to a GeoPackage first."
    )
