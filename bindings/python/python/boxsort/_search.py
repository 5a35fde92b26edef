"""Parametric search for a problem of your own."""

import math
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Indices, real, table
from ._oracle import (
    Oracle,
    Signs,
    answers_to,
    batch_size,
    checked_seed,
    ends,
    sign,
    with_infinities,
)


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
    """How often the oracle was called. A batch is one call."""
    value: float | None = None
    """λ*, which may be either end. None if it is neither a root nor a given end."""


class _Request:
    """What the native search reads."""

    def __init__(
        self, oracle: Oracle, low: float, high: float, batch: int | None, seed: int
    ) -> None:
        def ask(values: list[float]) -> list[object]:
            return [oracle(values[0])] if batch is None else answers_to(oracle, np.array(values))

        self.batch = batch_size(batch)
        self.seed = checked_seed(seed)
        self.low, self.high = ends(low, high)
        self.rank: int | None = None
        self.oracle = Signs(ask, float(low))

    def select(self, rank: int | None, count: int) -> "_Request":
        if rank is not None and not -count <= operator.index(rank) < count:
            raise ValueError(f"there is no rank {rank} among {count} items; ranks count from 0")
        self.rank = None if rank is None else operator.index(rank) % count
        return self


def search(
    oracle: Oracle,
    keys: ArrayLike | None = None,
    *,
    items: Iterable[Any] | None = None,
    compare: Callable[[Any, Any, Bracket], float | Root] | None = None,
    low: float = -math.inf,
    high: float = math.inf,
    rank: int | None = None,
    batch: int | None = None,
    seed: int = 0,
) -> SearchResult:
    """Finds λ* by sorting items there, with about log2 of their pairs in oracle calls.

    Use it when you need the items' order. For λ* alone, `solve` is simpler and always gives it.

    `oracle(λ)` returns whether λ is at least λ*. It may also return a number with the sign of
    λ - λ*, and 0 ends the search. λ* must lie from `low` to `high`, and the oracle is asked only
    about values strictly between. The last two calls confirm the result's `value`, to within 1e-10
    of its size plus the rounding of the keys.

    Give `keys`, with a row (a, b) for each item whose key is a + b·λ. Or give `items` and
    `compare(first, second, bracket)`, which returns a number with the sign of first - second if
    that is the same throughout the bracket, and otherwise a `Root` inside it; one pair may have
    eight. An exception in a callback comes through unchanged.

    With `rank`, only `order[rank]` is promised. For the least or the greatest of `keys`, rank 0 or
    -1, that takes just a few calls. With `batch=k`, the oracle takes an array of up to k values,
    and returns an answer for each.

    >>> search(lambda time: time >= 3, keys=[[0, 4], [3, 3], [4, 2], [9, 0]]).value
    3.0
    """
    request = _Request(oracle, low, high, batch, seed)
    if keys is not None and items is None and compare is None:
        rows = table("keys", keys, (2,))
        found = _native.search_keys(rows, request.select(rank, len(rows)))
    elif keys is None and items is not None and compare is not None:
        listed = list(items)

        def order(
            a: int, b: int, low: float | None, high: float | None
        ) -> tuple[int, float | None]:
            answer = compare(listed[a], listed[b], Bracket(*with_infinities(low, high)))
            if isinstance(answer, Root):
                return 0, real("a root", answer.value)
            return sign("compare", answer), None

        found = _native.search_items(len(listed), order, request.select(rank, len(listed)))
    else:
        raise TypeError("give either keys, or items and compare")

    (value, *last), indices = found
    in_order = np.array(indices, np.intp)
    return SearchResult(*with_infinities(*last), in_order, request.oracle.calls, value)
