"""What the geometric solvers return."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

W = TypeVar("W")


@dataclass(frozen=True, eq=False)
class Solution(Generic[W]):
    """An optimum, the evidence for it, and the decisions that it took."""

    value: float
    witness: W
    oracle_calls: int


def solution(
    found: tuple[float, int, dict[str, Any]],
    witness: Callable[..., W],
    **conversions: Callable[[Any], object],
) -> Solution[W]:
    value, oracle_calls, fields = found
    converted = {name: convert(fields[name]) for name, convert in conversions.items()}
    return Solution(value, witness(**fields | converted), oracle_calls)
