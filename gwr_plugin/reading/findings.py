"""What a result means, in plain sentences."""

from __future__ import annotations

import numpy as np

from .. import words
from ..inputs.dataset import INTERCEPT
from ..numerics.families import LOGISTIC
from ..results.figures import Figures
from ..results.fit import Fit
from ..results.method import Kind
from .likeness import correlated_pairs, map_correlation

CLEAR_AICC_GAP = 3.0
CLEAR_SAVING = 0.01  # of a prediction error
_ONE_PATTERN = 0.9  # the correlation of two coefficient maps
_OUTSIZED = 1.0  # Cook's distance


def bandwidth_text(bandwidth: float, *, adaptive: bool, unit: str) -> str:
    return f"{bandwidth:,.0f} neighbours" if adaptive else f"{words.number(bandwidth)} {unit}"


def findings(result: Fit) -> list[str]:
    sentences = [
        _against_global(result),
        *_effects(result),
        _collinearity(result),
        _one_pattern(result),
        _outsized(result),
        *result.remarks,
        _autocorrelation(result),
    ]
    return [sentence for sentence in sentences if sentence]


def aicc_gain(result: Fit) -> float | None:
    """How much lower the local model's AICc is than the global model's."""
    theirs, ours = _global_figures(result).aicc, result.figures.aicc
    return None if theirs is None or ours is None or not result.is_local else theirs - ours


def _global_figures(result: Fit) -> Figures:
    return Figures() if result.baseline is None else result.baseline.figures


def is_judged_by_prediction(result: Fit) -> bool:
    """Whether it is set against the global model by prediction error, and not by AICc."""
    kind, weighting = result.method.kind, result.method.weighting
    return kind is Kind.PENALISED and weighting is not None and weighting.criterion == "cv"


def error_saved(result: Fit) -> float:
    """The share of the global model's prediction error that this one saves; 0 if unknown."""
    theirs, ours = _global_figures(result).rmspe, result.figures.rmspe
    return 0.0 if theirs is None or ours is None else 1 - ours / max(theirs, 1e-300)


def _against_global(result: Fit) -> str:
    if result.baseline is None or not result.is_local or not result.has("fitted"):
        return ""
    ours, theirs, gain = result.statistics, result.baseline.statistics, aicc_gain(result)

    def both(label: str, key: str) -> str:
        if key == "aicc":
            return f"{label} {ours[key]:,.1f} against {theirs[key]:,.1f}"
        return f"{label} {words.number(ours[key], 3)} against {words.number(theirs[key], 3)}"

    explained = "r2" if "r2" in ours else "deviance_explained"
    share = both("R²" if explained == "r2" else "deviance explained", explained)
    predicts = "rmspe" in ours and "rmspe" in theirs
    saving = error_saved(result) / CLEAR_SAVING
    doubt = ""
    if gain is not None and not (predicts and is_judged_by_prediction(result)):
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
            doubt = f" On left-out rows it has {both('an error of', 'rmspe')}."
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
        # Mostly on one side of the middle, and not just over the line.
        for name, outward in zip(names, (middle - values, values - middle)):
            if (outward[mask] > 0).mean() >= 0.8 and np.median(outward[mask]) > outward.std() / 2:
                sides.append(name)
    return f", mostly in the {'-'.join(sides)}" if sides else ""


def _where(result: Fit, mask: np.ndarray) -> str:
    data = result.data
    side = compass_side(data.coords, mask, wraps=data.geography.metric.great_circle)
    return f"{words.percent(float(mask.mean()))} of places{side}"


def _subject(result: Fit, term: str) -> str:
    names, coding = result.data.names, result.data.coding
    field = names.fields[names.predictors.index(term)]
    if field not in coding.categories:
        if not result.data.is_two_valued(term):
            return f"Higher {term}"
        values = result.data.x[:, names.predictors.index(term)]
        return f"{names.label(term)} = {values.max():g}, against {values.min():g},"
    levels = coding.categories[field]
    level = levels.others[names.predictors.index(term) - names.fields.index(field)]
    return f"{field} = “{level}”, against “{levels.reference}”,"


def _effects(result: Fit) -> list[str]:
    if not result.has("b"):
        return []
    tested = result.has("sig")
    signs = (result.matrix("sig") if tested else np.sign(result.coefficients))[result.data.rows]
    dependent, sentences, idle = result.data.outcome, [], []
    if result.method.family is LOGISTIC:
        dependent = f"odds of {dependent}"
    for term, sign in zip(result.terms, signs.T):
        parts = [
            f"{direction} {dependent}" + (f" in {_where(result, mask)}" if not mask.all() else "")
            for direction, mask in (("higher", sign > 0), ("lower", sign < 0))
            if mask.any()
        ]
        if term == INTERCEPT:
            continue
        if term in (result.held or ()):
            value = words.number(float(np.nanmax(result[f"b_{term}"])), 3)
            verdict = "significant" if parts else "not significant"
            sentences.append(f"The coefficient of {term} is held constant: {value}, {verdict}.")
            continue
        if not parts:
            idle.append(term)
            continue
        everywhere = " everywhere" if result.is_local and abs(sign.sum()) == len(sign) else ""
        link = "goes significantly with" if tested else "goes with"
        sentences.append(
            f"{_subject(result, term)} {link} {'; and with '.join(parts)}{everywhere}."
        )
    if len(sentences) > 8:
        sentences[8:] = [f"The tables cover {words.count(len(sentences) - 8, 'more term')}."]
    if idle:
        state = "Significant nowhere" if tested else "Dropped everywhere"
        sentences.append(
            f"{state if result.is_local else 'Not significant'}: {words.listing(idle)}."
        )
    return sentences


def _collinearity(result: Fit) -> str:
    summary = result.collinearity
    if summary is None:
        return ""
    flagged = int(summary.flagged.sum())
    if not flagged:
        return "No place is collinear."
    groups = [
        f"between {words.listing(terms if len(terms) > 1 else [*terms, 'the rest'])} ({sites:,})"
        for terms, sites in summary.groups[:3]
    ]
    if len(summary.groups) > 3:
        groups.append(f"between others ({sum(sites for _, sites in summary.groups[3:]):,})")
    effect = (
        "The penalty steadies the coefficients there, but the data alone can't separate them"
        if result.method.kind is Kind.PENALISED
        else "Don't read those coefficients one by one there"
    )
    return (
        f"{flagged:,} of {len(summary.flagged):,} places {'is' if flagged == 1 else 'are'} "
        f"collinear ({_where(result, summary.flagged).replace(' of places', '')})"
        f"{': ' * bool(groups)}{'; '.join(groups)}. {effect}; the maps hatch or ring them."
    )


def _one_pattern(result: Fit) -> str:
    gain = aicc_gain(result)
    if not result.has("b") or (gain is not None and gain < CLEAR_AICC_GAP):
        return ""
    for pair in correlated_pairs(result, 1, collinear_first=False):
        likeness = map_correlation(result, pair)
        if abs(likeness) > _ONE_PATTERN and INTERCEPT not in pair:
            how = "alike" if likeness > 0 else "mirror images"
            return (
                f"The maps of {pair[0]} and {pair[1]} are nearly {how} (correlation "
                f"{likeness:.2f}): they may be one pattern, not two findings."
            )
    return ""


def _outsized(result: Fit) -> str:
    if not result.has("cooks_d"):
        return ""
    distances = np.nan_to_num(result["cooks_d"])
    rows = np.flatnonzero(distances > _OUTSIZED)
    if not len(rows):
        return ""
    ids = result.data.ids[rows[np.argsort(-distances[rows])]].tolist()
    return (
        f"The fit leans heavily on {words.features(ids)} (Cook's distance "
        f"{'up to ' * (len(ids) > 1)}{words.number(distances.max(), 3)}, where 1 is large). Check "
        "the values there, and whether the findings hold without them."
    )


def is_clustered(result: Fit) -> bool:
    return result.moran is not None and result.moran.i > 0.02 and result.moran.p < 0.05


def _autocorrelation(result: Fit) -> str:
    if result.moran is None or not is_clustered(result):
        return ""
    return (
        f"The residuals cluster (Moran's I {result.moran.i:.2f}): something that varies across "
        "the map is missing from the model, and its tests are too confident."
    )
