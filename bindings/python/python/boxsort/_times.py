"""From dates and durations to numbers."""

import datetime
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, as_array, floats, is_missing

_DATES = datetime.date | np.datetime64
_DURATIONS = datetime.timedelta | np.timedelta64

_DAY = 86_400
_YEAR = 365.25
# Those of cftime's calendars whose years have another number of days.
_YEARS = {"360_day": 360, "noleap": 365, "365_day": 365, "all_leap": 366, "366_day": 366}

SEASONS = ("month", "quarter", "week")


@dataclass(frozen=True, eq=False)
class Times:
    """Numbers as they are, durations as days, and dates as days since the first of them."""

    values: Floats
    kind: str = "f"
    """NumPy's letter for what they were: "M" for dates, and "m" for durations."""
    origin: float = 0.0
    """The first date, as days since 1970 in UTC."""
    year: float = _YEAR
    """The days in a year of their calendar."""

    def seconds(self) -> Floats:
        return self.values if self.kind == "f" else self.values * _DAY

    def like_these(self, seconds: Floats) -> NDArray[Any]:
        """The inverse of `seconds`, to the millisecond."""
        if self.kind == "f":
            return seconds
        return np.rint(1e3 * (seconds + self.origin * _DAY)).astype(f"{self.kind}8[ms]")

    def days_in(self, per: str) -> float:
        """What turns a slope by `values` into one per this unit."""
        units = {
            "second": 1 / _DAY,
            "minute": 1 / 1440,
            "hour": 1 / 24,
            "day": 1,
            "year": self.year,
        }
        if per not in units:
            raise ValueError(f"per must be one of {', '.join(units)}, not {per!r}")
        if per != "day" and self.kind == "f":
            raise ValueError(f"per={per!r} needs dates or durations for x")
        return units[per]


def read_times(name: str, values: object) -> Times:
    """Numbers, dates or durations. A mask is not looked at."""
    array = _array(name, values, is_local=False)
    if (first := _first_of_cftime(array)) is not None:
        day = datetime.timedelta(1)
        days = _each(array, lambda date: (date - first) / day)
        epoch = first.replace(year=1970, month=1, day=1, hour=0, minute=0, second=0, microsecond=0)
        return Times(days, "M", (first - epoch) / day, _YEARS.get(first.calendar, _YEAR))

    if array.dtype.kind not in "Mm":
        return Times(floats(name, array))
    if array.dtype.kind == "m":
        return Times(floats(name, array / np.timedelta64(1, "D")), "m")

    # Months and years differ in length, and have to become days before any difference is taken.
    array = array.astype(np.promote_types(array.dtype, "M8[D]"))
    unit, count = np.datetime_data(array.dtype)
    per_day = np.timedelta64(1, "D") / np.timedelta64(count, unit)  # type: ignore[call-overload]
    ticks, is_given = array.view(np.int64), ~np.isnat(array)
    start = np.array(next(iter(ticks[is_given]), 0), np.int64)

    # Two dates may be further apart than a signed number holds.
    later, earlier = np.maximum(ticks, start), np.minimum(ticks, start)
    apart = np.subtract(later, earlier, dtype=np.uint64, casting="unsafe").astype(float)
    days = np.where(ticks < start, -apart, apart) / per_day
    return Times(np.where(is_given, days, np.nan), "M", float(start / per_day))


def years_and_seasons(name: str, values: object, season: str) -> tuple[Floats, Floats]:
    """For each date the middle of its year, in years since 1970, and the number of its season."""
    array = _array(name, values, is_local=True)
    if _first_of_cftime(array) is not None:
        if season == "week":
            raise ValueError("cftime dates have no weeks; give a label for each value")
        months = _each(array, lambda date: 12 * (date.year - 1970) + date.month - 1)
    elif array.dtype.kind != "M":
        raise ValueError(f"season={season!r} needs dates for {name}")
    elif season == "week":
        # A week of ISO 8601 belongs to the year of its Thursday, and 1970 began with one.
        thursdays = (array.astype("M8[D]") + np.timedelta64(3, "D")).astype("M8[W]").astype("M8[D]")
        years = thursdays.astype("M8[Y]")
        return _ticks(years) + 0.5, np.floor((thursdays - years) / np.timedelta64(7, "D"))
    else:
        months = _ticks(array.astype("M8[M]"))
    return np.floor(months / 12) + 0.5, np.floor(months % 12 / (3 if season == "quarter" else 1))


def _ticks(dates: NDArray[Any]) -> Floats:
    return np.where(np.isnat(dates), np.nan, dates.view(np.int64))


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
