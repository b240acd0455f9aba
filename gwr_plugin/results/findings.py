"""What a result means, and what to do next, in plain sentences."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .. import words
from ..families import GAUSSIAN
from ..inputs.dataset import INTERCEPT

if TYPE_CHECKING:
    from .result import Result

CLEAR_AICC_GAP = 3.0


class Advice(NamedTuple):
    text: str
    button: str = ""  # the label of a one-click remedy
    algorithm: str | None = None  # that the button opens; None for the one just run
    changes: Mapping[str, Any] = {}  # to the parameters of the run just made


def bandwidth_text(bandwidth: float, *, adaptive: bool, unit: str) -> str:
    return f"{bandwidth:,.0f} neighbours" if adaptive else f"{words.number(bandwidth)} {unit}"


def findings(result: Result) -> list[str]:
    sentences = [
        _against_global(result),
        *_effects(result),
        _collinearity(result),
        *result.remarks,
        _autocorrelation(result),
    ]
    return [sentence for sentence in sentences if sentence]


def _gain(result: Result) -> float | None:
    """How much lower the local model's AICc is than the global model's."""
    if result.baseline is None or not result.model.is_local or "aicc" not in result.statistics:
        return None
    return result.baseline.statistics["aicc"] - result.aicc


def _against_global(result: Result) -> str:
    if result.baseline is None or not result.model.is_local or not result.has("fitted"):
        return ""
    ours, theirs, gain = result.statistics, result.baseline.statistics, _gain(result)

    def both(label: str, key: str) -> str:
        if key == "aicc":
            return f"{label} {ours[key]:,.1f} against {theirs[key]:,.1f}"
        return f"{label} {words.number(ours[key], 3)} against {words.number(theirs[key], 3)}"

    explained = "r2" if "r2" in ours else "deviance_explained"
    share = both("R²" if explained == "r2" else "deviance explained", explained)
    predicts = "rmspe" in ours and "rmspe" in theirs
    saving = (1 - ours["rmspe"] / max(theirs["rmspe"], 1e-300)) / 0.01 if predicts else 0.0
    doubt = ""
    if gain is not None and not (predicts and result.model.judged_by_prediction):
        if not np.isfinite(gain):
            return (
                "The local model has about as many parameters as there are rows, so it only "
                "repeats the data. Use a larger bandwidth."
            )
        lead, figures = gain / CLEAR_AICC_GAP, both("AICc", "aicc")
        if (lead >= 1 and saving <= -1) or (lead < 1 <= saving):
            how = "better" if saving > 0 else "worse"
            doubt = f" Yet it predicts left-out rows {how}: {both('error', 'rmspe')}."
    elif predicts:
        lead, figures = saving, both("prediction error", "rmspe")
    else:
        return f"The local model has {share} for one model of the whole map."
    verdict = "beats" if lead >= 1 else "does worse than" if lead <= -1 else "is no better than"
    joint = "despite" if lead < 1 and ours[explained] > theirs[explained] else "and"
    return (
        f"The local model {verdict} one model for the whole map: {figures}, {joint} {share}.{doubt}"
    )


def compass_side(coords: np.ndarray, mask: np.ndarray, *, wraps: bool) -> str:
    """Where on the map the masked places gather, if they do."""
    if mask.sum() < 3 or mask.mean() > 0.7:
        return ""
    x, y = coords.T
    if wraps and np.ptp(x % 360) < np.ptp(x):
        x = x % 360
    sides = []
    for values, names in ((y, ("south", "north")), (x, ("west", "east"))):
        middle = np.median(values)
        sides += [
            name
            for name, side in zip(names, (values < middle, values > middle))
            if side[mask].mean() >= 0.8
        ]
    return f", mostly in the {'-'.join(sides)}" if sides else ""


def _where(result: Result, mask: np.ndarray) -> str:
    data = result.data
    side = compass_side(data.coords, mask, wraps=data.geography.metric.great_circle)
    return f"{words.percent(float(mask.mean()))} of places{side}"


def _subject(result: Result, term: str) -> str:
    names, coding = result.data.names, result.data.coding
    field = names.fields[names.predictors.index(term)]
    if coding is None or field not in coding.categories:
        return f"Higher {term}"
    levels = coding.categories[field]
    level = levels.others[names.predictors.index(term) - names.fields.index(field)]
    return f"A {field} of “{level}”, against “{levels.reference}”,"


def _effects(result: Result) -> list[str]:
    if not result.has("b"):
        return []
    tested = result.has("sig")
    signs = (result.matrix("sig") if tested else np.sign(result.coefficients))[result.data.rows]
    dependent, sentences, idle = result.data.names.dependent, [], []
    for term, sign in zip(result.terms, signs.T):
        parts = [
            f"{direction} {dependent}" + (f" in {_where(result, mask)}" if not mask.all() else "")
            for direction, mask in (("higher", sign > 0), ("lower", sign < 0))
            if mask.any()
        ]
        if term == INTERCEPT:
            continue
        if not parts:
            idle.append(term)
            continue
        everywhere = " everywhere" if result.model.is_local and abs(sign.sum()) == len(sign) else ""
        link = "goes significantly with" if tested else "goes with"
        sentences.append(
            f"{_subject(result, term)} {link} {'; and with '.join(parts)}{everywhere}."
        )
    if len(sentences) > 8:
        sentences[8:] = [f"The tables cover {words.count(len(sentences) - 8, 'more term')}."]
    if idle:
        state = "Significant nowhere" if tested else "Dropped everywhere"
        sentences.append(
            f"{state if result.model.is_local else 'Not significant'}: {words.listing(idle)}."
        )
    return sentences


def _collinearity(result: Result) -> str:
    summary = result.collinearity
    if summary is None:
        return ""
    flagged = int(summary.flagged.sum())
    if not flagged:
        return "No place is collinear: the effects can be told apart everywhere."
    groups = [
        f"{'between ' + words.listing(terms) if len(terms) > 1 else 'in ' + terms[0]} ({sites:,})"
        for terms, sites in summary.groups[:3]
    ]
    effect = (
        "The penalty steadies the coefficients there, but the data alone can't separate them"
        if result.model.is_remedy
        else "Don't read those coefficients one by one there"
    )
    return (
        f"{flagged:,} of {len(summary.flagged):,} places {'is' if flagged == 1 else 'are'} "
        f"collinear ({_where(result, summary.flagged).replace(' of places', '')})"
        f"{': ' * bool(groups)}{'; '.join(groups)}. {effect}; the maps hatch or ring them."
    )


def _is_clustered(result: Result) -> bool:
    return result.moran is not None and result.moran.i > 0.02 and result.moran.p < 0.05


def _autocorrelation(result: Result) -> str:
    if result.moran is None or not _is_clustered(result):
        return ""
    return (
        f"The residuals cluster (Moran's I {result.moran.i:.2f}): something that varies across "
        "the map is missing from the model, and its tests are too confident."
    )


def next_steps(result: Result) -> list[Advice]:
    model, gain = result.model, _gain(result)
    if not model.is_local:
        local = {"gaussian": "gwr", "poisson": "gwpr", "logistic": "gwlr"}[model.distribution.name]
        why = "The clustered residuals suggest that" if _is_clustered(result) else "To see whether"
        ending = ": run" if _is_clustered(result) else ", run"
        text = f"{why} effects vary across the map{ending} the local model (gwr:{local})."
        return [Advice(text)]
    steps = _remedies(result)
    if not result.has("b"):
        return steps or [Advice("Run GWR (gwr:gwr) with this bandwidth.")]
    if gain is not None and -np.inf < gain < CLEAR_AICC_GAP and not model.judged_by_prediction:
        text = "Report the global model (gwr:globalmodel): the local one adds nothing clear."
        steps.insert(0, Advice(text))
    elif not model.can_hold_terms:
        text = "Check this model against the others on held-out data (gwr:compare)."
        steps.append(Advice(text))
    else:
        text = "Test which effects really vary (gwr:variability) before reading their patterns."
        if result.collinearity is not None and 0 < result.collinearity.flagged.mean() < 0.5:
            text += (
                " If a collinear field's effect doesn't, hold it constant: the rest of the map "
                "then separates it from the others."
            )
        steps.append(Advice(text))
    return steps


def _remedies(result: Result) -> list[Advice]:
    summary, model = result.collinearity, result.model
    if summary is None or not summary.flagged.any() or model.is_remedy:
        return []
    steps = []
    only_origin = sum(n for terms, n in summary.groups if INTERCEPT in terms and len(terms) == 2)
    if 2 * only_origin > summary.flagged.sum() and not model.standardise:
        text = (
            "Most of the collinearity is between one field and the intercept, as happens when a "
            "field lies far from zero. That unsettles the intercept more than the slope: run "
            "again with Standardise on to see what remains."
        )
        steps.append(Advice(text, "Standardise…", None, {"STANDARDISE": True}))
    if model.distribution is GAUSSIAN:
        steps += [
            Advice(
                "To steady the collinear coefficients, run ridge GWR (gwr:gwrr).",
                "Ridge…",
                "gwr:gwrr",
            ),
            Advice(
                "To drop terms where they add nothing, run the lasso (gwr:gwl).",
                "Lasso…",
                "gwr:gwl",
            ),
            Advice(
                "To share out the effects most accurately, run the Bayesian model (gwr:svcp); it "
                "is slower.",
                "Bayesian…",
                "gwr:svcp",
            ),
        ]
    else:
        steps.append(
            Advice("Remove or combine one of the collinear fields, or widen the bandwidth.")
        )
    return steps
