"""The front door: a bisection that makes use of whatever else is known."""

import inspect
import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import real, table
from ._oracle import Oracle, answers_to, batch_size, checked_seed

Number: TypeAlias = float | Fraction


@dataclass(frozen=True)
class SolveResult:
    """λ*, and the oracle's evidence for it."""

    value: Number
    """λ*. It is infinite if one side has no end, and the oracle never changes its answer."""
    low: Number
    """A value at which the oracle has said no, or else the given end."""
    high: Number
    """A value at which the oracle has said yes, or else the given end."""
    oracle_calls: int
    """How often the oracle was called. A batch is one call."""
    exact: bool
    """Whether the value is a confirmed root of two keys, fraction or given end."""


@dataclass
class _Request:
    """What the native solve reads. Values cross in their native form."""

    oracle: Callable[[list[Any]], list[bool]]
    low: object
    high: object
    tolerance: float | None
    noise: float
    confidence: float
    batch: int
    seed: int


def solve(
    oracle: Oracle,
    keys: object = None,
    *,
    low: Number | None = None,
    high: Number | None = None,
    tolerance: Number | None = None,
    denominator: int | None = None,
    exact: bool = False,
    noise: float = 0,
    confidence: float = 0.99,
    batch: int | None = None,
    seed: int = 0,
) -> SolveResult:
    """Finds λ*, the least value at which `oracle(λ)` is true.

    Told nothing more, it is a bisection to 1e-9 of the value. Whatever else you give, the result's
    `value` lies from its `low`, where the oracle has said no, to its `high`, where it has said yes,
    and those are within the tolerance. So keys that are wrong cost calls, and not the answer.

    - `low`, `high`: λ* lies from one to the other.
    - `tolerance`: the solve ends as soon as λ* is known to within this much.
    - `keys`: rows (a, b) for a + b·λ, or (a, b, c) for a + b·λ + c·λ². If two are equal at λ*, it
      is found in about log2 of their pairs in calls.
    - `denominator`: λ* is a fraction with a denominator of at most this, and is found exactly.
    - `exact`: the oracle gets `Fraction`s, and keys are whole numbers or `Fraction`s. A denominator
      implies it, and with a denominator of 1 the oracle gets `int`s.
    - `noise`: each answer is wrong with at most this chance, below 0.5. The result is then right
      with the probability `confidence`. A solve that gets nowhere raises `NoAnswerError`.
    - `batch=k`: the oracle takes an array of up to k values, and returns an answer for each.

    An exception in the oracle comes through unchanged.

    >>> solve(lambda x: 7 * x >= 22, denominator=100).value
    Fraction(22, 7)
    >>> solve(lambda time: 4 * time >= 10 + time, keys=[[0, 4], [3, 3], [10, 1]]).value
    3.3333333333333335
    """
    if denominator is not None and not 0 < operator.index(denominator) < 1 << 64:
        raise ValueError(f"denominator must be from 1 to 2**64 - 1, not {denominator}")
    is_exact = exact or denominator is not None
    calls = 0

    def number(native: Any) -> Number:  # noqa: ANN401
        if not is_exact:
            return float(native)
        return int(native[0]) if denominator == 1 else Fraction(*native)

    def ask(natives: list[Any]) -> list[bool]:
        nonlocal calls
        calls += 1
        values = [number(native) for native in natives]
        if batch is None:
            return [_truth(oracle(values[0]))]
        array = np.array(values, object if is_exact else float)
        return [_truth(answer) for answer in answers_to(oracle, array)]

    end = _exact_end if is_exact else real
    request = _Request(
        ask,
        None if low is None or low == -math.inf else end("low", low),
        None if high is None or high == math.inf else end("high", high),
        None if tolerance is None else real("tolerance", tolerance),
        real("noise", noise),
        real("confidence", confidence),
        batch_size(batch),
        checked_seed(seed),
    )
    if is_exact:
        whole_keys = None if keys is None else _whole_keys(keys)
        value, no, yes, is_confirmed = _native.solve_fractions(whole_keys, denominator, request)
    else:
        float_keys = None if keys is None else table("keys", keys, (2, 3))
        value, no, yes, is_confirmed = _native.solve_floats(float_keys, request)

    below = -math.inf if no is None else number(no)
    above = math.inf if yes is None else number(yes)
    unbounded = above if yes is None else below
    return SolveResult(
        unbounded if value is None else number(value), below, above, calls, is_confirmed
    )


def _truth(answer: object) -> bool:
    # It would be true whatever it is going to say.
    if inspect.isawaitable(answer) or inspect.isgenerator(answer):
        raise TypeError(f"the oracle returned {answer!r}, and not an answer")
    return bool(answer)


def _fraction(name: str, value: object) -> Fraction:
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if not math.isfinite(rounded := real(name, value)):
        raise ValueError(f"{name} must be finite, not {value}")
    return Fraction(value if isinstance(value, Decimal) else rounded)


def _exact_end(name: str, value: object) -> tuple[int, int]:
    top, bottom = _fraction(name, value).as_integer_ratio()
    if max(abs(top), bottom) >> 127:
        raise ValueError(f"{name} must have a numerator and a denominator below 2**127")
    return top, bottom


def _whole_keys(keys: object) -> NDArray[np.int64]:
    """The keys times their common denominator, which moves no root."""
    shape = table("keys", keys, (2, 3)).shape
    given = np.array(keys, object).ravel()
    terms = [_fraction("each number of keys", term) for term in given]
    for term, fraction in zip(given, terms, strict=True):
        if fraction.denominator != 1 and not isinstance(term, Rational | Decimal):
            raise TypeError(f"exact keys must be whole numbers or Fractions, not {term!r}")

    too_large = ValueError("over their common denominator, exact keys must fit 64 bits")
    common = 1
    for bottom in {term.denominator for term in terms}:
        common = math.lcm(common, bottom)
        # No term could then fit, unless all were tiny. The multiple itself can grow without end.
        if common >> 1024:
            raise too_large
    try:
        return np.array([int(term * common) for term in terms], np.int64).reshape(shape)
    except OverflowError as error:
        raise too_large from error
