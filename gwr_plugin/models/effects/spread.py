"""How noisy each row is: a smooth model of the spread, and a variance of their own for outliers."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri

from ...numerics.monitor import Monitor
from .places import chunks

SPATIAL_PATTERNS = 25
_ORDINARY = 3.0  # standard deviations, beyond which a row loses weight
_WIDEST = 3.0  # the logarithm of the largest spread
_KNOTS = 41
_SDS = np.geomspace(0.025, 2, 10)


def _quantiles(columns: np.ndarray) -> np.ndarray:
    if not columns.size:
        return np.empty((0, _KNOTS))
    return np.quantile(columns, (np.arange(_KNOTS) + 0.5) / _KNOTS, axis=0).T


def _normal_scores(values: np.ndarray, quantiles: np.ndarray) -> np.ndarray:
    """Bounded, and much the same for a field as for its logarithm."""
    distinct, index = np.unique(quantiles, return_inverse=True)
    scores = ndtri((np.arange(_KNOTS) + 0.5) / _KNOTS)
    return np.interp(values, distinct, np.bincount(index, scores) / np.bincount(index))


@dataclass(frozen=True)
class Spread:
    """The log variance is linear in the prediction, the terms, their squares and broad patterns."""

    term_quantiles: np.ndarray
    level_quantiles: np.ndarray
    pattern_limits: np.ndarray
    centre: np.ndarray
    coefficients: np.ndarray
    parameters: float = 0.0  # effective

    def features(self, level: np.ndarray, terms: np.ndarray, patterns: np.ndarray) -> np.ndarray:
        columns = []
        for values, quantiles in zip(
            [level, *terms.T], [self.level_quantiles, *self.term_quantiles]
        ):
            scores = _normal_scores(values, quantiles)
            columns += [scores, scores**2 / 2]
        return np.column_stack([*columns, np.clip(patterns, *self.pattern_limits)])

    def at(self, level: np.ndarray, terms: np.ndarray, patterns: np.ndarray) -> np.ndarray:
        logs = (self.features(level, terms, patterns) - self.centre) @ self.coefficients / 2
        return np.exp(np.clip(logs, -_WIDEST, _WIDEST))


def even_spread(terms: np.ndarray, patterns: np.ndarray) -> Spread:
    none = np.zeros(2 + 2 * terms.shape[1] + patterns.shape[1])
    limits = np.clip([patterns.min(axis=0), patterns.max(axis=0)], -4, 4)
    return Spread(_quantiles(terms), np.zeros(_KNOTS), limits, none, none)


def refitted(
    spread: Spread,
    columns: tuple[np.ndarray, np.ndarray, np.ndarray],
    current: np.ndarray,
    deviates: np.ndarray,
    shares: np.ndarray,
    monitor: Monitor,
) -> tuple[Spread, np.ndarray]:
    """One step of a gamma regression of the squared left-out deviates, and the rows' new spread.

    `shares` is the part of each left-out variance that the `current` spread scales.
    """
    level, terms, patterns = columns
    spread = replace(spread, level_quantiles=_quantiles(level))
    squares = np.minimum(deviates**2, _ORDINARY**2)
    squares /= max(squares.mean(), 1e-12)
    weights = shares**2 + 1e-12
    pulls = 2 * weights * np.log(current) + shares * (squares - 1)
    size, parts = len(spread.centre), chunks(len(level), 32_768)
    gram, sums = np.zeros((size, size)), np.zeros((3, size))
    for part in parts:
        monitor.check()
        features = spread.features(level[part], terms[part], patterns[part])
        gram += (features.T * weights[part]) @ features
        sums += [weights[part] @ features, pulls[part] @ features, features.sum(axis=0)]
    centre = sums[0] / weights.sum()
    scatter = max(2.0, weights @ (squares - 1) ** 2 / weights.sum())
    gram = (gram - np.outer(centre, sums[0])) / scatter
    score = (sums[1] - centre * pulls.sum()) / scatter

    count = 2 + 2 * terms.shape[1]
    kinds = np.repeat([0, 1, 2], [2, count - 2, patterns.shape[1]])
    shape = np.ones(len(kinds))
    shape[1] = 0.25
    shape[count:] = 1 / (1 + np.arange(patterns.shape[1]) / 4) ** 2
    coefficients, parameters = _shrunk(gram, score, shape, kinds)
    spread = replace(
        spread, centre=sums[2] / len(level), coefficients=coefficients, parameters=parameters
    )
    widths = np.empty(len(level))
    for part in parts:
        monitor.check()
        widths[part] = spread.at(level[part], terms[part], patterns[part])
    return spread, widths


def _shrunk(
    gram: np.ndarray, score: np.ndarray, shape: np.ndarray, kinds: np.ndarray
) -> tuple[np.ndarray, float]:
    """Ridge regression, with the penalty on each kind of feature averaged over its evidence."""
    sds = np.full(3, 0.1)
    for kind in [0, 2, 1, 0, 2]:
        trials = np.tile(sds, (len(_SDS) + 1, 1))
        trials[:, kind] = [0, *_SDS]
        roots = trials[:, kinds] * np.sqrt(shape)
        systems = gram * roots[:, :, None] * roots[:, None, :] + np.eye(len(score))
        solved = np.linalg.solve(systems, (roots * score)[:, :, None])[:, :, 0] * roots
        evidence = (solved @ score - np.linalg.slogdet(systems)[1]) / 2
        evidence[0] += np.log(len(_SDS))  # as likely to play no part as to play one
        weights = np.exp(evidence - np.logaddexp.reduce(evidence))
        sds[kind] = weights @ trials[:, kind]
    roots = sds[kinds] * np.sqrt(shape)
    strengths = np.linalg.eigvalsh(gram * np.outer(roots, roots))
    return weights @ solved, float(np.sum(strengths / (1 + strengths)))


def inflation(deviates: np.ndarray, ordinary: float = _ORDINARY) -> np.ndarray:
    """What to multiply a row's variance by. The further out it is, the less it pulls."""
    return np.maximum(np.abs(deviates) / ordinary, 1) ** 3


def efficiency(inflations: np.ndarray) -> float:
    """How much of the weighted rows' information is real, as their weights came from them.

    This is the sandwich for an M-estimate: a row that is losing weight pulls less as it moves out.
    """
    weights = 1 / inflations
    slopes = np.where(inflations > 1, -2 * weights, 1)
    return float(max(slopes.mean() / weights.mean(), 0.7) ** 2)
