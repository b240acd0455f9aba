"""What to run next, after a result."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .. import words
from ..families import GAUSSIAN
from ..inputs.dataset import INTERCEPT
from .findings import CLEAR_AICC_GAP, CLEAR_SAVING, aicc_gain, error_saved, is_clustered

if TYPE_CHECKING:
    from .result import Result


class Advice(NamedTuple):
    text: str
    button: str = ""  # the label of a one-click remedy
    algorithm: str | None = None  # that the button opens; None for the one just run
    changes: Mapping[str, Any] = {}  # to the parameters of the run just made


_FOR_COLLINEAR_FIELDS = (
    Advice("To steady the collinear coefficients, run ridge GWR (gwr:gwrr).", "Ridge…", "gwr:gwrr"),
    Advice("To drop terms where they add nothing, run the lasso (gwr:gwl).", "Lasso…", "gwr:gwl"),
    Advice(
        "To share out the effects by borrowing from the whole map, run the Bayesian model "
        "(gwr:svcp); it is slower.",
        "Bayesian…",
        "gwr:svcp",
    ),
)


def next_steps(result: Result) -> list[Advice]:
    model, gain = result.model, aicc_gain(result)
    if not model.is_local:
        local = {"gaussian": "gwr", "poisson": "gwpr", "logistic": "gwlr"}[model.distribution.name]
        why = "To see whether effects vary across the map,"
        if is_clustered(result):
            why = "The clustered residuals suggest that effects vary across the map:"
        return [Advice(f"{why} run the local model (gwr:{local}).")]
    if not result.has("b"):
        return _remedies(result) or [Advice("Run GWR (gwr:gwr) with this bandwidth.")]
    judged = None if model.judged_by_prediction else gain
    if judged == -np.inf:
        return [Advice("Run again with a larger bandwidth, or leave it empty for a search.")]
    if judged is not None and judged < CLEAR_AICC_GAP:
        text = "Report the global model (gwr:globalmodel): the local one adds nothing clear."
        if error_saved(result) >= CLEAR_SAVING:
            text = "AICc and prediction disagree, so compare models on held-out data (gwr:compare)."
        return [Advice(text), *_remedies(result)]
    return [*_remedies(result), *_for_gaps(result), _check(result)]


def _check(result: Result) -> Advice:
    if not result.model.can_hold_terms:
        return Advice("Check this model against the others on held-out data (gwr:compare).")
    if result.details.get("held"):
        return Advice("Read the maps of the varying effects where they aren't muted or hatched.")
    text = "Test which effects really vary (gwr:variability) before reading their patterns."
    if result.collinearity is not None and 0 < result.collinearity.flagged.mean() < 0.5:
        text += (
            " If a collinear field's effect doesn't, hold it constant: the rest of the map then "
            "separates it from the others."
        )
    return Advice(text)


def _for_gaps(result: Result) -> list[Advice]:
    """For fields that have no coefficient at many places where the others have one."""
    missing, names = np.isnan(result.coefficients[result.data.rows]), result.data.names
    shares = dict(zip(result.terms, (missing & ~missing.all(axis=1, keepdims=True)).mean(axis=0)))
    patchy = [field for term, field in zip(names.predictors, names.fields) if shares[term] > 0.05]
    if not (patchy and result.model.can_hold_terms):
        return []
    fields = words.listing(list(dict.fromkeys(patchy)))
    return [Advice(f"To fill the gaps in its map, put {fields} among the fields to hold constant.")]


def _remedies(result: Result) -> list[Advice]:
    summary, model = result.collinearity, result.model
    if summary is None or not summary.flagged.any() or model.is_remedy:
        return []
    # A dummy that is 1 at nearly all neighbours mimics the intercept wherever its zero lies.
    only_origin = sum(
        sites
        for terms, sites in summary.groups
        if len(terms) == 2 and terms[0] == INTERCEPT and not result.data.is_two_valued(terms[1])
    )
    steps = []
    if 2 * only_origin > summary.flagged.sum() and not model.standardise:
        text = (
            "Most of the collinearity is between one field and the intercept, as happens when a "
            "field lies far from zero. That unsettles the intercept more than the slope: run "
            "again with Standardise on to see what remains."
        )
        steps.append(Advice(text, "Standardise…", None, {"STANDARDISE": True}))
        if only_origin == summary.flagged.sum():
            return steps
    if model.distribution is GAUSSIAN:
        return [*steps, *_FOR_COLLINEAR_FIELDS]
    return [
        *steps,
        Advice("Remove or combine one of the collinear fields, or widen the bandwidth."),
    ]
