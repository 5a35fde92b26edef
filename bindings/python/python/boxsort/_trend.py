"""Sen's slope and the Mann–Kendall test, of one series or along an axis."""

import math
import operator
import warnings
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Floats, as_array, floats, is_missing, real, threads, with_mask
from ._series import Axis, Series
from ._times import SEASONS, read_times, years_and_seasons

NanPolicy: TypeAlias = Literal["propagate", "omit", "raise"]
Value: TypeAlias = Any
"""A float for one series, and an array of floats for many."""

# The columns that the native half gives, and the words for each number in the last.
_COLUMNS = "slope intercept low_slope high_slope s tau z p variance n lack".split()  # noqa: SIM905
_LACKS = {
    1: "has fewer than two values; its results are NaN",
    2: "has no slope: all `x` coordinates are identical, or all those of each season",
    3: "has no interval: so many points are tied that Sen's variance is negative",
    4: "has too few detected values to bound the slope; its results are NaN",
    5: "has no intercept: the median of the residuals lies among the non-detects",
    6: "has no p and no interval: the correction for autocorrelation is not positive",
}

_DATED = ("DatetimeIndex", "PeriodIndex", "TimedeltaIndex", "CFTimeIndex")

# Months differ in length by a tenth, and one missing date doubles a step.
_UNEVEN = 1.5


class TheilslopesResult(NamedTuple):
    """A line, and the confidence interval of its slope."""

    slope: Value
    intercept: Value
    low_slope: Value
    high_slope: Value


class _Six(NamedTuple):
    s: Value
    z: Value
    p: Value
    tau: Value
    slope: Value
    intercept: Value


class MannKendallResult(_Six):
    """The rising pairs less the falling ones, their z and two-sided p, tau-b, and Sen's line.

    It unpacks into those six. It also has the count of values, S's variance, and the interval.
    """

    n: Value = math.nan
    variance: Value = math.nan
    low_slope: Value = math.nan
    high_slope: Value = math.nan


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
    per: str = "day",
) -> TheilslopesResult:
    """The Theil–Sen line and Sen's interval, as `scipy.stats.theilslopes` gives them.

    It takes O(n log n) time and O(n) memory. `x` may also be dates, and the slope is then `per`
    "second", "minute", "hour", "day" or "year". With no `x`, values that are omitted or masked
    leave no gap, as in SciPy. `workers` is the number of threads, or -1 for every core.

    >>> float(theilslopes([1, 3, 5, -40, 9]).slope)
    2.0
    """
    if method not in ("separate", "joint"):
        raise ValueError(f"method must be 'separate' or 'joint', not {method!r}")
    y, x = with_mask(y), with_mask(x)
    arrays = {"y": _masked_like(y, floats("y", y))}
    times = read_times("x", [] if x is None else x)
    if x is not None:
        arrays["x"] = _masked_like(x, times.values)

    series = Series(arrays, axis, broadcasts_first=True)
    found = _solve(series, nan_policy, workers, _confidence(alpha), is_joint=method == "joint")
    results = _results(series, found, times.origin, times.days_in(per), keepdims)
    return TheilslopesResult(*(results[name] for name in TheilslopesResult._fields))


def mann_kendall(
    y: ArrayLike,
    x: ArrayLike | None = None,
    *,
    axis: Axis = None,
    nan_policy: NanPolicy = "propagate",
    keepdims: bool = False,
    workers: int = 1,
    season: str | ArrayLike | None = None,
    lags: int = 0,
    censored: ArrayLike | None = None,
    per: str = "day",
    alpha: float | None = 0.95,
) -> MannKendallResult:
    """The Mann–Kendall test for a trend, corrected for ties in x and y, with Sen's slope.

    `x` may be dates. One row of `x`, `season` or `censored` serves all series along `axis`. With no
    `x`, values keep their positions when others are omitted or masked. Where all x or all y are
    equal, z is 0, p is 1 and tau is NaN. `workers` and `per` are as for `theilslopes`.

    `season` is "month", "quarter", "week", or a label for each value, such as its site. Only values
    of one season are compared. `lags` corrects for autocorrelation, by Hamed and Rao's method.
    `censored` is true where y is only a limit that the value lies below; such a series has no
    interval. `alpha` is the interval's confidence, and None saves the time for it.

    >>> found = mann_kendall([1, 3, 2, 5, 6])
    >>> float(found.s), float(found.tau), round(float(found.p), 3)
    (8.0, 0.8, 0.086)
    """
    if operator.index(lags) < 0:
        raise ValueError(f"lags must be 0 or more, not {lags}")
    for name, given in (("season", season), ("censored", censored)):
        if lags and given is not None:
            raise ValueError(f"lags with {name} have no accepted definition")
    if x is None:
        x = _own_dates(y, axis, are_wanted=isinstance(season, str) or per != "day")

    y, x = with_mask(y), with_mask(x)
    arrays = {"y": _masked_like(y, floats("y", y))}
    if axis is None and sum(size > 1 for size in arrays["y"].shape) > 1:
        _warn("y has several dimensions and is flattened into one series; axis picks that of time")

    times = read_times("x", [] if x is None else x)
    origin, scale = times.origin, times.days_in(per)
    if x is not None:
        arrays["x"] = _masked_like(x, times.values)
    if isinstance(season, str):
        if season not in SEASONS:
            raise ValueError(f"season must be one of {SEASONS} or labels, not {season!r}")
        years, arrays["season"] = years_and_seasons("x", x, season)
        arrays["x"], origin, scale = _masked_like(x, years), 0.0, scale / times.year
    elif season is not None:
        arrays["season"] = _numbered(with_mask(season))
    if censored is not None:
        arrays["censored"] = _flags(with_mask(censored))

    series = Series(arrays, axis, broadcasts_first=False)
    if censored is not None and series.lacks("censored"):
        raise ValueError(
            "censored is missing where y is not; if that means detected, fill it with False"
        )
    series.rows.setdefault("x", np.arange(series.rows["y"].shape[1], dtype=float)[None])
    confidence = None if alpha is None else _confidence(alpha)
    found = _solve(series, nan_policy, workers, confidence, lags=min(lags, arrays["y"].size))

    results = _results(series, found, origin, scale, keepdims)
    result = MannKendallResult(*(results.pop(name) for name in MannKendallResult._fields))
    vars(result).update(results)
    return result


def _warn(cause: str, depth: int = 1, kind: type[Warning] = UserWarning) -> None:
    warnings.warn(cause, kind, stacklevel=2 + depth)


def _confidence(alpha: float) -> float:
    alpha = real("alpha", alpha)
    if not 0 < alpha < 1:
        raise ValueError(f"alpha must lie strictly between 0 and 1, not {alpha}")
    return min(max(alpha, 1 - alpha, math.nextafter(0.5, 1)), math.nextafter(1, 0))


def _masked_like(given: object, numbers: Floats) -> NDArray[Any]:
    if isinstance(given, np.ma.MaskedArray):
        return np.ma.array(numbers, mask=np.ma.getmaskarray(given))
    return numbers


def _numbered(labels: object) -> NDArray[Any]:
    array = as_array("season", labels)
    if array.ndim == 0:
        raise ValueError(
            f"season must be a name or labels; for a period, give np.arange(n) % {labels}"
        )
    numbers: dict[object, int] = {}
    each = (
        math.nan if is_missing(label) else numbers.setdefault(label, len(numbers))
        for label in array.ravel().tolist()
    )
    return _masked_like(labels, np.fromiter(each, float).reshape(array.shape))


def _flags(censored: object) -> NDArray[Any]:
    if as_array("censored", censored).dtype.kind in "US":
        raise TypeError('censored must be true or false for each value, such as remarks == "<"')
    flags = _masked_like(censored, floats("censored", censored))
    if np.ma.filled((flags != 0) & (flags != 1) & ~np.isnan(flags), False).any():
        raise ValueError("censored must be true or false for each value")
    return flags


def _own_dates(y: Any, axis: Axis, *, are_wanted: bool) -> Any:  # noqa: ANN401
    """The index of pandas or xarray along the axis, if wanted; else gaps get a warning."""
    indexes = (
        [y.indexes.get(dim) for dim in y.dims] if hasattr(y, "dims") else getattr(y, "axes", [])
    )
    along = 0 if axis is None and len(indexes) == 1 else axis
    index = (
        indexes[along] if isinstance(along, int) and -len(indexes) <= along < len(indexes) else None
    )
    if type(index).__name__ not in _DATED:
        return None
    if are_wanted:
        return index

    steps = np.diff(read_times("the index", index).values)
    if len(steps) and not 0 < steps.max() <= _UNEVEN * steps.min():
        _warn(
            "x is the position in y, although its dates are uneven or out of order; pass them as x",
            2,
        )
    return None


def _solve(
    series: Series,
    nan_policy: NanPolicy,
    workers: int,
    confidence: float | None,
    *,
    is_joint: bool = False,
    lags: int = 0,
) -> Floats:
    if nan_policy not in ("propagate", "omit", "raise"):
        raise ValueError(f"nan_policy must be 'propagate', 'omit' or 'raise', not {nan_policy!r}")
    if nan_policy == "raise" and series.has_nan():
        raise ValueError("The input contains nan values")

    beside = [series.rows.get(name) for name in ("x", "season", "censored")]
    wish: dict[str, object] = {
        "omits": nan_policy == "omit",
        "confidence": confidence,
        "is_joint": is_joint,
        "lags": lags,
    }
    found = _native.trends(series.rows["y"], beside, series.mask, wish, threads(workers))
    for lack in _LACKS.keys() & found[:, -1].tolist():
        _warn(f"A series {_LACKS[lack]}.", 2, RuntimeWarning)
    return found[:, :-1]


def _results(
    series: Series, found: Floats, origin: float, scale: float, keepdims: bool
) -> dict[str, Value]:
    """Moves the intercept from an origin of x to 0, and scales the slopes."""
    found[:, 1] -= found[:, 0] * origin
    found[:, (0, 2, 3)] *= scale
    return dict(zip(_COLUMNS[:-1], series.shaped(found, keepdims), strict=True))
