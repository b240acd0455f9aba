"""gwr:globalmodel"""

from __future__ import annotations

from typing import Any

from .framework import parameters as shared
from .framework.algorithm import ModelAlgorithm
from .framework.parameter_kinds import Switch

ELIMINATE = Switch(
    "ELIMINATE",
    "Drop fields that add nothing",
    "Backward elimination: removes the weakest field, again and again, until all that are left "
    "are significant. In a model, pass the fields kept on as the next step's explanatory fields.",
    "eliminate",
)


class GlobalModelAlgorithm(ModelAlgorithm):
    key = "globalmodel"
    label = "Global regression (the baseline)"
    section = "models"
    about = (
        "Fits one regression for the whole map. Start here: it shows which fields matter overall "
        "and whether they overlap, and its map shows where it fits badly. If those residuals "
        "cluster, a local model is worth trying."
    )
    keywords = "ols,glm,baseline,moran,stepwise"
    engine = "GlobalModel"
    inputs = (
        *shared.FIELDS,
        shared.FAMILY,
        shared.EXPOSURE,
        shared.TRIALS,
        shared.QUASI_FOR_BOTH,
        shared.NEGATIVE_BINOMIAL,
        ELIMINATE,
        *shared.READING,
        *shared.TERMS,
        *shared.RESULTS,
    )
    numbers = ("AICC", "R2", "RMSE", "RMSPE", "ENP", "DEVIANCE", "DISPERSION", "N_USED")
    texts = (("KEPT_FIELDS", "Fields kept"),)

    def text_outputs(self, outcome: Any) -> list[str]:
        return [";".join(outcome.kept_fields)]
