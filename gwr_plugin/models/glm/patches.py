"""The IRLS fits of one patch of sites."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...inputs.design import Design
from ...kernel import irls
from ...kernel.collinearity import diagnose
from ...kernel.held import Held
from ...kernel.local_system import Solution, is_estimable, site_rows
from ...numerics.families import CountedFamily
from ...numerics.linalg import dot, sandwich, submatrix, times
from ...space.moments import moments
from ...space.neighbourhoods import Arrays
from ...space.tiles import Block, Patch

_TILE_PAIRS = 8_000_000  # a tile's weights are all held at once
_STACKED_PAIRS = 300_000


class Job(NamedTuple):
    family: CountedFamily
    tolerance: float
    held_out: bool = False
    final: bool = False


def _batches(patch: Patch) -> Iterator[tuple[list[np.ndarray], list[list[Block]], int]]:
    """Enough tiles at a time to be worth the calls: their sites, their blocks, and their pairs."""
    tiles, blocks, pairs = [], [], 0
    for tile in patch.tiles(passes=4, most_pairs=_TILE_PAIRS):
        if own := list(patch.blocks(tile)):
            tiles.append(tile.positions)
            blocks.append(own)
            pairs += sum(block.distance2.size for block in own)
        if pairs > _STACKED_PAIRS:
            yield tiles, blocks, pairs
            tiles, blocks, pairs = [], [], 0
    if tiles:
        yield tiles, blocks, pairs


def _solve(
    patch: Patch, design: Design, offset: np.ndarray, job: Job
) -> tuple[irls.TileFit, np.ndarray]:
    """All the patch's fits, and for a final job their XᵀW²VX. Each bandwidth warms the next."""
    count, size, width = len(patch.sites), len(design.local), design.z.shape[1] - 1
    fits = patch.bandwidths * count
    whole = irls.TileFit(
        np.zeros((fits, size)),
        np.zeros((fits, size, size)),
        np.zeros((fits, width, width)),
        np.zeros((fits, size), dtype=bool),
        np.full(fits, irls.ONE_VALUE),
    )
    squared = np.zeros(whole.inverse.shape)
    starts = patch.sites.payload["start"].copy()
    guesses = patch.sites.payload.get("guesses")  # (sites, bandwidths, terms); NaN for none
    for tiles, blocks, pairs in _batches(patch):
        solver = irls.TileSolver(blocks, design, job.family, offset, patch.check)
        together = 1 + _STACKED_PAIRS // pairs
        for first in range(0, patch.bandwidths, together):
            bandwidths = range(first, min(first + together, patch.bandwidths))
            offsets = count * np.array(bandwidths)[:, None]
            places = np.concatenate([(offsets + tile).ravel() for tile in tiles])
            bandwidth, site = np.divmod(places, count)
            start = starts[site]
            if guesses is not None:
                start = np.where(
                    np.isnan(guesses[site, bandwidth]), start, guesses[site, bandwidth]
                )
            fit = solver.solve(bandwidths, start, job.tolerance, held_out=job.held_out)
            warms = (bandwidth == bandwidths[-1]) & (fit.outcome == irls.ESTIMATED)
            starts[site[warms]] = fit.coefficients[warms]
            for everything, part in zip(whole, fit):
                everything[places] = part
            if job.final:
                squared[site] = solver.squared_moments(fit)
    return whole, squared


def site_fits(patch: Patch, design: Design, offset: np.ndarray, job: Job) -> Arrays:
    fit, at = _solve(patch, design, offset, job)[0], site_rows(patch, design.z)
    x = at[:, design.local]
    levers = times(fit.inverse, x)
    return {
        "coefficients": fit.coefficients,
        "outcome": fit.outcome,
        "value": dot(x, fit.coefficients),
        "leverage": dot(x, levers),
        "levers": levers,
        "remainder": at[:, design.held]
        - times(submatrix(fit.moments, design.held, design.local), levers),
    }


def estimates(
    patch: Patch,
    design: Design,
    offset: np.ndarray,
    job: Job,
    held: Held | None,
    pairs: np.ndarray | None,
) -> Arrays:
    (fit, squared), at = _solve(patch, design, offset, job), site_rows(patch, design.z)
    failed, x = fit.outcome != irls.ESTIMATED, at[:, design.local]
    solution = Solution(fit.coefficients, fit.kept, sandwich(fit.inverse, squared))
    if held is not None:
        responses = np.arange(design.z.shape[1], held.z.shape[1])
        linked = submatrix(moments(patch, held.z)[0], design.local, responses)
        if patch.sites.own is not None:
            own = held.z[patch.sites.own]
            linked = linked + own[:, design.local, None] * own[:, None, responses]
        drift = fit.inverse @ submatrix(fit.moments, design.local, design.held)
        solution = held.joined(design, solution, drift, fit.inverse @ linked)
    solution.kept = solution.kept & ~failed[:, None]
    found = {**solution.reported(design, at, pairs), "outcome": fit.outcome}
    if patch.sites.own is None:
        information = submatrix(fit.moments, design.local, design.local)
        found["value"][
            failed | ~(fit.kept.all(axis=1) | is_estimable(information, fit.inverse, x))
        ] = np.nan
        return found
    fit.moments[failed] = 0.0
    return {**found, "leverage": dot(x, times(fit.inverse, x)), **diagnose(fit.moments, design)}
