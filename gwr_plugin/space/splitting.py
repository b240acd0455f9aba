"""The k-d split that cuts a set of sites into compact groups."""

from __future__ import annotations

import numpy as np

from .distances import chords_from

# Bounds from the triangle inequality are widened by this, so that rounding loses no neighbour.
SLACK = 1 + 1e-9


def halves(sites: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The positions on either side of the median of the longest axis."""
    axes = np.ascontiguousarray(sites.T)
    longest = np.argmax(axes.max(axis=1) - axes.min(axis=1))
    middle = len(sites) // 2
    order = np.argpartition(axes[longest], middle)
    return order[:middle], order[middle:]


def centre_and_offsets(sites: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The middle of the bounding box, and each site's distance from it."""
    axes = np.ascontiguousarray(sites.T)
    centre = (axes.max(axis=1) + axes.min(axis=1)) / 2
    return centre, chords_from(centre, sites)


def compact_groups(sites: np.ndarray, most: int) -> list[np.ndarray]:
    """Positions of the sites, in compact groups of at most `most`."""
    if len(sites) <= most:
        return [np.arange(len(sites))]
    return [half[group] for half in halves(sites) for group in compact_groups(sites[half], most)]
