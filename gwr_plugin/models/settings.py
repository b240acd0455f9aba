"""Checks of a model's settings, with messages that name the cure."""

from __future__ import annotations

import math
from collections.abc import Sequence
from numbers import Real
from typing import Any

from .. import words
from ..errors import GWRError


def check_choice(label: str, value: Any, choices: Sequence[Any]) -> None:
    if value not in choices:
        listed = ", ".join(repr(choice) for choice in choices)
        raise GWRError(f"{label} can't be {value!r}. Choose one of {listed}.")


def check_number(
    label: str,
    value: Any,
    *,
    least: float | None = None,
    above: float | None = None,
    most: float = math.inf,
    whole: bool = False,
    optional: bool = False,
) -> None:
    if value is None and optional:
        return
    if (
        isinstance(value, Real)
        and not isinstance(value, bool)
        and math.isfinite(number := float(value))
        and (least is None or number >= least)
        and (above is None or number > above)
        and number <= most
        and not (whole and number % 1)
    ):
        return
    bounds = [f"at least {least:,g}"] if least is not None else []
    bounds += [f"above {above:,g}"] if above is not None else []
    bounds += [f"at most {most:,.10g}"] if most < math.inf else []
    shown = f"{value:g}" if isinstance(value, float) else repr(value)
    raise GWRError(
        f"{label} must be a {'whole ' * whole}number{' that is ' * bool(bounds)}"
        f"{words.listing(bounds)}, not {shown}. Change it{', or leave it empty' * optional}."
    )
