"""From dates and durations to numbers."""

import datetime
import importlib
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, as_array, floats, is_missing

_DATES = datetime.date | np.datetime64
_DURATIONS = datetime.timedelta | np.timedelta64

_SECOND = np.timedelta64(1, "s")
_YEAR = 365.25
# Those of cftime's calendars whose years have another number of days.
_YEARS = {"360_day": 360, "noleap": 365, "365_day": 365, "all_leap": 366, "366_day": 366}


@dataclass(frozen=True, eq=False)
class Times:
    """Numbers as they are, durations as seconds, and dates as seconds since the first of them."""

    values: Floats
    kind: str = "f"
    """NumPy's letter for what they were: "M" for dates, and "m" for durations."""
    origin: float = 0.0
    """The first date, as seconds since 1970 in UTC."""
    year: float = _YEAR
    """The days in a year of their calendar."""

    def like_these(self, seconds: Floats) -> NDArray[Any]:
        """From `values` back to times, to the millisecond."""
        if self.kind == "f":
            return seconds
        return np.rint(1e3 * (seconds + self.origin)).astype(f"{self.kind}8[ms]")


def read_times(name: str, values: object) -> Times:
    """Numbers, dates or durations. A mask is not looked at."""
    array = _array(name, values, is_local=False)
    if (first := _first_of_cftime(array)) is not None:
        seconds = _each(array, lambda date: (date - first).total_seconds())
        epoch = first.replace(year=1970, month=1, day=1, hour=0, minute=0, second=0, microsecond=0)
        return Times(
            seconds, "M", (first - epoch).total_seconds(), _YEARS.get(first.calendar, _YEAR)
        )

    if array.dtype.kind not in "Mm":
        return Times(floats(name, array))
    if array.dtype.kind == "m":
        return Times(floats(name, array / _SECOND), "m")

    # Months and years differ in length, and have to become days before any difference is taken.
    array = array.astype(np.promote_types(array.dtype, "M8[D]"))
    unit, count = np.datetime_data(array.dtype)
    tick = np.timedelta64(count, unit)  # type: ignore[call-overload]
    # One of these is 1 and the other whole, so that whole seconds stay exact.
    factor, divisor = max(tick / _SECOND, 1), max(_SECOND / tick, 1)
    ticks, is_given = array.view(np.int64), ~np.isnat(array)
    start = np.array(next(iter(ticks[is_given]), 0), np.int64)

    # Two dates may be further apart than a signed number holds.
    later, earlier = np.maximum(ticks, start), np.minimum(ticks, start)
    apart = np.subtract(later, earlier, dtype=np.uint64, casting="unsafe").astype(float)
    seconds = np.where(ticks < start, -apart, apart) * factor / divisor
    return Times(np.where(is_given, seconds, np.nan), "M", float(start * factor / divisor))


def local_times(name: str, values: object) -> Floats:
    """What the dates' own clocks show, as seconds since 1970. Of cftime's, only months are kept."""
    array = _array(name, _on_the_wall(values), is_local=True)
    if _first_of_cftime(array) is not None:
        months = _each(array, lambda date: 12 * (date.year - 1970) + date.month - 1)
        array = np.nan_to_num(months).astype(np.int64).view("M8[M]")
    return array.astype("M8[s]").view(np.int64).astype(float)


def is_cftime(values: object) -> bool:
    return _first_of_cftime(as_array("x", values)) is not None


def _on_the_wall(values: Any) -> object:  # noqa: ANN401
    """Takes off a time zone that is kept for a whole array, which NumPy would turn into UTC."""
    kind = getattr(values, "dtype", getattr(values, "type", None))
    if getattr(kind, "time_zone", None):
        return values.dt.replace_time_zone(None)  # polars
    if getattr(kind, "tz", None) is None:
        return values
    if not hasattr(values, "dtype"):
        return importlib.import_module("pyarrow.compute").local_timestamp(values)
    # A DataArray holds an array of pandas.
    dates = values.data if hasattr(values, "dims") else values
    return getattr(dates, "dt", dates).tz_localize(None)


def _each(array: NDArray[Any], number: Any) -> Floats:  # noqa: ANN401
    numbers = [np.nan if is_missing(value) else number(value) for value in array.flat]
    return np.array(numbers, float).reshape(array.shape)


def _first_of_cftime(array: NDArray[Any]) -> Any:  # noqa: ANN401
    values = array.flat if array.dtype.kind == "O" else ()
    first = next((value for value in values if not is_missing(value)), None)
    return first if hasattr(first, "calendar") else None


def _array(name: str, values: Any, *, is_local: bool) -> NDArray[Any]:  # noqa: ANN401
    """Dates with a time zone become those of UTC, or of their own clocks."""
    # pandas gives dates with a time zone as objects, one by one, unless it is asked for these.
    dtype: Any = getattr(values, "dtype", None)
    if getattr(dtype, "tz", None) is not None and not is_local:
        return np.asarray(values, f"M8[{dtype.unit}]")

    array = as_array(name, values)
    if array.dtype.kind == "O" and any(map(_is_time, array.flat)):
        array = _of_objects(name, array, is_local)
    if array.dtype.kind in "Mm" and np.datetime_data(array.dtype)[0] in ("ps", "fs", "as"):
        raise ValueError(f"{name} has a unit under a nanosecond; give it as numbers")
    return array


def _is_time(value: object) -> bool:
    return isinstance(value, _DATES | _DURATIONS) or type(value).__name__ == "Period"


def _of_objects(name: str, array: NDArray[Any], is_local: bool) -> NDArray[Any]:
    given = [_plain(value, is_local) for value in array.flat if not is_missing(value)]
    are_dates = all(isinstance(value, _DATES) for value in given)
    if not (are_dates or all(isinstance(value, _DURATIONS) for value in given)):
        raise TypeError(f"{name} mixes dates or durations with other things")

    convert: Any = np.datetime64 if are_dates else np.timedelta64
    each = [convert(value) for value in given]
    common = np.array(each or [convert("NaT", "D")])
    # The finest unit among them may not reach as far as the others, and NumPy then wraps round.
    if (
        common.astype(f"{common.dtype.kind}8[s]") != np.array(each, f"{common.dtype.kind}8[s]")
    ).any():
        common = np.array(each, f"{common.dtype.kind}8[us]")

    result = np.full(array.size, "NaT", common.dtype)
    result[[not is_missing(value) for value in array.flat]] = common[: len(each)]
    return result.reshape(array.shape)


def _plain(value: Any, is_local: bool) -> object:  # noqa: ANN401
    value = getattr(value, "start_time", value)
    if isinstance(value, datetime.datetime) and value.tzinfo:
        value = (value if is_local else value.astimezone(datetime.timezone.utc)).replace(
            tzinfo=None
        )
    # NumPy would cut pandas' own types to microseconds.
    return value.to_numpy() if hasattr(value, "to_numpy") else value
