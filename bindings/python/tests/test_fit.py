"""Piecewise fits."""

import pickle

import numpy as np
import pytest
from boxsort import NoAnswerError, fit

WALK = np.random.default_rng(1).standard_normal(10_000).cumsum()
INDEX = np.arange(len(WALK))


@pytest.mark.parametrize(
    ("shape", "error", "digits"),
    [("joined", 10.63, 1e-2), ("lines", 8.520469, 1e-6), ("steps", 12.174191, 1e-6)],
)
def test_a_walk_has_its_known_error_and_the_pieces_keep_to_it(shape, error, digits):
    found = pickle.loads(pickle.dumps(fit(INDEX[::-1], WALK[::-1], pieces=32, shape=shape)))
    assert found.value == pytest.approx(error, abs=digits)
    assert abs(found(INDEX) - WALK).max() == found.value
    assert found.witness.pieces.shape == (found.pieces, 4) == (32, 4)
    assert found([-5, np.inf]).tolist() == found([0, 9999]).tolist()
    assert np.isnan(found(np.nan))

    assert fit(INDEX, WALK, error=found.value * (1 + 1e-8), shape=shape).pieces == 32
    assert fit(INDEX, WALK, error=found.value * (1 - 1e-8), shape=shape).pieces > 32


@pytest.mark.parametrize("shape", ["lines", "steps"])
def test_each_date_finds_its_own_piece(shape):
    dates = np.datetime64("2024-03-01T07:11:13") + 61 * INDEX[:300].astype("m8[s]")
    found = fit(dates, WALK[:300], pieces=99, shape=shape)
    assert found.value == pytest.approx(fit(INDEX[:300], WALK[:300], pieces=99, shape=shape).value)
    assert [found(date) for date in dates] == found(dates).tolist()


def test_weights_give_a_relative_error():
    y = np.exp(np.arange(90) / 10)
    found = fit(np.arange(90), y, pieces=9, shape="steps", weights=1 / y)
    assert found.value == pytest.approx(np.tanh(0.45))


@pytest.mark.parametrize(
    ("x", "y", "arguments", "words"),
    [
        ([], [], {"pieces": 1}, "no points"),
        ([0], [1], {}, "either"),
        ([0], [1], {"pieces": 0}, "1 at least"),
        ([0], [1], {"error": -1}, "not negative"),
        ([0, 1], [1, np.nan], {"pieces": 1}, "point 1"),
        ([0, 1], [1], {"pieces": 1}, "same length"),
        ([0], [1], {"pieces": 1, "weights": [0]}, "weight"),
        ([0], [1], {"pieces": 1, "shape": "spline"}, "spline"),
        (np.ma.array([0, 1], mask=[0, 1]), [1, 2], {"pieces": 1}, "masked"),
    ],
)
def test_bad_input_is_named(x, y, arguments, words):
    with pytest.raises(ValueError, match=words):
        fit(x, y, **arguments)


def test_one_x_can_rule_out_an_error():
    with pytest.raises(NoAnswerError):
        fit([0, 0], [0, 2], error=0.5)
