"""Counts and yes/no outcomes, as Gaussian observations of the linear predictor.

Each row's stand-in is chosen by expectation propagation: with the other rows' prediction, it gives
the mean and variance that the true likelihood would. Linearising at the mode, as IRLS does,
shrinks the effects of yes/no data.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.special import expit, xlogy

from ...numerics.monitor import Monitor
from .passes import stacked

_NODES, _NODE_WEIGHTS = np.polynomial.hermite_e.hermegauss(15)
_LEAST_PRECISION = 1e-7


@dataclass(frozen=True)
class Counts:
    """Poisson's, or with `trials` binomial. `weights` are powers of each row's likelihood."""

    y: np.ndarray
    trials: np.ndarray | None
    weights: np.ndarray

    def mean(self, predictor: np.ndarray) -> np.ndarray:
        if self.trials is None:
            return np.exp(np.minimum(predictor, 100))
        return self.trials * expit(predictor)

    def slopes(self, predictor: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The log likelihood's first derivative, and minus its second."""
        mean = self.mean(predictor)
        variance = mean if self.trials is None else mean * expit(-predictor)
        return self.weights * (self.y - mean), self.weights * variance

    def deviance(self, predictor: np.ndarray) -> np.ndarray:
        y, trials = self.y, self.trials
        if trials is None:
            half = xlogy(y, y) - y - y * predictor + self.mean(predictor)
        else:
            best = xlogy(y, y / trials) + xlogy(trials - y, 1 - y / trials)
            half = best - y * predictor + trials * np.logaddexp(0, predictor)
        return 2 * self.weights * half

    def own_predictor(self) -> np.ndarray:
        """What each row alone suggests."""
        failures = 1 if self.trials is None else self.trials - self.y + 0.5
        return np.log((self.y + 0.5) / failures)


_Task = tuple[Counts, np.ndarray, np.ndarray]


def _mode(counts: Counts, centre: np.ndarray, variance: np.ndarray) -> np.ndarray:
    """Newton's method, in short steps from between the row and the prediction of it."""
    own = counts.own_predictor()
    gain = counts.slopes(own)[1] * variance
    mode = (centre + gain * own) / (1 + gain)
    for _ in range(60):
        slope, curvature = counts.slopes(mode)
        step = (slope - (mode - centre) / variance) / (curvature + 1 / variance)
        mode = mode + step / np.sqrt(1 + step**2 / 4)
        if np.abs(step).max() < 1e-8:
            break
    return mode


def surprise(
    counts: Counts, centre: np.ndarray, variance: np.ndarray, monitor: Monitor
) -> np.ndarray:
    """How far each count is from its prediction, on the scale of a normal deviate."""
    return stacked(_surprise, partial(_task, counts, centre, variance), len(centre), (), monitor)


def stand_ins(
    counts: Counts, centre: np.ndarray, variance: np.ndarray, monitor: Monitor
) -> np.ndarray:
    """Each row's Gaussian observation and its variance, given the others' prediction of it."""
    return stacked(_stand_ins, partial(_task, counts, centre, variance), len(centre), (), monitor).T


def _task(counts: Counts, centre: np.ndarray, variance: np.ndarray, part: slice) -> _Task:
    trials = None if counts.trials is None else counts.trials[part]
    return Counts(counts.y[part], trials, counts.weights[part]), centre[part], variance[part]


def _surprise(task: _Task, check: Callable[[], None]) -> np.ndarray:
    counts, centre, variance = task
    mode = _mode(counts, centre, variance)
    squares = np.maximum(counts.deviance(mode), 0) + (mode - centre) ** 2 / variance
    return np.sign(mode - centre) * np.sqrt(squares)


def _stand_ins(task: _Task, check: Callable[[], None]) -> np.ndarray:
    counts, centre, variance = task
    mode = _mode(counts, centre, variance)
    peak = counts.deviance(mode) + (mode - centre) ** 2 / variance
    width = 1 / np.sqrt(counts.slopes(mode)[1] + 1 / variance)
    sums = np.zeros((3, len(mode)))
    for node, weight in zip(_NODES, _NODE_WEIGHTS):
        at = mode + node * width
        fall = counts.deviance(at) + (at - centre) ** 2 / variance - peak
        sums += np.outer([1, node, node**2], weight * np.exp(np.minimum(node**2 - fall, 200) / 2))
    shift = sums[1] / sums[0]
    mean, spread = mode + shift * width, (sums[2] / sums[0] - shift**2) * width**2
    precision = np.maximum(1 / spread - 1 / variance, _LEAST_PRECISION)
    return np.column_stack([mean + (mean - centre) / (variance * precision), 1 / precision])
