"""The speeds on each street, over many trips."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from ._arrays import is_missing
from ._routes import Route
from ._solution import Solution
from ._streets import Map


@dataclass(frozen=True, eq=False)
class StreetSpeeds:
    """A row for each street that was travelled, in either direction.

    `geopandas.GeoDataFrame.from_features(speeds, crs=speeds.crs)` makes a map of it.
    """

    table: dict[str, NDArray[Any]]
    """The columns id, name, edge, count, q1, median and q3. `count` has those with a speed."""
    lines: list[list[list[list[float]]]]
    """For each street its lines, each a list of points."""
    crs: Any

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        def feature(lines: list[list[list[float]]], *values: object) -> dict[str, Any]:
            shape = ("LineString", lines[0]) if len(lines) == 1 else ("MultiLineString", lines)
            given = (None if is_missing(value) else value for value in values)
            return {
                "type": "Feature",
                "properties": dict(zip(self.table, given, strict=True)),
                "geometry": {"type": shape[0], "coordinates": shape[1]},
            }

        columns = (column.tolist() for column in self.table.values())
        return {"type": "FeatureCollection", "features": list(map(feature, self.lines, *columns))}


def street_speeds(routes: Iterable[Solution[Route] | None], town: Map) -> StreetSpeeds:
    """The count, the median and the quartiles of the speeds on each street, with its shape.

    `routes` are those of `match_routes` on this `Map`.

    >>> town = Map([[0, 0, 100, 0]])
    >>> routes = match_routes([[[0, 0], [100, 0]]] * 2, town, times=[[0, 10], [0, 5]])
    >>> street_speeds(routes, town).table["median"].tolist()
    [15.0]
    """
    if not isinstance(town, Map):
        raise TypeError(f"town must be the Map of the routes, not {type(town).__name__}")
    tables = [route.witness.table for route in routes if route is not None]
    rows = [row for own in tables for row in zip(own["edge"], own["speed"], strict=True)]
    if any(edge >= len(town.edges) for edge, _ in rows):
        raise ValueError("the routes are on another map")

    edges, counts, quartiles, lines = town._index.summarise(rows, town.edges)
    table = town._streets.labels(edges) | {"edge": edges, "count": counts}
    table |= zip(("q1", "median", "q3"), quartiles.T, strict=True)
    return StreetSpeeds(table, lines, town.crs)
