"""gwr:gwpr"""

from dataclasses import replace

from .framework import parameters as shared
from .framework.algorithm import ModelAlgorithm

COUNT = replace(
    shared.DEPENDENT,
    label="Count field",
    help="How many cases, crimes or sightings: a count, not a rate.",
)


class PoissonAlgorithm(ModelAlgorithm):
    key = "gwpr"
    label = "Poisson GWR (counts)"
    section = "models"
    about = (
        "Finds out whether what drives a count changes across the map. Give the population at risk "
        "as the exposure, and it explains rates.\n"
        "A rate ratio of 1.05 means 5% more events for one more unit of the field. Where the "
        "neighbours hold only zeros there is no estimate, and the status field says so."
    )
    keywords = "poisson,count,rate,disease,crime,negative binomial,overdispersion,crash"
    engine = "GWPR"
    inputs = (
        shared.INPUT,
        COUNT,
        shared.EXPLANATORY,
        shared.EXPOSURE,
        shared.QUASI,
        shared.NEGATIVE_BINOMIAL,
        shared.WEIGHTS,
        shared.GLOBAL_FIELDS,
        *shared.KERNEL_MODEL,
    )
    numbers = ("BANDWIDTH", "AICC", "DEVIANCE", "DISPERSION", "RMSE", "ENP", "N_USED")
