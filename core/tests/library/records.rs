//! Seasons, lags and non-detects, against loops over all pairs.

use core::ops::ControlFlow;

use boxsort::theil_sen::{self, Error, Reading, RecordFit, Slope, record_len, solve_record};
use boxsort::{Coordinate, Heartbeat, Options, Slot, Solution};
use proptest::{collection::vec, prelude::*};
use rand::RngExt;

use crate::common::{rng, seeded};

/// x, y, the season, and whether it is detected.
type Row = (i32, i32, u32, bool);

/// A rise, and a positive run.
type Ratio = [i64; 2];

fn order([a, b]: &Ratio, [c, d]: &Ratio) -> std::cmp::Ordering {
    (i128::from(*a) * i128::from(*d)).cmp(&(i128::from(*c) * i128::from(*b)))
}

fn ratio<T: Coordinate>(slope: Slope<T>) -> Ratio {
    let [a, b] = slope.points().map(|point| point.map(|value| value.into() as i64));
    [b[1] - a[1], b[0] - a[0]]
}

fn readings<T: Coordinate + From<i32>>(rows: &[Row]) -> Vec<Reading<T>> {
    let reading = |&(x, y, season, is_detected): &Row| {
        let new = if is_detected { Reading::new } else { Reading::below };
        new(T::from(x), T::from(y)).in_season(season)
    };
    rows.iter().map(reading).collect()
}

fn solve<T: Coordinate + From<i32>>(
    rows: &[Row],
    confidence: Option<f64>,
    lags: usize,
    seed: u64,
) -> Result<Solution<T::Quotient, RecordFit<T>>, Error> {
    let arena = &mut vec![Slot::EMPTY; record_len::<T>(rows.len())][..];
    solve_record(&mut readings(rows), confidence, lags, arena, &Options::new().with_seed(seed))
}

fn pairs(rows: &[Row]) -> impl Iterator<Item = (Row, Row)> {
    let all = rows.iter().flat_map(move |&a| rows.iter().map(move |&b| (a, b)));
    all.filter(|(a, b)| a.2 == b.2 && a.0 < b.0)
}

fn entries(rows: &[Row]) -> Vec<Ratio> {
    let listed = |(a, b): (Row, Row)| {
        let slope = [i64::from(b.1) - i64::from(a.1), i64::from(b.0) - i64::from(a.0)];
        std::iter::repeat_n(slope, usize::from(a.3) + usize::from(b.3))
    };
    let mut entries: Vec<_> = pairs(rows).flat_map(listed).collect();
    entries.sort_by(order);
    entries
}

fn sign_of_y(a: Row, b: Row) -> i64 {
    let is_over = |a: Row, b: Row| a.3 && (a.1 > b.1 || (a.1 == b.1 && !b.3));
    i64::from(is_over(b, a)) - i64::from(is_over(a, b))
}

fn variance(rows: &[Row]) -> f64 {
    let of_season = |season: u32| {
        let own: Vec<_> = rows.iter().copied().filter(|row| row.2 == season).collect();
        let sums = |sign: fn(Row, Row) -> i64| {
            let row = |&a: &Row| own.iter().map(|&b| sign(a, b)).collect::<Vec<_>>();
            let q: i64 = own.iter().flat_map(row).map(i64::abs).sum();
            [q, own.iter().map(|a| row(a).iter().sum::<i64>().pow(2)).sum::<i64>() - q]
                .map(|sum| sum as f64)
        };
        let (x, y, n) = (sums(|a, b| b.0.cmp(&a.0) as i64), sums(sign_of_y), own.len() as f64);
        x[0] * y[0] / (2.0 * n * (n - 1.0)).max(1.0)
            + x[1] * y[1] / (n * (n - 1.0) * (n - 2.0)).max(1.0)
    };
    (0..4).map(of_season).sum()
}

/// The heights above the mean of two slopes, times its run; and that run.
fn heights(rows: &[Row], [[a, b], [c, d]]: [Ratio; 2]) -> (Vec<i128>, f64) {
    let [a, b, c, d] = [a, b, c, d].map(i128::from);
    let height = |row: &Row| i128::from(row.1) * 2 * b * d - (a * d + c * b) * i128::from(row.0);
    (rows.iter().map(height).collect(), (2 * b * d) as f64)
}

/// The least and the greatest detected height that is a median of the product-limit distribution.
fn medians(rows: &[Row], heights: &[i128]) -> Vec<i128> {
    let mut values: Vec<_> =
        rows.iter().zip(heights).filter(|(row, _)| row.3).map(|(_, &height)| height).collect();
    values.sort_unstable();
    let mut up_to = 1.0;
    let mut found = Vec::new();
    for equals in values.chunk_by(|a, b| a == b).rev() {
        let at_risk = heights.iter().filter(|&&height| height <= equals[0]).count();
        let below = up_to * (1.0 - equals.len() as f64 / at_risk as f64);
        found.extend((up_to > 0.5 - 1e-12 && below < 0.5 + 1e-12).then_some(equals[0]));
        up_to = below;
    }
    found
}

fn correction(rows: &[Row], heights: &[i128], lags: usize) -> f64 {
    let count =
        |test: &dyn Fn(&i128) -> bool| heights.iter().filter(|&height| test(height)).count() as f64;
    let mut by_x: Vec<_> = (0..rows.len()).collect();
    by_x.sort_by_key(|&row| rows[row].0);
    let ranks: Vec<_> = by_x
        .iter()
        .map(|&row| count(&|&own| own < heights[row]) - count(&|&own| own > heights[row]))
        .collect();

    let n = rows.len() as f64;
    let products =
        |lag: usize| ranks.iter().zip(ranks.iter().skip(lag)).map(|(a, b)| a * b).sum::<f64>();
    let term = |lag: usize| {
        let (rho, k) = (products(lag) / products(0), lag as f64);
        if rho.abs() > 1.959_964 / n.sqrt() {
            (n - k) * (n - k - 1.0) * (n - k - 2.0) * rho / (n * (n - 1.0) * (n - 2.0))
        } else {
            0.0
        }
    };
    1.0 + 2.0 * (1..=lags).map(term).sum::<f64>()
}

fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * (1.0 + b.abs())
}

fn check<T: Coordinate + From<i32>>(rows: &[Row], lags: usize, seed: u64) {
    let entries = entries(rows);
    let later = pairs(rows).filter(|(_, b)| b.3).count();
    let has_limits = rows.iter().any(|row| !row.3);
    let confidence = Some(0.95);
    let found = solve::<T>(rows, confidence, lags, seed);
    let test =
        theil_sen::test_record(&mut readings::<T>(rows), &mut Vec::new(), &Options::new()).unwrap();
    assert_eq!(test.s(), pairs(rows).map(|(a, b)| sign_of_y(a, b)).sum::<i64>());
    assert!(is_near(test.variance(), variance(rows)));
    if later == 0 || later == entries.len() {
        return assert_eq!(
            found.unwrap_err(),
            if has_limits { Error::TooFewDetected } else { Error::NoSlope }
        );
    }

    let fit = found.unwrap().into_witness();
    assert_eq!(fit, solve::<T>(rows, confidence, lags, !seed).unwrap().into_witness());
    let is_entry = |slope, rank: usize| order(&ratio(slope), &entries[rank]).is_eq();
    assert!(is_entry(fit.middle()[0], later - 1) && is_entry(fit.middle()[1], later));
    assert_eq!(fit.uncorrected(), test);
    let is_listed = |slope: Slope<T>| {
        let points = slope.points().map(|point| point.map(|value| value.into() as i32));
        pairs(rows).any(|(a, b)| [[a.0, a.1], [b.0, b.1]] == points && (a.3 || b.3))
    };
    assert!(fit.middle().into_iter().all(is_listed));

    let (heights, run) = heights(rows, [entries[later - 1], entries[later]]);
    let factor = correction(rows, &heights, lags);
    assert!(is_near(fit.correction(), factor));
    assert_eq!(fit.trend().is_some(), factor > 0.0);

    let reach = 1.959_963_984_540_054 * (factor * variance(rows)).sqrt();
    if has_limits {
        // With so many entries passed, S is `later` less those.
        let is_accepted = |passed: &usize| later.abs_diff(*passed) as f64 - 1.0 <= reach;
        let accepted: Vec<_> = (0..=entries.len()).filter(is_accepted).collect();
        let (first, last) = (accepted[0], accepted[accepted.len() - 1]);
        assert_eq!(fit.interval().is_some(), first > 0 && last < entries.len());
        assert!(
            fit.interval()
                .is_none_or(|[low, high]| is_entry(low, first - 1) && is_entry(high, last))
        );
    } else if factor <= 0.0 {
        assert_eq!(fit.interval(), None);
    } else {
        let [low, high] = fit.interval().unwrap();
        let [lower, upper] =
            [-reach, reach].map(|reach| ((later as f64 + reach) / 2.0).round_ties_even() as usize);
        assert!(
            is_entry(low, 2 * lower.saturating_sub(1)) && is_entry(high, 2 * upper.min(later - 1))
        );
    }
    if has_limits {
        let medians = medians(rows, &heights);
        let mean = (!medians.is_empty())
            .then(|| medians.iter().sum::<i128>() as f64 / medians.len() as f64 / run);
        assert_eq!(fit.intercept().is_some(), mean.is_some());
        assert!(
            fit.intercept().zip(mean).is_none_or(|(a, b)| (a - b).abs() <= 1e-5 * (1.0 + b.abs())),
            "{fit:?} {mean:?}"
        );
    }
}

fn rows(most: usize) -> impl Strategy<Value = Vec<Row>> {
    let sizes = prop::sample::select(vec![2, 6, 1000]);
    let detected = prop::sample::select(vec![0.1, 0.7, 1.0]);
    (sizes.clone(), sizes, 1..4u32, detected).prop_flat_map(move |(xs, ys, seasons, detected)| {
        vec((0..xs, 0..ys, 0..seasons, prop::bool::weighted(detected)), 1..most)
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn seasons_and_non_detects(rows in rows(90), seed: u64) {
        check::<f64>(&rows, 0, seed);
        check::<i32>(&rows, 0, seed);
    }

    #[test]
    fn lags(steps in vec((0..3, -3..4), 2..80), memory in -1..2, lags in 1..90usize, seed: u64) {
        let next = |at: &mut (i32, i32), step: &(i32, i32)| {
            *at = (at.0 + step.0, memory * at.1 + step.1);
            Some((1_700_000_000 + at.0, at.1, 0, true))
        };
        check::<f64>(&steps.iter().scan((0, 0), next).collect::<Vec<_>>(), lags, seed);
    }

    #[test]
    fn seasons_that_follow_each_other(rows in rows(60)) {
        // Doubling keeps the mean of two whole.
        let rows: Vec<Row> = rows.iter().map(|row| (row.0 % 9, 2 * row.1, row.2, row.3)).collect();
        let cell = |year: i32, season: u32| {
            let median = |limit: fn(i32) -> i32| {
                let own = rows.iter().filter(|row| (row.0, row.2) == (year, season));
                let mut own: Vec<_> = own.map(|row| if row.3 { row.1 } else { limit(row.1) }).collect();
                own.sort_unstable();
                Some((own.get(own.len().checked_sub(1)? / 2)? + own[own.len() / 2]) / 2)
            };
            // It is known if it is the same wherever the non-detects lie.
            let [highest, lowest] = [median(|limit| limit)?, median(|_| -1_000_000)?];
            Some((year, highest, season, highest == lowest))
        };
        let d = |i, j| (0..4).filter_map(|season| Some(sign_of_y(cell(i, season)?, cell(j, season)?))).sum::<i64>();
        let signs = || (0..9).flat_map(|i| (i..9).map(move |j| d(i, j)));
        let row_squares: i64 = (0..9).map(|i| (0..9).map(|j| d(i, j)).sum::<i64>().pow(2)).sum();

        let test = theil_sen::test_correlated(&readings::<f64>(&rows), &Options::new()).unwrap();
        prop_assert_eq!(test.s(), signs().sum::<i64>());
        prop_assert!(is_near(3.0 * test.variance(), (signs().map(|d| d * d).sum::<i64>() + row_squares) as f64));

        let found = theil_sen::solve_correlated(&mut readings::<f64>(&rows), None, &mut Vec::new(), &Options::new());
        let wanted = solve::<f64>(&rows, None, 0, 0).map(|plain| (plain.value(), Some(test)));
        prop_assert_eq!(found.map(|found| (found.value(), found.witness().trend())), wanted);
    }

    #[test]
    fn a_plain_record_has_the_plain_answer(points in vec([0..30, 0..9], 9..60)) {
        let rows: Vec<_> = points.iter().map(|&[x, y]| (x, y, 0, true)).collect();
        let record = solve::<i32>(&rows, None, 0, 1).unwrap();
        let arena = &mut [Slot::EMPTY; theil_sen::arena_len::<i32>(60)];
        let plain = theil_sen::solve_with_test(&mut points.clone(), None, arena, &Options::new()).unwrap();

        let (fit, trend) = plain.witness();
        prop_assert_eq!((record.value(), record.witness().intercept()), (plain.value(), Some(fit.intercept().into())));
        prop_assert!(is_near(record.witness().uncorrected().p(), trend.p()));
        prop_assert_eq!(record.witness().uncorrected().tau(), trend.tau());
    }
}

fn long(len: i32, detected: f64) -> Vec<Row> {
    let mut rng = rng(5);
    (0..len).map(|x| (x, x / 8 + rng.random_range(0..400), 0, rng.random_bool(detected))).collect()
}

#[test]
fn long_records_take_few_calls_however_many_are_non_detects() {
    check::<f64>(&long(700, 0.5), 0, 1);
    for detected in [0.002, 0.5, 1.0] {
        let calls =
            solve::<f64>(&long(20_000, detected), None, 0, 1).unwrap().counts().oracle_calls();
        assert!(calls <= 24, "{calls}");
    }
}

#[test]
fn many_lags_give_the_same_by_a_transform() {
    let mut rng = rng(6);
    let mut level = 0;
    let walk = (0..1100).map(|x| {
        level += rng.random_range(-9..10);
        (x, level, 0, true)
    });
    let rows: Vec<Row> = walk.collect();
    for lags in [500, 501, 948, 949, usize::MAX] {
        let one_by_one = solve::<f64>(&rows, None, lags, 0).unwrap().witness().correction();
        let arena = &mut Vec::new();
        let found = solve_record(&mut readings::<f64>(&rows), None, lags, arena, &Options::new());
        assert!(is_near(found.unwrap().witness().correction(), one_by_one));
        assert_eq!(arena.len() > record_len::<f64>(rows.len()), lags > 500);
    }
}

#[test]
fn the_correlated_test_refuses_too_many_years() {
    let readings: Vec<_> = (0..10_001).map(|x| Reading::new(f64::from(x), 0.0)).collect();
    assert_eq!(theil_sen::test_correlated(&readings, &Options::new()), Err(Error::TooManyYears));
}

#[test]
fn what_has_no_definition_is_refused() {
    let refusal = |last: Row, confidence, lags| {
        solve::<f64>(&[(0, 0, 0, true), (1, 1, 0, true), last], confidence, lags, 0).unwrap_err()
    };
    assert_eq!(refusal((2, 2, 1, true), None, 1), Error::LagsWithSeasons);
    assert_eq!(refusal((2, 2, 0, false), None, 1), Error::LagsWithNonDetects);
    assert_eq!(solve::<f64>(&[], None, 0, 0).unwrap_err(), Error::Empty);

    let bad = solve_record(
        &mut [Reading::new(0.0, f64::NAN)],
        None,
        0,
        &mut [Slot::EMPTY; 1],
        &Options::new(),
    );
    assert!(matches!(bad, Err(Error::OutOfRange { index: 0, .. })));
}

#[test]
fn a_stopped_solve_has_true_bounds_and_loses_no_reading() {
    let rows = long(300, 0.8);
    let wanted = solve::<f64>(&rows, None, 0, 0).unwrap().value();
    for allowed in 0.. {
        let mut left = allowed;
        let heartbeat = Heartbeat::new(|_| {
            left -= 1;
            if left < 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        let mut readings = readings::<f64>(&rows);
        let arena = &mut vec![Slot::EMPTY; record_len::<f64>(rows.len())][..];
        match solve_record(
            &mut readings,
            None,
            0,
            arena,
            &Options::new().with_heartbeat(&heartbeat),
        ) {
            Err(Error::Stopped(bounds)) => {
                assert!(bounds.low() <= wanted && wanted <= bounds.high())
            }
            found => return assert!(allowed > 0 && found.unwrap().value() == wanted),
        }
        readings.sort_by(|a, b| a.point()[0].total_cmp(&b.point()[0]));
        assert!(
            readings
                .iter()
                .zip(&rows)
                .all(|(one, row)| one.point() == [row.0, row.1].map(f64::from))
        );
    }
}
