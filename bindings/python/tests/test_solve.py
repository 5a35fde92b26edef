"""The front door."""

import math
import pickle
import warnings
from fractions import Fraction

import boxsort
import numpy as np
import pytest
from boxsort import NoAnswerError, Unknown, search, solve
from hypothesis import given, settings
from hypothesis import strategies as st

KEYS = np.random.default_rng(1).normal(size=(200, 2))
ROOT = (KEYS[1, 0] - KEYS[0, 0]) / (KEYS[0, 1] - KEYS[1, 1])


@settings(derandomize=True, deadline=None, database=None)
@given(
    st.floats(-1e300, 1e300),
    st.sampled_from([None, KEYS, np.c_[KEYS, KEYS[::-1, 0]], [], [[0.5, 0.1 * 6], [0.6, 0.6]]]),
    st.sampled_from([None, 1, 5]),
)
def test_the_promise_rests_on_the_oracle(optimum, keys, batch):
    found = solve(lambda at: at >= optimum, keys, batch=batch)
    assert found.low < optimum <= found.high and found.low <= found.value <= found.high
    near_zero = 1e-11 if found.exact else 5e-324
    assert found.high - found.low <= max(1e-9 * abs(found.value), near_zero)
    assert found.oracle_calls <= 66


def test_what_is_known_saves_calls():
    unit = {"low": 0, "high": 1, "tolerance": 1e-6}
    assert solve(lambda at: at >= 0.3, **unit).oracle_calls == 20
    assert solve(lambda at: at >= 0.3, **unit, batch=7).oracle_calls == 7
    found = solve(lambda at: at >= ROOT, KEYS)
    assert (found.value, found.exact) == (ROOT, True) and found.oracle_calls <= 17
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize("batch", [None, 3])
def test_exact_solves_speak_fractions(batch):
    def exactly(optimum, kind, keys=None, **known):
        def oracle(at):
            assert all(type(value) is kind for value in np.ravel(np.array(at, object)))
            return at >= optimum

        found = solve(oracle, keys, **known, batch=batch)
        assert (found.value, type(found.value), found.exact) == (optimum, kind, True)

    exactly(Fraction(123_456_789, 997), Fraction, low=0, high=10**6, denominator=1000)
    exactly(10**30 + 1, int, denominator=1)
    exactly(0, int, low=0, high=9.5, denominator=1)
    exactly(Fraction(7, 6), Fraction, [[Fraction(1, 3), 1], [Fraction(3, 2), 0.0]], exact=True)
    exactly(Fraction(2**64 - 1, 3), Fraction, [[-(2**63), 3], [2**63 - 1, 0]], exact=True)
    exactly(Fraction(3, 2), Fraction, np.array([[0, 0, 4], [9, 0, 0]]), exact=True, low=0.5)


def test_noise_is_outvoted():
    rng = np.random.default_rng(3)
    found = [
        solve(lambda at: (at >= ROOT) != (rng.random() < 0.1), KEYS, noise=0.1) for _ in range(200)
    ]
    assert sum(each.value != ROOT for each in found) <= 2
    assert np.mean([each.oracle_calls for each in found]) < 45


def test_an_oracle_that_never_changes_its_answer_gives_an_end():
    assert solve(lambda _: False).value == solve(lambda _: None, denominator=1).value == math.inf
    assert solve(lambda _: True).value == -math.inf
    assert solve(lambda _: True, low=2).value == 2


def test_answers_count_by_their_truth():
    assert solve(lambda at: int(at >= 2.5), [[0, 1], [1, 0], [2.5, 0]]).value == 2.5
    assert solve(lambda at: [at] if at >= 20 else []).value == 20


def test_search_warns_of_an_oracle_that_means_no_by_0():
    keys = [[0, 1], [1, 0], [2.5, 0]]
    for kind in int, float:
        with pytest.warns(UserWarning, match="return a bool"):
            search(lambda at, kind=kind: kind(at >= 2.5), keys)
    with pytest.warns(UserWarning, match="return a bool"):
        assert Unknown(lambda at: int(at >= 2.5)) == 1
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert search(lambda at: np.sign(at - 1), keys).value == 1


@pytest.mark.parametrize(
    ("oracle", "keys", "low", "wanted", "solved"),
    [
        (lambda at: at >= 20, [[0.5, 0.1 * 6], [0.6, 0.6]], 0, None, 20),
        (lambda at: 3 + at >= 3, [[0, 1], [0, 0], [3, 1], [3, 0]], -math.inf, 0, 0),
    ],
)
def test_the_keys_rounding_neither_confirms_nor_hides_a_value(oracle, keys, low, wanted, solved):
    assert search(oracle, keys, low=low).value == wanted
    assert solve(oracle, keys, low=low).value == solved
    unknown = Unknown(oracle, low=low)
    sorted(a + b * unknown for a, b in keys)
    assert unknown.finish().value == wanted


@pytest.mark.parametrize(
    "call",
    [
        lambda _: search(lambda at: at >= 0.3, KEYS),
        lambda _: solve(lambda at: at >= 0.3, KEYS),
        lambda _: Unknown(lambda at: at >= 1) * 0 < 1,
        lambda _: boxsort.median_of_lines(KEYS[:9]),
        lambda _: boxsort.frechet(KEYS[:9], KEYS[9:20]),
    ],
)
def test_no_floating_point_flag_is_left_for_numpy(call):
    with np.errstate(all="raise"):
        assert len(np.frompyfunc(call, 1, 1)(np.zeros(1))) == 1


async def later(_):
    return True


@pytest.mark.filterwarnings("ignore:coroutine")
@pytest.mark.parametrize(
    ("oracle", "known", "error", "words"),
    [
        (bool, {"low": 2, "high": 1}, ValueError, "from low to high"),
        (bool, {"low": math.nan}, ValueError, "from low to high"),
        (bool, {"low": math.nan, "exact": True}, ValueError, "finite"),
        (bool, {"high": 2**200, "exact": True}, ValueError, "below 2"),
        (bool, {"tolerance": -1}, ValueError, "tolerance"),
        (bool, {"denominator": 0}, ValueError, "denominator"),
        (bool, {"noise": 0.5}, ValueError, "noise"),
        (bool, {"noise": 0.1, "confidence": 1}, ValueError, "confidence"),
        (bool, {"keys": [[0, 1], [math.inf, 1]]}, ValueError, "key 1"),
        (bool, {"keys": [[0, 1, 2, 3]]}, ValueError, "shape"),
        (bool, {"keys": [[0.1, 1]], "exact": True}, TypeError, "Fractions"),
        (bool, {"keys": [[2**63, 1]], "exact": True}, ValueError, "64 bits"),
        (any, {"batch": 3}, TypeError, "for each value"),
        (later, {}, TypeError, "not an answer"),
        (lambda _: 1 / 0, {}, ZeroDivisionError, "division"),
    ],
)
def test_mistakes_are_named(oracle, known, error, words):
    with pytest.raises(error, match=words):
        solve(oracle, **known)


def test_an_oracle_that_never_agrees_with_itself_is_given_up():
    answers = {}

    def contrary(at):
        answers[at] = not answers.get(at, at <= 0.3)
        return answers[at]

    with pytest.raises(NoAnswerError, match="more often"):
        solve(contrary, low=0, high=1, noise=0.1)
