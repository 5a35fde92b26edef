from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

_Table: TypeAlias = NDArray[np.float64]
_Found: TypeAlias = tuple[float, int, dict[str, Any]]
_Ends: TypeAlias = tuple[float | None, float | None]
_Searched: TypeAlias = tuple[list[float | None], list[int], int]

class NoAnswerError(ValueError): ...

class Map:
    def __init__(self, streets: _Table, one_way: NDArray[np.int8]) -> None: ...
    def route(self, fixes: _Table, times: _Table | None, slack: float | None) -> _Found: ...

def trends(
    y: _Table,
    x: _Table | None,
    mask: NDArray[np.bool_] | None,
    *,
    omits: bool,
    confidence: float | None,
    is_joint: bool,
    workers: int,
) -> _Table: ...
def frechet(a: _Table, b: _Table) -> _Found: ...
def frechet_matrix(curves: list[_Table], others: list[_Table] | None, workers: int) -> _Table: ...
def frechet_pairs(curves: list[_Table], within: float, workers: int) -> NDArray[np.intp]: ...
def match_graphs(h: _Table, g: _Table) -> _Found: ...
def label(points: _Table, candidates: _Table | None) -> _Found: ...
def median_of_lines(lines: _Table, rank: int) -> _Found: ...
def search_keys(
    keys: _Table, oracle: Callable[[float], int], ends: _Ends, seed: int
) -> _Searched: ...
def search_items(
    count: int,
    compare: Callable[[int, int, float | None, float | None], tuple[int, float | None]],
    oracle: Callable[[float], int],
    ends: _Ends,
    seed: int,
) -> _Searched: ...
