"""From the coordinate systems of GeoPandas to the plane in which a solver works."""

import functools
import importlib
import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native, _shapes
from ._arrays import Floats

_DEGREES = "EPSG:4326"


def crs_of(*values: object) -> Any:  # noqa: ANN401
    """The first system that any of the values has, or None. Columns `lon` and `lat` state one."""
    for value in values:
        if (crs := getattr(value, "crs", None)) is not None:
            return crs
        if _shapes.degrees(value) is not None:
            return _DEGREES
    return None


def in_crs(value: Any, crs: object) -> object:  # noqa: ANN401
    """A value in this system. One that has none is taken to be in it already."""
    own = crs_of(value)
    if crs is None or own is None or own is crs or getattr(own, "srs", own) == crs or own == crs:
        return value
    if hasattr(value, "to_crs"):
        return value.to_crs(crs)
    return np.column_stack(_from_degrees(crs).transform(*_shapes.points("degrees", value).T))


@functools.lru_cache(8)
def _from_degrees(crs: object) -> Any:  # noqa: ANN401
    return importlib.import_module("pyproj").Transformer.from_crs(_DEGREES, crs, always_xy=True)


def degrees_per_unit(crs: Any) -> float | None:  # noqa: ANN401
    """None unless the system is geographic. A few count in grads."""
    if isinstance(crs, str):
        return 1.0 if crs == _DEGREES else None
    if crs is None or not crs.is_geographic:
        return None
    return round(math.degrees(crs.axis_info[0].unit_conversion_factor), 12)


def _name(crs: Any) -> str:  # noqa: ANN401
    """Its EPSG code, or else its definition for PROJ."""
    if isinstance(crs, str):
        return crs
    if code := crs.to_epsg():
        return f"EPSG:{code}"
    with warnings.catch_warnings():
        # What the definition loses is the datum, and lengths do not depend on that.
        warnings.simplefilter("ignore")
        return str(crs.to_proj4())


def _flat(arrays: Sequence[Floats]) -> Floats:
    return np.concatenate([array[..., :2].reshape(-1, 2) for array in arrays])


def doubt_bare(name: str, value: object, arrays: Sequence[Floats]) -> None:
    """A geometry that is taken out of its frame has no CRS, and gives lengths in degrees."""
    if _shapes.is_geometry(value) and _native.look_like_degrees(_flat(arrays)):
        cause = "the coordinates look like degrees, and with no CRS lengths are in degrees too"
        warnings.warn(f"{name}: {cause}; pass a GeoSeries that has one", stacklevel=3)


@functools.lru_cache(8)
def _ground(system: str, box: tuple[float, ...]) -> _native.Ground | None:
    return _native.Ground.new(system, np.reshape(box, (2, 2)))


@dataclass(frozen=True)
class Plane:
    """Metres about a centre, for degrees or for a map's own plane. By default it changes nothing.

    Its methods take points along the last axis, and leave their z alone.
    """

    centre: list[float] | None = None
    unit: float = 1.0
    ground: tuple[str, tuple[float, ...]] | None = None
    """The system and the box of a map that has no degrees."""

    @staticmethod
    def fit(
        name: str, arrays: Sequence[Floats], crs: object, *, is_on_ground: bool = True
    ) -> "Plane":
        """Degrees are projected. A plane stays as it is, with a warning if its lengths mislead."""
        if crs is None or not any(array.size for array in arrays):
            return Plane()
        if (unit := degrees_per_unit(crs)) is None:
            _native.doubt_plane(name, _name(crs), _flat(arrays))
            return Plane()
        return Plane(_native.centre(name, unit * _flat(arrays), is_on_ground), unit)

    @staticmethod
    def of_map(name: str, ends: Floats, crs: object) -> "Plane":
        """One in which lengths are metres on the ground, if the system is known."""
        if crs is None or not ends.size or degrees_per_unit(crs):
            return Plane.fit(name, [ends], crs)
        points = _flat([ends])
        return Plane(ground=(_name(crs), (*points.min(axis=0), *points.max(axis=0))))

    def forward(self, points: Floats) -> Floats:
        return self._project(points, self.unit, 1, is_back=False)

    def back(self, points: Floats) -> Floats:
        return self._project(points, 1, self.unit, is_back=True)

    def _project(self, points: Floats, factor: float, divisor: float, *, is_back: bool) -> Floats:
        if self.centre is not None:
            flat = _native.project(self.centre, factor * _flat([points]), is_back)
        elif self.ground and (ground := _ground(*self.ground)):
            flat = ground.project(_flat([points]), is_back)
        else:
            return points
        result = points.copy()
        result[..., :2] = flat.reshape(*points.shape[:-1], 2) / divisor
        return result
