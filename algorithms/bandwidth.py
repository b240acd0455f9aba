"""gwr:bandwidth"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .framework import parameters as shared
from .framework.algorithm import ModelAlgorithm
from .gwr import LOCAL_LINEAR


class BandwidthAlgorithm(ModelAlgorithm):
    key = "bandwidth"
    label = "Choose a bandwidth"
    section = "diagnostics"
    about = (
        "Searches for the best bandwidth and passes it on as a number. Use it in a model, so that "
        "later steps share one bandwidth; give them the same kernel and bandwidth type.\n"
        "The search scans the whole range before it closes in, so a shallow dip doesn't trap it."
    )
    keywords = "search,aicc,cross-validation,neighbours"
    inputs = (
        *shared.FIELDS,
        shared.FAMILY,
        shared.EXPOSURE,
        shared.TRIALS,
        replace(shared.QUASI_FOR_BOTH, advanced=True, optional=True),
        shared.NEGATIVE_BINOMIAL,
        shared.KERNEL,
        shared.BANDWIDTH_TYPE,
        *shared.SEARCH,
        shared.GLOBAL_FIELDS,
        LOCAL_LINEAR,
        *shared.READING,
        shared.INTERCEPT,
        shared.STANDARDISE,
        shared.REPORT,
    )
    numbers = ("BANDWIDTH", "AICC", "R2", "RMSE", "RMSPE", "ENP", "DEVIANCE", "N_USED")

    def analysis(self, values: Mapping[str, Any]) -> Any:
        from ..gwr_plugin.models.by_family import local_model

        return local_model(**self.settings(values))
