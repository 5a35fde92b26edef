"""A problem of one's own."""

import itertools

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


def both_ways(keys):
    def compare(first, second, bracket):
        return first[0] - second[0] if first[1] == second[1] else by_key(first, second, bracket)

    return {"keys": keys}, {"items": np.asarray(keys).tolist(), "compare": compare}


def test_the_weighted_centre_agrees_with_every_pair():
    rng = np.random.default_rng(2)
    towns = [(np.array([0.0, 1.0]), np.array([1.0, 2.0]))]
    towns += [(rng.integers(0, 12, n), rng.integers(1, 6, n)) for n in rng.integers(1, 7, 300)]
    towns += [(rng.uniform(0, 99, n), rng.uniform(0.1, 9, n)) for n in rng.integers(1, 7, 300)]
    for x, w in towns:
        pairs = itertools.product(range(len(x)), repeat=2)
        wanted = max((x[i] - x[j]) * w[i] * w[j] / (w[i] + w[j]) for i, j in pairs)

        def suffices(cost, x=x, w=w):
            return (x - cost / w).max() <= (x + cost / w).min()

        for problem in both_ways(np.c_[np.r_[x, x], np.r_[-1 / w, 1 / w]]):
            found = search(suffices, **problem, low=0)
            assert found.value == pytest.approx(wanted, rel=1e-10, abs=0)


@pytest.mark.parametrize("batch", [None, 1, 2, 7])
@pytest.mark.parametrize(("optimum", "value"), [(0, 0), (9, 9), (3.5, 3.5), (4, None), (7, None)])
def test_the_value_is_a_root_or_a_given_end_or_none(optimum, value, batch):
    for problem in both_ways([[0, 1], [2, 0], [7, -1]]):
        for oracle in (lambda at: at >= optimum), (lambda at: at > optimum):
            assert search(oracle, **problem, low=0, high=9, batch=batch).value == value


@pytest.mark.parametrize("optimum", [0.3, (KEYS[1, 0] - KEYS[0, 0]) / (KEYS[0, 1] - KEYS[1, 1])])
def test_a_search_that_is_restarted_after_each_answer_ends(optimum):
    saved = {"low": -np.inf, "high": np.inf}

    def answers_and_crashes(value):
        assert saved["low"] < value < saved["high"]
        saved["high" if value >= optimum else "low"] = value
        raise TimeoutError

    for _ in range(100):
        try:
            assert search(answers_and_crashes, KEYS, **saved).value == optimum
            return
        except TimeoutError:
            pass
    pytest.fail("it makes no progress")


def test_seven_queries_a_round_take_ten_rounds():
    for seed in range(20):
        keys, sizes = np.random.default_rng(seed).normal(size=(2000, 2)), []

        def oracle(values, sizes=sizes):
            sizes.append(len(values))
            return values >= 0.3

        found = search(oracle, keys, batch=7, seed=seed)
        assert found.order.tolist() == np.argsort(keys @ [1, 0.3]).tolist()
        assert found.oracle_calls == len(sizes) <= 10 and max(sizes) == 7


@pytest.mark.parametrize("rank", [0, 1, 77, 199, -1, -200])
@pytest.mark.parametrize("batch", [None, 3])
def test_one_rank_is_put_in_its_place(rank, batch):
    for problem in both_ways(KEYS):
        found = search(lambda value: value >= 0.3, **problem, rank=rank, batch=batch)
        assert found.order[rank] == np.argsort(KEYS @ [1, 0.3])[rank]
        assert sorted(found.order) == list(range(200))


def test_the_least_of_2000_plants_takes_six_calls():
    plants = np.random.default_rng(2).uniform(1, 9, size=(2000, 2))
    calls = []
    for demand in np.geomspace(1e-3, 1e3, 40):
        found = search(lambda value, demand=demand: value >= demand, plants, low=0, rank=0)
        assert found.order[0] == np.argmin(plants @ [1, demand])
        calls.append(found.oracle_calls)
    assert np.mean(calls) <= 6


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
        (bool, {"keys": KEYS, "rank": 200}, ValueError, "no rank 200"),
        (bool, {"keys": KEYS, "batch": 0}, ValueError, "batch"),
        (any, {"keys": KEYS, "batch": 3}, TypeError, "for each value"),
        (lambda _: [True], {"keys": KEYS, "batch": 3}, ValueError, "1 answers for 3"),
        (bool, {"items": "ab"}, TypeError, "either"),
        (bool, {"items": "ab", "compare": lambda a, b, _: a < b}, TypeError, "sign"),
        (bool, {"items": "ab", "compare": lambda *_: Root(1.0)}, ValueError, "more roots"),
    ],
)
def test_mistakes_are_named(oracle, problem, error, words):
    with pytest.raises(error, match=words):
        search(oracle, **problem)
