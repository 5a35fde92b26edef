"""From arrays and geometries to points and edges.

A geometry is whatever has `__geo_interface__`, as those of shapely and GeoPandas do.
"""

import sys
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from ._arrays import Floats, Indices, filled, table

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

_DEGREES = (("lon", "lng", "long", "longitude"), ("lat", "latitude"))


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


def _items(name: str, value: object) -> list[list[tuple[Floats, bool]]] | None:
    """The lists of points in a geometry, or in each of a sequence; None for anything else."""
    items: Any = (
        value.geometry if hasattr(value, "set_geometry") and hasattr(value, "geometry") else value
    )
    if hasattr(items, "__geo_interface__") and not hasattr(items, "dtype"):
        return [_geometry(name, items)]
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
    return each


def is_geometry(value: object) -> bool:
    """Whether it is one, or a list that starts with one."""
    first = value[0] if isinstance(value, list | tuple) and value else value
    return hasattr(type(first), "__geo_interface__")


def degrees(frame: Any) -> Floats | None:  # noqa: ANN401
    """The longitudes and the latitudes of a frame that names them, and has no geometry."""
    if not hasattr(frame, "columns") or is_geometry(frame):
        return None
    names = {str(name).lower(): name for name in frame.columns}
    found = [next((names[own] for own in axis if own in names), None) for axis in _DEGREES]
    if None in found:
        return None
    array = np.column_stack([filled(str(name), frame[name]) for name in found])
    return None if (abs(array) > (360, 90)).any() else array


def _points_at_once(value: Any) -> Floats | None:  # noqa: ANN401
    """The points of GeoPandas, without a step in Python for each; None for anything else."""
    if not hasattr(type(value), "geometry") or not is_geometry(value):
        return None
    shapely, each = sys.modules["shapely"], np.asarray(value.geometry.array)
    has_z = shapely.has_z(each)
    if not len(each) or shapely.get_type_id(each).any() or has_z.any() != has_z.all():
        return None
    array: Floats = shapely.get_coordinates(each, include_z=has_z[0])
    return array if len(array) == len(each) else None


def members(value: Any) -> list[object]:  # noqa: ANN401
    """Each of many curves."""
    # A GeoDataFrame would give the names of its columns, and a MultiLineString nothing.
    return list(getattr(value, "geoms", getattr(value, "geometry", value)))


def points(
    name: str,
    value: object,
    widths: tuple[int, ...] = (2,),
    *,
    in_order: bool = True,
    drops_z: bool = False,
) -> Floats:
    """A curve, or with `in_order` false some loose points."""
    if (array := degrees(value)) is not None or (array := _points_at_once(value)) is not None:
        return table(name, array[:, :2] if drops_z else array, widths)
    items = _items(name, value)
    if items is None:
        return table(name, value, widths)

    parts = [part for item in items for part in item]
    if any(is_line for _, is_line in parts) and (len(parts) > 1 or not in_order):
        wanted = "one line, and has several parts" if in_order else "points, and has lines"
        raise ValueError(f"{name} must be {wanted}")
    kept = [part[:, :2] if drops_z else part for part, _ in parts]
    if len({part.shape[1] for part in kept}) > 1:
        raise ValueError(f"{name} has points with z and points without")
    return table(name, np.concatenate(kept) if kept else [], widths)


class Lines(NamedTuple):
    ends: Floats
    """For each edge and each of its ends: x, y, and z or 0."""
    rows: Indices
    """The row, or the geometry, that each edge comes from."""

    @property
    def flat(self) -> Floats:
        return self.ends[:, :, :2]


def has_z(value: Any) -> bool:  # noqa: ANN401
    """Whether a geometry has heights, or the first of a frame's."""
    shapes = value.geometry.array if hasattr(type(value), "geometry") else [value]
    return len(shapes) > 0 and getattr(shapes[0], "has_z", False) is True


def lines(name: str, value: object) -> Lines:
    """Edges, from rows x1, y1, x2, y2, pairs of points, a polyline, or geometries of lines."""
    items = _items(name, value)
    if items is None:
        array = filled(name, value) if (named := degrees(value)) is None else named
        array = table(name, array.reshape(-1, 4) if array.shape[1:] == (2, 2) else array, (4, 2))
        ends = _with_z(array.reshape(-1, 2, 2) if array.shape[1] == 4 else _segments(array))
        return Lines(ends, np.arange(len(ends)))

    if not all(is_line for item in items for _, is_line in item):
        raise ValueError(f"{name} must be lines, and has points")
    each = [(row, _with_z(_segments(line))) for row, item in enumerate(items) for line, _ in item]
    ends = np.concatenate([np.empty((0, 2, 3)), *(own for _, own in each)])
    rows = np.array([row for row, _ in each], np.intp)
    return Lines(ends, rows.repeat([len(own) for _, own in each]))


def _segments(line: Floats) -> Floats:
    return np.stack([line[:-1], line[1:]] if len(line) > 1 else [line, line], axis=1)


def _with_z(ends: Floats) -> Floats:
    result = np.zeros((len(ends), 2, 3))
    result[:, :, : ends.shape[2]] = ends
    return result
