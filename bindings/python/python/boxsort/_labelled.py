"""What the index of pandas and the dimensions of xarray say about a series."""

import importlib
import warnings
from collections.abc import Callable, Hashable, Mapping
from typing import Any

import numpy as np

from ._series import Axis
from ._times import read_times

_DATED = ("DatetimeIndex", "PeriodIndex", "TimedeltaIndex", "CFTimeIndex")

# Months differ in length by a tenth, and one missing date doubles a step.
_UNEVEN = 1.5

# An index with no name is taken for years if it lies between these, and else for row numbers.
_YEARS = (1500, 2500)


def own_dates(y: Any, axis: Axis, *, are_wanted: bool) -> Any:  # noqa: ANN401
    """The dates along the axis, if they are wanted. If positions misstate the index, it warns."""
    indexes = (
        [y.indexes.get(dim) for dim in y.dims] if hasattr(y, "dims") else getattr(y, "axes", [])
    )
    along = 0 if axis is None and len(indexes) == 1 else axis
    if not (isinstance(along, int) and -len(indexes) <= along < len(indexes)):
        return None
    index = indexes[along]
    is_dated = type(index).__name__ in _DATED
    if is_dated and are_wanted:
        return index
    if not is_dated and not _has_numbers(index) or len(index) < 2:
        return None

    values = read_times("the index", index).values
    steps = np.diff(values)
    if not is_dated and _YEARS[0] < values.min() and values.max() < _YEARS[1]:
        is_misstated = (steps != 1).any()
    else:
        is_time = is_dated or index.name is not None
        is_misstated = is_time and not 0 < steps.max() <= _UNEVEN * steps.min()
    if is_misstated:
        cause = "x is the position in y, although its index is uneven, has gaps or is out of order"
        warnings.warn(f"{cause}; pass the index as x", stacklevel=3)
    return None


def _has_numbers(index: object) -> bool:
    return getattr(getattr(index, "dtype", None), "kind", "O") in "iuf"


def along_dimension(
    solve: Callable[..., tuple[Any, ...]],
    outputs: Mapping[str, type],
    y: Any,  # noqa: ANN401
    dim: Hashable,
    beside: dict[str, Any],
) -> dict[str, Any]:
    """A DataArray for each output of `solve`, which takes arrays with `dim` as their last axis.

    `beside` has x and the other arguments that go with each value. They stay lazy under Dask.
    """
    if not hasattr(y, "dims") or hasattr(y, "data_vars"):
        raise TypeError(
            f"dim needs a DataArray of xarray, not {type(y).__name__}; arrays take axis"
        )
    if dim not in y.dims:
        raise ValueError(f"y has no dimension {dim!r}, but {y.dims}")
    index = y.indexes.get(dim)
    if beside["x"] is None and (type(index).__name__ in _DATED or _has_numbers(index)):
        beside = beside | {"x": index}

    xarray = importlib.import_module("xarray")
    cubes = {}
    for name, own in beside.items():
        if isinstance(own, xarray.DataArray):
            xarray.align(y, own, join="exact", copy=False)
            if own.dims != (dim,):
                cubes[name] = own if dim in own.dims else own.expand_dims({dim: y.sizes[dim]})
    shared = {name: own for name, own in beside.items() if name not in cubes}

    def of_block(block: Any, *others: Any) -> tuple[Any, ...]:  # noqa: ANN401
        return solve(block, **shared, **dict(zip(cubes, others, strict=True)))

    # A block with no series shows bad arguments now, and not when Dask computes.
    of_block(*(np.empty((0, y.sizes[dim]), own.dtype) for own in (y, *cubes.values())))
    found = xarray.apply_ufunc(
        of_block,
        y,
        *cubes.values(),
        input_core_dims=[[dim]] * (1 + len(cubes)),
        output_core_dims=[[]] * len(outputs),
        output_dtypes=list(outputs.values()),
        dask="parallelized",
        dask_gufunc_kwargs={"allow_rechunk": True},
        keep_attrs=False,
    )
    # The unit of y is that of no result, but the coordinates keep what describes them.
    coordinates = {name: own for name, own in y.coords.items() if dim not in own.dims}
    each = zip(outputs, found, strict=True)
    return {name: own.rename(name).assign_coords(coordinates) for name, own in each}
