"""gwr:gwr"""

from .framework import parameters as shared
from .framework.algorithm import ModelAlgorithm
from .framework.parameter_kinds import Switch

LOCAL_LINEAR = Switch(
    "LOCAL_LINEAR",
    "Local linear fit",
    "Lets coefficients slope within each neighbourhood. That lessens bias at the map's edges, and "
    "needs more neighbours.",
    "local_linear",
    advanced=True,
)


class GwrAlgorithm(ModelAlgorithm):
    key = "gwr"
    label = "Geographically weighted regression (GWR)"
    section = "models"
    about = (
        "Finds out whether a relationship changes across the map. It fits a regression around "
        "every feature, giving nearer neighbours more weight. Choose a layer and its fields, and "
        "leave the rest as it is.\n"
        "The map shows the first explanatory field's coefficient: how much the dependent field "
        "changes for one more unit of it. Muted places are not significant. Hatched or ringed "
        "places are collinear: the fields move together there, so their separate effects can't be "
        "trusted."
    )
    keywords = "local,gaussian,mixed,spatial statistics"
    engine = "GWR"
    inputs = (*shared.FIELDS, shared.GLOBAL_FIELDS, LOCAL_LINEAR, *shared.KERNEL_MODEL)
    numbers = ("BANDWIDTH", "AICC", "R2", "RMSE", "RMSPE", "ENP", "N_USED")
