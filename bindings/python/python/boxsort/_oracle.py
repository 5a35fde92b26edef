"""What the searches share: an oracle's answers, and the ends of a bracket."""

import math
import operator
import warnings
from collections.abc import Callable
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arrays import real

Oracle: TypeAlias = Callable[[Any], Any]


# The queries of a round are held in memory, and no oracle is helped by more.
_LARGEST_BATCH = 1 << 20


def batch_size(batch: int | None) -> int:
    if batch is not None and operator.index(batch) < 1:
        raise ValueError(f"batch must be 1 or more, not {batch}")
    return 1 if batch is None else min(operator.index(batch), _LARGEST_BATCH)


def checked_seed(seed: int) -> int:
    if not 0 <= operator.index(seed) < 1 << 64:
        raise ValueError(f"seed must be from 0 to 2**64 - 1, not {seed}")
    return seed


def answers_to(oracle: Oracle, values: NDArray[Any]) -> list[object]:
    """The answers of an oracle that takes a batch."""
    answers = oracle(values)
    if not np.iterable(answers):
        raise TypeError(f"the oracle returned {answers!r}, and not an answer for each value")
    listed = list(answers)
    if len(listed) != len(values):
        raise ValueError(f"the oracle gave {len(listed)} answers for {len(values)} values")
    return listed


def ends(low: float, high: float) -> tuple[float | None, float | None]:
    """Checks a bracket, and gives None for an end that is infinite."""
    low, high = real("low", low), real("high", high)
    if not low < high:
        raise ValueError(f"low must be below high, and they are {low} and {high}")
    return None if low == -math.inf else low, None if high == math.inf else high


def with_infinities(low: float | None, high: float | None) -> tuple[float, float]:
    return -math.inf if low is None else low, math.inf if high is None else high


class Signs:
    """An oracle whose answers are signs, and a watch for one that means 0 and 1 as no and yes.

    Its first 0 would pass for "exactly λ*". So if it has said only 1 before, it is asked once
    more, further down. A sign is negative there.
    """

    def __init__(self, ask: Callable[[list[float]], list[object]], low: float) -> None:
        self.calls = 0
        self._ask = ask
        self._low = low
        self._may_be_bits = True

    def __call__(self, values: list[float]) -> list[int]:
        self.calls += 1
        answers = self._ask(values)
        sides = [side(answer) for answer in answers]

        self._may_be_bits &= -1 not in sides and all(answer in (0, 1) for answer in answers)
        if self._may_be_bits and 0 in sides:
            self._may_be_bits = False
            self._check_below(values[sides.index(0)])
        return sides

    def _check_below(self, value: float) -> None:
        lower = max(value - max(abs(value), 1), self._low / 2 + value / 2)
        if not self._low < lower < value:
            return
        self.calls += 1
        if side(self._ask([lower])[0]) == 0:
            warnings.warn(
                f"the oracle returned 0 at both {lower} and {value}, but 0 means that a value is "
                "exactly λ*. If it means no, return a bool, or use solve.",
                stacklevel=4,
            )


def side(answer: object) -> int:
    """The sign of λ - λ* that an oracle's answer stands for."""
    if isinstance(answer, bool | np.bool_):
        return 1 if answer else -1
    return sign("the oracle", answer)


def sign(name: str, answer: object) -> int:
    # A comparison that says only whether one is less would pass for "greater" or "equal".
    if isinstance(answer, bool) or not isinstance(answer, Real):
        raise TypeError(f"{name} returned {answer!r}, and not a number with a sign")
    if answer != answer:
        raise ValueError(f"{name} returned NaN")
    return -1 if answer < 0 else int(answer != 0)
