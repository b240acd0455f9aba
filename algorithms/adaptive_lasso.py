"""gwr:gwal"""

from ..gwr_plugin import options
from .framework import parameters as shared
from .framework.algorithm import ModelAlgorithm
from .framework.parameter_kinds import Choice, Switch

PENALTY = Choice(
    "PENALTY",
    "Penalty",
    "Of two correlated fields the lasso tends to keep one. The elastic net is readier to keep "
    "both, and takes longer.",
    "penalty",
    labels=(
        "Adaptive lasso: for the fewest fields",
        "Elastic net: keeps correlated fields",
    ),
    values=options.ADAPTIVE_PENALTIES,
)
REFIT = Switch(
    "REFIT",
    "Refit the selected fields",
    "Once fields are selected, estimates them afresh without shrinking them.",
    "refit",
    default=True,
)


class AdaptiveLassoAlgorithm(ModelAlgorithm):
    key = "gwal"
    label = "Adaptive lasso and elastic net GWR"
    section = "remedies"
    about = (
        "Finds which fields matter where. Each place chooses its own penalty, which falls hardest "
        "on weak effects, so that strong ones are kept at full size.\n"
        "Dropped terms are exactly zero, and have their own class on the map. There are no "
        "t-values. The report sets the result beside plain GWR's."
    )
    keywords = "adaptive lasso,elastic net,variable selection"
    engine = "GWAL"
    inputs = (*shared.FIELDS, PENALTY, REFIT, *shared.LASSO_MODEL)
    numbers = ("BANDWIDTH", "AICC", "R2", "RMSE", "RMSPE", "ENP", "N_USED")
