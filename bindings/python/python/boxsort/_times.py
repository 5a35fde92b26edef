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


@dataclass(frozen=True, eq=False)
class Times:
    """Numbers as they are, durations as days, and dates as days since the first of them."""

    values: Floats
    kind: str = "f"
    """NumPy's letter for what they were: "M" for dates, and "m" for durations."""
    origin: float = 0.0
    """The first date, as days since 1970 in UTC."""

    def seconds(self) -> Floats:
        return self.values if self.kind == "f" else self.values * _DAY

    def like_these(self, seconds: Floats) -> NDArray[Any]:
        """The inverse of `seconds`, to the millisecond."""
        if self.kind == "f":
            return seconds
        return np.rint(1e3 * (seconds + self.origin * _DAY)).astype(f"{self.kind}8[ms]")


def read_times(name: str, values: object) -> Times:
    """Numbers, dates or durations. A mask is not looked at."""
    # pandas gives dates with a time zone as objects, one by one, unless it is asked for these.
    dtype: Any = getattr(values, "dtype", None)
    is_zoned = getattr(dtype, "tz", None) is not None
    array = np.asarray(values, f"M8[{dtype.unit}]") if is_zoned else as_array(name, values)
    if array.dtype.kind == "O" and any(isinstance(at, _DATES | _DURATIONS) for at in array.flat):
        array = _of_objects(name, array)
    if array.dtype.kind not in "Mm":
        return Times(floats(name, array))
    if np.datetime_data(array.dtype)[0] in ("ps", "fs", "as"):
        raise ValueError(f"{name} has a unit under a nanosecond; give it as numbers")
    kind = array.dtype.kind
    day, origin = np.timedelta64(1, "D"), 0.0
    if array.dtype.kind == "M":
        # Months and years differ in length, and have to become days before any difference is taken.
        array = array.astype(np.promote_types(array.dtype, "M8[D]"))
        epoch = np.datetime64(0, "D")
        first = next(iter(array[~np.isnat(array)]), epoch)
        array, origin = array - first, float((first - epoch) / day)
    return Times(floats(name, array / day), kind, origin)


def _of_objects(name: str, array: NDArray[Any]) -> NDArray[Any]:
    given = [value for value in array.flat if not is_missing(value)]
    are_dates = all(isinstance(value, _DATES) for value in given)
    if not (are_dates or all(isinstance(value, _DURATIONS) for value in given)):
        raise TypeError(f"{name} mixes dates or durations with other things")
    convert: Any = np.datetime64 if are_dates else np.timedelta64
    converted = [convert("NaT" if is_missing(value) else _plain(value)) for value in array.flat]
    return np.array(converted).reshape(array.shape)


def _plain(value: object) -> object:
    # NumPy would cut pandas' own types to microseconds.
    if hasattr(value, "to_numpy"):
        return value.to_numpy()
    if isinstance(value, datetime.datetime) and value.tzinfo:
        return value.astimezone(datetime.timezone.utc).replace(tzinfo=None)
    return value
