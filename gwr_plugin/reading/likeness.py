"""How alike a result's coefficient maps are."""

from __future__ import annotations

from itertools import combinations
from weakref import WeakKeyDictionary

from ..inputs.variables import INTERCEPT
from ..numerics.inference import overall_correlation
from ..results.fit import Fit

# Kept, as the log and several parts of the report all ask for them.
_ranked: WeakKeyDictionary[Fit, list[tuple[str, str]]] = WeakKeyDictionary()


def rank_pairs(fit: Fit) -> list[tuple[str, str]]:
    """All pairs of coefficient maps, the most alike first."""
    if fit not in _ranked:
        _ranked[fit] = _rank(fit) if fit.has("b") and fit.is_local else []
    return _ranked[fit]


def _rank(fit: Fit) -> list[tuple[str, str]]:
    thinned = dict(zip(fit.terms, fit.coefficients[:: 1 + len(fit.data.ids) // 20_000].T))
    terms = [term for term in fit.terms if term != INTERCEPT or len(fit.terms) == 2]
    strength = {
        pair: abs(overall_correlation(thinned[pair[0]], thinned[pair[1]]))
        for pair in combinations(terms, 2)
    }
    return sorted((p for p in strength if strength[p] >= 0), key=lambda p: -strength[p])


def correlated_pairs(
    result: Fit, most: int, *, collinear_first: bool = True
) -> list[tuple[str, str]]:
    """The pairs of coefficient maps most alike; with the intercept only for want of others."""
    fit = result.reference or result
    groups = result.collinearity.groups[:3] if result.collinearity and collinear_first else ()
    return sorted(
        rank_pairs(fit), key=lambda pair: not any(set(pair) <= set(terms) for terms, _ in groups)
    )[:most]


def map_correlation(result: Fit, pair: tuple[str, str]) -> float:
    return overall_correlation(result[f"b_{pair[0]}"], result[f"b_{pair[1]}"])
