"""The data in the model's own units and order, so that neither can change the answer."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .outcomes import Counts
from .places import Places, find_places
from .spread import inflation

# The usual sd of an effect that varies, for one sd of its field. Gaussian: in residual sds.
_USUAL_SD = {"gaussian": 0.35, "poisson": 0.25, "logistic": 0.6}
_FLAT = 1e16
_SLOPE_VARIANCE = 2.5**2  # keeps an effect finite when a field separates the outcomes


@dataclass(frozen=True)
class Units:
    """The linear predictor is offset + `scale` × terms · (`pilot` + the model's coefficients)."""

    family: str
    intercept: bool
    centres: np.ndarray
    steps: np.ndarray
    pilot: np.ndarray
    scale: float

    def terms(self, predictors: np.ndarray) -> np.ndarray:
        ones = np.ones((len(predictors), int(self.intercept)))
        return (np.hstack([ones, predictors]) - self.centres) / self.steps

    def to_data(self) -> np.ndarray:
        """The matrix that turns the terms' coefficients into those of the fields."""
        matrix = np.diag(1 / self.steps)
        origins = self.centres / self.steps
        matrix[0] -= np.where(np.abs(origins) > 1e-7, origins, 0)  # else centred, but for rounding
        return self.scale * matrix


@dataclass(frozen=True)
class Problem:
    places: Places
    units: Units
    terms: np.ndarray
    base: np.ndarray  # the offset and the pilot's fit, in the model's units
    y: np.ndarray
    counts: Counts | None
    weights: np.ndarray  # of the noise; those of counts are in their likelihood
    held: np.ndarray
    average_variances: np.ndarray

    @property
    def fields(self) -> np.ndarray:
        return self.terms[:, int(self.units.intercept) :]

    @property
    def usual_sd(self) -> float:
        return _USUAL_SD[self.units.family]

    @property
    def yes_or_no(self) -> bool:
        """One trial a row, which can show neither extra spread nor outliers."""
        trials = None if self.counts is None else self.counts.trials
        return trials is not None and bool((trials <= 1).all())


def pose(
    predictors: np.ndarray,
    y: np.ndarray,
    points: np.ndarray,
    family: str,
    intercept: bool,
    offset: np.ndarray,
    weights: np.ndarray,
    trials: np.ndarray,
    held: np.ndarray,
    check: Callable[[], None],
) -> Problem:
    places = find_places(points, check)
    predictors, y, offset, weights, trials = (
        values[places.order] for values in (predictors, y, offset, weights, trials)
    )
    weights = weights / weights.mean()
    centres, steps = _standard_steps(predictors, intercept)
    count = len(steps)
    terms = Units(family, intercept, centres, steps, np.zeros(count), 1.0).terms(predictors)
    counts, variances = None, np.full(count, _FLAT)
    if family == "gaussian":
        pilot, scale = _resistant_fit(terms, y - offset, weights, check)
    else:
        counts = Counts(y, trials if family == "logistic" else None, weights)
        weights, pilot, scale = np.ones(len(y)), np.zeros(count), 1.0
        variances[int(intercept) :] = _SLOPE_VARIANCE
        if intercept:
            pilot[0], variances[0] = _overall_level(counts, offset), 100.0
    units = Units(family, intercept, centres, steps, pilot, scale)
    base = offset / scale + terms @ pilot
    return Problem(places, units, terms, base, y, counts, weights, held, variances)


def _standard_steps(predictors: np.ndarray, intercept: bool) -> tuple[np.ndarray, np.ndarray]:
    centres = predictors.mean(axis=0) * intercept
    steps = np.sqrt(np.mean((predictors - centres) ** 2, axis=0))
    low, high = predictors.min(axis=0), predictors.max(axis=0)
    # A rare class has a tiny sd, but its effect is no likelier to vary widely than a common one's.
    two_valued = ((predictors == low) | (predictors == high)).all(axis=0) & (low < high)
    steps = np.where(two_valued & intercept, (high - low) / 2, steps)
    lead = int(intercept)
    return np.append(np.zeros(lead), centres), np.append(np.ones(lead), steps)


def _overall_level(counts: Counts, offset: np.ndarray) -> float:
    events = counts.y.sum() + 0.5
    if counts.trials is None:
        return float(np.log(events) - np.logaddexp.reduce(offset))
    return float(np.log(events / (counts.trials.sum() + 1 - events)) - offset.mean())


def _resistant_fit(
    terms: np.ndarray, y: np.ndarray, weights: np.ndarray, check: Callable[[], None]
) -> tuple[np.ndarray, float]:
    """One fit for the whole map that wild values don't move, in units of its residuals' sd."""
    trust, roots = np.ones(len(y)), np.sqrt(weights)
    least = max(1e-9 * float(y.std()), 1e-13 * float(np.abs(y).max())) or 1.0
    limit = gross_limit(y)
    for _ in range(8):
        check()
        weighted = terms.T * (trust * weights)
        fit = np.linalg.lstsq(weighted @ terms, weighted @ y, rcond=1e-10)[0]
        sizes = np.abs(y - terms @ fit) * roots
        # A high quantile, as most of a field may be one value, such as zero.
        scale = max(float(np.quantile(sizes, 0.9)) / 1.645, 1e-3 * float(sizes.mean()), least)
        trust = 1 / inflation(sizes / scale, limit)
    return fit / scale, scale


def gross_limit(y: np.ndarray) -> float:
    """The deviate beyond which the first fit distrusts a row."""
    return np.inf if mostly_tied(y) else 4.0


def mostly_tied(y: np.ndarray) -> bool:
    """Where most rows have one value, the others are the data, not outliers."""
    return bool(np.mean(y == np.median(y)) >= 0.5)
