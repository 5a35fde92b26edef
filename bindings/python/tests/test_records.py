"""Seasons, lags and non-detects, and the forms in which dates and masks come."""

import datetime
import pickle
import warnings

import cftime
import dask
import netCDF4
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pymannkendall
import pytest
import xarray as xr
from boxsort import frechet, mann_kendall, theilslopes

pytestmark = pytest.mark.filterwarnings("ignore:A series has")

MONTHS = pd.date_range("2001-01-01", periods=96, freq="MS")


def cube(seed):
    return np.random.default_rng(seed).normal(size=(96, 5)).cumsum(axis=0).round(1)


def test_seasons_agree_with_pymannkendall():
    y = cube(1)
    climate = [cftime.Datetime360Day(date.year, date.month, 30) for date in MONTHS]
    zoned = MONTHS.tz_localize("Asia/Tokyo")
    for x in (MONTHS, MONTHS.to_period(), zoned, climate):
        found = mann_kendall(y, x, axis=0, season="month", per="year")
        for column in range(5):
            wanted = pymannkendall.seasonal_test(y[:, column])
            own = [field[column] for field in (found.s, found.variance, found.p, found.slope)]
            assert own == pytest.approx([wanted.s, wanted.var_s, wanted.p, wanted.slope])

    labelled = mann_kendall(y, MONTHS.year, axis=0, season=MONTHS.month_name())
    indexed = mann_kendall(pd.DataFrame(y, MONTHS), axis=0, season="month", per="year")
    assert labelled.high_slope.tolist() == found.high_slope.tolist() == indexed.high_slope.tolist()


def test_weeks_and_quarters_are_the_calendars():
    days = pd.date_range("1968-12-20", periods=1500, freq="D")
    y, iso = np.random.default_rng(2).normal(size=1500), days.isocalendar()
    for name, years, labels in [("week", iso.year, iso.week), ("quarter", days.year, days.quarter)]:
        found, wanted = (
            mann_kendall(y, days, season=name, per="year"),
            mann_kendall(y, years, season=labels),
        )
        assert found[:5] == pytest.approx(wanted[:5])


@pytest.mark.parametrize("lags", [1, 3, 95])
def test_lags_agree_with_pymannkendall(lags):
    y = np.random.default_rng(3).normal(size=(96, 5)).cumsum(axis=0)
    found = mann_kendall(y, axis=0, lags=lags)
    wanted = [pymannkendall.hamed_rao_modification_test(own, lag=lags).var_s for own in y.T]
    assert found.variance.tolist() == pytest.approx(wanted)


def test_non_detects_count_only_where_they_have_an_order():
    y, censored = np.array([1, 1, 2, 1.5, 5, 6, np.nan]), [True, True] + [False] * 5
    found = mann_kendall([y, y], axis=1, censored=censored, nan_policy="omit")
    assert (found.s.tolist(), found.n.tolist()) == ([12, 12], [6, 6])
    assert (found.low_slope <= found.slope).all() or "unbounded_interval" in found.doubts
    with pytest.warns(RuntimeWarning, match="too few detected"):
        found = mann_kendall([5, 5, 5, 8], censored=[True, True, True, False])
    assert np.isnan(found.slope) and found.s == 3 and 0 < found.p < 1


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"lags": 1, "season": [0, 0, 1]}, "lags with season"),
        ({"lags": 1, "censored": [0, 0, 1]}, "lags with censored"),
        ({"correlated": True}, "needs season"),
        ({"lags": -1}, "lags"),
        ({"censored": [0, 2, 1]}, "true or false"),
        ({"censored": [True, None, None]}, "missing"),
        ({"season": 12}, "period"),
        ({"season": "month"}, "needs dates"),
        ({"season": "winter"}, "season must"),
        ({"season": [1, 2]}, "season has 2"),
        ({"per": "year"}, "needs dates"),
    ],
)
def test_what_has_no_meaning_is_refused(arguments, words):
    with pytest.raises(ValueError, match=words):
        mann_kendall([1, 2, 3], **arguments)


def test_dates_may_span_centuries():
    years = np.array(["1700", "1800", "1900", "2000", "2100"], "M8[ns]")
    mixed = [datetime.date(1500, 1, 1), *years[1:]]
    for x in (years, years[::-1][::-1], pd.Series(years), mixed):
        assert mann_kendall([1, 2, 3, 4, 5], x).s == 10
    assert theilslopes([5, 4, 3, 2, 1], years[::-1], per="year").slope == pytest.approx(0.01, 1e-4)
    climate = [cftime.DatetimeNoLeap(year, 1, 1) for year in (1, 1970, 3000)]
    assert theilslopes([1, 1970, 3000], climate, per="year")[:2] == pytest.approx((1, 1970))


def test_whatever_converts_to_a_masked_array_keeps_its_mask():
    masked = np.ma.masked_equal([1.0, 2, -9999, -9999, 5], -9999)
    with netCDF4.Dataset("memory.nc", "w", diskless=True) as file:
        file.createDimension("time", 5)
        variable = file.createVariable("level", "f8", ("time",), fill_value=-9999)
        variable[:] = masked
        for y in (variable, [variable], [masked], list(masked)):
            assert mann_kendall(y).n == 3 and theilslopes(y, range(5)).slope == 1
        with pytest.raises(ValueError, match="masked"):
            frechet([variable[1:3]], [[0, 0]])


def test_what_may_be_a_mistake_gets_a_warning():
    gappy = pd.Series([1, 2, 4, 3], MONTHS[[0, 1, 2, 9]])
    years = pd.Series([1, 2, 4, 3], [1990, 1991, 1992, 1999])
    cases = [(cube(4), "axis"), (gappy, "uneven"), (xr.DataArray(gappy), "uneven")]
    for y, words in [*cases, (years, "gaps"), (xr.DataArray(years), "gaps")]:
        with pytest.warns(UserWarning, match=words):
            mann_kendall(y)
    for function in (mann_kendall, theilslopes):
        with pytest.warns(RuntimeWarning, match="no interval"):
            function([0] * 8 + [1], [0] + [1] * 8)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        noise = np.random.default_rng(4).normal(size=(96, 2000))
        mann_kendall(pd.DataFrame(noise, MONTHS), axis=0)
        mann_kendall(noise, MONTHS, axis=0, season="month")
        mann_kendall(pd.Series([1, 2, 4, 3], [7, 3, 90, 12]))
        mann_kendall(pd.Series([1, 2, 4, 3], range(1990, 1994)))


def test_the_result_unpacks_into_six_and_keeps_the_rest():
    y = cube(5)[:, 0]
    found = pickle.loads(pickle.dumps(mann_kendall(y)))
    assert len(found) == 6 and found.n == 96
    assert (found.low_slope, found.high_slope) == theilslopes(y)[2:]


def test_seasons_that_follow_each_other_agree_with_pymannkendall():
    y = np.random.default_rng(6).normal(size=180).cumsum()
    months = pd.date_range("2001", periods=180, freq="MS")
    with pytest.warns(UserWarning, match="correlated=True"):
        plain = mann_kendall(y, months, season="month")
    found = mann_kendall(y, months, season="month", correlated=True)
    wanted = pymannkendall.correlated_seasonal_test(y)
    assert (found.s, found.variance) == pytest.approx((wanted.s, wanted.var_s))
    assert found.slope == plain.slope and found.low_slope < plain.low_slope and not found.doubts


def test_a_unit_of_time_takes_the_dates_of_the_index():
    days = (MONTHS - MONTHS[0]).days.to_numpy()
    series = pd.Series(0.5 * days, MONTHS)
    assert mann_kendall(series, per="day").slope == 0.5
    assert mann_kendall(series).slope == pytest.approx(0.5 * 30.44, 1e-3)


def test_every_library_keeps_its_time_zone():
    # In UTC, every other one of these is in the month before.
    naive = MONTHS + pd.to_timedelta(np.arange(96) // 12 % 2 * 12, "h")
    zoned, y = naive.tz_localize("Asia/Tokyo"), cube(7)[:, 0]
    wanted = mann_kendall(y, naive, season="month")
    assert mann_kendall(y, zoned.tz_convert(None), season="month").s != wanted.s

    arrow = pa.array(zoned)
    forms = [pd.Series(zoned), list(zoned), pl.Series(zoned), arrow, pa.chunked_array([arrow])]
    forms += [xr.DataArray(zoned), pd.Series(zoned).convert_dtypes(dtype_backend="pyarrow")]
    for x in forms:
        assert mann_kendall(y, x, season="month") == wanted, type(x)
        assert mann_kendall(y, x) == mann_kendall(y, zoned.tz_convert(None)), type(x)
    labelled = xr.DataArray(y, {"time": zoned})
    assert mann_kendall(labelled, season="month", dim="time").s == wanted.s


def test_a_dimension_gives_labelled_maps_and_stays_lazy():
    y = np.stack([cube(8), cube(9)], axis=1)
    coordinates = {"time": MONTHS, "lat": ("lat", [10, 20], {"units": "north"}), "lon": range(5)}
    values = xr.DataArray(y, coordinates, ("time", "lat", "lon"), attrs={"units": "mm"})
    how = {"season": "month", "per": "year", "correlated": True}
    wanted = mann_kendall(y, MONTHS, axis=0, censored=y < -9, **how)

    def refuse(*_, **__):
        raise AssertionError("it was computed")

    lazy = values.chunk(time=30, lon=2)
    with dask.config.set(scheduler=refuse):
        found = mann_kendall(lazy, dim="time", censored=lazy < -9, **how)
    for name in ("s", "p", "slope", "intercept", "n", "low_slope"):
        own = getattr(found, name)
        assert own.dims == ("lat", "lon") and own.name == name and own.chunks and not own.attrs
        np.testing.assert_array_equal(own, getattr(wanted, name))
    assert found.p.lat.attrs == {"units": "north"} and list(found.p.lat) == [10, 20]
    assert mann_kendall(values, dim="time").doubts["autocorrelated"].all()

    years = xr.DataArray([1.0, 2, 11], {"year": [2000, 2001, 2010]})
    assert mann_kendall(years, dim="year").slope == 1
    for arguments, words in [({"dim": "depth"}, "depth"), ({"dim": "time", "per": "x"}, "per")]:
        with pytest.raises(ValueError, match=words):
            mann_kendall(lazy, **arguments)
    with pytest.raises(TypeError, match="DataArray"):
        mann_kendall(y, dim="time")


@pytest.mark.parametrize("start", [0, 0.5])
def test_decimal_years_have_the_seasons_of_their_dates(start):
    months = np.arange(96)
    y = np.random.default_rng(3).normal(size=96) + 5 * np.sin(months * np.pi / 6)
    dates = np.datetime64("2001-01") + months
    wanted = mann_kendall(y, dates, season="month", per="year")
    found = mann_kendall(y, (2001 + (months + start) / 12).round(2), season="month")
    assert (found.slope, found.intercept, found.p) == (wanted.slope, wanted.intercept, wanted.p)
