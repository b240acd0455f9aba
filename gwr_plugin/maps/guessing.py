"""What a saved layer's fields are, where only their names are left to tell."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..results.catalogue import MEASURES
from .atlas import Atlas, ResultField


def _meaning(name: str, prefixes: Sequence[str]) -> ResultField | None:
    """What a field is by its name: [prefix]key[_term], or [prefix]key[_number of the run]."""
    found, known = [], "|".join(["", *map(re.escape, prefixes)])
    for key, measure in MEASURES.items():
        ending = "_(?P<rest>.+)" if measure.per_term else r"(?P<rest>_\d+)?"
        match = re.fullmatch(rf"(?P<prefix>{known}|.*?[\W_0-9]){key}{ending}", name)
        if match:
            term = match["rest"] if measure.per_term else None
            run = match["prefix"] + ("" if measure.per_term else match["rest"] or "")
            found.append((len(match["prefix"]), ResultField(name, key, term, "", run)))
    return min(found, key=lambda pair: pair[0])[1] if found else None


def guess_atlas(names: Sequence[str]) -> Atlas:
    """For a layer that was saved without its style, as a CSV file or an extract is."""
    prefixes = [name.partition("status")[0] for name in names if "status" in name]
    guessed = [item for name in names if (item := _meaning(name, prefixes)) is not None]
    runs = [item.run for item in guessed if item.key == "status"]
    fields = []
    for item in guessed:
        term, run = item.term, item.run
        numbered = re.fullmatch(r"(.+)(_\d+)", term or "")
        if numbered and run + numbered[2] in runs:
            term, run = numbered[1], run + numbered[2]
        fields.append(ResultField(item.name, item.key, term, item.measure.alias.format(term), run))
    return Atlas(fields)
