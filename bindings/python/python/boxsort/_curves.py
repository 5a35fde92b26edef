"""The Fréchet distance."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from . import _native
from ._arrays import Floats, Indices, real, threads
from ._planes import Plane, crs_of, doubt_bare, in_crs
from ._shapes import members, points
from ._solution import Solution, solution

_FLOAT = np.dtype(np.float64)


@dataclass(frozen=True, eq=False)
class FrechetEvent:
    """Where the leash is taut: once, or twice if one curve doubles back."""

    kind: str
    """One of "end_points", "vertex_and_edge" and "two_vertices"."""
    positions: Floats
    """For each leash and each curve: a vertex's index, plus a fraction of the edge after it."""
    ends: Floats
    """For each leash and each curve, that point."""


def frechet(a: object, b: object) -> Solution[FrechetEvent]:
    """The continuous Fréchet distance between two curves.

    A curve has the shape (n, 2) or (n, 3), or is a line of shapely or GeoPandas.

    >>> frechet([[0, 0], [10, 0]], [[0, 0], [8, 0], [2, 0], [10, 0]]).value
    3.0
    """
    crs = crs_of(a, b)
    first = points("a", a, (2, 3))
    second = points("b", in_crs(b, crs), first.shape[1:])
    plane = Plane.fit("a and b", [first, second], crs)
    if crs is None:
        doubt_bare("a and b", a, [first, second])

    found = _native.frechet(plane.forward(first), plane.forward(second))
    return solution(found, FrechetEvent, ends=plane.back)


def _planar(**lists: Iterable[object]) -> list[list[Floats]]:
    """Some lists of curves, all in one plane."""
    each = {name: members(own) for name, own in lists.items()}
    crs = crs_of(*lists.values(), *(curve for own in each.values() for curve in own))
    if crs is not None:
        for name, own in lists.items():
            whole = members(in_crs(own, crs)) if crs_of(own) else each[name]
            each[name] = [in_crs(curve, crs) for curve in whole]

    arrays = [[_curve(name, *indexed) for indexed in enumerate(own)] for name, own in each.items()]
    plane = Plane.fit("curves", [curve for own in arrays for curve in own], crs)
    return arrays if plane.centre is None else [list(map(plane.forward, own)) for own in arrays]


def _curve(name: str, index: int, curve: object) -> Floats:
    # Many curves are mostly arrays already, and a closer look would take longer than their solve.
    if (
        type(curve) is np.ndarray
        and curve.dtype is _FLOAT
        and curve.ndim == 2
        and curve.flags.aligned
    ):
        return curve
    return points(f"{name}[{index}]", curve, (2, 3))


def frechet_matrix(
    curves: Iterable[object], others: Iterable[object] | None = None, *, workers: int = 1
) -> Floats:
    """The Fréchet distance of each curve from each of `others`, or from each of its own list.

    `workers` is the number of threads, or -1 for every core.

    >>> frechet_matrix([[[0, 0], [9, 0]], [[0, 2], [9, 2]]]).tolist()
    [[0.0, 2.0], [2.0, 0.0]]
    """
    if others is None:
        return _native.frechet_matrix(_planar(curves=curves)[0], None, threads(workers))
    rows, columns = _planar(curves=curves, others=others)
    return _native.frechet_matrix(rows, columns, threads(workers))


def frechet_pairs(curves: Iterable[object], within: float, *, workers: int = 1) -> Indices:
    """The rows (i, j) with i < j, in order, of the curves whose distance is at most `within`.

    It does not try every pair. `workers` is the number of threads, or -1 for every core.

    >>> frechet_pairs([[[0, y], [9, y]] for y in (0, 50, 3)], within=5).tolist()
    [[0, 2]]
    """
    if not 0 <= real("within", within) < float("inf"):
        raise ValueError(f"within must be a finite length, 0 or more, not {within}")
    return _native.frechet_pairs(_planar(curves=curves)[0], within, threads(workers))
