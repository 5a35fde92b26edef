"""From dates and durations to numbers."""

import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, as_array, floats, is_missing

_DATES = datetime.date | np.datetime64
_DURATIONS = datetime.timedelta | np.timedelta64


def days(name: str, values: object) -> tuple[Floats, float]:
    """Numbers as they are, and durations as days. Dates become days since the first of them, which
    keeps their digits; the second result is that date as days since 1970 in UTC.
    """
    # pandas gives dates with a time zone as objects, one by one, unless it is asked for these.
    dtype: Any = getattr(values, "dtype", None)
    is_zoned = getattr(dtype, "tz", None) is not None
    array = np.asarray(values, f"M8[{dtype.unit}]") if is_zoned else as_array(name, values)
    if array.dtype.kind == "O" and any(isinstance(at, _DATES | _DURATIONS) for at in array.flat):
        array = _of_objects(name, array)
    if array.dtype.kind not in "Mm":
        return floats(name, array), 0.0
    if np.datetime_data(array.dtype)[0] in ("ps", "fs", "as"):
        raise ValueError(f"{name} has a unit under a nanosecond; give it as numbers")
    day, origin = np.timedelta64(1, "D"), 0.0
    if array.dtype.kind == "M":
        # Months and years differ in length, and have to become days before any difference is taken.
        array = array.astype(np.promote_types(array.dtype, "M8[D]"))
        epoch = np.datetime64(0, "D")
        first = next(iter(array[~np.isnat(array)]), epoch)
        array, origin = array - first, float((first - epoch) / day)
    return floats(name, array / day), origin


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
