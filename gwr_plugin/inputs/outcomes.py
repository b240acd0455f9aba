"""The dependent field, refused or recoded as its family needs."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import words
from ..errors import GWRError
from ..notes import Note, warning
from ..numerics.families import GAUSSIAN, LOGISTIC, POISSON, Family
from .categories import too_many_classes
from .dataset import Dataset, has_two_values


def checked_outcome(data: Dataset, family: Family) -> Dataset:
    return {GAUSSIAN: _measurements, POISSON: _counts, LOGISTIC: _yes_no}[family](data)


def _measurements(data: Dataset) -> Dataset:
    if not data.has_y or not has_two_values(data.y):
        return data
    doubt = warning(
        f"“{data.names.dependent}” has only two values, and this model is for measurements. "
        "For a yes/no outcome, use the logistic model."
    )
    return data.noting(doubt)


def _counts(data: Dataset) -> Dataset:
    count = data.names.dependent
    if (data.y < 0).any():
        raise GWRError(
            f"“{count}” has negative values ({data.located(data.y < 0)}), and a count can't "
            "be negative. Correct them, set no-data codes to NULL, or use Gaussian GWR."
        )
    if data.exposure is not None and (data.exposure <= 0).any():
        raise GWRError(
            f"The exposure “{data.names.exposure}” is zero or negative "
            f"({data.located(data.exposure <= 0)}). Give the population at risk itself, not "
            "its logarithm, and set it to NULL where nobody is at risk."
        )
    data = data.noting(*_exposure_notes(data))
    fractional = np.abs(data.y - np.round(data.y)) > 1e-9
    if not fractional.any():
        return data
    doubt = warning(
        f"“{count}” has values that are not whole numbers ({data.located(fractional)}). If it "
        "is a rate, the standard errors are wrong: model the count, with the population as "
        "its exposure."
    )
    return data.noting(doubt)


def _yes_no(data: Dataset) -> Dataset:
    classes = np.unique(data.y)
    if len(classes) > 2:
        raise too_many_classes(data.names.dependent, data.y, data.ids[data.rows])
    if classes.tolist() == [0, 1]:
        return data
    note = Note(f"In “{data.names.dependent}”, {classes[1]:g} counts as 1 and {classes[0]:g} as 0.")
    return replace(data, y=(data.y == classes[1]).astype(float)).noting(note)


def _exposure_notes(data: Dataset) -> list[Note]:
    exposure, names = data.exposure, data.names
    if exposure is None:
        return [
            Note(
                f"There is no exposure, so “{names.dependent}” is modelled as a plain count. If "
                "the places differ in population, area or effort, give that as the exposure."
            )
        ]
    is_like_a_log = exposure.max() < min(25, 3 * exposure.min()) and (exposure % 1).any()
    if not (is_like_a_log and data.y.max() > 10 * np.median(data.y) > 0):
        return []
    return [
        warning(
            f"The exposure “{names.exposure}” runs only from {words.number(exposure.min(), 3)} to "
            f"{words.number(exposure.max(), 3)}, like a logarithm. If it is one, give the "
            "population at risk itself."
        )
    ]
