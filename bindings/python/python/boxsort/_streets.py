"""Street maps, from arrays, frames and files."""

import ast
import contextlib
import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _shapes
from ._arrays import Floats, Indices, filled, is_missing
from ._planes import Plane, crs_of, doubt_bare

# The columns that give a street's direction, named as OpenStreetMap's keys.
_DIRECTION_KEYS = ("oneway", "junction", "highway", "other_tags")

# No bridge is so low, in metres or in feet. A smaller difference of z is likelier to be noise.
_LOWEST_BRIDGE = 1.0


@dataclass(frozen=True, eq=False)
class Streets:
    """All that a map is made from. The first four have a row for each edge."""

    edges: Floats
    one_way: NDArray[np.int8]
    nodes: NDArray[np.int64]
    """A number for each end. Ends in one place are joined if these are equal too."""
    of_edge: Indices
    """An index into `ids` and `names`."""
    ids: NDArray[np.object_]
    names: NDArray[np.object_]
    crs: Any
    plane: Plane
    own_ids: NDArray[np.object_] | None = None
    """A frame's column `id`, if its index only counts the rows. Rows with one id are one street."""

    def numbers(self) -> Indices:
        """The number of each edge's street."""
        if self.own_ids is None:
            return self.of_edge
        numbers: dict[str, int] = {}
        keys = (f"row {row}" if own is None else repr(own) for row, own in enumerate(self.own_ids))
        of_row = np.array([numbers.setdefault(key, len(numbers)) for key in keys], np.intp)
        return of_row[self.of_edge]

    def labels(self, edges: Indices) -> dict[str, NDArray[Any]]:
        """The columns that name the streets of some edges in a table."""
        ids, rows = self.ids if self.own_ids is None else self.own_ids, self.of_edge[edges]
        return {"id": ids[rows], "name": self.names[rows]}


class Map:
    """A street map that is indexed once, for any number of calls of `match_route`.

    `edges` is a graph, as for `match_graphs`. Of a GeoDataFrame it takes the CRS, the index, and
    the columns `id`, `name` and `oneway`. Lines are joined where they share x, y and z.

    `one_way` outranks that column. It is one value, or one for each edge or each row: true or 1
    from its first end to its second, -1 the other way, and false or 0 for both.
    """

    edges: Floats
    """The rows x1, y1, x2, y2 that a route's indices count."""
    crs: Any
    """The system of those, if it is known."""

    def __init__(self, edges: object, one_way: ArrayLike | None = None) -> None:
        self.__setstate__(streets_of(edges, one_way, crs_of(edges)))

    @classmethod
    def read(
        cls, path: str | os.PathLike[str], profile: str | None = None, *, crs: str | None = None
    ) -> "Map":
        """A map from any file that the command reads, such as `.osm.pbf` or GeoJSON.

        `profile` is "car", "bike" or "foot", and picks OpenStreetMap's ways and their directions.
        `crs`, such as "EPSG:4326", says what the coordinates are, if the file does not.
        """
        # A file that is missing or locked gets its usual exception.
        open(path, "rb").close()
        file = _native.read_map(os.fsdecode(path), profile, crs)

        system = file["epsg"] and f"EPSG:{file['epsg']}"
        # Degrees on any datum have the same lengths.
        measure = "EPSG:4326" if file["is_degrees"] else system
        streets = Streets(
            edges=file["edges"],
            one_way=file["one_way"],
            nodes=file["nodes"],
            of_edge=file["streets"],
            ids=_objects(file["ids"]),
            names=_objects(file["names"]),
            crs=system,
            plane=Plane.of_map("the map", file["edges"].reshape(-1, 2), measure),
        )
        return map_of(streets)

    def __getstate__(self) -> Streets:
        return self._streets

    def __setstate__(self, streets: Streets) -> None:
        streets.edges.flags.writeable = False
        self.edges, self.crs, self._streets = streets.edges, streets.crs, streets

        ends = streets.plane.forward(streets.edges.reshape(-1, 2)).reshape(-1, 4)
        centre = streets.plane.centre
        self._index = _native.Map(ends, streets.one_way, streets.nodes, streets.numbers(), centre)

    def __repr__(self) -> str:
        return f"<Map of {len(self.edges)} edges>"


def map_of(streets: Streets) -> Map:
    result = Map.__new__(Map)
    result.__setstate__(streets)
    return result


def streets_of(edges: Any, one_way: ArrayLike | None, crs: object) -> Streets:  # noqa: ANN401
    if isinstance(edges, str | os.PathLike):
        raise TypeError("edges is a path; Map.read reads a file")
    lines = _shapes.lines("edges", edges)
    count = lines.rows.max(initial=-1) + 1
    has_labels = hasattr(edges, "loc") and len(edges) == count
    names = _column(edges, "name") if has_labels else None
    ids = _column(edges, "id") if has_labels and _counts_rows(edges.index) else None
    if crs is None:
        doubt_bare("edges", edges, [lines.flat])

    return Streets(
        edges=np.ascontiguousarray(lines.flat).reshape(-1, 4),
        one_way=_directions(edges, lines.rows, count, one_way),
        nodes=_levels(lines.ends),
        of_edge=lines.rows,
        ids=_objects(edges.index if has_labels else range(count)),
        names=_objects(map(_name, names or [None] * count)),
        crs=crs,
        plane=Plane.of_map("edges", lines.flat, crs),
        own_ids=_objects(ids) if ids else None,
    )


def _counts_rows(index: Any) -> bool:  # noqa: ANN401
    return index.name is None and index.dtype.kind == "i"


def _objects(values: Iterable[object]) -> NDArray[np.object_]:
    """A tuple or a list stays one value."""
    return np.fromiter(values, object)


def _name(value: object) -> object:
    """osmnx has a list where it has merged several ways, and pandas cannot group by that.

    Parquet turns such a list into an array, or into the text that Python prints for it.
    """
    if isinstance(value, str) and value.startswith("['") and value.endswith(("']", '"]')):
        with contextlib.suppress(ValueError, SyntaxError):
            value = ast.literal_eval(value)
    if isinstance(value, list | tuple | np.ndarray):
        return "; ".join(sorted(str(own) for own in value if not is_missing(own))) or None
    return value


def _column(frame: Any, name: str) -> list[object] | None:  # noqa: ANN401
    """The values of a frame's column, in whatever case its name is, with None for a gap."""
    found = [own for own in getattr(frame, "columns", ()) if str(own).lower() == name]
    return [None if is_missing(value) else value for value in frame[found[0]]] if found else None


def _directions(
    frame: object, rows: Indices, count: int, one_way: ArrayLike | None
) -> NDArray[np.int8]:
    if one_way is None:
        return _stated_directions(frame, count)[rows]

    ways = filled("one_way", one_way)
    if ways.shape not in ((), rows.shape, (count,)) or not np.isin(ways, (-1, 0, 1)).all():
        raise ValueError(f"one_way must be -1, 0 or 1: once, or for each of the {len(rows)} edges")
    each = np.broadcast_to(ways, len(rows)) if ways.shape in ((), rows.shape) else ways[rows]
    return each.astype(np.int8)


def _stated_directions(frame: object, count: int) -> NDArray[np.int8]:
    columns = {key: values for key in _DIRECTION_KEYS if (values := _column(frame, key))}
    if not columns:
        return np.zeros(count, np.int8)

    def tags(row: int) -> list[tuple[str, str]]:
        given = {key: own[row] for key, own in columns.items() if own[row] is not None}
        # Every row of a frame is a street, so that the edges' indices follow from its lines alone.
        return [(key, _text(value)) for key, value in ({"highway": "road"} | given).items()]

    return _native.directions([tags(row) for row in range(count)])


def _text(value: object) -> str:
    if isinstance(value, list | tuple | np.ndarray):
        return ";".join(map(_text, value))
    # A gap turns a column of whole numbers into floats.
    return f"{value:g}" if isinstance(value, float) else str(value)


def _levels(ends: Floats) -> NDArray[np.int64]:
    """A number for each end's z."""
    z = np.nan_to_num(ends[:, :, 2]) + 0.0
    if z.any():
        points = np.unique(np.c_[ends[:, :, :2].reshape(-1, 2), z.ravel()], axis=0)
        steps = np.diff(points, axis=0)
        is_close = (steps[:, :2] == 0).all(axis=1) & (steps[:, 2] < _LOWEST_BRIDGE)
        if is_close.any():
            x, y, _ = points[is_close.argmax()]
            warnings.warn(
                f"lines are kept apart by less than {_LOWEST_BRIDGE:g} in z, as at {x}, {y}; "
                "force_2d() would join them",
                stacklevel=4,
            )
    return z.view(np.int64)
