"""gwr:gwl"""

from ..gwr_plugin import options
from .framework import parameters as shared
from .framework.algorithm import ModelAlgorithm
from .framework.parameter_kinds import Choice, Number

METHOD = Choice(
    "METHOD",
    "Method",
    "The default suits most work, and gives the same fit in any units. The others are Wheeler's. "
    "GWL-local tunes each place on its own value, so its coefficients are noisy and its published "
    "score is no prediction error; the report gives a true one too.",
    "method",
    labels=(
        "Default: best for most work",
        "GWL-global: to match Wheeler's papers",
        "GWL-local: to match the R package gwrr",
    ),
    values=options.LASSO_METHODS,
)
FRACTION = Number(
    "FRACTION",
    "Fraction, 0 to 1 (empty: search)",
    "The coefficients' total size as a share of plain GWR's: 1 is GWR, and 0 drops everything. "
    "Leave it empty and it is searched for together with the bandwidth.",
    "fraction",
    optional=True,
)


class LassoAlgorithm(ModelAlgorithm):
    key = "gwl"
    label = "Lasso GWR"
    section = "remedies"
    about = (
        "Shrinks coefficients, and drops a field altogether where it adds nothing. Use it when "
        "fields overlap, or when you suspect that some matter only in part of the map.\n"
        "Dropped terms are exactly zero, and have their own class on the map. There are no "
        "t-values. The report sets the result beside plain GWR's."
    )
    keywords = "lasso,selection,penalised,collinearity"
    engine = "GWL"
    inputs = (*shared.FIELDS, METHOD, FRACTION, *shared.LASSO_MODEL)
    numbers = (
        "BANDWIDTH",
        "LAMBDA",
        "FRACTION",
        "R2",
        "RMSE",
        "RMSPE",
        "SELECTION_RMSPE",
        "N_USED",
    )
