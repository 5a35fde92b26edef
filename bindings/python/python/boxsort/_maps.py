"""Matching a trip or a graph to a map."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _shapes
from ._arrays import Floats, Indices, filled, real
from ._solution import Solution, solution
from ._times import days


@dataclass(frozen=True, eq=False)
class Traversal:
    """How the dog covers H with the shortest leash."""

    edges: tuple[int, int]
    """The edges of H and of G between which the leash is taut."""
    ends: Floats
    """The points on them."""
    used_edges: Indices
    """The edge of G that each row of `used` lies on."""
    used: Floats
    """The stretches of G on which the owner can make the walk, each as two points."""


@dataclass(frozen=True, eq=False)
class Route:
    """The likeliest route of a trip."""

    edges: Indices
    """Its edges, in the order travelled."""
    reversed: NDArray[np.bool_]
    """Whether each is travelled from its second end to its first."""
    route: Floats
    """Its points."""
    length: float
    leash: float
    """Its own Fréchet distance from the trip: from the value to the value plus `slack`."""
    slack: float
    fix_edges: Indices
    """For each fix its edge, its point there, and how far that is."""
    fix_points: Floats
    fix_distances: Floats
    strays: Indices
    """The fixes that are far from it: wild ones, or stretches off the map."""
    taut: Floats
    """The one or two leashes that set the value, each from the trip to the map."""


def match_graphs(h: object, g: object) -> Solution[Traversal]:
    """The shortest leash with which a dog covers graph `h` while its owner walks on graph `g`.

    A graph has the shape (n, 4) or (n, 2, 2) for edges, or (n, 2) for a polyline; or it is
    shapely lines. Ends with equal coordinates are joined.

    >>> match_graphs([[0, 0], [10, 0]], [[0, 0], [0, 9], [10, 9], [10, 0]]).value
    9.0
    """
    return solution(_native.match_graphs(_shapes.edges("h", h), _shapes.edges("g", g)), Traversal)


class Map:
    """A street map that is indexed once, for any number of calls of `match_route`.

    `edges` is a graph, as for `match_graphs`. `one_way` is one value or one for each edge: true or
    1 from its first end to its second, -1 the other way, and false or 0 for both.
    """

    def __init__(self, edges: object, one_way: ArrayLike = False) -> None:
        rows, ways = _shapes.edges("edges", edges).copy(), filled("one_way", one_way)
        if ways.shape not in ((), (len(rows),)) or not np.isin(ways, (-1, 0, 1)).all():
            raise ValueError(
                f"one_way must be -1, 0 or 1: once, or for each of the {len(rows)} edges"
            )
        rows.flags.writeable = False
        self.edges: Floats = rows
        """The rows x1, y1, x2, y2 that a route's indices count."""
        self._one_way = np.broadcast_to(ways, len(rows)).astype(np.int8)
        self._index = _native.Map(rows, self._one_way)

    def __reduce__(self) -> tuple[object, ...]:
        return Map, (self.edges, self._one_way)

    def __repr__(self) -> str:
        return f"<Map of {len(self.edges)} edges>"


def match_route(
    trip: object,
    edges: object,
    *,
    times: ArrayLike | None = None,
    one_way: ArrayLike = False,
    slack: float | None = None,
) -> Solution[Route]:
    """The route that a trip took, and as the value how near any route can be to it.

    `trip` has the shape (n, 2), or is a shapely line, in planar coordinates. `edges` and `one_way`
    are as for `Map`; for many trips pass a `Map`. The route is the likeliest within the value plus
    `slack`, which by default is the value again plus the trip's longest step. `times` are numbers
    or dates, one for each fix, which then weighs as much as the time since the last.

    >>> streets = [[0, 0, 100, 0], [100, 0, 200, 0], [100, 80, 100, 0]]
    >>> match_route([[10, 3], [60, -2], [98, 0], [104, 70]], streets).witness.edges.tolist()
    [0, 2]
    """
    if isinstance(edges, Map) and one_way is not False:
        raise ValueError("a Map has its own one_way; give it there")
    streets = edges if isinstance(edges, Map) else Map(edges, one_way)
    moments = (
        None
        if times is None
        else np.where(np.ma.getmask(times), np.nan, days("times", times)[0]).ravel()
    )
    slack = None if slack is None else real("slack", slack)
    return solution(streets._index.route(_shapes.points("trip", trip), moments, slack), Route)
