"""The colours in grey, and as readers with each kind of colour blindness see them."""

import numpy as np
import pytest
from colorspacious import cspace_convert, deltaE

from gwr_plugin.maps import colours

DEFICIENCIES = ("protanomaly", "deuteranomaly", "tritanomaly")
RAMPS = (colours.BELOW, colours.ABOVE, colours.AMOUNT, (*colours.SAFE, *colours.UNSAFE))


def rgb(names):
    return np.array([list(bytes.fromhex(name[1:])) for name in names]) / 255


def veiled(names):
    return rgb(names) + colours.VEIL_OPACITY * (rgb([colours.VEIL]) - rgb(names))


def lightness(values):
    return cspace_convert(values, "sRGB1", "CIELab")[:, 0]


def seen(values, deficiency):
    space = {"name": "sRGB1+CVD", "cvd_type": deficiency, "severity": 100}
    return cspace_convert(values, space, "sRGB1").clip(0, 1)


@pytest.mark.parametrize("ramp", RAMPS)
def test_each_ramp_darkens_clearly_in_grey(ramp):
    assert np.diff(lightness(rgb(ramp))).max() < -9


def test_in_grey_no_muted_place_looks_like_a_significant_one():
    classes = (*colours.BELOW, *colours.ABOVE)
    assert lightness(veiled(classes)).min() > lightness(rgb(classes)).max() + 5


@pytest.mark.parametrize("deficiency", DEFICIENCIES)
def test_colour_blind_readers_can_tell_all_classes_of_a_map_apart(deficiency):
    for ramp in ((*colours.BELOW, *colours.ABOVE, colours.VEIL), *RAMPS[2:]):
        values = seen(rgb(ramp), deficiency)
        first, second = np.triu_indices(len(values), 1)
        assert deltaE(values[first], values[second], input_space="sRGB1").min() > 8
