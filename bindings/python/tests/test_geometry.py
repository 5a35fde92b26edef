"""The forms of input and of results. The solvers' own tests are in Rust."""

import pickle

import boxsort
import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_allclose, assert_array_equal

TRACK = [[0, 0], [8, 0], [2, 0], [10, 0]]
STREETS = [[0, 0, 100, 0], [100, 0, 200, 0], [100, 80, 100, 0]]
TRIP = [[10, 3], [60, -2], [98, 0], [104, 70]]


def test_a_curve_may_have_any_form():
    line = shapely.LineString(TRACK)
    forms = [TRACK, np.asfortranarray(TRACK, float), np.float32(TRACK), pd.DataFrame(TRACK), line]
    forms += [
        shapely.points(TRACK),
        shapely.MultiLineString([line]),
        np.repeat(np.float64(TRACK), 2, 1)[:, ::2],
    ]
    for form in forms:
        found = boxsort.frechet([[0, 0], [10, 0]], form)
        assert (found.value, found.witness.kind) == (3, "two_vertices")
        assert found.witness.ends.tolist() == [[[5, 0], [8, 0]], [[5, 0], [2, 0]]]
    assert (
        boxsort.frechet(shapely.from_wkt("LINESTRING M (0 0 0, 1 1 500)"), [[0, 0], [1, 1]]).value
        == 0
    )
    assert boxsort.frechet(shapely.Point(0, 0, 0), [[2, 3, 6]]).value == 7


@pytest.mark.parametrize("workers", [1, 3, -1])
def test_many_curves_agree_with_single_ones(workers):
    rng = np.random.default_rng(1)
    curves = [rng.normal(size=(rng.integers(1, 30), 2)).cumsum(0) for _ in range(25)]
    wanted = np.array([[boxsort.frechet(a, b).value for b in curves] for a in curves])
    assert_allclose(boxsort.frechet_matrix(curves, workers=workers), wanted)
    assert_allclose(boxsort.frechet_matrix(curves[:4], iter(curves), workers=workers), wanted[:4])
    near = boxsort.frechet_pairs(curves, 4, workers=workers)
    assert len(near) > 5
    assert_array_equal(near, np.argwhere(np.triu(wanted <= 4, 1)))
    assert boxsort.frechet_matrix([], curves).shape == (0, 25)
    assert boxsort.frechet_pairs([], 1).shape == (0, 2)


def test_a_map_may_have_any_form():
    lines = [
        shapely.LineString([[0, 0], [100, 0], [200, 0]]),
        shapely.LineString([[100, 80], [100, 0]]),
    ]
    index = pickle.loads(pickle.dumps(boxsort.Map(lines)))
    for form in (
        STREETS,
        np.reshape(STREETS, (3, 2, 2)),
        lines,
        pd.Series(lines),
        shapely.MultiLineString(lines),
        index,
    ):
        route = boxsort.match_route(TRIP, form, times=[0, 5, 9, 20]).witness
        assert (route.edges.tolist(), route.reversed.tolist(), route.length) == (
            [0, 2],
            [False, True],
            160,
        )
        assert route.fix_distances.tolist() == [3, 2, 0, 4]
    assert boxsort.match_route(TRIP, STREETS, one_way=[1, 1, -1]).value == 4
    assert boxsort.match_route(TRIP, STREETS, one_way=True).value > 30
    assert boxsort.match_graphs(TRIP[:2], lines).witness.used_edges.tolist() == [0]


def test_results_are_readable_and_can_be_pickled():
    for found, value in [
        (boxsort.frechet(TRACK, TRACK), 0),
        (boxsort.label(shapely.MultiPoint([[0, 0], [6, 0]]), [[3, 1, 1, 0]]), 2),
        (boxsort.match_graphs(TRIP[:2], STREETS), 3),
        (boxsort.match_route(TRIP, STREETS), 4),
        (boxsort.median_of_lines([[1, -1], [2, -6], [4, -10]], rank=0), 3),
    ]:
        assert found.value == value
        assert repr(pickle.loads(pickle.dumps(found))) == repr(found)
        assert repr(found).startswith(f"Solution(value={value}.0, witness=")


@pytest.mark.parametrize(
    ("function", "arguments", "error", "words"),
    [
        (boxsort.frechet, (TRACK, []), ValueError, "no points"),
        (boxsort.frechet, (TRACK, [[0, 0, 0]]), ValueError, "shape"),
        (boxsort.frechet, (TRACK, [[0, np.nan]]), ValueError, "point 0 of curve 1"),
        (boxsort.frechet, (TRACK, "track.csv"), TypeError, "real"),
        (boxsort.frechet, (TRACK, np.ma.masked_equal(TRACK, 8)), ValueError, "masked"),
        (boxsort.frechet, (TRACK, shapely.MultiLineString([TRACK, TRACK])), ValueError, "one line"),
        (boxsort.frechet_matrix, ([TRACK, [[0, 0, 0]]],), ValueError, r"curves\[1\].*columns"),
        (boxsort.frechet_pairs, ([TRACK, []], 1), ValueError, r"curves\[1\].*no points"),
        (boxsort.frechet_pairs, ([TRACK], -1), ValueError, "within"),
        (boxsort.label, ([shapely.Point(0, 0), shapely.Point()],), ValueError, r"\[1\] is empty"),
        (boxsort.label, ([[1, 1], [1, 1]],), boxsort.NoAnswerError, "points 0 and 1"),
        (boxsort.median_of_lines, ([[0, 1]],), boxsort.NoAnswerError, "zero"),
        (boxsort.median_of_lines, ([[0, 1]], -1), ValueError, "rank"),
        (boxsort.match_graphs, (TRIP, shapely.Point(0, 0)), ValueError, "lines"),
        (boxsort.Map, (STREETS, [1, 0]), ValueError, "one_way"),
    ],
)
def test_bad_input_is_refused(function, arguments, error, words):
    with pytest.raises(error, match=words) as raised:
        function(*arguments)
    assert type(pickle.loads(pickle.dumps(raised.value))) is error
