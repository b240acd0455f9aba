"""gwr:variability"""

from __future__ import annotations

from typing import Any

from .framework import parameters as shared
from .framework.algorithm import ModelAlgorithm
from .framework.parameter_kinds import Number

REPLICATES = Number(
    "REPLICATES",
    "Simulated data sets",
    "More give finer p-values, and take longer. With 99 the smallest p-value is 0.01.",
    "replicates",
    advanced=True,
    default=99,
    whole=True,
)


class VariabilityAlgorithm(ModelAlgorithm):
    key = "variability"
    label = "Which effects really vary"
    section = "diagnostics"
    about = (
        "Tests whether each coefficient's pattern is more than chance. GWR draws a pattern for "
        "every field, even one whose effect is the same everywhere.\n"
        "For each term it gives the rise in AICc when that term is held constant, and a p-value "
        "from data simulated with it constant. It then suggests the fields to hold constant."
    )
    keywords = "stationarity,monte carlo,test,mixed"
    engine = "Variability"
    inputs = (
        *shared.FIELDS,
        shared.FAMILY,
        shared.EXPOSURE,
        shared.TRIALS,
        shared.NEGATIVE_BINOMIAL,
        *shared.WEIGHTING,
        REPLICATES,
        shared.SEED,
        *shared.SEARCH,
        *shared.READING,
        *shared.TERMS,
        shared.TABLE,
        shared.REPORT,
    )
    numbers = ("BANDWIDTH", "AICC", "N_USED")
    texts = (("GLOBAL_FIELDS", "Fields to hold constant"),)

    def text_outputs(self, outcome: Any) -> list[str]:
        return [";".join(outcome.conclusions["global_fields"])]
