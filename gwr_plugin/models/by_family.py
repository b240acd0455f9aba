"""The local model that suits a family."""

from __future__ import annotations

from typing import Any

from ..errors import GWRError
from ..families import POISSON, Family
from .base import check_choice
from .glm import GWLR, GWPR
from .gwr import GWR, MixableModel

LOCAL_MODELS: dict[str, type[MixableModel]] = {"gaussian": GWR, "poisson": GWPR, "logistic": GWLR}


def local_model(family: str, local_linear: bool = False, **settings: Any) -> MixableModel:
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
