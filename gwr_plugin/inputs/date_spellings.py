"""The usual ways to write a date. No numpy here.

`strptime` would need a format for each of them, and reads month names in the user's language.
"""

from __future__ import annotations

import re
from datetime import date, datetime, timedelta, timezone
from typing import NamedTuple

_MONTHS = "january february march april may june july august september october november december"
_PIVOT = 69  # two-digit years from here on are in the 1900s, as in POSIX
_YEAR, _SHORT = r"(?P<year>\d{4})", r"(?P<year>\d{4}|\d{2})"
_DAY, _MONTH, _NAME = (
    r"(?P<day>\d\d?)(?:st|nd|rd|th)?",
    r"(?P<month>\d\d?)",
    r"(?P<name>[a-z]{3,9})",
)
_GAP = r"[-/., ]+"
_FORMS = [
    re.compile(form)
    for form in (
        rf"{_YEAR}[-/. 年]{_MONTH}[-/. 月]{_DAY}日?",
        rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)",
        rf"(?P<first>\d\d?)[-/.] ?(?P<second>\d\d?)[-/.] ?{_SHORT}",
        rf"{_DAY}(?:{_GAP})?{_NAME}(?:{_GAP})?{_SHORT}",
        rf"{_NAME}{_GAP}{_DAY}{_GAP}{_SHORT}",
        rf"{_YEAR}{_GAP}{_NAME}(?:{_GAP}{_DAY})?",
        rf"{_YEAR}(?:[-/年]|-?m){_MONTH}月?",
        rf"{_MONTH}[-/]{_YEAR}",
        rf"{_NAME}(?:{_GAP})?{_YEAR}",
        rf"{_YEAR}[-/ ]?q(?P<quarter>[1-4])",
        rf"q(?P<quarter>[1-4])[-/ ]?{_YEAR}",
        rf"{_YEAR}[- ]?w(?P<week>\d\d?)",
    )
]
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +")
_TIME_OF_DAY = re.compile(
    r"(?:t|,? +)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?"
    r" ?(?P<half>[ap])?(?(half)\.?m\.?)"
    r" ?(?:z|utc|gmt)?(?:(?P<sign>[+-])(?P<hours>\d\d):?(?P<minutes>\d\d)?)?$"
)
_SEASON = re.compile(r"(\d{4}) ?[-/\u2013] ?(\d{4}|\d\d)")


class Spelt(NamedTuple):
    """What a text says if the day comes before the month, and if it doesn't; None if nothing."""

    day_first: datetime | None
    month_first: datetime | None


def spelt_date(text: str) -> Spelt:
    text = _WEEKDAY.sub("", " ".join(text.lower().split()))
    clock = _TIME_OF_DAY.search(text)
    matches = (form.fullmatch(text[: clock.start()] if clock else text) for form in _FORMS)
    found = next(filter(None, matches), None)
    if found is None:
        return Spelt(None, None)
    parts = {key: value for key, value in found.groupdict().items() if value}
    if "first" not in parts:
        return Spelt(*[_moment(parts, clock)] * 2)
    pairs = [(parts["first"], parts["second"]), (parts["second"], parts["first"])]
    return Spelt(*(_moment({**parts, "day": day, "month": month}, clock) for day, month in pairs))


def first_year_of(text: str) -> int | None:
    """Of a school year, a season or a run of years: “2015/16”, “2010-2014”."""
    found = _SEASON.fullmatch(text.strip())
    if found is None:
        return None
    first, last = int(found[1]), int(found[2])
    return first if (last > first if len(found[2]) == 4 else last == (first + 1) % 100) else None


def _moment(parts: dict[str, str], clock: re.Match[str] | None) -> datetime | None:
    try:
        midnight = datetime.fromordinal(_date(parts).toordinal())
        return midnight if clock is None else _at(midnight, clock)
    except (ValueError, OverflowError):
        return None


def _date(parts: dict[str, str]) -> date:
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        year += 1900 if year >= _PIVOT else 2000
    if "week" in parts:
        return date.fromisocalendar(year, int(parts["week"]), 1)
    month = int(parts.get("month", 3 * int(parts.get("quarter", 1)) - 2))
    if "name" in parts:
        month = [name.startswith(parts["name"]) for name in _MONTHS.split()].index(True) + 1
    return date(year, month, int(parts.get("day", 1)))


def _at(midnight: datetime, clock: re.Match[str]) -> datetime:
    hour, minute = int(clock["hour"]), int(clock["minute"])
    second = float((clock["second"] or "0").replace(",", "."))
    if hour > (12 if clock["half"] else 24) or minute > 59 or second >= 61:
        raise ValueError(clock[0])
    if clock["half"]:
        hour = hour % 12 + 12 * (clock["half"] == "p")
    offset = timedelta(hours=int(clock["hours"] or 0), minutes=int(clock["minutes"] or 0))
    zone = timezone(-offset if clock["sign"] == "-" else offset)
    return (midnight + timedelta(hours=hour, minutes=minute, seconds=second)).replace(tzinfo=zone)
