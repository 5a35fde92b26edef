"""Piecewise fits of least error."""

import operator
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, filled, real, with_mask
from ._times import Times, read_times


@dataclass(frozen=True, eq=False)
class Pieces:
    """The pieces of a fit, and why there is no better one. Dates are seconds since 1970."""

    pieces: Floats
    """A row `x0, y0, x1, y1` for each piece, from left to right."""
    points: Floats
    """A row `x, y` for each point that helps to forbid a smaller error."""


@dataclass(frozen=True, eq=False)
class Fit:
    """A piecewise function. Call it on x for its values."""

    value: float
    """Its largest weighted error at the points."""
    pieces: int
    witness: Pieces
    oracle_calls: int
    _kind: str = field(repr=False)

    def __call__(self, x: ArrayLike) -> Floats:
        """Between two pieces, and beyond the last, it keeps the value at which a piece ends."""
        times = _times(x)
        if times.kind != self._kind and times.kind != "f":
            raise TypeError("x must be numbers, or times of the kind that were fitted")
        at = _seconds(times)

        rows = self.witness.pieces
        started = np.searchsorted(rows[:, 0], at, side="right")
        x0, y0, x1, y1 = np.moveaxis(rows[np.maximum(started - 1, 0)], -1, 0)
        share = (np.clip(at, x0, x1) - x0) / np.where(x1 > x0, x1 - x0, 1)
        values: Floats = np.where(at >= x1, y1, y0 + (y1 - y0) * share)[()]
        return values


def fit(
    x: ArrayLike,
    y: ArrayLike,
    *,
    pieces: int | None = None,
    error: float | None = None,
    shape: Literal["joined", "lines", "steps"] = "joined",
    weights: ArrayLike | None = None,
) -> Fit:
    """The function of so many `pieces` whose largest error is least, or the fewest within `error`.

    Pieces are `joined` segments, `lines` with jumps between them, or level `steps`. `x` may be
    dates or durations, in any order. Each point's error is multiplied by its weight, so
    `weights=1 / abs(y)` gives a relative error. If the values at one x are too far apart for
    `error`, it raises `NoAnswerError`.

    >>> found = fit(range(41), [x * x for x in range(41)], pieces=4)
    >>> round(found.value, 6), round(float(found(5)), 4)
    (12.5, 37.5)
    """
    if (pieces is None) == (error is None):
        raise ValueError("give either pieces or error")
    if pieces is not None and operator.index(pieces) < 1:
        raise ValueError(f"pieces must be 1 at least, not {pieces}")

    times, heights = _times(x), filled("y", y)
    factors = np.ones_like(heights) if weights is None else filled("weights", weights)
    if heights.ndim != 1 or not times.values.shape == heights.shape == factors.shape:
        raise ValueError("x, y and weights must have one dimension, and the same length")

    value, oracle_calls, fields = _native.fit(
        np.column_stack([_seconds(times), heights, factors]),
        None if pieces is None else min(operator.index(pieces), len(heights) + 1),
        0.0 if error is None else real("error", error),
        shape,
    )
    return Fit(value, len(fields["pieces"]), Pieces(**fields), oracle_calls, times.kind)


def _times(x: ArrayLike) -> Times:
    if np.ma.is_masked(with_mask(x)):
        raise ValueError("x has masked values")
    return read_times("x", x)


def _seconds(times: Times) -> Floats:
    """Times go to the microsecond, so that each has one number whatever others it comes with."""
    if times.kind == "f":
        return times.values
    return np.round(times.values + times.origin, 6)
