"""From the coordinate systems of GeoPandas to the plane in which a solver works."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native
from ._arrays import Floats


def crs_of(*values: object) -> Any:  # noqa: ANN401
    """The first system that any of the values has, or None."""
    systems = (getattr(value, "crs", None) for value in values)
    return next((crs for crs in systems if crs is not None), None)


def in_crs(value: Any, crs: object) -> object:  # noqa: ANN401
    """A value in this system. One that has none is taken to be in it already."""
    own = crs_of(value)
    return value if crs is None or own is None or own == crs else value.to_crs(crs)


def degrees_per_unit(crs: Any) -> float | None:  # noqa: ANN401
    """None unless the system is geographic. A few count in grads."""
    if crs is None or not crs.is_geographic:
        return None
    return round(math.degrees(crs.axis_info[0].unit_conversion_factor), 12)


@dataclass(frozen=True)
class Plane:
    """Metres about a centre, for longitudes and latitudes. With no centre, it changes nothing.

    Its methods take points along the last axis, and leave their z alone.
    """

    centre: list[float] | None = None
    unit: float = 1.0

    @staticmethod
    def fit(
        name: str, arrays: Sequence[Floats], unit: float | None, *, is_on_ground: bool = True
    ) -> "Plane":
        """The one for some points with so many degrees in their unit."""
        if unit is None or not any(array.size for array in arrays):
            return Plane()
        degrees = unit * np.concatenate([array[..., :2].reshape(-1, 2) for array in arrays])
        return Plane(_native.centre(name, degrees, is_on_ground), unit)

    def forward(self, points: Floats) -> Floats:
        return self._project(points, self.unit, 1, is_back=False)

    def back(self, points: Floats) -> Floats:
        return self._project(points, 1, self.unit, is_back=True)

    def _project(self, points: Floats, factor: float, divisor: float, *, is_back: bool) -> Floats:
        if self.centre is None:
            return points
        flat = _native.project(self.centre, factor * points[..., :2].reshape(-1, 2), is_back)
        result = points.copy()
        result[..., :2] = flat.reshape(*points.shape[:-1], 2) / divisor
        return result
