"""From what users hold to arrays of floats."""

import datetime
import operator
import os
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]


def _array(name: str, values: object) -> NDArray[Any]:
    try:
        return np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{name} has rows of different lengths") from error


def floats(name: str, values: object) -> Floats:
    """Real numbers of any type. None and pandas' NA become NaN, and a mask is not looked at."""
    array = _array(name, values)
    if array.dtype.kind == "O":
        return np.array([_real(name, value) for value in array.flat], float).reshape(array.shape)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    converted = array.astype(np.float64, copy=False)
    # A field of a packed record is not aligned.
    return converted if converted.flags.aligned else converted.copy()


def _real(name: str, value: Any) -> float:  # noqa: ANN401
    if value is None or type(value).__name__ == "NAType":
        return np.nan
    if not hasattr(value, "__float__") or isinstance(value, str | complex | np.ndarray):
        raise TypeError(f"{name} must hold real numbers, not {type(value).__name__}")
    try:
        return float(value)
    except OverflowError as error:
        raise ValueError(f"{name} has a number that is too large") from error


def days(name: str, values: object) -> Floats:
    """Numbers as they are, dates as days since 1970 in UTC, and durations as days."""
    # pandas gives dates with a time zone as objects, one by one, unless it is asked for these.
    zoned = getattr(getattr(values, "dtype", None), "tz", None) is not None
    array = np.asarray(values, "datetime64[us]") if zoned else _array(name, values)
    if array.dtype.kind == "O" and any(isinstance(value, datetime.date) for value in array.flat):
        array = np.array([_naive(value) for value in array.flat], "datetime64[us]").reshape(
            array.shape
        )
    if array.dtype.kind == "M":
        array = array.astype(np.promote_types(array.dtype, "datetime64[D]")) - np.datetime64(0, "D")
    return floats(name, array / np.timedelta64(1, "D") if array.dtype.kind == "m" else array)


def _naive(value: object) -> object:
    if isinstance(value, datetime.datetime) and value.tzinfo:
        return value.astimezone(datetime.timezone.utc).replace(tzinfo=None)
    return value if value == value else None


def filled(name: str, values: object) -> Floats:
    """As `floats`, for input that can have no gaps."""
    if isinstance(values, np.ma.MaskedArray) and np.ma.getmaskarray(values).any():
        raise ValueError(f"{name} has masked values")
    return floats(name, values)


def table(name: str, values: object, widths: tuple[int, ...]) -> Floats:
    """Rows of one of these widths."""
    array = filled(name, values)
    if array.shape == (0,):
        return array.reshape(0, widths[0])
    if array.ndim != 2 or array.shape[1] not in widths:
        wanted = " or ".join(f"(n, {width})" for width in widths)
        raise ValueError(f"{name} must have the shape {wanted}, not {array.shape}")
    return array


def threads(workers: int) -> int:
    """As in SciPy: -1 is every core, -2 all but one, and so on."""
    count = operator.index(workers)
    if count < 0:
        count += 1 + (
            len(os.sched_getaffinity(0))
            if hasattr(os, "sched_getaffinity")
            else os.cpu_count() or 1
        )
    if count < 1:
        raise ValueError(f"workers must be positive, or -1 for every core, not {workers}")
    return count
