"""From arrays with an axis to a row for each series, and back."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats

Axis: TypeAlias = int | tuple[int, ...] | None
Shape: TypeAlias = tuple[int, ...]


class Series:
    """`arrays` has y first, and each may be masked. In `rows`, one with a single row serves all.

    A 1-D array runs along the axis, unless it `broadcasts_first` and fits the last one.
    """

    def __init__(
        self, arrays: dict[str, NDArray[Any]], axis: Axis, *, broadcasts_first: bool
    ) -> None:
        y = arrays["y"]
        ndim = max(1, *(array.ndim for array in arrays.values()))
        self._axes = (0,) if axis is None else _axes(axis, ndim)
        if axis is None:
            for name, array in arrays.items():
                if array.size != y.size:
                    raise ValueError(f"y has {y.size} values, and {name} has {array.size}")
            arrays = {name: array.reshape(-1) for name, array in arrays.items()}
        else:
            arrays = self._aligned(arrays, ndim, broadcasts_first)

        self._whole = np.broadcast_shapes(*(array.shape for array in arrays.values()))
        self._rest = [at for at in range(len(self._whole)) if at not in self._axes]
        kept = tuple(size if at in self._rest else 1 for at, size in enumerate(self._whole))
        self._kept = (1,) * ndim if axis is None else kept

        self.rows: dict[str, Floats] = {}
        for name, array in arrays.items():
            is_shared = name != "y" and all(array.shape[at] == 1 for at in self._rest)
            own = (
                1 if is_shared and at in self._rest else size for at, size in enumerate(self._whole)
            )
            self.rows[name] = self._as_rows(np.asarray(array), tuple(own))
        self.mask = self._mask(list(arrays.values()))

    def _aligned(
        self, arrays: dict[str, NDArray[Any]], ndim: int, broadcasts_first: bool
    ) -> dict[str, NDArray[Any]]:
        def padded(array: NDArray[Any]) -> Shape:
            return (1,) * (ndim - array.ndim) + array.shape

        of_y, axis = padded(arrays["y"]), self._axes[0]

        def shape(name: str, array: NDArray[Any]) -> Shape:
            runs_along = name != "y" and len(self._axes) == 1 and array.shape == (of_y[axis],)
            if runs_along and not (broadcasts_first and of_y[-1] == array.size):
                return tuple(array.size if at == axis else 1 for at in range(ndim))
            return padded(array)

        return {name: array.reshape(shape(name, array)) for name, array in arrays.items()}

    def _mask(self, arrays: list[NDArray[Any]]) -> NDArray[np.bool_] | None:
        if not any(isinstance(array, np.ma.MaskedArray) for array in arrays):
            return None
        masked, bare = np.zeros((2, *self._whole), bool)
        for array in arrays:
            mask = np.ma.getmaskarray(array)
            masked |= mask
            bare |= np.isnan(np.asarray(array)) & ~mask
        # As in SciPy, a mask does not hide another array's NaN.
        return self._as_rows(masked & ~bare, self._whole)

    def _as_rows(self, array: NDArray[Any], shape: Shape) -> NDArray[Any]:
        whole = array if array.shape == shape else np.broadcast_to(array, shape)
        sizes = [math.prod(shape[at] for at in axes) for axes in (self._rest, self._axes)]
        return whole.transpose(*self._rest, *self._axes).reshape(sizes)

    def has_nan(self) -> bool:
        shown = True if self.mask is None else ~self.mask
        gaps = (np.broadcast_to(np.isnan(own), self.rows["y"].shape) for own in self.rows.values())
        return any((own & shown).any() for own in gaps)

    def lacks(self, name: str) -> bool:
        """Whether an array is NaN where y has a value."""
        shown = True if self.mask is None else ~self.mask
        return bool((np.isnan(self.rows[name]) & ~np.isnan(self.rows["y"]) & shown).any())

    def shaped(self, found: NDArray[Any], keepdims: bool) -> NDArray[Any]:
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
