"""What the searches share: an oracle's answers, and the ends of a bracket."""

import math
from collections.abc import Callable
from numbers import Real
from typing import Any, TypeAlias

import numpy as np

from ._arrays import real

Oracle: TypeAlias = Callable[[Any], Any]


def ends(low: float, high: float) -> tuple[float | None, float | None]:
    """Checks a bracket, and gives None for an end that is infinite."""
    low, high = real("low", low), real("high", high)
    if not low < high:
        raise ValueError(f"low must be below high, and they are {low} and {high}")
    return None if low == -math.inf else low, None if high == math.inf else high


def with_infinities(low: float | None, high: float | None) -> tuple[float, float]:
    return -math.inf if low is None else low, math.inf if high is None else high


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
