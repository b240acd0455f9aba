"""From named columns to a data set: the one set of rules for QGIS layers and GeoDataFrames."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Union

import numpy as np

from .. import words
from ..notes import Note, warning
from .categories import (
    Coding,
    find_categories,
    is_categorical,
    labels_of,
    read_yes_no,
    refuse_identifier,
)
from .dataset import (
    Dataset,
    Places,
    Variables,
    assemble,
    check_row_count,
    check_term_count,
    missing_reasons,
    unique_terms,
)
from .geography import Crs, choose_geography
from .numbers import decimal_mark_of, no_data_notes, read_numbers, refuse_total_row
from .roles import Roles, matching_field

Values = Union[Sequence[Any], np.ndarray]


@dataclass(frozen=True)
class Table:
    """Columns as they were stored (None for NULL), with each row's id and x, y position."""

    columns: Mapping[str, Values]
    ids: np.ndarray
    coords: np.ndarray
    crs: Crs | None = None


class _Reader:
    """Reads a table's columns, gathering what the user should know."""

    def __init__(self, columns: Mapping[str, Values], ids: np.ndarray) -> None:
        self.columns, self.ids = columns, ids
        self.notes: list[Note] = []
        self._mark = decimal_mark_of(columns.values())

    def numbers(self, name: str) -> np.ndarray:
        numbers, notes = read_numbers(name, self.columns[name], self.ids, self._mark)
        self.notes += notes + no_data_notes(name, numbers, self.ids)
        return numbers

    def response(self, name: str, *, yes_no: bool) -> np.ndarray:
        if not (yes_no and is_categorical(self.columns[name])):
            return self.numbers(name)
        numbers, notes = read_yes_no(name, labels_of(self.columns[name]), self.ids)
        self.notes += notes
        return numbers


def read_coordinates(
    columns: Mapping[str, Values], x_field: str, y_field: str, ids: np.ndarray
) -> tuple[np.ndarray, list[Note]]:
    reader = _Reader(columns, ids)
    return np.column_stack([reader.numbers(x_field), reader.numbers(y_field)]), reader.notes


def read_dataset(table: Table, roles: Roles, distance: str, *, yes_no: bool = False) -> Dataset:
    check_term_count(len(roles.explanatory))
    reader = _Reader(table.columns, table.ids)
    y = None if roles.dependent is None else reader.response(roles.dependent, yes_no=yes_no)
    exposure = None if roles.exposure is None else reader.numbers(roles.exposure)
    geography, notes = choose_geography(table.coords, table.crs, distance, table.ids)
    coords = geography.prepare(table.coords)

    labels, numbers = {}, {}
    for name in roles.explanatory:
        if is_categorical(table.columns[name]):
            labels[name] = labels_of(table.columns[name])
            numbers[name] = np.where(labels[name] == "", np.nan, 0.0)
        else:
            numbers[name] = reader.numbers(name)
            refuse_identifier(name, numbers[name])
    refuse_total_row({**numbers, **({} if y is None else {"": y})}, table.ids)
    names = Variables(
        roles.explanatory, roles.explanatory, roles.dependent or "", roles.exposure or "exposure"
    )
    # Levels are found among complete rows, so that no dummy is all zeros in the fit.
    complete = Places(np.column_stack(list(numbers.values())), coords, exposure)
    reasons = missing_reasons(complete, y, names)
    check_row_count(reasons, len(roles.explanatory))
    categories, terms = {}, []
    for name in roles.explanatory:
        if name in labels:
            categories[name], found = find_categories(name, labels[name][reasons == ""])
            notes += found
            terms += [(f"{name}_{level}", name) for level in categories[name].others]
        else:
            terms.append((name, name))
    check_term_count(len(terms))
    numbers.update({name: categories[name].dummies(labels[name]) for name in labels})
    names = replace(
        names,
        predictors=unique_terms([term for term, _ in terms]),
        fields=tuple(source for _, source in terms),
    )
    places = Places(np.column_stack(list(numbers.values())), coords, exposure)
    data = assemble(places, y, names, geography, table.ids, [*reader.notes, *notes])
    return replace(data, coding=Coding(roles, categories))


def wanted_for_prediction(data: Dataset, available: Sequence[str]) -> dict[str, str]:
    """The fit's field names, each with its match among `available` (case is no obstacle)."""
    wanted = [*data.names.fields, *([] if data.exposure is None else [data.names.exposure])]
    matches = {name: matching_field(name, available) for name in wanted}
    return {name: match for name, match in matches.items() if match in available}


def read_places(table: Table, data: Dataset) -> tuple[Places, list[Note]]:
    """New places, coded as the fit was. The coordinates must be in the fit's CRS."""
    categories = data.coding.categories if data.coding else {}
    reader, size = _Reader(table.columns, table.ids), len(table.ids)
    blocks, absent = [], []
    unknown = np.full(size, "", dtype=object)
    for name in dict.fromkeys(data.names.fields):
        if name not in table.columns:
            absent.append(name)
            blocks.append(np.full((size, data.names.fields.count(name)), np.nan))
        elif name in categories:
            labels = labels_of(table.columns[name])
            blocks.append(categories[name].dummies(labels))
            new = np.isnan(blocks[-1][:, 0]) & (labels != "")
            unknown[new] = [f"the fit has no level “{level}” of {name}" for level in labels[new]]
        else:
            blocks.append(reader.numbers(name))
    exposure = None
    if data.exposure is not None and data.names.exposure in table.columns:
        exposure = reader.numbers(data.names.exposure)
    elif data.exposure is not None:
        reader.notes.append(
            warning(
                f"The places to predict at have no “{data.names.exposure}”, so the predictions "
                "are rates, not counts."
            )
        )
    places = Places(np.column_stack(blocks), data.geography.prepare(table.coords), exposure)
    reasons = np.where(unknown != "", unknown, missing_reasons(places, None, data.names))
    if absent:
        reader.notes.append(
            warning(
                f"The places to predict at have no field {words.quoted(absent)}, so they get "
                "coefficients but no predictions. Add or rename those fields to predict."
            )
        )
    return replace(places, reasons=reasons), reader.notes
