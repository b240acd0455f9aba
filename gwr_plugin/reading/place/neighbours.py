"""The neighbours that a kernel model's estimate at a place rests on, and their scatter."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ... import words
from ...numerics.families import FAMILIES
from ...results.digest import Digest, Reach, Term
from ...space.distances import Metric, squared_chords
from ...space.kernels import KERNELS
from .make_up import slope_of
from .rows import Rows

_CURVE_POINTS = 41
_FAINT = 0.01  # a kernel that never ends is drawn down to this weight
_COMPASS = (
    "east",
    "north-east",
    "north",
    "north-west",
    "west",
    "south-west",
    "south",
    "south-east",
)
# The neighbours' mean offset over their typical distance: 0 all round, and 0.58 on a straight edge.
_ONE_SIDED = 0.45


@dataclass(frozen=True)
class Neighbours:
    rows: np.ndarray  # among the rows in the fit, lightest first; the place itself is one
    weights: np.ndarray
    own: int  # the place's row
    radius: float  # the bandwidth, as a distance
    side: str  # where they lie, if mostly to one side
    reach: Reach

    @property
    def effective(self) -> float:
        """As many rows of equal weight would say as much (Kish)."""
        return float(self.weights.sum() ** 2 / np.sum(self.weights**2))

    @property
    def visible(self) -> np.ndarray:
        compact = KERNELS[self.reach.kernel].compact
        return self.weights >= (0 if compact else _FAINT * self.weights.max())

    @property
    def sentence(self) -> str:
        places, distance = words.count(len(self.rows), "place"), words.number(self.radius, 3)
        worth = f"as much as {self.effective:,.0f} of equal weight"
        if KERNELS[self.reach.kernel].compact:
            return f"The fit here uses {places} within {distance} {self.reach.unit}: {worth}."
        return (
            f"The fit here uses {places}, fading over {distance} {self.reach.unit}: {worth}. "
            f"Those under {_FAINT:.0%} of the largest weight are not drawn."
        )


@dataclass(frozen=True)
class Scatter:
    """The neighbours in order, and what each model expects of a place like this as x changes."""

    x: np.ndarray
    y: np.ndarray
    curve_x: np.ndarray
    local: np.ndarray
    overall: np.ndarray  # NaN without a global model
    x_label: str
    y_label: str
    caption: str


def neighbours_of(digest: Digest, term: Term, rows: Rows, own: int) -> Neighbours | None:
    """At the term's bandwidth. A row's weight is the kernel's, times its own weight and trials."""
    reach, bandwidth = digest.reach, term.bandwidth
    if reach is None or bandwidth is None:
        return None
    metric = Metric(reach.great_circle)
    points = metric.embed(rows.coords)
    here = points[own : own + 1]
    distance2 = metric.squared_distance(squared_chords(here, points))[0]
    rank = int(bandwidth) - 1
    radius2 = np.partition(distance2, rank)[rank] if reach.adaptive else min(bandwidth, 1e100) ** 2
    weights = KERNELS[reach.kernel].weigh(distance2 * (1 / max(radius2, 1e-200)))
    for role in ("weights", "trials"):
        if role in digest.per_row:
            weights *= rows.x(digest.per_row[role])
    if not (np.isfinite(weights).all() and weights.min() >= 0 and weights[own] > 0):
        return None  # they were edited
    order = np.flatnonzero(weights)
    order = order[np.argsort(weights[order], kind="stable")]
    east, north = (offset[0] for offset in metric.offsets(here, points[order]))
    side = _side(east, north, weights[order])
    return Neighbours(order, weights[order], own, math.sqrt(radius2), side, reach)


def _side(east: np.ndarray, north: np.ndarray, weights: np.ndarray) -> str:
    x, y, square = (np.average(v, weights=weights) for v in (east, north, east**2 + north**2))
    if math.hypot(x, y) <= _ONE_SIDED * math.sqrt(square):
        return ""
    return _COMPASS[round(math.atan2(y, x) / (math.pi / 4)) % 8]


def scatter_of(digest: Digest, term: Term, rows: Rows, neighbours: Neighbours) -> Scatter | None:
    """None if the term has no field or no estimate here."""
    near, place = rows.take(neighbours.rows), rows.take(np.array([neighbours.own]))
    x, own_x = near.x(term.reading), float(place.x(term.reading)[0])
    slope = float(slope_of(digest, term, place.own("b", term.name)))
    if digest.outcome is None or not np.isfinite([slope, own_x, place.own("fitted")]).all():
        return None
    family, drawn = FAMILIES[digest.family], x[neighbours.visible]
    curve_x = np.linspace(np.nanmin(drawn), np.nanmax(drawn), _CURVE_POINTS)
    with np.errstate(divide="ignore"):
        level = float(family.link(place.result("fitted") / _exposure(digest, place))[0])
    overall_slope = float(slope_of(digest, term, _or_nan(term.overall)))
    total = digest.exposure or digest.per_row.get("trials")
    return Scatter(
        x,
        _adjusted(digest, term, near, place),
        curve_x,
        family.mean(level + slope * (curve_x - own_x)),
        family.mean(_overall_level(digest, place) + overall_slope * (curve_x - own_x)),
        term.label,
        digest.outcome.label + (f" per {total.label}" if total else ""),
        _caption(digest, term),
    )


def _adjusted(digest: Digest, term: Term, near: Rows, place: Rows) -> np.ndarray:
    """Each neighbour's outcome, had its other fields been this place's."""
    observed = near.observed / _exposure(digest, near)
    if digest.family == "logistic":
        return observed
    if digest.kind == "MULTISCALE":  # whose other terms have other neighbourhoods
        theirs, ours = (
            slope_of(digest, term, some.result("b", term.name))
            * (some.x(term.reading) - term.usual)
            for some in (near, place)
        )
        return near.result("residual") + theirs - ours + place.own("fitted")
    shift = np.zeros(len(near))
    for other in digest.terms:
        if other.reading is not None and other is not term:
            slope = np.nan_to_num(slope_of(digest, other, place.own("b", other.name)))
            shift += slope * (place.x(other.reading) - near.x(other.reading))
    return (
        observed + shift if digest.family == "gaussian" else observed * np.exp(shift.clip(-99, 99))
    )


def _overall_level(digest: Digest, place: Rows) -> float:
    level = digest.y_origin
    for term in digest.terms:
        x = 1.0 if term.reading is None else float(place.x(term.reading)[0]) - term.origin
        level += float(slope_of(digest, term, _or_nan(term.overall))) * x
    return level


def _exposure(digest: Digest, rows: Rows) -> np.ndarray:
    if digest.exposure is None:
        return np.ones(len(rows))
    return np.where(rows.x(digest.exposure) > 0, rows.x(digest.exposure), np.nan)


def _or_nan(value: float | None) -> float:
    return math.nan if value is None else value


def _caption(digest: Digest, term: Term) -> str:
    has_others = sum(other.reading is not None for other in digest.terms) > 1
    sizes = [digest.per_row[role].label for role in ("weights", "trials") if role in digest.per_row]
    sentences = [
        f"Larger dots weigh more{f', by nearness and {words.listing(sizes)}' * bool(sizes)}."
    ]
    if has_others and digest.family == "logistic":
        sentences.append("The curves are for a place with this one's other fields.")
    elif has_others:
        sentences.append("Each is shown as if its other fields were this place's.")
    if term.constant:
        sentences.append("This slope is one for the whole map, and not fitted to these alone.")
    elif digest.kind == "PENALISED":
        sentences.append("The penalty keeps the local line from following them fully.")
    elif digest.reach is not None and digest.reach.sloping:
        sentences.append("The slope changes among them; the local line is its value here.")
    return " ".join(sentences)
