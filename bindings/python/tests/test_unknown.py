"""λ* as a number."""

import copy
import itertools
import math

import numpy as np
import pytest
from boxsort import Unknown


def has_light_cycle(costs, hours, ratio):
    """Floyd and Warshall's method. A road that is missing costs infinity."""
    towns = range(len(costs))
    paths = [[costs[i, j] - ratio * hours[i, j] for j in towns] for i in towns]
    for via, i, j in itertools.product(towns, repeat=3):
        paths[i][j] = min(paths[i][j], paths[i][via] + paths[via][j])
    return any(paths[i][i] <= 0 for i in towns)


def test_the_minimum_ratio_cycle_agrees_with_every_cycle():
    rng = np.random.default_rng(1)
    cycles = [list(cycle) for n in range(1, 6) for cycle in itertools.permutations(range(5), n)]
    for case in range(80):
        costs, hours = rng.uniform(-3, 9, (5, 5)), rng.uniform(1, 5, (5, 5))
        if case % 2:
            costs, hours = costs.round(), hours.round()
        costs[rng.random((5, 5)) < 0.4] = math.inf
        wanted = min(costs[c, np.roll(c, 1)].sum() / hours[c, np.roll(c, 1)].sum() for c in cycles)

        ratio = Unknown(lambda at, costs=costs, hours=hours: has_light_cycle(costs, hours, at))
        has_light_cycle(costs, hours, ratio)
        assert ratio.finish().value == pytest.approx(wanted, rel=1e-10, abs=1e-14)


@pytest.mark.parametrize("optimum", [-1e300, -7.0, 0.0, 1e-200, 777.0, 1e300])
def test_roots_in_order_cost_at_most_150_calls(optimum):
    rising = sorted({optimum, *range(-900, 900), *np.geomspace(1e-300, 1e300, 999)})
    for roots in rising, rising[::-1]:
        unknown = Unknown(lambda at: at >= optimum)
        assert all((unknown < root) == (optimum <= root) for root in roots)
        found = unknown.finish()
        assert found.value == found.high == optimum and found.oracle_calls <= 150


def test_it_adds_scales_and_compares():
    unknown = Unknown(lambda at: at - 2, low=0, high=9)
    number = sum([(3 - np.float64(2) * unknown) / 4, unknown * 3, -unknown]) - 1.75
    assert (number.constant, number.slope) == (-1, 1.5)
    assert 1.9 < copy.deepcopy(number) < math.inf and abs(1 - unknown).slope == 1
    assert unknown.finish().value is None
    assert number == unknown and not number - 2 and unknown != "two"
    assert unknown.finish().value == 2


@pytest.mark.parametrize("optimum", [0, 9])
def test_it_may_be_a_given_end(optimum):
    unknown = Unknown(lambda at: at >= optimum, low=0, high=9)
    assert (unknown < 5) == (optimum < 5)
    assert unknown.finish().value == optimum


@pytest.mark.parametrize(
    "operation",
    [float, int, round, hash, math.sqrt, lambda x: x * (x + 1), lambda x: 1 / x, lambda x: x**2],
)
def test_what_is_not_linear_is_refused(operation):
    with pytest.raises(TypeError):
        operation(Unknown(bool))


def test_mistakes_are_named_and_lose_nothing():
    answers = [LookupError("no signal"), True]

    def flaky(_):
        if isinstance(answer := answers.pop(0), Exception):
            raise answer
        return answer

    unknown = Unknown(flaky)
    with pytest.raises(LookupError):
        assert unknown < 1
    assert unknown < 1
    for mistake in (lambda: unknown + Unknown(bool)), (lambda: unknown < math.nan):
        with pytest.raises(ValueError):
            mistake()

    circular = Unknown(lambda at: circular < at)
    with pytest.raises(RuntimeError, match="waiting for its oracle"):
        assert circular < 1
