"""A fit's places as flat outlines: its GeoDataFrame's shapes, or else its points."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..inputs.dataset import Dataset
from .view import Frame, centre_of, equal_area

POINT, LINE, POLYGON = 0, 1, 2  # their dimensions


class Shapes(NamedTuple):
    kind: int
    rows: np.ndarray  # for each shape, its row of the result
    outlines: Sequence[Any]  # a point; or the vertices of each line or ring of the shape
    frame: Frame
    unit: str  # empty if the map has no one scale


def shapes_of(data: Dataset) -> Shapes:
    geography = data.geography
    centre = centre_of(data.coords) if geography.metric.great_circle else None
    unit = "" if geography.metric.great_circle and centre is None else geography.unit

    def flat(prepared: np.ndarray) -> np.ndarray:
        return prepared if centre is None else equal_area(prepared, centre)

    if data.frame is None:
        points = flat(data.coords)
        return Shapes(POINT, data.rows, list(points), Frame.around(points), unit)
    return _of_frame(data.frame, lambda xy: flat(geography.prepare(xy)), unit)


def _of_frame(frame: Any, flat: Callable[[np.ndarray], np.ndarray], unit: str) -> Shapes:
    import shapely

    shapes = np.array(frame.geometry.values, dtype=object)
    rows = np.flatnonzero(~(shapely.is_missing(shapes) | shapely.is_empty(shapes)))
    shapes, kinds = shapes[rows], set(shapely.get_dimensions(shapes[rows]).tolist())
    if kinds not in ({LINE}, {POLYGON}):
        points = flat(shapely.get_coordinates(shapely.centroid(shapes)))
        return Shapes(POINT, rows, list(points), Frame.around(points), unit)
    # Normalised, a hole runs against its shell, which is how matplotlib knows it for one.
    shapes = shapely.normalize(shapely.transform(shapes, flat))
    outlines = [list(_runs(shape)) for shape in shapes]
    return Shapes(kinds.pop(), rows, outlines, Frame.around(shapely.get_coordinates(shapes)), unit)


def _runs(shape: Any) -> Iterator[np.ndarray]:
    for part in getattr(shape, "geoms", ()):
        yield from _runs(part)
    if shape.geom_type == "Polygon":
        yield from (np.asarray(ring.coords) for ring in (shape.exterior, *shape.interiors))
    elif shape.geom_type in ("LineString", "LinearRing"):
        yield np.asarray(shape.coords)
