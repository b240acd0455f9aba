"""Working columns: the data centred and scaled for accuracy, and the way back to its units."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .. import words
from ..errors import GWRError
from ..numerics.linalg import independent_columns
from .dataset import Dataset
from .variables import INTERCEPT


@dataclass(frozen=True)
class Design:
    """`z` has the columns 1, x₁ … xₚ, y. Index arrays pick from them."""

    z: np.ndarray
    terms: tuple[str, ...]
    columns: np.ndarray  # of the terms
    local: np.ndarray  # of the terms that vary
    held: np.ndarray  # of the terms held constant
    x_centre: np.ndarray
    x_scale: np.ndarray
    y_centre: float
    to_reported: np.ndarray  # reported columns = z[:, :-1] @ to_reported
    unscale: np.ndarray  # reported coefficients = unscale @ working ones + shift
    shift: np.ndarray
    weights: np.ndarray | None = None  # each row's precision, unless all are alike

    @classmethod
    def build(
        cls,
        data: Dataset,
        *,
        intercept: bool = True,
        standardise: bool = False,
        held: Sequence[str] = (),
        centre: str | None = "median",
        keep_y: bool = False,
    ) -> Design:
        """`centre` is "median", "mean", or None for methods that depend on the origin;
        `keep_y` suits counts."""
        names = (INTERCEPT, *data.names.predictors)
        columns = np.arange(0 if intercept else 1, len(names))
        is_held = np.array([names[k] in held for k in columns])
        x_scale = data.x.std(axis=0, ddof=1)
        scale_y = standardise and data.has_y and not keep_y

        x_origin = data.x.mean(axis=0) if standardise else np.zeros(len(x_scale))
        x_unit = x_scale if standardise else np.ones(len(x_scale))
        y_origin, y_unit = (data.y.mean(), data.y.std(ddof=1)) if scale_y else (0.0, 1.0)
        # Only a local intercept absorbs a shift. The median leaves a rare dummy exactly zero.
        movable = centre and intercept and INTERCEPT not in held
        middle = np.mean if centre == "mean" else np.median
        x_centre = middle(data.x, axis=0) if movable else x_origin
        y_centre = float(middle(data.y) if movable and not keep_y else y_origin)

        to_reported = np.diag(np.concatenate([[1.0], x_scale / x_unit]))
        to_reported[0, 1:] = (x_centre - x_origin) / x_unit
        inverse = np.diag(1 / np.diag(to_reported))
        inverse[0, 1:] = -to_reported[0, 1:] * np.diag(inverse)[1:]
        shift = np.where(columns == 0, (y_centre - y_origin) / y_unit, 0.0)
        z = np.column_stack([np.ones(len(data)), (data.x - x_centre) / x_scale, data.y - y_centre])
        return cls(
            z, tuple(names[k] for k in columns), columns, columns[~is_held], columns[is_held],
            x_centre, x_scale, y_centre, to_reported, inverse[np.ix_(columns, columns)] / y_unit,
            shift, data.precision if data.is_weighted else None,
        )  # fmt: skip

    @property
    def has_intercept(self) -> bool:
        return bool(self.columns[0] == 0)

    @property
    def x(self) -> np.ndarray:
        return self.z[:, self.columns]

    @property
    def y(self) -> np.ndarray:
        return self.z[:, -1]

    @property
    def weighted(self) -> Design:
        """With each row multiplied by the root of its weight, so that all have the same error."""
        return self._weighted or self

    @cached_property
    def _weighted(self) -> Design | None:
        if self.weights is None:
            return None
        return replace(self, z=self.z * np.sqrt(self.weights)[:, None], weights=None)

    @cached_property
    def root_weighted(self) -> np.ndarray:
        """Columns whose products carry the root of each row's weight."""
        return self.z if self.weights is None else self.z * self.weights[:, None] ** 0.25

    def weights_of(self, rows: np.ndarray) -> np.ndarray:
        return np.ones(len(rows)) if self.weights is None else self.weights[rows]

    @cached_property
    def means(self) -> np.ndarray:
        """Of the terms' working columns."""
        return self.x.mean(axis=0)

    def names_of(self, columns: np.ndarray) -> tuple[str, ...]:
        return tuple(self.terms[k] for k in self.position_of(columns))

    def position_of(self, columns: np.ndarray) -> np.ndarray:
        """Where columns of `z` stand among the terms."""
        return columns - self.columns[0]

    def rows_for(self, x: np.ndarray) -> np.ndarray:
        """Working rows for new places, with zero for y."""
        scaled = (x - self.x_centre) / self.x_scale
        return np.column_stack([np.ones(len(x)), scaled, np.zeros(len(x))])

    def reported(self, working: np.ndarray) -> np.ndarray:
        return working @ self.unscale.T + self.shift


def refuse_exact_collinearity(design: Design, remedy: str = "") -> None:
    x = design.x
    kept = independent_columns(x)
    if kept.all():
        return
    culprit = int(np.argmin(kept))
    weights = np.linalg.lstsq(x[:, :culprit], x[:, culprit], rcond=None)[0]
    partners = [
        term
        for term, weight in zip(design.terms, weights)
        if abs(weight) > 1e-6 * np.abs(weights).max() and term != INTERCEPT
    ]
    raise GWRError(
        f"“{design.terms[culprit]}” is exactly collinear with "
        f"{words.quoted(partners) or 'the intercept'}: it can be computed from "
        f"{'them' if len(partners) > 1 else 'it'}, so their effects can't be told apart. "
        f"Remove one of these fields{remedy}."
    )
