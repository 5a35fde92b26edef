"""Sen's slope and the Mann–Kendall test, of one series or along an axis."""

import math
import warnings
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Floats, floats, real, threads
from ._times import read_times

Axis: TypeAlias = int | tuple[int, ...] | None
NanPolicy: TypeAlias = Literal["propagate", "omit", "raise"]
Value: TypeAlias = Any
"""A float for one series, and an array of floats for many."""

_NO_SLOPE = {
    1: "has fewer than two values; its results are NaN",
    2: "has no slope: all `x` coordinates are identical",
}


class TheilslopesResult(NamedTuple):
    """A line, and the confidence interval of its slope."""

    slope: Value
    intercept: Value
    low_slope: Value
    high_slope: Value


class MannKendallResult(NamedTuple):
    """The rising pairs less the falling ones, their z and two-sided p, tau-b, and Sen's line."""

    s: Value
    z: Value
    p: Value
    tau: Value
    slope: Value
    intercept: Value


def theilslopes(
    y: ArrayLike,
    x: ArrayLike | None = None,
    alpha: float = 0.95,
    method: Literal["separate", "joint"] = "separate",
    *,
    axis: Axis = None,
    nan_policy: NanPolicy = "propagate",
    keepdims: bool = False,
    workers: int = 1,
) -> TheilslopesResult:
    """The Theil–Sen line and Sen's interval, as `scipy.stats.theilslopes` gives them.

    It takes O(n log n) time and O(n) memory. `x` may also be dates, and the slope is then per day.
    With no `x`, values that are omitted or masked leave no gap, as in SciPy. `workers` is the
    number of threads, or -1 for every core.

    >>> float(theilslopes([1, 3, 5, -40, 9]).slope)
    2.0
    """
    if method not in ("separate", "joint"):
        raise ValueError(f"method must be 'separate' or 'joint', not {method!r}")
    alpha = real("alpha", alpha)
    if not 0 < alpha < 1:
        raise ValueError(f"alpha must lie strictly between 0 and 1, not {alpha}")
    confidence = min(max(alpha, 1 - alpha, math.nextafter(0.5, 1)), math.nextafter(1, 0))
    series = _Series(y, x, axis, broadcasts_first=True)
    found = series.solve(nan_policy, workers, confidence, is_joint=method == "joint")
    return TheilslopesResult(*series.shaped(found[:, :4], keepdims))


def mann_kendall(
    y: ArrayLike,
    x: ArrayLike | None = None,
    *,
    axis: Axis = None,
    nan_policy: NanPolicy = "propagate",
    keepdims: bool = False,
    workers: int = 1,
) -> MannKendallResult:
    """The Mann–Kendall test for a trend, corrected for ties in x and y, with Sen's slope.

    `x` may be dates, and the slope is then per day. One row of `x` serves all series along `axis`.
    With no `x`, values keep their positions when others are omitted or masked. Where all x or all y
    are equal, z is 0, p is 1 and tau is NaN. `workers` is as for `theilslopes`.

    >>> found = mann_kendall([1, 3, 2, 5, 6])
    >>> float(found.s), float(found.tau), round(float(found.p), 3)
    (8.0, 0.8, 0.086)
    """
    series = _Series(y, x, axis, broadcasts_first=False)
    if series.x is None:
        series.x = np.arange(series.y.shape[1], dtype=float)[None]
    found = series.solve(nan_policy, workers, None, is_joint=False)
    return MannKendallResult(*series.shaped(found[:, (4, 5, 6, 7, 0, 1)], keepdims))


class _Series:
    """The input with a row for each series. `x` has a single row if that serves all."""

    def __init__(
        self, y: ArrayLike, x: ArrayLike | None, axis: Axis, *, broadcasts_first: bool
    ) -> None:
        given = [y] if x is None else [y, x]
        arrays, self._origin = [floats("y", y)], 0.0
        if x is not None:
            times = read_times("x", x)
            arrays.append(times.values)
            self._origin = times.origin
        ndim = max(1, *(array.ndim for array in arrays))
        if axis is None:
            shapes: list[tuple[int, ...]] = [(array.size,) for array in arrays]
            if len(set(shapes)) > 1:
                raise ValueError(f"y has {arrays[0].size} values, and x has {arrays[1].size}")
            self._axes: tuple[int, ...] = (0,)
        else:
            shapes = [(1,) * (ndim - array.ndim) + array.shape for array in arrays]
            self._axes = _axes(axis, ndim)
            runs_along = (
                x is not None
                and len(self._axes) == 1
                and arrays[1].shape == (shapes[0][self._axes[0]],)
            )
            if runs_along and not (broadcasts_first and shapes[0][-1] == arrays[1].size):
                shapes[1] = tuple(
                    arrays[1].size if at == self._axes[0] else 1 for at in range(ndim)
                )
        self._whole = shapes[0] if shapes[0] == shapes[-1] else np.broadcast_shapes(*shapes)
        self._rest = [at for at in range(len(self._whole)) if at not in self._axes]
        self._kept = (
            (1,) * ndim
            if axis is None
            else tuple(size if at in self._rest else 1 for at, size in enumerate(self._whole))
        )

        self.y: Floats = self._rows(arrays[0].reshape(shapes[0]), self._whole)
        self.x: Floats | None = None
        if x is not None:
            is_shared = all(shapes[1][at] == 1 for at in self._rest)
            own = tuple(
                1 if is_shared and at in self._rest else size for at, size in enumerate(self._whole)
            )
            self.x = self._rows(arrays[1].reshape(shapes[1]), own)
        self._mask: NDArray[np.bool_] | None = None
        if any(isinstance(values, np.ma.MaskedArray) for values in given):
            masked, bare = np.zeros((2, *self._whole), bool)
            for values, array, shape in zip(given, arrays, shapes, strict=True):
                mask = (
                    np.ma.getmaskarray(values)
                    if isinstance(values, np.ma.MaskedArray)
                    else np.zeros(array.shape, bool)
                )
                masked |= mask.reshape(shape)
                bare |= (np.isnan(array) & ~mask).reshape(shape)
            # As in SciPy, a mask does not hide the other array's NaN.
            self._mask = self._rows(masked & ~bare, self._whole)

    def _rows(self, array: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
        whole = array if array.shape == shape else np.broadcast_to(array, shape)
        sizes = [math.prod(shape[at] for at in axes) for axes in (self._rest, self._axes)]
        return whole.transpose(*self._rest, *self._axes).reshape(sizes)

    def solve(
        self, nan_policy: NanPolicy, workers: int, confidence: float | None, *, is_joint: bool
    ) -> Floats:
        if nan_policy not in ("propagate", "omit", "raise"):
            raise ValueError(
                f"nan_policy must be 'propagate', 'omit' or 'raise', not {nan_policy!r}"
            )
        if nan_policy == "raise":
            gaps = np.isnan(self.y) | (self.x is not None and np.isnan(self.x))
            if (gaps if self._mask is None else gaps & ~self._mask).any():
                raise ValueError("The input contains nan values")
        found = _native.trends(
            self.y,
            self.x,
            self._mask,
            omits=nan_policy == "omit",
            confidence=confidence,
            is_joint=is_joint,
            workers=threads(workers),
        )
        found[:, 1] -= found[:, 0] * self._origin
        for code in _NO_SLOPE.keys() & found[:, 8].tolist():
            warnings.warn(f"A series {_NO_SLOPE[code]}.", RuntimeWarning, stacklevel=3)
        return found

    def shaped(self, found: Floats, keepdims: bool) -> Floats:
        """For each column, its values in the shape of the input."""
        shape = self._kept if keepdims else [self._whole[at] for at in self._rest]
        return np.ascontiguousarray(found.T).reshape(found.shape[1], *shape)


def _axes(axis: int | tuple[int, ...], ndim: int) -> tuple[int, ...]:
    axes = np.atleast_1d(axis).tolist()
    if not all(isinstance(at, int) for at in axes):
        raise TypeError(f"axis must be an integer, a tuple of them, or None, not {axis!r}")
    for at in axes:
        if not -ndim <= at < ndim:
            raise np.exceptions.AxisError(at, ndim)
    found = tuple(at % ndim for at in axes)
    if not 0 < len(found) == len(set(found)):
        raise ValueError(f"axis {axis} names no axis, or one twice")
    return found
