"""Parametric search for a problem of your own."""

import math
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Indices, real, table


@dataclass(frozen=True)
class Root:
    """What a comparison returns when the order depends on which side of this value λ* lies."""

    value: float


@dataclass(frozen=True)
class Bracket:
    """The open interval that holds λ*. Its ends are equal once λ* is known."""

    low: float
    high: float

    def crossing(self, root: float, after: float) -> float | Root:
        """Compares two items that change places at `root`, and have the order `after` beyond it."""
        if self.low == root == self.high:
            return 0
        return after if root <= self.low else -after if root >= self.high else Root(root)


@dataclass(frozen=True, eq=False)
class SearchResult:
    """λ* lies from `low` to `high`, and no two items change places between them."""

    low: float
    high: float
    order: Indices
    """The indices of the items, in their order there."""
    oracle_calls: int


def search(
    oracle: Callable[[float], bool | float],
    keys: ArrayLike | None = None,
    *,
    items: Iterable[Any] | None = None,
    compare: Callable[[Any, Any, Bracket], float | Root] | None = None,
    low: float = -math.inf,
    high: float = math.inf,
    seed: int = 0,
) -> SearchResult:
    """Sorts items at an unknown λ*, with about log2 of the number of their pairs in oracle calls.

    `oracle(λ)` returns whether λ is at least λ*. If two items change places at λ*, that is then
    `high`. It may also return a number with the sign of λ - λ*, and 0 ends the search.

    Give `keys`, with a row (a, b) for each item whose key is a + b·λ. Or give `items` and
    `compare(first, second, bracket)`, which returns a number with the sign of first - second if
    that is the same throughout the bracket, and otherwise a `Root` inside it; one pair may have
    eight. λ* must lie between `low` and `high`. An exception in a callback comes through unchanged.

    >>> search(lambda time: time >= 3, keys=[[0, 4], [3, 3], [4, 2], [9, 0]]).high
    3.0
    """
    low, high = real("low", low), real("high", high)
    if not low < high:
        raise ValueError(f"low must be below high, and they are {low} and {high}")
    if not 0 <= operator.index(seed) < 1 << 64:
        raise ValueError(f"seed must be from 0 to 2**64 - 1, not {seed}")
    ends = (None if low == -math.inf else low, None if high == math.inf else high)

    def side(value: float) -> int:
        answer = oracle(value)
        return (
            (1 if answer else -1)
            if isinstance(answer, bool | np.bool_)
            else _sign("the oracle", answer)
        )

    if keys is not None and items is None and compare is None:
        found = _native.search_keys(table("keys", keys, (2,)), side, ends, seed)
    elif keys is None and items is not None and compare is not None:
        listed = list(items)

        def order(
            a: int, b: int, low: float | None, high: float | None
        ) -> tuple[int, float | None]:
            answer = compare(listed[a], listed[b], _bracket(low, high))
            return (
                (0, real("a root", answer.value))
                if isinstance(answer, Root)
                else (_sign("compare", answer), None)
            )

        found = _native.search_items(len(listed), order, side, ends, seed)
    else:
        raise TypeError("give either keys, or items and compare")
    bracket, indices, oracle_calls = found
    last = _bracket(*bracket)
    return SearchResult(last.low, last.high, np.array(indices, np.intp), oracle_calls)


def _bracket(low: float | None, high: float | None) -> Bracket:
    return Bracket(-math.inf if low is None else low, math.inf if high is None else high)


def _sign(name: str, answer: object) -> int:
    # A comparison that says only whether one is less would pass for "greater" or "equal".
    if isinstance(answer, bool) or not isinstance(answer, Real):
        raise TypeError(f"{name} returned {answer!r}, and not a number with a sign")
    if answer != answer:
        raise ValueError(f"{name} returned NaN")
    return -1 if answer < 0 else int(answer != 0)
