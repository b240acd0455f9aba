"""Which maps make a figure, and its caption."""

from __future__ import annotations

from collections.abc import Sequence

from .. import words
from ..errors import GWRError
from ..inputs.dataset import INTERCEPT
from .atlas import Atlas, ResultField
from .legend import Legend, Look, with_minus_signs
from .planning import Values, varies

MOST_PANELS = 12
_WITHOUT_EFFECTS = ("predicted", "std_resid", "residual")
_MARKS = {
    Look.VEIL: "Pale places are not significant.",
    Look.HATCH: "At places marked as collinear, the data can't tell one effect from another.",
}


def check_panel_count(count: int) -> None:
    if count > MOST_PANELS:
        raise GWRError(
            f"A figure has up to {MOST_PANELS} maps, not {count}. Choose fewer fields, and make a "
            "second figure of the rest."
        )


def _of_kind(atlas: Atlas, *keys: str) -> list[ResultField]:
    """The latest run's, where a layer holds several."""
    latest = atlas.field_named(atlas.opening) or next(
        (item for item in reversed(atlas.fields) if item.key in ("b", "cond_idx")), None
    )
    mine = [item for item in atlas.fields if latest is None or item.run == latest.run]
    return [item for key in keys for item in mine if item.key == key]


def effects_of(atlas: Atlas) -> list[ResultField]:
    """A field for each term, the intercept last: ratios where the model has them."""
    effects = _of_kind(atlas, "rr", "or") or _of_kind(atlas, "b")
    if _of_kind(atlas, "unmeasured"):  # the part of the intercept's map that can be read
        effects = [item for item in effects if item.term != INTERCEPT]
    return sorted(effects, key=lambda item: item.term == INTERCEPT)


def candidates(atlas: Atlas) -> list[ResultField]:
    """The fields whose values `usual_panels` needs."""
    return [
        *effects_of(atlas),
        *_of_kind(atlas, "unmeasured", "cond_idx", "vif", *_WITHOUT_EFFECTS),
    ]


def usual_panels(atlas: Atlas, values: Values) -> list[ResultField]:
    """The effects that vary; failing those, what the run was about. There may be too many."""
    effects = effects_of(atlas)
    # A pattern too faint to read has no map among the stored ones.
    patterns = [item for item in _of_kind(atlas, "unmeasured") if item.name in atlas.maps]
    wanted = [*effects, *patterns]
    wanted = wanted if effects else _of_kind(atlas, "cond_idx", "vif")
    shown = [item for item in wanted if not item.constant and varies(values[item.name])]
    others = [item for item in _of_kind(atlas, *_WITHOUT_EFFECTS) if varies(values[item.name])]
    return shown or others[:1] or wanted


def unmapped_effects(atlas: Atlas, values: Values) -> list[str]:
    """A sentence for each effect that is the same everywhere."""
    sentences = []
    for item in effects_of(atlas):
        own = values[item.name]
        known = own[own == own]
        if item.constant or (len(known) and not varies(known)):
            said = item.constant or f"{words.number(float(known[0]), 3)} everywhere"
            said = with_minus_signs(said[0].lower() + said[1:])
            sentences.append(f"{item.title or item.alias}: {said}.")
    return sentences


def caption_of(atlas: Atlas, legends: Sequence[Legend], sentences: Sequence[str]) -> str:
    looks = {entry.look for legend in legends for entry in legend.entries}
    marks = [text for look, text in _MARKS.items() if look in looks]
    opening = atlas.caption or f"Local estimates at {words.count(atlas.features, 'place')}."
    return " ".join([opening, *marks, *sentences])
