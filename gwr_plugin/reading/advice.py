"""What to run next, after a result."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .. import words
from ..inputs.dataset import INTERCEPT
from ..numerics.families import GAUSSIAN
from ..results.fit import Fit
from ..results.method import Kind
from .findings import (
    CLEAR_AICC_GAP,
    CLEAR_SAVING,
    aicc_gain,
    error_saved,
    is_clustered,
    is_judged_by_prediction,
)


class Advice(NamedTuple):
    text: str  # one sentence, or a few
    analysis: str | None = None  # the class that does it; None for the one just run
    changes: Mapping[str, Any] = {}  # to the settings of the run just made

    def worded(self, name: str | None = None) -> str:
        """With the analysis by the name that the reader knows it by: by default, its class's."""
        if self.analysis is None:
            return self.text
        first, stop, rest = self.text.partition(". ")
        return f"{first.rstrip('.')} ({name or self.analysis}){stop or '.'}{rest}"


_LOCAL_MODELS = {"gaussian": "GWR", "poisson": "GWPR", "logistic": "GWLR"}
_FOR_COLLINEAR_FIELDS = (
    Advice("To steady the collinear coefficients, run ridge GWR.", "GWRR"),
    Advice("To drop terms where they add nothing, run the lasso.", "GWL"),
    Advice(
        "To share out the effects by borrowing from the whole map, run the Bayesian model. It is "
        "slower.",
        "SVCP",
    ),
)


def next_steps(result: Fit) -> list[Advice]:
    if not result.is_local:
        why = "To see whether effects vary across the map,"
        if is_clustered(result):
            why = "The clustered residuals suggest that effects vary across the map:"
        return [Advice(f"{why} run the local model.", _LOCAL_MODELS[result.method.family.name])]
    if not result.has("b"):
        return _remedies(result) or [Advice("With this bandwidth, run GWR.", "GWR")]
    gain = None if is_judged_by_prediction(result) else aicc_gain(result)
    if gain == -np.inf:
        return [Advice("Run again with a larger bandwidth, or leave it empty for a search.")]
    if gain is not None and gain < CLEAR_AICC_GAP:
        step = Advice("Report the global model. The local one adds nothing clear.", "GlobalModel")
        if error_saved(result) >= CLEAR_SAVING:
            text = "AICc and prediction disagree, so compare models on held-out data."
            step = Advice(text, "Comparison")
        return [step, *_remedies(result)]
    return [*_remedies(result), *_for_gaps(result), _check(result)]


def _check(result: Fit) -> Advice:
    if result.held is None:
        return Advice("Check this model against the others on held-out data.", "Comparison")
    if result.held:
        return Advice("Read the maps of the varying effects where they aren't muted or hatched.")
    text = "Before reading their patterns, test which effects really vary."
    if result.collinearity is not None and 0 < result.collinearity.flagged.mean() < 0.5:
        text += (
            " If a collinear field's effect doesn't, hold it constant: the rest of the map then "
            "separates it from the others."
        )
    return Advice(text, "Variability")


def _for_gaps(result: Fit) -> list[Advice]:
    """For fields that have no coefficient at many places where the others have one."""
    missing, names = np.isnan(result.coefficients[result.data.rows]), result.data.names
    shares = dict(zip(result.terms, (missing & ~missing.all(axis=1, keepdims=True)).mean(axis=0)))
    patchy = [field for term, field in zip(names.predictors, names.fields) if shares[term] > 0.05]
    if not (patchy and result.held is not None):
        return []
    fields = words.listing(list(dict.fromkeys(patchy)))
    return [Advice(f"To fill the gaps in its map, put {fields} among the fields to hold constant.")]


def _remedies(result: Fit) -> list[Advice]:
    summary, method = result.collinearity, result.method
    if summary is None or not summary.flagged.any() or method.kind is Kind.PENALISED:
        return []
    # A dummy that is 1 at nearly all neighbours mimics the intercept wherever its zero lies.
    only_origin = sum(
        sites
        for terms, sites in summary.groups
        if len(terms) == 2 and terms[0] == INTERCEPT and not result.data.is_two_valued(terms[1])
    )
    steps = []
    if 2 * only_origin > summary.flagged.sum() and not method.standardised:
        text = (
            "Most of the collinearity is between one field and the intercept, as happens when a "
            "field lies far from zero. That unsettles the intercept more than the slope: run "
            "again with Standardise on to see what remains."
        )
        steps.append(Advice(text, None, {"standardise": True}))
        if only_origin == summary.flagged.sum():
            return steps
    if method.family is GAUSSIAN:
        return [*steps, *_FOR_COLLINEAR_FIELDS]
    return [
        *steps,
        Advice("Remove or combine one of the collinear fields, or widen the bandwidth."),
    ]
