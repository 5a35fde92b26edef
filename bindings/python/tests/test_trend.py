"""Against SciPy and pymannkendall."""

import datetime

import numpy as np
import pandas as pd
import pymannkendall
import pytest
from boxsort import mann_kendall, theilslopes
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")

VALUES = st.one_of(st.integers(-3, 3).map(float), st.integers(-999, 999).map(lambda n: n / 10))
GAPPY = st.one_of(VALUES, VALUES, VALUES, VALUES, st.just(np.nan))


def same_as_scipy(*arguments, **flags):
    ours, theirs = theilslopes(*arguments, **flags), stats.theilslopes(*arguments, **flags)
    for name in ours._fields:
        assert np.shape(getattr(ours, name)) == np.shape(getattr(theirs, name))
        assert_allclose(getattr(ours, name), getattr(theirs, name), rtol=1e-11, atol=1e-10)


@given(
    st.lists(st.tuples(VALUES, VALUES), max_size=160),
    st.sampled_from([0.95, 0.05, 0.5, 0.9999, 0.7]),
    st.sampled_from(["separate", "joint"]),
)
def test_one_series_is_scipys(points, alpha, method):
    y, x = np.reshape(points, (-1, 2)).T
    same_as_scipy(y, x, alpha, method)
    same_as_scipy(y, alpha=alpha, method=method)


@given(st.data(), array_shapes(min_side=0, max_side=5), st.booleans(), st.booleans())
def test_axes_gaps_and_masks_are_scipys(data, shape, keepdims, is_masked):
    y = data.draw(arrays(float, shape, elements=GAPPY, fill=st.nothing()))
    axis = data.draw(st.sampled_from([None, 0, -1, tuple(range(len(shape)))[::-2]]))
    x = data.draw(st.none() | arrays(float, shape, elements=GAPPY, fill=st.nothing()))
    if is_masked:
        y = np.ma.array(y, mask=data.draw(arrays(bool, shape)))
    for nan_policy in ("propagate", "omit"):
        same_as_scipy(y, x, axis=axis, nan_policy=nan_policy, keepdims=keepdims)


def test_x_is_broadcast():
    y, x = np.random.default_rng(1).normal(size=(5, 7)), np.arange(7.0) ** 2
    same_as_scipy(y, x, axis=1)
    same_as_scipy(y.T, x[:, None], axis=0)
    same_as_scipy(x, y, axis=-1)
    assert_array_equal(theilslopes(y.T, x, axis=0, workers=3), theilslopes(y, x, axis=1))
    square = y[:, :5]
    assert_array_equal(mann_kendall(square, x[:5], axis=0), mann_kendall(square.T, x[:5], axis=1))


@given(st.lists(st.tuples(VALUES, VALUES), min_size=3, max_size=160))
def test_the_trend_test(points):
    y, x = np.transpose(points)
    assert_allclose(mann_kendall(y, x).tau, stats.kendalltau(x, y).statistic, atol=1e-14)
    ours, theirs = mann_kendall(y), pymannkendall.original_test(y)
    assert_allclose(
        ours[:3] + ours[4:],
        [theirs.s, theirs.z, theirs.p, theirs.slope, theirs.intercept],
        atol=1e-11,
    )


def test_gaps_keep_their_places_in_the_test():
    assert mann_kendall([0, np.nan, 2, 3], nan_policy="omit").slope == 1
    assert np.isnan(mann_kendall([0, np.nan, 2, 3])).all()
    assert_array_equal(mann_kendall([1, 2, 3], [4, 4, 4])[:5], [0, 0, 1, np.nan, np.nan])


def test_dates_give_a_slope_per_day():
    dates = pd.date_range("1970-01-02", periods=4, freq="12h")
    zoned = dates.tz_localize("UTC").tz_convert("Asia/Tokyo")
    as_objects = zoned.to_pydatetime().tolist()
    for x in dates, pd.Series(dates), dates.values.astype("M8[ns]"), pd.Series(zoned), as_objects:
        assert theilslopes([1, 2, 3, 4], x)[:2] == (2, -1)
    assert theilslopes([0, 31], np.array(["2020-01", "2020-02"], "M8[M]")).slope == 1
    assert theilslopes([0, 4], [datetime.date(2020, 1, 1), datetime.date(2020, 1, 3)]).slope == 2
    assert theilslopes([0, 9, 4], np.array([0, "NaT", 48], "m8[h]"), nan_policy="omit").slope == 2


def test_close_dates_keep_their_digits():
    for zone in None, "UTC":
        x = pd.date_range("2020", periods=4, freq="100ns", tz=zone)
        for form in x, x.tolist():
            assert theilslopes([1, 2, 3, 4], form).slope == pytest.approx(8.64e11, rel=1e-14)
    days = np.arange(4).astype("M8[D]").astype("M8[ns]")
    for x in [*days[:2], None, days[3]], [days[0] - days[0], pd.NA, *(days[2:] - days[0])]:
        assert theilslopes([1, 2, 3, 4], x, nan_policy="omit")[:2] == (1, 1)
    assert theilslopes([0, 1], [datetime.timedelta(0), datetime.timedelta(hours=6)]).slope == 4


def test_a_mask_hides_only_its_own_nan():
    same_as_scipy([1, 2, np.nan, 4], np.ma.array([1.0, 2, 3, 4], mask=[0, 0, 1, 0]))
    same_as_scipy(np.ma.masked_invalid([1, 2, np.nan, 4]), [1, 2, 3, 4])


def test_any_real_type_or_layout_is_taken_and_left_alone():
    y = np.array([9, 1, 3, 2, 8])
    packed = np.zeros(5, [("flag", "u1"), ("y", "f8")])
    packed["y"] = y
    forms = [y.astype(kind) for kind in ("u1", "f2", ">f8", np.longdouble, object)]
    forms += [y[::-1].astype(float)[::-1], packed["y"], pd.Series(y, dtype="Int64"), tuple(y)]
    for form in forms:
        assert theilslopes(form) == theilslopes(y.tolist())
        assert_array_equal(form, y)
    assert theilslopes([0, pd.NA, None, 3], range(4), nan_policy="omit").slope == 1


@pytest.mark.parametrize(
    ("arguments", "flags", "error", "words"),
    [
        ([[1, np.inf]], {}, ValueError, "inf"),
        ([["1", "2"]], {}, TypeError, "real"),
        ([[1, 2], [datetime.date(2020, 1, 1), 2]], {}, TypeError, "mixes"),
        ([[1, 2], np.arange(2).astype("M8[ps]")], {}, ValueError, "nanosecond"),
        ([np.array([1, np.complex64(2)], object)], {}, TypeError, "complex"),
        ([[1, 10**400]], {}, ValueError, "large"),
        ([[1j, 2]], {}, TypeError, "complex"),
        ([[[1, 2], [3]]], {}, ValueError, "lengths"),
        ([[1, 2], [1, 2, 3]], {}, ValueError, "x has 3"),
        ([[1, 2]], {"alpha": 95}, ValueError, "alpha"),
        ([[1, 2]], {"method": "both"}, ValueError, "method"),
        ([[1, 2]], {"axis": 1}, ValueError, "axis"),
        ([[1, 2]], {"workers": 0}, ValueError, "workers"),
        ([[1, np.nan]], {"nan_policy": "raise"}, ValueError, "nan"),
    ],
)
def test_bad_input_is_refused(arguments, flags, error, words):
    with pytest.raises(error, match=words):
        theilslopes(*arguments, **flags)


def test_a_series_with_no_slope_gets_a_warning():
    for arguments, words in [([[1]], "fewer"), ([[1, 2], [3, 3]], "identical")]:
        with pytest.warns(RuntimeWarning, match=words):
            assert np.isnan(theilslopes(*arguments)).all()
