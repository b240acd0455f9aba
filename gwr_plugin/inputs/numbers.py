"""Read a column as numbers, however it was typed, without guessing where it is ambiguous."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from numbers import Number
from typing import Any

import numpy as np

from .. import words
from ..errors import GWRError
from ..notes import Note, warning

MISSING_WORDS = frozenset(["", "na", "n/a", "#n/a", "nan", "null", "<null>", "<na>"])
_MISSING_NUMBERS = MISSING_WORDS | {
    *("none", "n.a.", "nd", "n.d.", ".", "..", "-", "--", "\u2013", "\u2014", "?", "\\n"),
    *("inf", "+inf", "-inf", "infinity", "-infinity", "#div/0!", "#value!", "#num!", "#ref!"),
}
_NO_DATA_CODES = (-99, -999, -9999, -99999, -999999, -9999999, -32767, -32768, -999.9, -9999.9)
_HIGH_CODES = (999, 9999, 99999, 999999, 9999999, 32767, 65535)
_SIGNS = str.maketrans({"\u2212": "-", "\u2019": "'", "\u00a0": " ", "\u202f": " ", "\u2009": " "})
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # as East Asian keyboards type
_UNITS = "%$€£¥"


def _grammar(decimal: str, grouping: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<mark>[{grouping} '])(?:\d{{2,3}}(?P=mark))*\d{{3}}"
    point = re.escape(decimal)
    return re.compile(rf"[+-]?(?:(?:{grouped}|\d+)(?:{point}\d*)?|{point}\d+)(?:[eE][+-]?\d+)?")


_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}


def _bare(text: str) -> tuple[str, str]:
    """The digits of a cell, and the percent or currency sign that came with them."""
    text = text.translate(FULL_WIDTH).translate(_SIGNS).strip().lstrip("'")
    if text.startswith("(") and text.endswith(")"):  # an accountant's minus
        text = "-" + text[1:-1].strip()
    elif text.endswith("-"):
        text = "-" + text[:-1].strip()
    for unit in _UNITS:
        if unit in text:
            return re.sub(rf"\s*{re.escape(unit)}\s*", "", text, count=1), unit
    return text, ""


def _read(text: str, decimal: str) -> float | None:
    if not _GRAMMARS[decimal].fullmatch(text):
        return None
    digits = re.sub(r"[ ',]" if decimal == "." else r"[ '.]", "", text)
    return float(digits.replace(",", "."))


def is_missing_number(text: str) -> bool:
    return text.strip().lower() in _MISSING_NUMBERS


def looks_numeric(text: str) -> bool:
    bare = _bare(text)[0]
    return any(grammar.fullmatch(bare) for grammar in _GRAMMARS.values())


def _texts(values: Iterable[Any]) -> set[str]:
    return {value for value in values if isinstance(value, str) and not is_missing_number(value)}


def _possible_marks(texts: Iterable[str]) -> list[str]:
    bare = [_bare(text)[0] for text in texts]
    return [mark for mark, grammar in _GRAMMARS.items() if all(map(grammar.fullmatch, bare))]


def decimal_mark_of(columns: Iterable[Sequence[Any] | np.ndarray]) -> str | None:
    """The decimal mark that a table's text columns prove, if they agree on one."""
    proven = set()
    for values in columns:
        if not (isinstance(values, np.ndarray) and values.dtype.kind in "biuf"):
            marks = _possible_marks(_texts(values))
            if len(marks) == 1:
                proven.add(marks[0])
    return proven.pop() if len(proven) == 1 else None


def read_numbers(
    name: str, values: Sequence[Any] | np.ndarray, ids: np.ndarray, table_mark: str | None = None
) -> tuple[np.ndarray, list[Note]]:
    """A column as floats, NaN where it is empty or infinite, and what the user should know."""
    notes: list[Note] = []
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
        numbers = values.astype(float)
    else:
        kinds = set(map(type, values)) - {type(None), np.bool_}
        odd = [kind for kind in kinds if not issubclass(kind, (Number, str))]
        if odd:
            raise GWRError(
                f"“{name}” holds {odd[0].__name__} values, which are neither numbers nor "
                "categories. Make a numeric field from it (a year, say, or days since a date)."
            )
        if any(issubclass(kind, str) for kind in kinds):
            meanings, notes = _read_texts(name, values, ids, table_mark)
            values = [meanings.get(v) if isinstance(v, str) else v for v in values]
        numbers = np.array(values, dtype=float)
    numbers[~np.isfinite(numbers)] = np.nan
    return numbers, notes


def _read_texts(
    name: str, values: Sequence[Any] | np.ndarray, ids: np.ndarray, table_mark: str | None
) -> tuple[dict[str, float | None], list[Note]]:
    texts = _texts(values)
    if not texts:
        return {}, []

    def located(wanted: set[str]) -> str:
        rows = [
            row for row, value in enumerate(values) if isinstance(value, str) and value in wanted
        ]
        examples = list(dict.fromkeys(values[row][:40] for row in rows))
        return f"{words.quoted(examples, 3)} ({words.features(ids[rows].tolist())})"

    bare = {text: _bare(text) for text in texts}
    marks = _possible_marks(texts)
    if not marks:
        unreadable = {text for text in texts if not looks_numeric(text)}
        if unreadable:
            raise GWRError(
                f"“{name}” should hold numbers, but has {located(unreadable)}. "
                "Correct or empty those values, or choose another field."
            )
        sides = [{text for text in texts if _read(bare[text][0], m) is None} for m in _GRAMMARS]
        raise GWRError(
            f"“{name}” mixes decimal points and decimal commas: see "
            f"{located(min(sides, key=len))}. Write all its numbers in one way."
        )
    units = {unit for digits, unit in bare.values() if digits.strip("0.,")}
    if len(units) > 1:
        rarest = min(units, key=lambda unit: sum(u == unit for _, u in bare.values()))
        raise GWRError(
            f"“{name}” mixes units: see {located({t for t in texts if bare[t][1] == rarest})}. "
            "Give all its values in one unit."
        )
    readings = {mark: {text: _read(bare[text][0], mark) for text in texts} for mark in marks}
    mark, notes = marks[0], []
    unclear = {text for text in texts if readings[marks[0]][text] != readings[marks[-1]][text]}
    if unclear and table_mark is not None:
        mark = table_mark
    elif any("," in text for text in unclear):
        raise GWRError(
            f"In “{name}” the comma could mark decimals or thousands: {located(unclear)}. "
            "Make a numeric field first: replace the comma with a point if it marks decimals, "
            "or remove it if it marks thousands."
        )
    elif unclear:
        notes.append(
            warning(
                f"In “{name}” the point was read as a decimal point: {located(unclear)}. "
                "If it marks thousands, remove it and run again."
            )
        )
    how = " with a decimal comma" if mark == "," else ""
    how += "".join(f", without the {unit} sign" for unit in units if unit)
    return readings[mark], [Note(f"“{name}” is text, and was read as numbers{how}."), *notes]


def refuse_total_row(columns: Mapping[str, np.ndarray], ids: np.ndarray) -> None:
    """A spreadsheet's row of totals would pass for one huge observation."""
    matches = np.zeros(len(ids), dtype=int)
    for values in columns.values():
        if len(np.unique(values[np.isfinite(values)])) > 5:  # a dummy with two 1s would match too
            matches += (values != 0) & np.isclose(2 * values, np.nansum(values), rtol=1e-6, atol=0)
    if (matches >= 2).any():
        raise GWRError(
            f"One row ({words.features(ids[matches >= 2].tolist())}) holds the sums of all the "
            "others, like a row of totals. Delete it, or filter it out."
        )


def no_data_notes(name: str, numbers: np.ndarray, ids: np.ndarray) -> list[Note]:
    """Warn of values such as -9999 that lie far from all the others."""
    coded = np.isin(numbers, _NO_DATA_CODES + _HIGH_CODES) | (np.abs(numbers) > 1e30)
    others = numbers[~coded & np.isfinite(numbers)]
    if not coded.any() or not len(others):
        return []
    low, high = others.min(), others.max()
    floor = min(0.0, low) if low >= 0 else low - (high - low) / 2
    coded &= (numbers < floor) | (numbers > 2 * high - low)
    if not coded.any():
        return []
    codes = words.listing([f"{code:g}" for code in np.unique(numbers[coded])])
    return [
        warning(
            f"“{name}” has the value {codes} ({words.features(ids[coded].tolist())}), which looks "
            "like a code for no data. It was used as a number; if it is a code, set it to NULL."
        )
    ]
