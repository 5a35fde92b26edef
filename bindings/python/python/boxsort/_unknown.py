"""λ* as a number, on which any algorithm that adds, scales and compares becomes parametric."""

from __future__ import annotations

import math
from dataclasses import dataclass
from numbers import Real
from typing import NoReturn

from . import _native
from ._oracle import Oracle, Signs, ends, with_infinities


@dataclass(frozen=True)
class UnknownResult:
    """λ* lies from `low` to `high`, and every comparison so far has one outcome between them."""

    value: float | None
    """λ*, which may be either end. None if it is neither a comparison's root nor a given end."""
    low: float
    high: float
    oracle_calls: int


class _Judge:
    """What the numbers of one unknown share."""

    def __init__(self, oracle: Oracle, low: float, high: float) -> None:
        self.native = _native.Unknown(*ends(low, high))
        self.signs = Signs(lambda values: [oracle(values[0])], float(low))

    def side(self, value: float) -> int:
        return self.signs([value])[0]


class Affine:
    """The number `constant` + `slope`·λ*, of an `Unknown`. Comparing two may call its oracle."""

    __slots__ = ("_judge", "_terms")

    def __init__(self, judge: _Judge, constant: float, slope: float) -> None:
        if math.isnan(constant) or not math.isfinite(slope):
            raise ValueError(f"{constant} + {slope}·λ* is not a number")
        self._judge = judge
        self._terms = (constant, slope)

    @property
    def constant(self) -> float:
        """Its value for λ = 0."""
        return self._terms[0]

    @property
    def slope(self) -> float:
        """How much it grows with λ."""
        return self._terms[1]

    def _terms_of(self, other: object) -> tuple[float, float] | None:
        if isinstance(other, Affine):
            if other._judge is not self._judge:
                raise ValueError("numbers of two different Unknowns cannot meet")
            return other._terms
        return (float(other), 0.0) if isinstance(other, Real) else None

    def __add__(self, other: Affine | float) -> Affine:
        if (terms := self._terms_of(other)) is None:
            return NotImplemented
        return Affine(self._judge, self.constant + terms[0], self.slope + terms[1])

    __radd__ = __add__

    def __sub__(self, other: Affine | float) -> Affine:
        if (terms := self._terms_of(other)) is None:
            return NotImplemented
        return Affine(self._judge, self.constant - terms[0], self.slope - terms[1])

    def __rsub__(self, other: float) -> Affine:
        return (-self).__add__(other)

    def __neg__(self) -> Affine:
        return Affine(self._judge, -self.constant, -self.slope)

    def __pos__(self) -> Affine:
        return self

    def __abs__(self) -> Affine:
        return -self if self < 0 else self

    def __mul__(self, other: Affine | float) -> Affine:
        if (terms := self._terms_of(other)) is None:
            return NotImplemented
        constant, slope = terms
        if slope == 0:
            return Affine(self._judge, self.constant * constant, self.slope * constant)
        if self.slope == 0:
            return Affine(self._judge, self.constant * constant, self.constant * slope)
        raise TypeError("a product of two numbers that depend on λ* is not linear")

    __rmul__ = __mul__

    def __truediv__(self, other: Affine | float) -> Affine:
        if (terms := self._terms_of(other)) is None:
            return NotImplemented
        if terms[1] != 0:
            raise TypeError("a division by a number that depends on λ* is not linear")
        return Affine(self._judge, self.constant / terms[0], self.slope / terms[0])

    def __rtruediv__(self, other: float) -> Affine:
        if (terms := self._terms_of(other)) is None:
            return NotImplemented
        return Affine(self._judge, *terms) / self

    def _order(self, other: object, accepted: tuple[int, ...]) -> bool:
        if (terms := self._terms_of(other)) is None:
            return NotImplemented  # type: ignore[no-any-return]
        return self._judge.native.compare(self._judge.side, self._terms, terms) in accepted

    def __lt__(self, other: Affine | float) -> bool:
        return self._order(other, (-1,))

    def __le__(self, other: Affine | float) -> bool:
        return self._order(other, (-1, 0))

    def __gt__(self, other: Affine | float) -> bool:
        return self._order(other, (1,))

    def __ge__(self, other: Affine | float) -> bool:
        return self._order(other, (0, 1))

    def __eq__(self, other: object) -> bool:
        return self._order(other, (0,))

    def __bool__(self) -> bool:
        return self != 0

    def __float__(self) -> NoReturn:
        raise TypeError("a number that depends on λ* is no float; only add, scale and compare it")

    def __copy__(self) -> Affine:
        return self

    def __deepcopy__(self, memo: object) -> Affine:
        return self

    def __repr__(self) -> str:
        return f"({self.constant} + {self.slope}·λ*)"


class Unknown(Affine):
    """λ* as a number. Run an algorithm for a fixed λ on it, and then call `finish`.

    `oracle`, `low` and `high` are as for `search`. The number adds, subtracts and compares, and is
    scaled by floats. Anything that is not linear, or a conversion to a float, raises TypeError.
    The algorithm does what it would for a λ just below λ*; or at λ*, once the oracle has returned
    0. No order of comparisons costs over 150 calls, with those of one `finish`. An exception
    in the oracle comes through unchanged, and the comparison can be made again.

    >>> time = Unknown(lambda time: min(7 * time, 20 + 5 * time) >= 100)
    >>> min(7 * time, 20 + 5 * time) < 100
    True
    >>> time.finish().value
    16.0
    """

    __slots__ = ()

    def __init__(self, oracle: Oracle, *, low: float = -math.inf, high: float = math.inf) -> None:
        super().__init__(_Judge(oracle, low, high), 0.0, 1.0)

    def finish(self) -> UnknownResult:
        """λ*, confirmed by up to two more calls, if a comparison so far has turned there.

        It is within 1e-10 of its size; near 0, within 1e-12 at worst.
        """
        (value, *last), oracle_calls = self._judge.native.finish(self._judge.side)
        return UnknownResult(value, *with_infinities(*last), oracle_calls)
