"""A problem of one's own."""

import numpy as np
import pytest
from boxsort import Root, search

KEYS = np.random.default_rng(1).normal(size=(200, 2))


def by_key(first, second, bracket):
    return bracket.crossing((second[0] - first[0]) / (first[1] - second[1]), first[1] - second[1])


@pytest.mark.parametrize("problem", [{"keys": KEYS}, {"items": KEYS.tolist(), "compare": by_key}])
def test_it_ends_between_neighbouring_roots(problem):
    first, second = (KEYS[side] for side in np.triu_indices(len(KEYS), 1))
    roots = (second[:, 0] - first[:, 0]) / (first[:, 1] - second[:, 1])
    found = search(lambda value: np.float64(value) >= 0.3, **problem)
    assert [found.low, found.high] == pytest.approx(
        [roots[roots < 0.3].max(), roots[roots > 0.3].min()]
    )
    assert found.order.tolist() == np.argsort(KEYS @ [1, 0.3]).tolist()
    assert found.oracle_calls <= np.log2(len(roots)) + 3


def test_an_exact_answer_still_gives_the_order():
    keys = [[0, 4], [3, 3], [4, 2], [9, 0]]
    for problem in {"keys": keys}, {"items": keys, "compare": by_key}:
        found = search(lambda time: time - 2, **problem, low=0)
        assert (found.low, found.high, found.order[2:].tolist()) in [(2, 2, [1, 3]), (2, 2, [3, 1])]


def test_an_exception_comes_through_unchanged():
    error, calls = LookupError("no signal"), []

    def fails(*arguments):
        calls.append(arguments)
        raise error

    for oracle, problem in [(fails, {"keys": KEYS}), (bool, {"items": KEYS, "compare": fails})]:
        with pytest.raises(LookupError) as raised:
            search(oracle, **problem)
        assert raised.value is error
    assert len(calls) == 2


@pytest.mark.parametrize(
    ("oracle", "problem", "error", "words"),
    [
        (lambda _: None, {"keys": KEYS}, TypeError, "returned None"),
        (lambda _: np.nan, {"keys": KEYS}, ValueError, "NaN"),
        (bool, {"keys": [[0, 1], [np.nan, 1]]}, ValueError, r"keys\[1\]"),
        (bool, {"keys": KEYS, "low": 1, "high": 1}, ValueError, "below"),
        (bool, {"items": "ab", "compare": lambda *_: Root(None)}, TypeError, "root"),
        (bool, {"items": "ab"}, TypeError, "either"),
        (bool, {"items": "ab", "compare": lambda a, b, _: a < b}, TypeError, "sign"),
        (bool, {"items": "ab", "compare": lambda *_: Root(1.0)}, ValueError, "more roots"),
    ],
)
def test_mistakes_are_named(oracle, problem, error, words):
    with pytest.raises(error, match=words):
        search(oracle, **problem)
