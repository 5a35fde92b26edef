"""Matching trips to a map."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _shapes
from ._arrays import Floats, Indices, real, threads, with_mask
from ._native import NoAnswerError
from ._planes import crs_of, degrees_per_unit, in_crs
from ._solution import Solution
from ._streets import Map, Streets, map_of, streets_of
from ._times import Times, read_times

_ADVICE = {
    "far": "; if it is far from the whole map, mind that x or the longitude comes first",
    "detour": "; split=True lets the route break there",
    "beside": "; split=True lets it break there",
    "heights": "; force_2d() says so",
}


@dataclass(frozen=True)
class Part:
    """A connected stretch of a route. Its ranges index the route's arrays."""

    fixes: range
    edges: range
    route: range
    value: float
    length: float


@dataclass(frozen=True)
class Break:
    """Where a split route breaks."""

    fixes: range
    """The unmatched ones. If there is none, it breaks before `fixes.stop`."""
    reason: str
    """One of "no_way", "off_map", "wrong_way" and "turn"."""


@dataclass(frozen=True, eq=False)
class Route:
    """The likeliest route of a trip, in its map's coordinates. Parts follow one another."""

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
    """For each fix its edge, its point there, and how far that is; -1 and NaN if unmatched."""
    fix_points: Floats
    fix_distances: Floats
    strays: Indices
    """The fixes that are far from it: wild ones, or stretches off the map."""
    taut: Floats
    """The one or two leashes that set the value, each from the trip to the map."""
    ids: NDArray[np.object_] = field(default_factory=lambda: np.empty(0, object))
    """For each of `edges`: its frame's index label, its file's id, or else its row."""
    parts: tuple[Part, ...] = ()
    breaks: tuple[Break, ...] = ()
    table: dict[str, NDArray[Any]] = field(default_factory=dict)
    """A row for each street travelled, as the columns part, id, name, edge, direction, length,
    entry, exit, speed, fixes and interpolated. With dates or durations for times,
    a speed is per second."""
    doubts: tuple[str, ...] = ()
    """A word for each thing that may be wrong with it, such as "strays". Warnings say more."""
    crs: Any = None
    """The system of its points, which is the map's."""

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """Its shape in `crs`, for `shapely.geometry.shape`."""
        lines = [self.route[part.route].tolist() for part in self.parts] or [self.route.tolist()]
        if len(lines) == 1:
            return {"type": "LineString", "coordinates": lines[0]}
        return {"type": "MultiLineString", "coordinates": lines}

    def __setstate__(self, fields: dict[str, Any]) -> None:
        # An older pickle lacks the fields that have defaults.
        vars(self).update(vars(Route(**fields)))


def match_route(
    trip: object,
    edges: object,
    *,
    times: ArrayLike | None = None,
    one_way: ArrayLike | None = None,
    slack: float | None = None,
    split: bool = False,
) -> Solution[Route]:
    """The route that a trip took, and as the value how near any route can be to it.

    `trip` has the shape (n, 2), is a line or points of shapely or GeoPandas, or is a frame with the
    columns `lon` and `lat`. It is taken to the map's CRS. If that is known, lengths are metres.
    `edges` and `one_way` are as for `Map`; for many trips pass a `Map`. The route is the
    likeliest within the value plus `slack`, which by default is the value again plus the trip's
    longest step. `times` are numbers or dates, one for each fix. With `split` the route may break
    where the map has no likely way, and a trip that is wholly off the map raises `NoAnswerError`.

    >>> streets = [[0, 0, 100, 0], [100, 0, 200, 0], [100, 80, 100, 0]]
    >>> match_route([[10, 3], [60, -2], [98, 0], [104, 70]], streets).witness.edges.tolist()
    [0, 2]
    """
    (found,) = _match({"trip": (trip, times)}, _map(edges, one_way, trip), slack, split, 1)
    if found is None:
        raise NoAnswerError("no part of the trip is on the map")
    return found


def match_routes(
    trips: Iterable[object],
    edges: object,
    *,
    times: Iterable[ArrayLike | None] | None = None,
    one_way: ArrayLike | None = None,
    slack: float | None = None,
    split: bool = False,
    workers: int = 1,
) -> list[Solution[Route] | None]:
    """As `match_route` for each trip, with its own `times`, and None where that has no answer.

    `workers` is the number of threads, or -1 for every core.

    >>> [own.value for own in match_routes([[[1, 2]], [[5, 3], [8, 1]]], [[0, 0, 9, 0]])]
    [2.0, 3.0]
    """
    town = _map(edges, one_way, trips)
    each = _shapes.members(_in_system(trips, town))
    moments = [None] * len(each) if times is None else list(times)
    if len(moments) != len(each):
        raise ValueError(f"there are {len(each)} trips, and times for {len(moments)}")

    named = {f"trips[{index}]": own for index, own in enumerate(zip(each, moments, strict=True))}
    return _match(named, town, slack, split, threads(workers))


def _map(edges: object, one_way: ArrayLike | None, trips: object) -> Map:
    if not isinstance(edges, Map):
        return map_of(streets_of(edges, one_way, crs_of(edges, trips)))
    if one_way is not None and one_way is not False:
        raise ValueError("a Map has its own one_way; give it there")
    return edges


def _in_system(trip: object, town: Map) -> object:
    if town.crs is None and degrees_per_unit(crs_of(trip)):
        cause = "the trip is in degrees and the map has no CRS, so both are taken as planar"
        warnings.warn(cause, stacklevel=2)
    return in_crs(trip, town.crs)


def _match(
    trips: dict[str, tuple[object, ArrayLike | None]],
    town: Map,
    slack: float | None,
    split: bool,
    workers: int,
) -> list[Solution[Route] | None]:
    given, clocks = [], []
    for name, (trip, times) in trips.items():
        fixes = _shapes.points(name, _in_system(trip, town), drops_z=True)
        times = with_mask(times)
        clock = read_times("times", [] if times is None else times)
        seconds = None
        if times is not None:
            seconds = np.where(np.ma.getmask(times), np.nan, clock.values).ravel()
            if len(seconds) != len(fixes):
                raise ValueError(f"{name}: there must be one time for each fix")
        has_heights = _shapes.has_z(trip)
        given.append((name, town._streets.plane.forward(fixes), seconds, has_heights))
        clocks.append(clock)

    slack = None if slack is None else real("slack", slack)
    found = town._index.routes(given, slack, bool(split), workers)
    _warn({name: own["doubts"] for name, own in zip(trips, found, strict=True) if own})
    each = zip(found, clocks, strict=True)
    return [None if own is None else _solution(own, clock, town._streets) for own, clock in each]


def _warn(doubts: dict[str, list[tuple[str, int | None, str]]]) -> None:
    """Each kind of doubt is worded once, where it first shows."""
    of_kind: dict[str, list[str]] = {}
    for name, own in doubts.items():
        for kind, fix, cause in own:
            place = name if fix is None else f"{name}, fix {fix}"
            of_kind.setdefault(kind, []).append(f"{place}: {cause}{_ADVICE.get(kind, '')}")
    for first, *others in of_kind.values():
        more = f" ({len(others)} more like it are in witness.doubts)" if others else ""
        warnings.warn(first + more, stacklevel=4)


def _solution(found: dict[str, Any], clock: Times, streets: Streets) -> Solution[Route]:
    table = found["table"]
    table["direction"] = np.where(table["direction"], "backward", "forward")
    table["entry"], table["exit"] = map(clock.like_these, (table["entry"], table["exit"]))
    labels = {"part": table["part"]} | streets.labels(table["edge"])

    found |= {name: streets.plane.back(found[name]) for name in ("route", "fix_points", "taut")}
    found |= {
        "ids": streets.ids[streets.of_edge[found["edges"]]],
        "parts": tuple(
            Part(range(*fixes), range(*edges), range(*route), value, length)
            for (fixes, edges, route), value, length in found["parts"]
        ),
        "breaks": tuple(Break(range(*fixes), reason) for fixes, reason in found["breaks"]),
        "table": labels | table | {"interpolated": table["fixes"] == 0},
        "crs": streets.crs,
        "doubts": tuple(kind for kind, _, _ in found["doubts"]),
    }
    value, oracle_calls = found.pop("value"), found.pop("oracle_calls")
    return Solution(value, Route(**found), oracle_calls)
