"""The result of a fit. Every model returns this one class."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import GWRError
from ..inference import Moran, morans_i
from ..inputs.dataset import Dataset, Places, as_floats
from ..monitor import Monitor
from ..notes import Note
from .columns import Column, Status
from .exhibits import Curve, Listing
from .likeness import rank_pairs
from .prediction import Prediction, Predictor, predict_places

if TYPE_CHECKING:
    from ..baseline import GlobalFit
    from ..collinearity import Summary
    from ..models.base import Model
    from ..search import Search


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """Estimates for every input row, in order; NaN where `status` says why not.

    `result["cond_idx"]` gives any output field by name, and `statistics` holds the figures of the
    whole fit. Asking for something that the method doesn't have raises AttributeError.
    """

    model: Model
    data: Dataset
    terms: tuple[str, ...]
    columns: tuple[Column, ...]
    statistics: Mapping[str, float]
    notes: tuple[Note, ...] = ()
    baseline: GlobalFit | None = None
    search: Search | None = None
    collinearity: Summary | None = None
    reference: Result | None = None  # plain GWR on the same data, to set beside this fit
    predictor: Predictor | None = None
    remarks: tuple[str, ...] = ()  # sentences special to the model, for the head of the report
    listings: tuple[Listing, ...] = ()
    curves: tuple[Curve, ...] = ()
    details: Mapping[str, Any] = field(default_factory=dict)  # special to the model

    @classmethod
    def build(
        cls,
        model: Model,
        data: Dataset,
        terms: Sequence[str],
        columns: Sequence[Column],
        status: Status,
        statistics: Mapping[str, float],
        **rest: Any,
    ) -> Result:
        """From columns over the rows in use."""
        reasons = data.reasons.copy()
        reasons[data.rows] = status.finished()
        whole = [replace(column, values=data.expand(column.values)) for column in columns]
        whole.append(Column("status", reasons))
        for column in whole:
            column.values.flags.writeable = False
        return cls(
            model, data, tuple(terms), tuple(whole), {**statistics, "n_used": len(data)}, **rest
        )

    def __repr__(self) -> str:
        return f"<{self.model.title}: {len(self.data):,} rows, terms {', '.join(self.terms)}>"

    def __getitem__(self, name: str) -> np.ndarray:
        return {column.name: column.values for column in self.columns}[name]

    def has(self, key: str) -> bool:
        return any(column.key == key for column in self.columns)

    def matrix(self, key: str) -> np.ndarray:
        """All the columns of one kind, such as "vif", side by side."""
        if not self.has(key):
            raise AttributeError(f"{self.model.title} has no “{key}” values.")
        return np.column_stack([column.values for column in self.columns if column.key == key])

    def statistic(self, key: str) -> float:
        if key not in self.statistics:
            raise AttributeError(f"{self.model.title} has no “{key}”.")
        return self.statistics[key]

    @property
    def coefficients(self) -> np.ndarray:
        return self.matrix("b")

    @property
    def std_errors(self) -> np.ndarray:
        return self.matrix("se")

    @property
    def t_values(self) -> np.ndarray:
        return self.matrix("t")

    @property
    def p_values(self) -> np.ndarray:
        return self.matrix("p")

    @property
    def fitted(self) -> np.ndarray:
        return self.matrix("fitted")[:, 0]

    @property
    def residuals(self) -> np.ndarray:
        return self.matrix("residual")[:, 0]

    @property
    def status(self) -> np.ndarray:
        return self["status"]

    @property
    def bandwidth(self) -> Any:
        """Neighbours or a distance; for multiscale GWR, an array with one for each term."""
        if "bandwidths" in self.details:
            return self.details["bandwidths"]
        return self.statistic("bandwidth")

    @property
    def aicc(self) -> float:
        return self.statistic("aicc")

    @property
    def enp(self) -> float:
        return self.statistic("enp")

    @property
    def r2(self) -> float:
        return self.statistic("r2")

    @property
    def rmse(self) -> float:
        return self.statistic("rmse")

    @property
    def rmspe(self) -> float:
        return self.statistic("rmspe")

    @property
    def deviance(self) -> float:
        return self.statistic("deviance")

    @cached_property
    def moran(self) -> Moran | None:
        """Spatial autocorrelation of the residuals (deviance residuals, where there are any)."""
        if not self.has("residual"):
            return None
        residuals = self["dev_resid" if self.has("dev_resid") else "residual"][self.data.rows]
        return morans_i(residuals, self.data.geography.metric.embed(self.data.coords))

    @cached_property
    def alike_pairs(self) -> list[tuple[str, str]]:
        """Kept, as the log and several parts of the report all ask for it."""
        return rank_pairs(self)

    def at(self, places: Places, monitor: Monitor | None = None) -> Prediction:
        """Estimates at places that are already coded and located as the fit's data is."""
        return predict_places(self._predictor, self.data, self.terms, places, monitor or Monitor())

    def coefficients_at(self, coords: np.ndarray, monitor: Monitor) -> np.ndarray:
        """Coefficients alone, at coordinates that `data.geography` has prepared."""
        any_row = np.broadcast_to(self.data.x[0], (len(coords), self.data.x.shape[1]))
        return self._predictor(Places(any_row, coords, coefficients_only=True), monitor)["b"]

    @property
    def _predictor(self) -> Predictor:
        if self.predictor is None:
            raise GWRError(f"{self.model.title} makes no predictions. Fit a regression for that.")
        return self.predictor

    def prediction(self, X: Any, coords: Any, exposure: Any = None) -> Prediction:
        """Predictions with their intervals, coefficients and status; X=None gives coefficients."""
        points = self.data.geography.prepare(as_floats("coords", coords, 2))
        shape = (len(points), self.data.x.shape[1])
        x = np.full(shape, np.nan) if X is None else as_floats("X", X, shape[1], shape[0])
        if exposure is not None and self.data.exposure is None:
            raise GWRError("The model was fitted without an exposure, so predictions take none.")
        at_risk = None if exposure is None else as_floats("exposure", exposure, 0, shape[0])
        return self.at(Places(x, points, at_risk))

    def predict(self, X: Any, coords: Any, exposure: Any = None) -> np.ndarray:
        """The predicted values alone. Without an exposure, a Poisson model predicts rates."""
        return self.prediction(X, coords, exposure).predicted

    def summary(self) -> str:
        from .summary import summary_text

        return summary_text(self)

    def to_frame(self) -> Any:
        """The input GeoDataFrame with the result columns added, as the plugin writes them."""
        from ..frames import result_frame

        return result_frame(self)

    def predict_frame(self, frame: Any) -> Any:
        """A GeoDataFrame in any CRS, with the prediction columns added."""
        from ..frames import prediction_frame

        return prediction_frame(self, frame)
