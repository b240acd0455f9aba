"""Metropolis-Hastings for a few parameters, tuning itself during burn-in.

A random walk alone needs many steps for each independent draw. So most proposals come from a t
distribution fitted to the posterior, first at its mode and then to all chains' draws so far; the
rest are random-walk steps, which carry a chain through the tails. After burn-in nothing adapts.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from ...numerics.monitor import Monitor
from ...numerics.runner import run_tasks

Density = Callable[[np.ndarray], float]

_DEGREES = 8
_INDEPENDENT_SHARE = 0.65
_SEGMENT = 50  # iterations between progress reports and, in burn-in, tunings
_WALK_ACCEPTANCE = 0.25
_WIDEST = 1.5  # standard deviation in any direction, where the mode is too flat to say


class Proposal(NamedTuple):
    centre: np.ndarray
    factor: np.ndarray

    def log_density(self, point: np.ndarray) -> float:
        distance2 = float(np.sum(np.linalg.solve(self.factor, point - self.centre) ** 2))
        return -(_DEGREES + len(point)) / 2 * math.log1p(distance2 / _DEGREES)

    def draw(self, rng: np.random.Generator) -> np.ndarray:
        stretch = math.sqrt(_DEGREES / rng.chisquare(_DEGREES))
        return self.centre + stretch * self.factor @ rng.standard_normal(len(self.centre))


@dataclass
class _Chain:
    rng: np.random.Generator
    point: np.ndarray
    log_density: float
    step: float


def _laplace(density: Density, start: np.ndarray, monitor: Monitor) -> Proposal:
    size, calls = len(start), [0]

    def cost(point: np.ndarray) -> float:
        calls[0] += 1
        monitor.advance(min(calls[0] / (size * (40 + size)), 1))
        return min(-density(point), ceiling)

    ceiling = 1e4 - 2 * min(density(start), 0.0) + abs(density(start))
    options = {"maxiter": 60, "eps": 1e-5, "ftol": 1e-7}
    mode = minimize(cost, start, method="L-BFGS-B", options=options).x
    steps, lowest = 0.05 * np.eye(size), cost(mode)
    single = np.array([cost(mode + step) for step in steps])
    curvature = np.zeros((size, size))
    for i, j in zip(*np.triu_indices(size)):
        curvature[i, j] = curvature[j, i] = (
            cost(mode + steps[i] + steps[j]) - single[i] - single[j] + lowest
        )
    values, vectors = np.linalg.eigh(curvature / 0.05**2)
    return Proposal(
        mode, np.linalg.cholesky(vectors / np.maximum(np.abs(values), _WIDEST**-2) @ vectors.T)
    )


def _refitted(at_mode: Proposal, draws: np.ndarray) -> Proposal:
    """Draws are worth only as much as they have moved; the fit at the mode makes up the rest."""
    size = draws.shape[2]
    moves = np.count_nonzero((np.diff(draws, axis=1) != 0).any(axis=2))
    share, pooled = moves / (moves + 10 * size), draws.reshape(-1, size)
    covariance = (
        share * np.cov(pooled, rowvar=False) + (1 - share) * at_mode.factor @ at_mode.factor.T
    )
    return Proposal(
        share * pooled.mean(axis=0) + (1 - share) * at_mode.centre, np.linalg.cholesky(covariance)
    )


def _advance(
    chain: _Chain,
    check: Callable[[], None],
    density: Density,
    proposal: Proposal,
    length: int,
    tune: bool,
) -> np.ndarray:
    draws, rng = np.empty((length, len(chain.point))), chain.rng
    for index in range(length):
        check()
        is_independent, correction = rng.random() < _INDEPENDENT_SHARE, 0.0
        if is_independent:
            point = proposal.draw(rng)
            correction = proposal.log_density(chain.point) - proposal.log_density(point)
        else:
            point = chain.point + chain.step * proposal.factor @ rng.standard_normal(
                len(chain.point)
            )
        log_density = density(point)
        accepted = math.log(1 - rng.random()) < log_density - chain.log_density + correction
        if accepted:
            chain.point, chain.log_density = point, log_density
        if tune and not is_independent:
            chain.step *= math.exp(0.05 * (accepted - _WALK_ACCEPTANCE))
        draws[index] = chain.point
    return draws


def sample(
    density: Density,
    start: np.ndarray,
    iterations: int,
    burn_in: int,
    chains: int,
    seed: int,
    monitor: Monitor,
) -> np.ndarray:
    """The draws after burn-in, (chains, iterations - burn_in, parameters)."""
    proposal = at_mode = _laplace(density, start, monitor.part(0, 0.1))
    states = []
    for rng in map(np.random.default_rng, np.random.SeedSequence(seed).spawn(chains)):
        # Chains start apart, so that R-hat can tell whether they meet.
        scattered = (proposal.draw(rng) for _ in range(100))
        point = next((point for point in scattered if density(point) > -math.inf), start)
        states.append(_Chain(rng, point, density(point), 2.38 / math.sqrt(len(start))))
    draws, done = np.empty((chains, iterations, len(start))), 0
    local = replace(monitor, client=None)
    while done < iterations:
        tune = done < burn_in
        stop = min(done + _SEGMENT, burn_in if tune else iterations)
        segments = run_tasks(_advance, states, (density, proposal, stop - done, tune), local)
        draws[:, done:stop] = [segment for _, segment in segments]
        done = stop
        if tune and done >= 2 * _SEGMENT:
            proposal = _refitted(at_mode, draws[:, done // 4 : done])
        monitor.part(0.1, 1).advance(done / iterations)
    return draws[:, burn_in:]
