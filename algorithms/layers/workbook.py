"""A workbook's cells as they stand, without GDAL's guess at a header."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...gwr_plugin.inputs.numbers import decimal_mark_of
from ...gwr_plugin.inputs.sheet import Sheet, find_table

_SETTINGS = {
    f"OGR_{driver}_{name}": value
    for driver in ("XLSX", "XLS", "ODS")
    for name, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}
# As GDAL spells a typed cell. A leading or trailing zero shows that a person typed it as text.
_TYPES = {
    "Integer64": re.compile(r"-?(0|[1-9]\d{0,14})"),
    "Real": re.compile(r"-?(0|[1-9]\d{0,14})(\.\d*[1-9])?([eE][+-]?\d+)?"),
    "Date": re.compile(r"\d{4}/\d\d/\d\d"),
    "DateTime": re.compile(r"\d{4}/\d\d/\d\d( \d\d:\d\d:\d\d(\.\d+)?)?"),
}


@contextmanager
def _cells_as_text() -> Iterator[None]:
    before = {name: gdal.GetThreadLocalConfigOption(name, None) for name in _SETTINGS}
    for name, value in _SETTINGS.items():
        gdal.SetThreadLocalConfigOption(name, value)
    try:
        yield
    finally:
        for name, value in before.items():
            gdal.SetThreadLocalConfigOption(name, value)


def find_workbook_table(path: Path, wanted: str | int | None) -> Sheet | None:
    """The table on the sheet of that name or number; else on the first sheet that has one."""
    with _cells_as_text():
        try:
            book = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        except RuntimeError:
            return None
        pages = [book.GetLayer(k) for k in range(book.GetLayerCount())] if book else []
        for k, page in enumerate(pages):
            sheet = find_table(_rows(page)) if wanted in (None, k, page.GetName()) else None
            if sheet is not None:
                before = [f"the sheets before “{page.GetName()}”"] * (wanted is None and k > 0)
                return Sheet(sheet.header, sheet.rows, [*before, *sheet.skipped])
    return None


def _rows(page: Any) -> list[list[str]]:
    columns = range(page.GetLayerDefn().GetFieldCount())
    return [[row.GetFieldAsString(k) for k in columns] for row in page]


def column_types(columns: Sequence[Sequence[str]]) -> list[str]:
    """The types that the columns have in a sheet without anything around its table."""
    types = [
        next((kind for kind, form in _TYPES.items() if all(map(form.fullmatch, cells))), "String")
        for cells in (set(column) - {""} for column in columns)
    ]
    texts = [column for column, kind in zip(columns, types) if kind == "String"]
    if decimal_mark_of(texts) == ",":  # then the point in 58.115 marks thousands
        return ["String" if kind == "Real" else kind for kind in types]
    return types
