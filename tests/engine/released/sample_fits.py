"""Every released model on the sample. Run it under a release to record that release's results."""

import json
import sys
import warnings

import geopandas
import numpy as np

import gwr_plugin

PRICE = ("price", ["income", "graduates", "green"], None)
ASTHMA = ("asthma", ["traffic", "income"], "population")
FITS = {
    "GWR": ("GWR", {}, PRICE),
    "GWR, fixed": ("GWR", {"adaptive": False, "kernel": "gaussian", "criterion": "cv"}, PRICE),
    "GWR, mixed": ("GWR", {"global_fields": ["graduates"], "bandwidth": 60}, PRICE),
    "GWR, local linear": ("GWR", {"local_linear": True, "bandwidth": 150}, PRICE),
    "GWRR": ("GWRR", {}, PRICE),
    "GWL": ("GWL", {}, PRICE),
    "GWL, local": ("GWL", {"method": "local", "bandwidth": 60}, PRICE),
    "GWAL": ("GWAL", {}, PRICE),
    "MGWR": ("MGWR", {}, PRICE),
    "GWPR": ("GWPR", {}, ASTHMA),
    "GWLR": ("GWLR", {}, ("flooded", ["green"], None)),
    "GlobalModel": ("GlobalModel", {"eliminate": True}, PRICE),
    "Collinearity": ("Collinearity", {}, PRICE),
}


def digest(values):
    """Sums under uneven weights, which a change in any one row would move."""
    values = np.nan_to_num(values, nan=0.5)
    return float(np.abs(values) @ np.linspace(1, 2, len(values)) + values.sum() / 2)


def figures(label, sample):
    name, settings, (dependent, fields, exposure) = FITS[label]
    city = geopandas.read_file(sample)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", gwr_plugin.GWRWarning)
        model = getattr(gwr_plugin, name)(**settings)
        fit = model.fit_frame(city, dependent, fields, exposure=exposure)
    columns = {c.name: digest(c.values) for c in fit.columns if c.key != "status"}
    return {"fields": columns, "statistics": dict(fit.statistics), "details": list(fit.details)}


if __name__ == "__main__":
    lines = (f"{json.dumps(label)}: {json.dumps(figures(label, sys.argv[1]))}" for label in FITS)
    print("{\n" + ",\n".join(lines) + "\n}")
