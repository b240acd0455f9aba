"""gwr:gwrr"""

from ..gwr_plugin import options
from .framework import parameters as shared
from .framework.algorithm import ModelAlgorithm
from .framework.parameter_kinds import Choice, Number

METHOD = Choice(
    "METHOD",
    "Method",
    "The default suits most work, and gives the same fit in any units. The next three reproduce "
    "published analyses. Locally compensated leaves plain GWR wherever the condition index is "
    "under its limit, and adds just enough penalty elsewhere.",
    "method",
    labels=(
        "Default: best for most work",
        "Local centring: to match Wheeler's papers",
        "Global centring: to compare with a global fit",
        "Local scaling: to match the R package gwrr",
        "Locally compensated: only where collinear",
    ),
    values=options.RIDGE_METHODS,
)
LAMBDA = Number(
    "LAMBDA",
    "Lambda (empty: search)",
    "How hard coefficients are pulled towards zero; 0 is plain GWR. Leave it empty and it is "
    "searched for together with the bandwidth.",
    "penalty",
    optional=True,
)


class RidgeAlgorithm(ModelAlgorithm):
    key = "gwrr"
    label = "Ridge GWR"
    section = "remedies"
    about = (
        "Steadies collinear coefficients and keeps every field. Where GWR gives two fields large, "
        "opposite effects, ridge pulls both towards zero, at the price of a little bias. It also "
        "copes with exactly collinear fields, and with more fields than neighbours.\n"
        "The report sets the result beside plain GWR's."
    )
    keywords = "ridge,penalised,shrinkage,collinearity"
    engine = "GWRR"
    inputs = (*shared.FIELDS, METHOD, LAMBDA, *shared.KERNEL_MODEL)
    numbers = ("BANDWIDTH", "LAMBDA", "AICC", "R2", "RMSE", "RMSPE", "ENP", "N_USED")
