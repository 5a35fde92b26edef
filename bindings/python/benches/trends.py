"""Times many series beside SciPy and, if it is installed, skyborn; and two workers beside one."""

import importlib
import importlib.util
import timeit
from collections.abc import Callable
from functools import partial

import boxsort
import numpy as np
from scipy import stats


def seconds(work: Callable[[], object], runs: int = 5) -> float:
    return min(timeit.repeat(work, number=1, repeat=runs))


def series(count: int, length: int) -> np.ndarray:
    return 0.01 * np.arange(length) + np.random.default_rng(1).normal(size=(count, length))


def main() -> None:
    for count, length in (2000, 40), (200, 500), (2, 10_000):
        y = series(count, length)
        works = {
            "theilslopes": partial(boxsort.theilslopes, y, axis=1),
            "SciPy": partial(stats.theilslopes, y, axis=1),
            "mann_kendall": partial(boxsort.mann_kendall, y, axis=1, alpha=None),
        }
        if importlib.util.find_spec("skyborn"):
            peer = importlib.import_module("skyborn.calc").mann_kendall_multidim
            works["skyborn"] = partial(peer, y.T.copy(), axis=0)
        for name, work in works.items():
            each = seconds(work, 3 if count > 2 else 1) / count
            print(f"n = {length}, {name}: {1e6 * each:.1f} µs a series")

    curves = np.random.default_rng(1).normal(size=(300, 100, 2)).cumsum(axis=1)
    for name, solve in [
        ("mann_kendall", partial(boxsort.mann_kendall, series(100_000, 40), axis=1)),
        ("frechet_matrix", partial(boxsort.frechet_matrix, curves)),
    ]:
        one, two = (seconds(partial(solve, workers=workers)) for workers in (1, 2))
        print(f"{name}: two workers are {one / two:.2f} times as fast as one")


if __name__ == "__main__":
    main()
