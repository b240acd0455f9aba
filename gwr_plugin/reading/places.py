"""Parts of the map, in words."""

from __future__ import annotations

import numpy as np

from .. import words
from ..inputs.dataset import Dataset


def _unwrapped(coords: np.ndarray, *, wraps: bool) -> tuple[np.ndarray, np.ndarray]:
    x, y = coords[:, 0], coords[:, 1]
    return x % 360 if wraps and np.ptp(x % 360) < np.ptp(x) else x, y


def compass_side(coords: np.ndarray, mask: np.ndarray, *, wraps: bool) -> str:
    """Where on the map the masked places gather, if they do."""
    if mask.sum() < 3 or mask.mean() > 0.7:
        return ""
    (x, y), sides = _unwrapped(coords, wraps=wraps), []
    for values, names in ((y, ("south", "north")), (x, ("west", "east"))):
        middle = np.median(values)
        # Mostly on one side of the middle, and not just over the line.
        for name, outward in zip(names, (middle - values, values - middle)):
            if (outward[mask] > 0).mean() >= 0.8 and np.median(outward[mask]) > outward.std() / 2:
                sides.append(name)
    return f", mostly in the {'-'.join(sides)}" if sides else ""


def share_of_places(data: Dataset, mask: np.ndarray) -> str:
    side = compass_side(data.coords, mask, wraps=data.geography.metric.great_circle)
    noun = "rows" if "time" in data.per_row else "places"
    return f"{words.percent(float(mask.mean()))} of {noun}{side}"


def part_of_map(data: Dataset, row: int) -> str:
    """The ninth of the map that a row lies in. A narrow map has no sides."""
    x, y = _unwrapped(data.coords, wraps=data.geography.metric.great_circle)
    sides, longest = [], max(np.ptp(x), np.ptp(y))
    for values, names in ((y, ("south", "", "north")), (x, ("west", "", "east"))):
        low, high = np.quantile(values, [0.02, 0.98])
        if np.ptp(values) > longest / 10 and high > low:
            sides.append(names[int(np.clip(3 * (values[row] - low) / (high - low), 0, 2))])
    return "-".join(filter(None, sides)) or "middle"
