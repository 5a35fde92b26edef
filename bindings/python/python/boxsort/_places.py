"""Labeling, and the median of lines."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _shapes
from ._arrays import Floats, Indices, table
from ._planes import Plane, crs_of
from ._solution import Solution, solution


@dataclass(frozen=True, eq=False)
class Placement:
    """A label for each point."""

    choices: Indices
    """The index of each point's candidate."""
    boxes: Floats
    """Each label's left, bottom, right and top."""
    contacts: Indices
    """Pairs of points whose labels touch."""


@dataclass(frozen=True)
class Line:
    """The line that is zero at the answer."""

    index: int
    slope: float
    intercept: float


def label(points: object, candidates: ArrayLike | None = None) -> Solution[Placement]:
    """The largest scale at which every point gets a label, and no two overlap.

    `points` has the shape (n, 2), or is shapely points. A row of `candidates` is a width and a
    height, and optionally a pin's x and y from the lower left. The default is the six whole-number
    shapes of area 12. Coincident points, and labels that fit at any scale, raise `NoAnswerError`.

    >>> label([[0, 0], [6, 0]], candidates=[[3, 1]]).value
    2.0
    """
    shapes = None if candidates is None else table("candidates", candidates, (2, 4))
    if shapes is not None and shapes.shape[1] == 2:
        shapes = np.hstack([shapes, np.zeros_like(shapes)])

    places = _shapes.points("points", points, in_order=False)
    plane = Plane.fit("points", [places], crs_of(points), is_on_ground=False)

    found = _native.label(plane.forward(places), shapes)
    return solution(
        found, Placement, boxes=lambda own: plane.back(own.reshape(-1, 2)).reshape(-1, 4)
    )


def median_of_lines(lines: ArrayLike, rank: int | None = None) -> Solution[Line]:
    """An x at which the line of this rank is zero, or `NoAnswerError` if there is none.

    A row of `lines` is a slope and an intercept. Ranks count from the bottom and from 0, and the
    default is the median's.

    >>> median_of_lines([[1, -1], [2, -6], [4, -10]]).value
    2.5
    """
    rows = table("lines", lines, (2,))
    if rank is not None and not 0 <= rank < len(rows):
        raise ValueError(f"there is no rank {rank} among {len(rows)} lines; ranks count from 0")
    return solution(_native.median_of_lines(rows, len(rows) // 2 if rank is None else rank), Line)
