"""Matching a graph to a map."""

from dataclasses import dataclass

from . import _native, _shapes
from ._arrays import Floats, Indices
from ._planes import Plane, crs_of, doubt_bare, in_crs
from ._solution import Solution, solution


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


def match_graphs(h: object, g: object) -> Solution[Traversal]:
    """The shortest leash with which a dog covers graph `h` while its owner walks on graph `g`.

    A graph has the shape (n, 4) or (n, 2, 2) for edges, or (n, 2) for a polyline; or it is
    shapely lines. Ends with equal coordinates are joined.

    >>> match_graphs([[0, 0], [10, 0]], [[0, 0], [0, 9], [10, 9], [10, 0]]).value
    9.0
    """
    crs = crs_of(h, g)
    graphs = [_shapes.lines("h", h).flat, _shapes.lines("g", in_crs(g, crs)).flat]
    plane = Plane.fit("h and g", graphs, crs)
    if crs is None:
        doubt_bare("h and g", h, graphs)

    found = _native.match_graphs(*(plane.forward(ends).reshape(-1, 4) for ends in graphs))
    return solution(found, Traversal, ends=plane.back, used=plane.back)
