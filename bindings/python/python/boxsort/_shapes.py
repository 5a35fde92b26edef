"""From arrays and geometries to points and edges.

A geometry is whatever has `__geo_interface__`, as those of shapely and GeoPandas do.
"""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ._arrays import Floats, filled, table

# How deep the lists of points lie in the coordinates of each type, and whether they are lines.
_TYPES = {
    "Point": (-1, False),
    "MultiPoint": (0, False),
    "LineString": (0, True),
    "LinearRing": (0, True),
    "MultiLineString": (1, True),
    "Polygon": (1, True),
    "MultiPolygon": (2, True),
}


def _walk(name: str, shape: Mapping[str, Any] | None) -> Iterator[tuple[Floats, bool]]:
    if shape is None:
        return
    if shape["type"] not in _TYPES:
        for member in shape.get("features", shape.get("geometries", [shape.get("geometry")])):
            yield from _walk(name, member)
        return
    depth, is_line = _TYPES[shape["type"]]
    lists = [shape["coordinates"]]
    for _ in range(depth):
        lists = [inner for outer in lists for inner in outer]
    for points in filter(len, lists):
        yield table(name, [points] if depth < 0 else points, (2, 3, 4)), is_line


def _geometry(name: str, value: Any) -> list[tuple[Floats, bool]]:  # noqa: ANN401
    # A measure, such as a time, stands where a height would.
    width = 3 if getattr(value, "has_z", True) is not False else 2
    return [(part[:, :width], is_line) for part, is_line in _walk(name, value.__geo_interface__)]


def _parts(name: str, value: object) -> list[tuple[Floats, bool]] | None:
    """The lists of points in a geometry or in a sequence of them; None for anything else."""
    items: Any = (
        value.geometry if hasattr(value, "set_geometry") and hasattr(value, "geometry") else value
    )
    if hasattr(items, "__geo_interface__") and not hasattr(items, "dtype"):
        return _geometry(name, items)
    holds_objects = (
        isinstance(items, list | tuple) or getattr(getattr(items, "dtype", None), "kind", "") == "O"
    )
    if not (
        holds_objects
        and getattr(items, "ndim", 1) == 1
        and hasattr(next(iter(items), None), "__geo_interface__")
    ):
        return None
    if not all(hasattr(item, "__geo_interface__") for item in items):
        raise TypeError(f"{name} mixes geometries with other things")
    each = [_geometry(name, item) for item in items]
    if not all(each):
        raise ValueError(f"{name}[{each.index([])}] is empty")
    return [part for parts in each for part in parts]


def points(
    name: str, value: object, widths: tuple[int, ...] = (2,), *, in_order: bool = True
) -> Floats:
    """A curve, or with `in_order` false some loose points."""
    parts = _parts(name, value)
    if parts is None:
        return table(name, value, widths)
    if any(is_line for _, is_line in parts) and (len(parts) > 1 or not in_order):
        wanted = "one line, and has several parts" if in_order else "points, and has lines"
        raise ValueError(f"{name} must be {wanted}")
    return table(name, np.concatenate([part for part, _ in parts]) if parts else [], widths)


def edges(name: str, value: object) -> Floats:
    """Rows x1, y1, x2, y2, from such rows, pairs of points, a polyline, or geometries of lines."""
    parts = _parts(name, value)
    if parts is None:
        array = filled(name, value)
        array = table(name, array.reshape(-1, 4) if array.shape[1:] == (2, 2) else array, (4, 2))
        if array.shape[1] == 4:
            return array
        parts = [(array, True)]
    if not all(is_line for _, is_line in parts):
        raise ValueError(f"{name} must be lines, and has points")
    lines = [line[:, :2] for line, _ in parts]
    pairs = [np.hstack([line[:-1], line[1:]] if len(line) > 1 else [line, line]) for line in lines]
    return np.concatenate([np.empty((0, 4)), *pairs])
