"""Write the bundled sample: a synthetic city whose true coefficients are known.

Run from the repository root: python scripts/make_sample.py
"""

from __future__ import annotations

import csv
import json
from pathlib import Path

import numpy as np
import shapely
from scipy.special import expit

FOLDER = Path(__file__).resolve().parents[1] / "resources" / "sample"
SEED = 20
TRACTS = 400
CRS = "urn:ogc:def:crs:EPSG::32617"  # WGS 84 / UTM zone 17N
ORIGIN = np.array([420_000.0, 4_460_000.0])
RADIUS = 12_000.0


def tract_shapes(rng: np.random.Generator) -> list[shapely.Polygon]:
    """Voronoi cells inside a wavy outline, smaller towards the centre."""
    angles = np.linspace(0, 2 * np.pi, 90, endpoint=False)
    reach = (
        1 + 0.10 * np.sin(3 * angles + 1) + 0.06 * np.sin(5 * angles) + 0.03 * np.cos(9 * angles)
    )
    outline = shapely.Polygon(
        np.column_stack([1.15 * reach * np.cos(angles), 0.9 * reach * np.sin(angles)])
    )
    seeds = rng.normal(0, 0.75, (8 * TRACTS, 2))
    seeds = seeds[shapely.contains_xy(outline, *seeds.T)][:TRACTS]
    for _ in range(2):
        cells = shapely.voronoi_polygons(shapely.multipoints(seeds), extend_to=outline).geoms
        pieces = [shapely.get_parts(cell.intersection(outline)) for cell in cells]
        shapes = [max(parts, key=lambda part: part.area) for parts in pieces]
        seeds = shapely.get_coordinates(shapely.centroid(shapes))
    return [shapes[k] for k in np.lexsort((seeds[:, 0], -np.round(seeds[:, 1] * 6)))]


def attributes(centres: np.ndarray, rng: np.random.Generator) -> dict[str, np.ndarray]:
    """`centres` are in city radii from the middle."""
    east, north = centres.T
    size = len(centres)
    old_town = np.hypot(east - 0.62, north - 0.38) < 0.6
    income = np.clip(52 + 6 * east + 12 * rng.standard_normal(size), 18, None).round(1)
    graduates = 32 + 0.15 * (income - 52) + 9 * rng.standard_normal(size)
    # In the old town, the share of graduates all but repeats income.
    graduates[old_town] = (32 + 0.7 * (income - 52) + 1.2 * rng.standard_normal(size))[old_town]
    graduates = np.clip(graduates, 2, 95).round(1)
    green = np.clip(22 + 9 * rng.standard_normal(size), 0.5, None).round(1)
    noise = np.clip(12 + 6 * rng.standard_normal(size), 0, None).round(1)

    true_income = 2.2 + 1.3 * north
    true_green = -2.6 * np.sin(2.4 * east - 0.6) + 1.5 * np.sin(3 * north) * (1 - east) / 2
    price = (
        280
        + true_income * (income - 52)
        + 1.2 * (graduates - 32)
        + true_green * (green - 22)
        + 9 * rng.standard_normal(size)
    )
    population = rng.integers(1500, 7000, size)
    true_traffic = 0.025 - 0.03 * north
    rate = 0.008 * np.exp(true_traffic * (noise - 12) - 0.012 * (income - 52))
    chance = expit(-0.3 - (0.10 + 0.12 * east) * (green - 22) + 0.06 * (noise - 12))
    return {
        "tract": np.array([f"T{k + 1:03}" for k in range(size)]),
        "district": np.where(old_town, "Old Town", np.where(east < -0.1, "West End", "Southside")),
        "price": price.round(1),
        "income": income,
        "graduates": graduates,
        "green": green,
        "traffic": noise,
        "population": population,
        "asthma": rng.poisson(population * rate),
        "flooded": (rng.random(size) < chance).astype(int),
        "true_income": true_income.round(4),
        "true_green": true_green.round(4),
        "true_traffic": true_traffic.round(4),
    }


def main() -> None:
    rng = np.random.default_rng(SEED)
    shapes = tract_shapes(rng)
    columns = attributes(shapely.get_coordinates(shapely.centroid(shapes)), rng)
    rows = [dict(zip(columns, row)) for row in zip(*(v.tolist() for v in columns.values()))]
    features = []
    for shape, row in zip(shapes, rows):
        ring = (np.array(shape.exterior.coords) * RADIUS + ORIGIN).round().astype(int).tolist()
        geometry = {"type": "Polygon", "coordinates": [ring]}
        features.append(json.dumps({"type": "Feature", "properties": row, "geometry": geometry}))
    head = {
        "type": "FeatureCollection",
        "name": "synthetic_city",
        "description": "Synthetic data, made by GWR Toolbox. It describes no real place.",
        "crs": {"type": "name", "properties": {"name": CRS}},
    }
    FOLDER.mkdir(parents=True, exist_ok=True)
    text = json.dumps(head)[:-1] + ', "features": [\n' + ",\n".join(features) + "\n]}\n"
    (FOLDER / "synthetic_city.geojson").write_text(text, encoding="utf-8")
    rate = 0.01 * np.exp(columns["true_traffic"] * (columns["traffic"] - 12))
    with (FOLDER / "synthetic_clinic_visits.csv").open("w", newline="", encoding="utf-8") as file:
        table = csv.writer(file, lineterminator="\n")
        table.writerow(["tract", "visits"])
        table.writerows(zip(columns["tract"], rng.poisson(columns["population"] * rate)))


if __name__ == "__main__":
    main()
