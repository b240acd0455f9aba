"""Geographically weighted Poisson and logistic regression."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from ...inputs.dataset import Dataset
from ...kernel.problem import Problem
from ...numerics.families import LOGISTIC, POISSON, Family
from ...numerics.monitor import Monitor
from ...results.method import Kind
from ..kernel_model import KernelModel, Trials
from ..result import Result
from .local_fits import LocalGLM


@dataclass(frozen=True)
class GWPR(KernelModel[Result]):
    """Geographically weighted Poisson regression: μ = exposure · exp(xβ).

    Give the exposure to `fit`. `quasi` scales the covariance by the Pearson dispersion.
    """

    global_fields: Sequence[str] = ()
    quasi: bool = False

    title: ClassVar[str] = "Geographically weighted Poisson regression"
    short_title: ClassVar[str] = "Local Poisson"
    kind: ClassVar[Kind] = Kind.LOCAL

    @property
    def distribution(self) -> Family:
        return POISSON

    def prepare(self, data: Dataset) -> Problem:
        return self._local.prepare(data)

    @property
    def trials(self) -> Trials:
        return self._local.trials

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        return self._local.solve(problem, monitor)

    @property
    def _local(self) -> LocalGLM:
        return LocalGLM(self, POISSON, self.global_fields, self.quasi)

    def _fit(self, data: Dataset, monitor: Monitor) -> Result:
        return self.solve(self.prepare(data), monitor)


@dataclass(frozen=True)
class GWLR(KernelModel[Result]):
    """Geographically weighted logistic regression. Of y's two values, the larger counts as 1."""

    global_fields: Sequence[str] = ()

    title: ClassVar[str] = "Geographically weighted logistic regression"
    short_title: ClassVar[str] = "Local logistic"
    kind: ClassVar[Kind] = Kind.LOCAL

    @property
    def distribution(self) -> Family:
        return LOGISTIC

    def prepare(self, data: Dataset) -> Problem:
        return self._local.prepare(data)

    @property
    def trials(self) -> Trials:
        return self._local.trials

    def solve(self, problem: Problem, monitor: Monitor) -> Result:
        return self._local.solve(problem, monitor)

    @property
    def _local(self) -> LocalGLM:
        return LocalGLM(self, LOGISTIC, self.global_fields)

    def _fit(self, data: Dataset, monitor: Monitor) -> Result:
        return self.solve(self.prepare(data), monitor)
