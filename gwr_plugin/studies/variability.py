"""Which effects really vary: AICc with each term held constant, and a simulation test.

Shuffling places, the usual test, destroys the predictors' own spatial pattern and so rejects too
often. Here the predictors stay put, and only y is redrawn, from the fit in which the term is held
constant and the others still vary.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from .. import words
from ..design import Design
from ..errors import GWRError
from ..families import FAMILIES, GAUSSIAN, Family, offset_of
from ..inputs.dataset import Dataset
from ..linalg import dot, invert, ratio, times
from ..models.base import Analysis, check_choice, check_number
from ..models.by_family import LOCAL_MODELS
from ..models.gwr import MixableModel
from ..models.kernel_base import KernelSettings, Problem
from ..monitor import Monitor
from ..notes import Note, warning
from ..results.exhibits import Cell, Listing, Records, p_text
from ..results.findings import CLEAR_AICC_GAP
from ..results.result import Result
from ..results.study import Study
from ..results.summary import headline
from ..search import scan_grid
from ..space.moments import moments, weighted_sums
from ..space.tiles import Patch

_MOST_SITES = 1000  # at which the simulated maps are compared
_NARROWER = 0.6  # of the neighbours
_GRID_RATIO = 1.5
_NUMBERS_AT_ONCE = 4_000_000
_FIELDS = {
    "term": "Term",
    "delta_aicc": "Rise in AICc when held constant",
    "p_value": "Simulation p-value",
    "varies": "Varies (1 = yes)",
    "constant": "Coefficient when held constant",
    "local_sd": "Standard deviation of the local coefficients",
    "verdict": "Verdict",
}


@dataclass(frozen=True)
class Variability(KernelSettings, Analysis[Study]):
    """Tests, for each term, whether its coefficient varies across the map.

    `fit` gives a Study: its table has a row for each term, and `conclusions["global_fields"]`
    lists the fields with no sign of varying.

    Parameters
    ----------
    family : "gaussian", "poisson" or "logistic".
    replicates : simulated data sets for each term; p = (1 + exceedances) / (1 + replicates).
    """

    family: str = "gaussian"
    replicates: int = 99
    seed: int = 0

    title: ClassVar[str] = "Which effects really vary"

    def __post_init__(self) -> None:
        super().__post_init__()
        self.check_kernel_settings()
        check_choice("The family", self.family, tuple(FAMILIES))
        check_number("The number of replicates", self.replicates, least=1, most=99_999, whole=True)
        check_number("The seed", self.seed, least=0, whole=True)

    @property
    def distribution(self) -> Family:
        return FAMILIES[self.family]

    def _analyse(self, data: Dataset, monitor: Monitor) -> Study:
        model = self.recast(LOCAL_MODELS[self.family])
        plain = replace(data, notes=(), lacking_y=None)
        if len(data.names.predictors) + self.intercept < 2:
            raise GWRError("With one term, compare GWR with the global model: GWR's report does.")
        local = model.fit_data(plain, monitor.part(0, 0.25).quiet())
        problem, notes = model.prepare(plain), [*data.notes, *local.notes]
        grid = [float(local.bandwidth)]
        if local.search is not None:
            feasible = (float(local.search.bandwidths[0]), float(local.search.bandwidths[-1]))
            grid = scan_grid(feasible, _GRID_RATIO, whole=self.adaptive)
        if 1 / (1 + self.replicates) > self.alpha:
            notes.append(
                warning(
                    f"With {self.replicates} replicates no p-value can reach {self.alpha:g}. Use "
                    "more."
                )
            )
        narrower = self._narrower(local)
        rows: list[list[Cell]] = []
        for index, term in enumerate(local.terms):
            part = monitor.part(0.25, 1).step(index, len(local.terms))
            try:
                held = replace(model, bandwidth=local.bandwidth, global_fields=(term,))
                null = held.fit_data(plain, part.part(0, 0.2).quiet())
                source = replace(held, bandwidth=narrower).fit_data(
                    plain, part.part(0.2, 0.3).quiet()
                )
            except GWRError as error:
                notes.append(warning(f"“{term}” could not be tested. {error}"))
                rows.append(
                    [
                        term,
                        math.nan,
                        math.nan,
                        math.nan,
                        math.nan,
                        _spread(local, term),
                        "not tested",
                    ]
                )
                continue
            rng = np.random.default_rng([int(self.seed), index])
            p = self._p_value(model, problem, source, index, grid, rng, part.part(0.3, 1))
            rise = null.aicc - local.aicc
            verdict = (
                "varies"
                if p <= self.alpha
                else "unclear"
                if rise >= CLEAR_AICC_GAP
                else "no sign of varying"
            )
            constant = float(np.nanmax(null[f"b_{term}"]))
            rows.append(
                [term, rise, p, int(p <= self.alpha), constant, _spread(local, term), verdict]
            )
        return self._study(local, Records(_FIELDS, rows), notes)

    def _narrower(self, local: Result) -> float:
        """The bandwidth to simulate from.

        The best bandwidth smooths some of the other terms' variation away. Data simulated from
        that fit would lack it, and what it leaks into the tested term would pass for real.
        """
        if local.enp > _NARROWER * len(local.data) / 2:
            return float(local.bandwidth)
        if self.adaptive:
            return float(max(round(local.bandwidth * _NARROWER), 2))
        return float(local.bandwidth * math.sqrt(_NARROWER))

    def _p_value(
        self,
        model: MixableModel,
        problem: Problem,
        null: Result,
        term: int,
        grid: list[float],
        rng: np.random.Generator,
        monitor: Monitor,
    ) -> float:
        data, family = problem.data, self.distribution
        mean = null.fitted[data.rows]
        mean = np.where(np.isnan(mean), problem.fallback, mean)
        variance = family.variance(mean)
        predictor = (
            family.link(mean) - offset_of(data.exposure, len(data)) - problem.design.y_centre
        )
        sites = problem.hood.observations
        if len(sites) > _MOST_SITES:
            sites = sites.take(np.sort(rng.permutation(len(sites))[:_MOST_SITES]))
        total, at_once = int(self.replicates) + 1, max(2, min(200, _NUMBERS_AT_ONCE // len(data)))
        statistics = []
        for start in range(0, total, at_once):
            draws = [
                self._draw(data, null, mean, rng) if k else data.y
                for k in range(start, min(start + at_once, total))
            ]
            # One scoring step from the null fit makes every family a weighted least-squares fit.
            responses = (
                predictor[:, None] + (np.column_stack(draws) - mean[:, None]) / variance[:, None]
            )
            shared = (problem.design, variance, responses, term)
            part = monitor.part(start / total, min(start + at_once, total) / total)
            sums = np.array(
                [
                    sum(
                        found
                        for _, found in problem.hood.patches(
                            _sums, [bandwidth], sites, shared, part.step(k, len(grid))
                        )
                    )
                    for k, bandwidth in enumerate(grid)
                ]
            )
            statistics += _statistics(model, sums * (len(data) / len(sites)), len(data))
        return (1 + sum(value >= statistics[0] for value in statistics[1:])) / total

    def _draw(
        self, data: Dataset, null: Result, mean: np.ndarray, rng: np.random.Generator
    ) -> np.ndarray:
        if self.distribution is GAUSSIAN:
            # Random signs keep each row's own spread, where errors are larger in some districts.
            errors = np.nan_to_num(null["std_resid"][data.rows]) * math.sqrt(
                null.statistics["sigma2"]
            )
            return mean + errors * rng.choice([-1.0, 1.0], len(mean))
        return self.distribution.draw(mean, null.statistics["dispersion"], rng)

    def _study(self, local: Result, table: Records, notes: list[Note]) -> Study:
        names = local.data.names
        verdicts = dict(zip(local.terms, table.column("verdict")))

        def terms(verdict: str) -> list[str]:
            return [term for term in local.terms if verdicts[term] == verdict]

        restless = {
            field
            for term, field in zip(names.predictors, names.fields)
            if term not in terms("no sign of varying")
        }
        constant = [field for field in dict.fromkeys(names.fields) if field not in restless]
        findings = [f"Varies across the map: {words.listing(terms('varies'), 20) or 'no term'}."]
        if terms("unclear"):
            findings.append(
                "Unclear, as AICc prefers it varying but chance could do as much: "
                f"{words.listing(terms('unclear'), 20)}."
            )
        if set(verdicts.values()) == {"no sign of varying"}:
            advice = "No term shows a sign of varying: use the global model (gwr:globalmodel)."
        elif constant:
            advice = (
                f"Hold {words.listing(constant, 100)} constant: set GLOBAL_FIELDS to "
                f"{';'.join(constant)}."
            )
        else:
            advice = "Leave GLOBAL_FIELDS empty: no field is clearly constant."
        rows: list[list[Cell]] = [
            [row[0], row[1], p_text(float(row[2] or 0)), *row[4:]] for row in table.rows
        ]
        note = (
            f"AICc is at the local model's bandwidth; a rise of {CLEAR_AICC_GAP:g} or more "
            f"suggests that the term varies. Each p-value comes from {self.replicates:,} simulated "
            "data sets in which it "
            f"doesn't{', each with its own bandwidth search' if local.search else ''}."
        )
        headers = ["Term", "Rise in AICc", "p", "If constant", "Local spread", "Verdict"]
        listing = Listing("Each term held constant", headers, rows, note)
        conclusions = {"global_fields": tuple(constant), "varying": tuple(terms("varies"))}
        return Study(
            self.title,
            headline(local),
            findings,
            [advice],
            table,
            [listing],
            local.statistics,
            tuple(notes),
            conclusions,
        )


def _spread(local: Result, term: str) -> float:
    values = local[f"b_{term}"]
    return float(np.nanstd(values)) if np.isfinite(values).any() else math.nan


def _statistics(model: MixableModel, sums: np.ndarray, n: int) -> list[float]:
    """For each data set, at its own best bandwidth: the map's spread in units of its errors."""
    statistics = []
    for loss, left_out, enp, weight, first, second in sums.transpose(2, 1, 0):
        scoring = replace(model.scoring, family=GAUSSIAN)
        scores = [
            scoring.score(*pair, n) for pair in zip(left_out if scoring.name == "cv" else loss, enp)
        ]
        best = len(scores) - 1 - int(np.argmin(scores[::-1]))
        spread = second[best] - first[best] ** 2 / max(weight[best], 1e-300)
        statistics.append(spread * (n - enp[best]) / max(loss[best], 1e-300))
    return statistics


def _sums(
    patch: Patch, design: Design, variance: np.ndarray, responses: np.ndarray, term: int
) -> np.ndarray:
    """The six sums over sites that `_statistics` needs of each column of `responses`."""
    own, size = patch.sites.rows, len(design.local)
    scaled = design.x * np.sqrt(variance)[:, None]
    x, own_moments = design.x[own], scaled[own][:, :, None] * scaled[own][:, None]
    first, second = (others + own_moments for others in moments(patch, scaled, (1, 2)))

    def table(rows: np.ndarray) -> np.ndarray:
        weighted = design.z[np.ix_(rows, design.columns)].T * variance[rows]
        return (weighted[:, None] * responses[rows].T).reshape(size * responses.shape[1], len(rows))

    targets = weighted_sums(patch, table)[0, 0].T + table(own).T
    inverse = invert(first)
    coefficients = np.ascontiguousarray(inverse.matrix) @ targets.reshape(len(own), size, -1)
    influence = variance[own] * dot(x, times(inverse.matrix, x))
    losses = variance[own, None] * (responses[own] - np.einsum("np,npr->nr", x, coefficients)) ** 2
    contrast = inverse.matrix @ design.unscale[term]
    precision = ratio(inverse.kept[:, term] * 1.0, dot(contrast, times(second, contrast)), 0.0)
    values = np.einsum("p,npr->nr", design.unscale[term], coefficients)
    ones = np.ones(responses.shape[1])
    left_out = np.maximum(1 - influence, 1e-3) ** -2 @ losses
    return np.array(
        [
            losses.sum(axis=0),
            left_out,
            influence.sum() * ones,
            precision.sum() * ones,
            precision @ values,
            precision @ values**2,
        ]
    )
