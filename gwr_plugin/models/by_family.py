"""The local model that suits a family."""

from __future__ import annotations

from typing import Any, Union

from ..errors import GWRError
from ..numerics.families import POISSON, Family
from .glm.model import GWLR, GWPR
from .gwr import GWR
from .settings import check_choice

LocalModel = Union[GWR, GWPR, GWLR]
LOCAL_MODELS: dict[str, type[LocalModel]] = {"gaussian": GWR, "poisson": GWPR, "logistic": GWLR}


def local_model(family: str, local_linear: bool = False, **settings: Any) -> LocalModel:
    check_choice("The family", family, tuple(LOCAL_MODELS))
    if not local_linear:
        return LOCAL_MODELS[family](**settings)
    if family != "gaussian":
        raise GWRError(
            "The local linear fit is for Gaussian models. Turn it off for counts and yes/no."
        )
    return GWR(local_linear=True, **settings)


def honest_errors(family: Family) -> dict[str, bool]:
    """Settings for the fits inside a study, whose user has no way to turn quasi-Poisson on."""
    return {"quasi": True} if family is POISSON else {}
