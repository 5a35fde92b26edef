"""Sen's slope and the Mann–Kendall test, of one series or along an axis."""

import math
import operator
import warnings
from collections.abc import Hashable, Mapping
from types import MappingProxyType
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Floats, as_array, floats, is_missing, real, threads, with_mask
from ._labelled import along_dimension, own_dates
from ._series import Axis, Series
from ._times import is_cftime, local_times, read_times

NanPolicy: TypeAlias = Literal["propagate", "omit", "raise"]
Value: TypeAlias = Any
"""A float for one series, and an array of floats for many."""

# The columns that the native half gives.
_COLUMNS = "slope intercept low_slope high_slope s tau z p variance n".split()  # noqa: SIM905

# The doubts that have a remedy. Each also shows by chance, in about 0.2% of series.
_ADVICE = {
    "seasons": 'season="month" allows for them, with correlated=True if they follow each other',
    "autocorrelated": "lags corrects for them",
    "seasons_follow": "correlated=True allows for that",
}
_BY_CHANCE = 0.01


class _Unstated(str):
    """A default that can be told from the same word given by the caller."""


_DAY = _Unstated("day")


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
    doubts: Mapping[str, Value] = MappingProxyType({})
    """For each doubt that any series has, such as "seasons": which of them have it."""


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
    arrays, clock = _arrays(y, x, per, keeps_dates=False)
    series = Series(arrays, axis, broadcasts_first=True)
    wish = {"confidence": _confidence(alpha), "is_joint": method == "joint", "clock": clock}
    results = _solve(series, nan_policy, workers, keepdims, wish)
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
    per: str = _DAY,
    alpha: float | None = 0.95,
    correlated: bool = False,
    dim: Hashable = None,
) -> MannKendallResult:
    """The Mann–Kendall test for a trend, corrected for ties in x and y, with Sen's slope.

    `x` may be dates, or with a named `season` decimal years. One row of `x`, `season` or `censored`
    serves all series along `axis`. With no `x`, values keep their positions when others are omitted
    or masked. Where all x or all y are equal, z is 0, p is 1 and tau is NaN. `workers` and `per`
    are as for `theilslopes`.

    `season` is "month", "quarter", "week", or a label for each value, such as its site. Only values
    of one season are compared, and `correlated` allows for seasons that follow each other, by
    Hirsch and Slack's method. Without seasons, `lags` corrects for autocorrelation, by Hamed and
    Rao's. `censored` is true where y is only a limit that the value lies below. `alpha` is the
    interval's confidence, and None saves the time for it.

    With no `x`, a `per` or a named `season` takes the dates from the index of y. `dim` names the
    time of a DataArray, whose coordinate is then x, and the results are DataArrays.

    >>> found = mann_kendall([1, 3, 2, 5, 6])
    >>> float(found.s), float(found.tau), round(float(found.p), 3)
    (8.0, 0.8, 0.086)
    """
    if operator.index(lags) < 0:
        raise ValueError(f"lags must be 0 or more, not {lags}")
    if lags and season is not None:
        raise ValueError(
            "lags with season are not defined; correlated=True allows for memory there"
        )
    if lags and censored is not None:
        raise ValueError("lags with censored have no accepted definition")
    if correlated and season is None:
        raise ValueError("correlated needs season; without seasons, lags allow for memory")

    if dim is not None:
        if axis is not None or keepdims:
            raise ValueError("dim takes the place of axis and keepdims")
        how: dict[str, Any] = {"nan_policy": nan_policy, "workers": workers, "lags": lags}
        how |= {"per": per, "alpha": alpha, "correlated": correlated}
        return _of_cube(y, dim, {"x": x, "season": season, "censored": censored}, how)
    if x is None:
        x = own_dates(y, axis, are_wanted=isinstance(season, str) or not isinstance(per, _Unstated))

    calendar = season if isinstance(season, str) else None
    arrays, clock = _arrays(y, x, per, keeps_dates=True, takes_years=calendar is not None)
    if axis is None and sum(size > 1 for size in arrays["y"].shape) > 1:
        _warn("y has several dimensions and is flattened into one series; axis picks that of time")

    if calendar in ("month", "quarter", "week") and "local" not in arrays:
        raise ValueError(f"season={season!r} needs dates or decimal years for x")
    if calendar == "week" and is_cftime(x):
        raise ValueError("cftime dates have no weeks; give a label for each value")
    if season is not None and calendar is None:
        arrays["season"] = _numbered(with_mask(season))
    if censored is not None:
        arrays["censored"] = _flags(with_mask(censored))

    series = Series(arrays, axis, broadcasts_first=False)
    if censored is not None and series.lacks("censored"):
        raise ValueError(
            "censored is missing where y is not; if that means detected, fill it with False"
        )
    series.rows.setdefault("x", np.arange(series.rows["y"].shape[1], dtype=float)[None])
    wish = {
        "confidence": None if alpha is None else _confidence(alpha),
        "tests": True,
        "calendar": calendar,
        "lags": min(lags, arrays["y"].size),
        "correlated": bool(correlated),
        "clock": clock,
    }
    return _result(_solve(series, nan_policy, workers, keepdims, wish))


def _of_cube(
    y: object, dim: Hashable, beside: dict[str, Any], how: dict[str, Any]
) -> MannKendallResult:
    """A lazy result cannot know its doubts, so it has a map for each that has a remedy."""

    def solve(block: NDArray[Any], **beside: Any) -> tuple[Value, ...]:  # noqa: ANN401
        found = mann_kendall(block, axis=-1, **beside, **how)
        nowhere = np.zeros(np.shape(found.n), bool)
        doubts = (found.doubts.get(name, nowhere) for name in _ADVICE)
        return *(getattr(found, name) for name in _COLUMNS), *doubts

    outputs: dict[str, type] = dict.fromkeys(_COLUMNS, float) | dict.fromkeys(_ADVICE, bool)
    results = along_dimension(solve, outputs, y, dim, beside)
    doubts = {name: results.pop(name) for name in _ADVICE}
    return _result(results | {"doubts": doubts})


def _result(results: dict[str, Value]) -> MannKendallResult:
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


def _arrays(
    y: object, x: object, per: str, *, keeps_dates: bool, takes_years: bool = False
) -> tuple[dict[str, NDArray[Any]], tuple[str, float, float] | None]:
    """y and x as numbers, perhaps with the local times; and what x means if it is a time."""
    y, masked = with_mask(y), with_mask(x)
    arrays = {"y": _masked_like(y, floats("y", y))}
    times = read_times("x", [] if x is None else masked)
    if x is not None:
        arrays["x"] = _masked_like(masked, times.values)
    if keeps_dates and times.kind == "M":
        arrays["local"] = local_times("x", x)
    if takes_years and x is not None and times.kind == "f":
        seconds = _native.decimal_years(np.ma.filled(arrays["x"], np.nan).ravel().tolist())
        if seconds is not None:
            arrays["local"] = np.reshape(seconds, times.values.shape)
            arrays["x"] = _masked_like(masked, arrays["local"])
            return arrays, ("year" if isinstance(per, _Unstated) else per, 0.0, times.year)
    if per != "day" and times.kind == "f":
        raise ValueError(f"per={per!r} needs dates or durations for x")
    return arrays, None if times.kind == "f" else (per, times.origin, times.year)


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


def _solve(
    series: Series, nan_policy: NanPolicy, workers: int, keepdims: bool, wish: Mapping[str, object]
) -> dict[str, Value]:
    if nan_policy not in ("propagate", "omit", "raise"):
        raise ValueError(f"nan_policy must be 'propagate', 'omit' or 'raise', not {nan_policy!r}")
    if nan_policy == "raise" and series.has_nan():
        raise ValueError("The input contains nan values")

    beside = [series.rows.get(name) for name in ("x", "season", "censored", "local")]
    wish = {
        "tests": False,
        "is_joint": False,
        "calendar": None,
        "lags": 0,
        "correlated": False,
        **wish,
    }
    wish["omits"] = nan_policy == "omit"
    found, doubts = _native.trends(series.rows["y"], beside, series.mask, wish, threads(workers))

    results: dict[str, Value] = {"doubts": {}}
    results.update(zip(_COLUMNS, series.shaped(found, keepdims), strict=True))
    for name, cause, rows in doubts:
        has_it = np.zeros((len(found), 1), bool)
        has_it[rows] = True
        results["doubts"][name] = series.shaped(has_it, keepdims)[0]
        if name not in _ADVICE:
            _warn(f"A series {cause}.", 2, RuntimeWarning)
        elif len(rows) > _BY_CHANCE * len(found):
            _warn(f"A series {cause}; {_ADVICE[name]}.", 2)
    return results
