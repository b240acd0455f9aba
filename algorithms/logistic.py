"""gwr:gwlr"""

from dataclasses import replace

from .framework import parameters as shared
from .framework.algorithm import ModelAlgorithm

OUTCOME = replace(
    shared.DEPENDENT,
    label="Yes/no field",
    help="A field with two values: 0 and 1, true and false, or two words. The log says which is 1. "
    "For k out of n, the count k, with n as the number of trials under the advanced parameters.",
)
QUASI = replace(
    shared.QUASI,
    label="Quasi-binomial errors",
    help="For k out of n: allows for rows that vary more (or less) than independent trials would, "
    "in the standard errors, the bandwidth search and the comparison with the global model. The "
    "report says when to turn it on.",
    advanced=True,
    optional=True,
)


class LogisticAlgorithm(ModelAlgorithm):
    key = "gwlr"
    label = "Logistic GWR (yes/no)"
    section = "models"
    about = (
        "Finds out whether what drives a yes/no outcome changes across the map. The fitted value "
        "is the chance of a yes. With the number of trials, it models k out of n.\n"
        "An odds ratio of 1.05 means 5% higher odds for one more unit of the field. Where the "
        "neighbours are all alike, or the fields split them perfectly, there is no estimate, and "
        "the status field says so."
    )
    keywords = "logistic,binary,presence,odds,binomial,prevalence,proportion"
    engine = "GWLR"
    inputs = (
        shared.INPUT,
        OUTCOME,
        shared.EXPLANATORY,
        shared.TRIALS,
        QUASI,
        shared.WEIGHTS,
        shared.GLOBAL_FIELDS,
        *shared.KERNEL_MODEL,
    )
    numbers = ("BANDWIDTH", "AICC", "DEVIANCE", "AUC", "DISPERSION", "RMSE", "ENP", "N_USED")
