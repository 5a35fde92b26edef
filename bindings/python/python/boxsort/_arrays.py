"""From what users hold to arrays of floats."""

import math
import operator
import os
from decimal import Decimal
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]


def as_array(name: str, values: object) -> NDArray[Any]:
    try:
        return np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{name} has rows of different lengths") from error


def with_mask(values: Any) -> Any:  # noqa: ANN401
    """A masked array, for whatever converts to one or is a list of such."""
    if isinstance(values, list | tuple):
        kinds = set(map(type, values))
        if any(_may_have_mask(kind) for kind in kinds):
            each = [with_mask(value) for value in values]
            if any(isinstance(value, np.ma.MaskedArray) for value in each):
                return np.ma.stack(each)
        return values
    # pandas has no masks, and its types say more than an array would.
    return np.asanyarray(values) if _may_have_mask(type(values)) else values


def _may_have_mask(kind: type) -> bool:
    is_plain = (
        kind is np.ndarray or issubclass(kind, np.generic) or kind.__module__.startswith("pandas")
    )
    return not is_plain and (hasattr(kind, "__array__") or kind in (list, tuple))


def floats(name: str, values: object) -> Floats:
    """Real numbers of any type. None and pandas' NA become NaN, and a mask is not looked at."""
    array = as_array(name, values)
    if array.dtype.kind == "O":
        each = f"each value of {name}"
        numbers = [np.nan if is_missing(value) else real(each, value) for value in array.flat]
        return np.array(numbers, float).reshape(array.shape)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    converted = array.astype(np.float64, copy=False)
    # A field of a packed record is not aligned.
    return converted if converted.flags.aligned else converted.copy()


def is_missing(value: object) -> bool:
    is_nan = isinstance(value, float) and math.isnan(value)
    return is_nan or value is None or type(value).__name__ in ("NAType", "NaTType")


def real(name: str, value: object) -> float:
    """One real number of any type."""
    if not isinstance(value, Real | Decimal | np.bool_) or isinstance(value, np.timedelta64):
        raise TypeError(f"{name} must be real, not {type(value).__name__}")
    try:
        return float(value)
    except OverflowError as error:
        raise ValueError(f"{name} is too large") from error


def filled(name: str, values: object) -> Floats:
    """As `floats`, for input that can have no gaps."""
    values = with_mask(values)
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
    if not 0 < count < 1 << 16:
        raise ValueError(f"workers must be from 1 to 65,535, or -1 for every core, not {workers}")
    return count
