"""What all kernel models share: their settings, prepared data and collinearity fields."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

from .. import collinearity, words
from ..baseline import GlobalFit, fit_global
from ..design import Design
from ..errors import GWRError
from ..inputs.dataset import Dataset, Places
from ..linalg import ratio
from ..monitor import Monitor
from ..options import CRITERIA, KERNELS
from ..results.catalogue import CRITERION_NAMES
from ..results.columns import Column, Status, per_site, per_term
from ..results.findings import bandwidth_text
from ..results.prediction import DROPPED
from ..results.result import Result
from ..scoreboard import Criterion
from ..space.moments import column_sums
from ..space.neighbourhoods import Arrays, Neighbourhoods
from ..space.tiles import Patch, Sites
from .base import Model, check_choice, check_number

REPORTED_PAIRS = 10
_SLOW_SECONDS = 20


@dataclass(frozen=True)
class KernelSettings:
    kernel: str = "bisquare"
    adaptive: bool = True
    bandwidth: float | None = None
    criterion: str | None = None
    bandwidth_min: float | None = None
    bandwidth_max: float | None = None

    def check_kernel_settings(self) -> None:
        check_choice("The kernel", self.kernel, KERNELS)
        check_choice("adaptive", self.adaptive, (True, False))
        check_choice("The criterion", self.criterion, CRITERIA)
        self.check_bandwidth("The bandwidth", self.bandwidth)
        self.check_bandwidth("The smallest bandwidth", self.bandwidth_min)
        self.check_bandwidth("The largest bandwidth", self.bandwidth_max)
        if (self.bandwidth_min or 0) > (self.bandwidth_max or np.inf):
            raise GWRError(
                f"The smallest bandwidth ({self.bandwidth_min:g}) is larger than the largest "
                f"({self.bandwidth_max:g}). Swap them, or leave them empty."
            )

    def check_bandwidth(self, label: str, value: float | None) -> None:
        if self.adaptive:
            label += " is adaptive, a count of neighbours (for a distance, choose fixed), so it"
            check_number(label, value, least=2, whole=True, optional=True)
        else:
            check_number(label, value, above=0, optional=True)

    def check_rows(self, rows: int) -> None:
        self.check_neighbours("The bandwidth", self.bandwidth, rows)
        self.check_neighbours("The smallest bandwidth", self.bandwidth_min, rows)

    def check_neighbours(self, label: str, value: float | None, rows: int) -> None:
        if self.adaptive and value is not None and value > rows:
            raise GWRError(
                f"{label} is {value:,.0f} neighbours, but only {rows:,} rows can be used. Give at "
                f"most {rows:,}, or leave it empty; if you meant a distance, choose a fixed "
                "bandwidth."
            )


@dataclass(frozen=True)
class Problem:
    """One data set, prepared for one model."""

    data: Dataset
    design: Design
    hood: Neighbourhoods
    baseline: GlobalFit | None
    memory: dict[str, np.ndarray] = field(default_factory=dict)  # what one trial leaves the next

    @property
    def global_fit(self) -> GlobalFit:
        if self.baseline is None:
            raise GWRError("Choose a dependent field.")
        return self.baseline

    @property
    def fallback(self) -> np.ndarray:
        """What a row is predicted to be where it has no neighbours: the global model's guess."""
        return self.global_fit.left_out

    def errors(self, sites: Sites, values: np.ndarray) -> np.ndarray:
        """y less the values at these sites. One with no value never drops out of a score."""
        return self.data.y[sites.own] - np.where(np.isnan(values), self.fallback[sites.own], values)

    def new_sites(self, places: Places) -> Sites:
        return self.hood.new_sites(places.coords).carrying(z=self.design.rows_for(places.x))


@dataclass(frozen=True)
class KernelBase(KernelSettings, Model):
    condition_limit: float = 30.0
    vif_limit: float = 10.0
    proportion_limit: float = 0.5

    default_criterion: ClassVar[str] = "aicc"

    def __post_init__(self) -> None:
        super().__post_init__()
        self.check_kernel_settings()
        check_number("The condition index limit", self.condition_limit, above=1)
        check_number("The VIF limit", self.vif_limit, above=1)
        check_number("The variance proportion limit", self.proportion_limit, above=0, most=1)

    @property
    def scoring(self) -> Criterion:
        return Criterion(self.criterion or self.default_criterion, self.distribution)

    def local_parameters(self, design: Design) -> int:
        """How many numbers each site estimates."""
        return len(design.local)

    def prepare(self, data: Dataset) -> Problem:
        design = self.design(data)
        size = max(design.z.shape[1], self.local_parameters(design) + 2)
        hood = Neighbourhoods(
            data.coords, data.geography.metric, self.kernel, adaptive=self.adaptive, columns=size
        )
        data.require_several_places()
        baseline = self.fit_baseline(data, design) if data.has_y else None
        return Problem(data, design, hood, baseline)

    def fit_baseline(self, data: Dataset, design: Design) -> GlobalFit:
        return fit_global(data, design, self.distribution, self.alpha)

    def search_limits(self, problem: Problem, parameters: int | None = None) -> tuple[float, float]:
        hood, n = problem.hood, len(problem.hood)
        space = hood.space
        if parameters is None:
            parameters = 2 if self.is_remedy else self.local_parameters(problem.design)
        fewest = min(parameters + 2, n)
        if self.adaptive:
            low, high = float(fewest if space.kernel.compact else 2), float(n)
        else:
            high = 2 * space.metric.diameter(space.points)
            low = min(hood.typical_spacing(fewest) / min(space.kernel.reach, 8), high)
        if self.bandwidth_max is not None:
            high = min(self.bandwidth_max, n) if self.adaptive else self.bandwidth_max
        if self.bandwidth_min is not None:
            return self.bandwidth_min, max(high, self.bandwidth_min)
        return min(low, high), high

    def estimate_time(
        self,
        problem: Problem,
        bandwidth: float,
        lead: str,
        monitor: Monitor,
        *,
        passes: float = 0,
        searches: int = 0,
    ) -> None:
        """Warn of a long run of `passes` over all places, and `searches` for a bandwidth."""
        if len(problem.hood) < 3000:
            return
        seconds = problem.hood.seconds_per_pass(bandwidth)
        # A search samples its sites once a pass is slow, so its time stops growing.
        seconds = passes * seconds + searches * min(20 * seconds, 40)
        if seconds > _SLOW_SECONDS:
            cure = (
                "A smaller bandwidth is quicker."
                if problem.hood.space.kernel.compact
                else f"The {self.kernel} kernel gives weight to far-away rows, so its time grows "
                "with the square of the rows; the bisquare kernel is much quicker."
            )
            monitor.say(f"{lead} {words.duration(seconds)}. {cure}")

    def bandwidth_text(self, bandwidth: float, data: Dataset) -> str:
        return bandwidth_text(bandwidth, adaptive=self.adaptive, unit=data.geography.unit)

    def describe_kernel(self, result: Result) -> str:
        text = f"{'adaptive' if self.adaptive else 'fixed'} {self.kernel} kernel"
        if "bandwidth" in result.statistics:
            text += f", {self.bandwidth_text(result.bandwidth, result.data)}"
        if result.search is not None:
            text += f", chosen by {CRITERION_NAMES[result.search.criterion]}"
        great_circle = result.data.geography.metric.great_circle
        return f"{text}; {'great-circle' if great_circle else 'projected'} distance"

    def collinearity_output(
        self,
        design: Design,
        found: Mapping[str, np.ndarray],
        status: Status,
        pairs: np.ndarray | None,
        failed: np.ndarray | bool = False,
    ) -> tuple[list[Column], collinearity.Summary]:
        """The fields from `collinearity.diagnose`, with the reasons for their NULLs."""
        limits = collinearity.Limits(self.condition_limit, self.vif_limit, self.proportion_limit)
        summary = collinearity.summarise(found, design, limits, pairs)
        terms, is_predictor = design.names_of(design.local), design.local > 0
        dropped = np.zeros_like(found["constant"])
        if "b" in found:
            dropped = np.isnan(found["b"][:, design.position_of(design.local)])
        status.add_terms(
            DROPPED + ": constant among the neighbours", terms, dropped & found["constant"]
        )
        status.add_terms(
            DROPPED + ": too few or collinear neighbours", terms, dropped & ~found["constant"]
        )
        status.add_terms(
            "no VIF for {}: constant among the neighbours", terms, found["constant"] & ~dropped
        )
        unbounded = (np.isnan(found["vif"]) & ~found["constant"][:, is_predictor]).any(axis=1)
        status.add((found["aliased"] | unbounded) & ~dropped.any(axis=1), "exactly collinear here")
        columns = [
            *per_term(design.names_of(design.local[is_predictor]), {"vif": found["vif"]}),
            *per_term(terms, {"vdp": found["vdp"]}),
            *per_site(
                {
                    "cond_idx": found["cond_idx"],
                    "collinear": np.where(failed, np.nan, summary.flagged),
                }
            ),
        ]
        return columns, summary

    def local_fit_share(
        self,
        problem: Problem,
        bandwidth: float,
        fitted: np.ndarray,
        status: Status,
        monitor: Monitor,
    ) -> np.ndarray:
        """Local R², or local deviance explained: the fit of each site's weighted neighbours."""
        data, family = problem.data, self.distribution
        exposure = np.ones(len(data)) if data.exposure is None else data.exposure
        columns = np.column_stack(
            [family.deviance(data.y, fitted), family.null_columns(data.y, exposure)]
        )
        known = np.isfinite(fitted)
        columns[~known] = 0.0
        hood = problem.hood
        sums = hood.at(_sums, bandwidth, hood.observations, (columns,), monitor)["sums"]
        share = np.full(len(data), np.nan)
        share[known] = 1 - ratio(sums[known, 0], family.null_deviance(sums[known, 1:]))
        status.add(np.isnan(share), f"{data.names.dependent} is constant among the neighbours")
        return share


def _sums(patch: Patch, columns: np.ndarray) -> Arrays:
    return {"sums": column_sums(patch, columns)}
