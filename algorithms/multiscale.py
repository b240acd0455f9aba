"""gwr:mgwr"""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..gwr_plugin.errors import GWRError
from .framework import parameters as shared
from .framework.algorithm import ModelAlgorithm
from .framework.parameter_kinds import Number, Text

BANDWIDTHS = Text(
    "BANDWIDTHS",
    "Bandwidths by term",
    "Such as “intercept=120; income=45”. Terms that you leave out are searched for. Or give one "
    "number for each term, in order, the intercept first.",
    "bandwidths",
    optional=True,
)
BANDWIDTH = replace(
    shared.BANDWIDTH,
    label="Bandwidth of the other terms",
    help="One bandwidth for all the terms that have none of their own.",
    advanced=True,
)
MAX_ITERATIONS = Number(
    "MAX_ITERATIONS",
    "Iteration limit",
    "Rounds of searching all terms' bandwidths. At the limit you get the last fit, and a warning.",
    "max_iterations",
    advanced=True,
    default=50,
    whole=True,
)


def parse_bandwidths(text: str) -> dict[str, float] | list[float | None] | None:
    try:
        if "=" in text:
            entries = re.split(r";|(?<=\d),(?=[^=]*[^\d\s][^=]*=)", text)
            pairs = [entry.rpartition("=") for entry in entries if entry.strip()]
            return {name.strip(): float(value) for name, _, value in pairs}
        return (
            [float(entry) if entry.strip() else None for entry in re.split("[;,]", text)]
            if text
            else None
        )
    except ValueError:
        raise GWRError(
            f"The bandwidths “{text}” can't be read. Write them as “intercept=120; income=45”, "
            "with a point for decimals."
        ) from None


class MultiscaleAlgorithm(ModelAlgorithm):
    key = "mgwr"
    label = "Multiscale GWR (MGWR)"
    section = "models"
    about = (
        "Gives each field a bandwidth of its own. One effect may change from street to street and "
        "another hardly at all; plain GWR forces one scale on both.\n"
        "The report gives each term's bandwidth. Coefficients are written in the data's units "
        "(b_) and standardised (bstd_)."
    )
    keywords = "multiscale,mgwr,backfitting"
    engine = "MGWR"
    inputs = (
        *shared.FIELDS,
        shared.KERNEL,
        shared.BANDWIDTH_TYPE,
        BANDWIDTHS,
        BANDWIDTH,
        MAX_ITERATIONS,
        *shared.SEARCH,
        *shared.READING,
        *shared.TERMS,
        *shared.LIMITS,
        *shared.RESULTS,
    )
    numbers = ("AICC", "R2", "RMSE", "ENP", "N_USED")
    texts = (("BANDWIDTHS", "Bandwidths by term"),)

    def settings(self, values: Mapping[str, Any]) -> dict[str, Any]:
        return {**super().settings(values), "bandwidths": parse_bandwidths(values["BANDWIDTHS"])}

    def text_outputs(self, outcome: Any) -> list[str]:
        return [
            "; ".join(
                f"{term}={value:.12g}" for term, value in zip(outcome.terms, outcome.bandwidth)
            )
        ]
