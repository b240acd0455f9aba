"""Fit the noise's variances and range, by Fisher scoring on the expected log likelihood.

The expectation is over the coefficients' posterior, so the gradient is the restricted
likelihood's.
"""

from __future__ import annotations

from dataclasses import astuple, dataclass

import numpy as np

from . import vecchia
from .noise import Noise, RowNoise
from .places import Places, chunks

_MOST_GROUPS = 3000  # more would sharpen four numbers that are sharp already
_LEAST_VARIANCE = 1e-8
_LONGEST_STEP = 1.5
_OFF_ZERO = 0.5  # the power of each standard deviation in its prior


@dataclass(frozen=True)
class Scatter:
    """All that the likelihood needs of the residuals."""

    groups: np.ndarray
    stands_for: np.ndarray  # how many places each group does
    distances: np.ndarray
    products: np.ndarray  # expected, of the means at each group's places
    per_row_variance: np.ndarray  # a place's mean has the variance this × Noise.row + known
    known: np.ndarray
    rows: RowNoise  # those that share a place
    of_row: np.ndarray
    squares: np.ndarray  # expected, of their departures from its mean


def scatter_of(
    residuals: np.ndarray, noise: Noise, rows: RowNoise, places: Places, groups: np.ndarray
) -> Scatter:
    """`residuals` times its transpose is the expected product of the residuals."""
    precisions = 1 / rows.variances(noise)
    shares = precisions / places.total(precisions)[places.of_row]
    averaging = places.summing(shares / rows.spread)
    sample, stands_for = _sample(groups, places.points)
    needed, members = np.unique(sample, return_inverse=True)
    means = averaging[needed] @ residuals
    members = members.reshape(sample.shape)
    products = np.empty((*sample.shape, sample.shape[1]))
    for part in chunks(len(sample), 64):
        block = means[members[part]]
        products[part] = block @ block.transpose(0, 2, 1)

    shared = np.flatnonzero(places.counts[places.of_row] > 1)
    crowded, of_row = np.unique(places.of_row[shared], return_inverse=True)
    means = averaging[crowded] @ residuals
    squares = np.empty(len(shared))
    for part in chunks(len(shared)):
        steps = residuals[shared[part]] / rows.spread[shared[part], None] - means[of_row[part]]
        squares[part] = np.einsum("ij,ij->i", steps, steps)
    return Scatter(
        sample,
        stands_for,
        vecchia.distances_within(places.points[sample]),
        products,
        places.total(shares**2 / rows.weights),
        places.total(shares**2 * rows.known / rows.spread**2),
        RowNoise(rows.spread[shared], rows.weights[shared], rows.known[shared]),
        of_row,
        squares,
    )


def _sample(groups: np.ndarray, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Evenly through the groups in order of their extent, so that every scale has its share."""
    if len(groups) <= _MOST_GROUPS:
        return groups, np.ones(len(groups))
    extents = np.linalg.norm(points[groups[:, -2]] - points[groups[:, -1]], axis=1)
    picks = ((np.arange(_MOST_GROUPS) + 0.5) * len(groups) / _MOST_GROUPS).astype(int)
    chosen = np.sort(np.argsort(extents, kind="stable")[picks])
    return groups[chosen], np.full(_MOST_GROUPS, len(groups) / _MOST_GROUPS)


def likelihood(noise: Noise, scatter: Scatter) -> tuple[float, np.ndarray, np.ndarray]:
    """The value, and its gradient and information in the logarithms of `noise`'s numbers."""
    from_rows = noise.row * scatter.per_row_variance
    shared = noise.field_covariance(scatter.distances)
    own = vecchia.with_gaps(scatter.groups, noise.place + from_rows + scatter.known)
    weights, variance, rest = vecchia.contrasts(shared, own)

    def times(matrices: np.ndarray) -> np.ndarray:
        return (matrices @ weights[:, :, None])[:, :, 0]

    # Each derivative of the covariance, times the weights.
    moved = np.stack(
        [
            times(shared),
            times(shared * scatter.distances) / noise.reach,
            noise.place * weights,
            from_rows[scatter.groups] * weights,
        ],
        axis=2,
    )
    variance_slopes = np.einsum("ij,ijk->ik", weights, moved) / variance[:, None]
    weight_slopes = np.linalg.solve(rest, moved[:, :-1])
    pulled = times(scatter.products) / variance[:, None]
    squares = np.einsum("ij,ij->i", weights, pulled)
    count = scatter.stands_for
    value = -0.5 * count @ (np.log(variance) + squares)
    gradient = 0.5 * (count * (squares - 1)) @ variance_slopes
    gradient += count @ np.einsum("ij,ijk->ik", pulled[:, :-1], weight_slopes)
    information = 0.5 * (variance_slopes.T * count) @ variance_slopes
    weight_slopes *= (count / variance)[:, None, None]
    information += weight_slopes.reshape(-1, 4).T @ moved[:, :-1].reshape(-1, 4)

    if len(scatter.of_row):
        own = scatter.rows.variances(noise)
        totals = np.bincount(scatter.of_row, 1 / own)
        free = 1 - 1 / (own * totals[scatter.of_row])
        slopes = noise.row / (scatter.rows.weights * own)
        value -= 0.5 * (np.sum(np.log(own) + scatter.squares / own) + np.log(totals).sum())
        gradient[3] += 0.5 * slopes @ (scatter.squares / own - free)
        information[3, 3] += 0.5 * slopes**2 @ free
    return float(value), gradient, information


def usual_reach(places: Places) -> float:
    return 0.6 * float(np.sqrt(max(places.spacing, 1e-4 * places.width) * places.width))


def _with_prior(
    noise: Noise, scatter: Scatter, places: Places
) -> tuple[float, np.ndarray, np.ndarray]:
    """Each sd has a gamma prior that keeps it off zero, and the range a log-normal one."""
    value, gradient, information = likelihood(noise, scatter)
    sds = np.sqrt(astuple(noise))
    stretch = np.log(noise.reach / usual_reach(places))
    values = _OFF_ZERO * np.log(np.where(sds > 0, sds, 1)) - sds
    slopes, curvatures = (_OFF_ZERO - sds) / 2, sds / 4 + _OFF_ZERO / 2
    values[1], slopes[1], curvatures[1] = -(stretch**2) / 2, -stretch, 1
    return value + values.sum(), gradient + slopes, information + np.diag(curvatures)


def improved(noise: Noise, scatter: Scatter, places: Places, steps: int) -> Noise:
    """A variance that is zero isn't in the model, and stays so."""
    numbers = np.array(astuple(noise))
    free = numbers > 0
    least = np.where(free, [_LEAST_VARIANCE, places.spacing, _LEAST_VARIANCE, _LEAST_VARIANCE], 0)
    value, gradient, information = _with_prior(noise, scatter, places)
    damping = 0.0
    for _ in range(steps):
        moving = free & ((numbers > least) | (gradient > 0))
        step = np.zeros(4)
        step[moving] = _bounded_step(gradient[moving], information[np.ix_(moving, moving)], damping)
        trial = np.maximum(numbers * np.exp(step), least)
        if gradient @ step < 0.1:  # too small a gain to be worth checking
            return Noise(*trial)
        found = _with_prior(Noise(*trial), scatter, places)
        if found[0] > value:
            numbers, (value, gradient, information) = trial, found
        else:
            damping = 4 * damping + gradient @ step / (step @ step)
    return Noise(*numbers)


def _bounded_step(gradient: np.ndarray, information: np.ndarray, damping: float) -> np.ndarray:
    """Newton's step, with more curvature for each number that would move too far."""
    added = np.full(len(gradient), damping)
    for _ in range(8):
        curvature = information + np.diag(added)
        step = np.linalg.solve(curvature, gradient)
        excess = np.maximum(np.abs(step) / _LONGEST_STEP - 1, 0)
        added += excess / np.diag(np.linalg.inv(curvature))
    return np.clip(step, -_LONGEST_STEP, _LONGEST_STEP)
