"""The road that every model takes: check settings, read data, fit, and return one result."""

from __future__ import annotations

import math
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from numbers import Real
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Protocol, TypeVar

import numpy as np

from .. import words
from ..design import Design, refuse_exact_collinearity
from ..errors import GWRError, GWRWarning
from ..families import GAUSSIAN, LOGISTIC, POISSON, Family
from ..inputs.dataset import Dataset, from_arrays
from ..monitor import Monitor
from ..notes import Note
from ..options import DISTANCES
from ..results.columns import status_notes
from ..results.result import Result
from ..space.blas import single_threaded

if TYPE_CHECKING:
    from typing_extensions import Self

Progress = Callable[[float], object]


class _Noted(Protocol):
    @property
    def notes(self) -> tuple[Note, ...]: ...


Outcome = TypeVar("Outcome", bound=_Noted)
Other = TypeVar("Other", bound="Analysis[Any]")


def check_choice(label: str, value: Any, choices: Sequence[Any]) -> None:
    if value not in choices:
        listed = ", ".join(repr(choice) for choice in choices)
        raise GWRError(f"{label} can't be {value!r}. Choose one of {listed}.")


def check_number(
    label: str,
    value: Any,
    *,
    least: float | None = None,
    above: float | None = None,
    most: float = math.inf,
    whole: bool = False,
    optional: bool = False,
) -> None:
    if value is None and optional:
        return
    if (
        isinstance(value, Real)
        and not isinstance(value, bool)
        and math.isfinite(number := float(value))
        and (least is None or number >= least)
        and (above is None or number > above)
        and number <= most
        and not (whole and number % 1)
    ):
        return
    bounds = [f"at least {least:,g}"] if least is not None else []
    bounds += [f"above {above:,g}"] if above is not None else []
    bounds += [f"at most {most:,.10g}"] if most < math.inf else []
    shown = f"{value:g}" if isinstance(value, float) else repr(value)
    raise GWRError(
        f"{label} must be a {'whole ' * whole}number{' that is ' * bool(bounds)}"
        f"{words.listing(bounds)}, not {shown}. Change it{', or leave it empty' * optional}."
    )


@dataclass(frozen=True)
class Analysis(ABC, Generic[Outcome]):
    """Settings, given by keyword, and the three doors for data: arrays, frames and data sets."""

    intercept: bool = True
    standardise: bool = False
    alpha: float = 0.05
    distance: str = "auto"

    title: ClassVar[str]
    why_y: ClassVar[str] = "it is what the model explains"

    def __new__(cls, *positional: Any, **settings: Any) -> Self:
        if positional:
            raise TypeError(f"Give the settings of {cls.__name__} by name, and the data to fit().")
        return super().__new__(cls)

    def __post_init__(self) -> None:
        check_number("The significance level", self.alpha, above=0, most=0.5)
        check_choice("The distance", self.distance, DISTANCES)

    @property
    def distribution(self) -> Family:
        return GAUSSIAN

    @property
    def is_yes_no(self) -> bool:
        return self.distribution is LOGISTIC

    @property
    def needs_y(self) -> bool:
        return True

    def check_roles(self, dependent: str | None, exposure: str | None) -> None:
        if self.needs_y and dependent is None:
            raise GWRError(f"Choose a dependent field: {self.why_y}.")
        if exposure is not None and self.distribution is not POISSON:
            raise GWRError(
                f"An exposure (“{exposure}”) belongs to a Poisson model of counts. "
                "Leave it empty, or choose Poisson."
            )

    def check_rows(self, rows: int) -> None:
        """Refuse settings that don't suit so many rows, or so few."""

    def recast(self, other: type[Other], **changes: Any) -> Other:
        """Another kind of analysis, with the settings that it shares with this one."""
        shared = {f.name for f in fields(self)} & {f.name for f in fields(other)}
        return other(**{**{name: getattr(self, name) for name in shared}, **changes})

    def fit(
        self,
        X: Any,
        y: Any,
        coords: Any,
        *,
        exposure: Any = None,
        names: Sequence[str] | None = None,
        progress: Progress | None = None,
        client: Any = None,
    ) -> Outcome:
        """Fit to arrays. Rows with a NaN are left out of the fit, and stay in the result.

        Parameters
        ----------
        X : (n, p) array of predictors, without a column of 1s.
        y : (n,) array.
        coords : (n, 2) array of x and y; longitude and latitude if `distance` is "great-circle".
        exposure : (n,) array, for counts: the population at risk, not logged.
        names : of the columns of X; by default a DataFrame's own, or x1, x2 …
        progress : called with the share of the work done, from 0 to 1. Raise in it to stop.
        client : a `dask.distributed.Client` to run the tiles on, in place of threads.
        """
        data = from_arrays(X, y, coords, exposure, names, self.distance)
        return _warned(self.fit_data(data, Monitor(on_progress=progress, client=client)))

    def fit_frame(
        self,
        frame: Any,
        dependent: str | None,
        explanatory: Sequence[str],
        *,
        exposure: str | None = None,
        progress: Progress | None = None,
        client: Any = None,
    ) -> Outcome:
        """Fit to columns of a GeoDataFrame, by the plugin's rules for CRS, text and gaps."""
        from ..frames import frame_dataset

        data = frame_dataset(frame, dependent, explanatory, exposure, self)
        return _warned(self.fit_data(data, Monitor(on_progress=progress, client=client)))

    def fit_data(self, data: Dataset, monitor: Monitor) -> Outcome:
        names = data.names
        self.check_roles(
            names.dependent if data.has_y else None,
            None if data.exposure is None else names.exposure,
        )
        self.check_rows(len(data))
        data = self.distribution.checked(data)
        for note in data.notes:
            monitor.note(note)
        with single_threaded():
            outcome = self._analyse(data, monitor)
        for note in outcome.notes[len(data.notes) :]:
            monitor.note(note)
        monitor.advance(1)
        return outcome

    @abstractmethod
    def _analyse(self, data: Dataset, monitor: Monitor) -> Outcome:
        """The outcome's notes must start with the data's."""


def _warned(outcome: Outcome) -> Outcome:
    for note in outcome.notes:
        if note.warning:
            warnings.warn(note.text, GWRWarning, stacklevel=3)
    return outcome


@dataclass(frozen=True)
class Model(Analysis[Result]):
    """An analysis that estimates something at every row."""

    short_title: ClassVar[str]
    is_local: ClassVar[bool] = True
    can_hold_terms: ClassVar[bool] = False  # constant, while the others vary
    is_remedy: ClassVar[bool] = False  # copes with collinear predictors

    @property
    def judged_by_prediction(self) -> bool:
        """Whether it is set against the global model by prediction error, and not by AICc."""
        return False

    def describe_kernel(self, result: Result) -> str:
        return ""

    def design(
        self, data: Dataset, *, held: Sequence[str] = (), centre: str | None = "median"
    ) -> Design:
        design = Design.build(
            data,
            intercept=self.intercept,
            standardise=self.standardise,
            held=held,
            centre=centre,
            keep_y=self.distribution is not GAUSSIAN,
        )
        if not self.is_remedy:
            remedy = ", or use ridge or the lasso" if self.distribution is GAUSSIAN else ""
            refuse_exact_collinearity(design, remedy)
        return design

    @abstractmethod
    def _fit(self, data: Dataset, monitor: Monitor) -> Result: ...

    def _analyse(self, data: Dataset, monitor: Monitor) -> Result:
        result = self._fit(data, monitor.part(0, 0.98))
        troubles = status_notes(
            result.status[data.rows], data.ids[data.rows], "Some results are NULL at"
        )
        result = replace(result, notes=(*data.notes, *result.notes, *troubles))
        if data.lacking_y is None or result.predictor is None:
            return result
        rows, places = data.lacking_y
        fitted, status = result.fitted.copy(), result.status.copy()
        fitted[rows] = result.at(places, monitor.part(0.98, 1)).predicted
        status[rows[np.isfinite(fitted[rows])]] += "; fitted is a prediction"
        changed = {"fitted": fitted, "status": status}
        columns = [replace(c, values=changed.get(c.key, c.values)) for c in result.columns]
        return replace(result, columns=tuple(columns))
