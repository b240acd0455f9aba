"""Backfitting at given bandwidths, and its inference (Yu et al. 2020) in bounded memory."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...numerics.monitor import Monitor
from ...numerics.runner import run_tasks, thread_count
from ...space.splitting import compact_groups
from .smoothers import TermSmoother

EXACT_UP_TO = 2500  # rows
PROBES = 1024
_MEMORY = 5  # earlier steps that the acceleration draws on
_MOST_STEPS = 300
_NUMBERS_AT_ONCE = 8_000_000


def backfit(
    smoothers: Sequence[TermSmoother], responses: np.ndarray, start: np.ndarray, tolerance: float
) -> tuple[np.ndarray, bool]:
    """Coefficients (terms, rows, responses), and whether they settled.

    Plain backfitting crawls where terms are correlated, so Anderson's method mixes recent steps.
    """

    def cycle(coefficients: np.ndarray) -> np.ndarray:
        updated = np.empty_like(coefficients)
        residuals = responses.copy()
        for smoother, old in zip(smoothers[1:], coefficients[1:]):
            residuals -= smoother.x * old
        for k, smoother in enumerate(smoothers):
            if k:
                residuals += smoother.x * coefficients[k]
            updated[k] = smoother.coefficients(residuals)
            residuals -= smoother.x * updated[k]
        return updated

    images, changes = (np.empty((_MEMORY, start.size), start.dtype) for _ in range(2))
    gram, current = np.zeros((_MEMORY, _MEMORY)), start
    for step in range(_MOST_STEPS):
        image, slot, used = cycle(current), step % _MEMORY, min(step + 1, _MEMORY)
        images[slot] = image.ravel()
        np.subtract(images[slot], current.ravel(), out=changes[slot])
        gram[slot, :used] = gram[:used, slot] = changes[:used] @ changes[slot]
        if gram[slot, slot] <= tolerance**2 * float(images[slot] @ images[slot]):
            return image, True
        known = gram[:used, :used]
        shares = np.linalg.solve(known + np.diag(np.diag(known) * 1e-6), np.ones(used))
        current = ((shares / shares.sum()).astype(start.dtype) @ images[:used]).reshape(start.shape)
    return image, False


class Inference(NamedTuple):
    """For unit error variance."""

    variance: np.ndarray  # (rows, terms), of the reported coefficients
    influence: np.ndarray  # (rows, terms): the diagonal of each term's hat matrix
    value_variance: np.ndarray
    settled: bool


def infer(
    smoothers: Sequence[TermSmoother],
    points: np.ndarray,
    unscale: np.ndarray,
    monitor: Monitor,
) -> Inference:
    """Backfit the columns of the identity matrix, a few at a time.

    Above `EXACT_UP_TO` rows, far-apart rows share a column, with random signs: they barely affect
    each other, and what they do cancels on average.
    """
    n = len(points)
    probes = n if n <= EXACT_UP_TO else PROBES
    column = np.empty(n, dtype=int)
    column[np.concatenate(compact_groups(points, 16))] = np.arange(n) % probes
    sign = np.random.default_rng(0).choice([-1.0, 1.0], n)
    width = int(np.clip(_NUMBERS_AT_ONCE // (thread_count() * n * len(smoothers)), 8, 128))
    tasks = [(start, min(start + width, probes)) for start in range(0, probes, width)]
    shared, settled = (smoothers, column, sign, unscale), True
    variance = np.zeros((n, len(smoothers)))
    influence = np.zeros((n, len(smoothers)))
    value_variance = np.zeros(n)
    for (_, stop), part in run_tasks(_probe, tasks, shared, replace(monitor, client=None)):
        variance += part.variance
        influence += part.influence
        value_variance += part.value_variance
        settled &= part.settled
        monitor.advance(stop / probes)
    return Inference(variance, influence, value_variance, settled)


def _probe(
    task: tuple[int, int],
    check: Callable[[], None],
    smoothers: Sequence[TermSmoother],
    column: np.ndarray,
    sign: np.ndarray,
    unscale: np.ndarray,
) -> Inference:
    x = np.array([smoother.x for smoother in smoothers])
    responses = ((column[:, None] == np.arange(*task)) * sign[:, None]).astype(x.dtype)
    tolerance = 1e-9 if x.dtype == np.float64 else 1e-3
    maps, settled = backfit(
        smoothers, responses, np.zeros((len(x), *responses.shape), x.dtype), tolerance
    )
    reported = np.tensordot(unscale, maps, 1)
    return Inference(
        np.einsum("knc,knc->nk", reported, reported),
        (np.einsum("knc,nc->nk", maps, responses) * x[:, :, 0].T).astype(float),
        ((x * maps).sum(axis=0) ** 2).sum(axis=1, dtype=float),
        settled,
    )
