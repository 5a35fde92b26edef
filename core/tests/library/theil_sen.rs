//! Slope selection against all pairs in exact fractions, and intervals against SciPy.

use crate::common::{every_way, exact, extreme, rng, seeded, single};
use boxsort::theil_sen::{self, Error};
use boxsort::{Coordinate, Options, SearchError, Slot};
use num_rational::BigRational;
use num_traits::Signed;
use proptest::prelude::*;
use proptest::{collection::vec, sample::select};
use rand::RngExt;

fn slope<T: Coordinate>([a, b]: [[T; 2]; 2]) -> BigRational {
    (exact(b[1]) - exact(a[1])) / (exact(b[0]) - exact(a[0]))
}

fn all_slopes<T: Coordinate>(points: &[[T; 2]]) -> Vec<BigRational> {
    let pairs = points.iter().flat_map(|&a| points.iter().map(move |&b| [a, b]));
    let mut slopes: Vec<_> = pairs.filter(|[a, b]| a[0] < b[0]).map(slope).collect();
    slopes.sort_by(|a, b| (a.numer() * b.denom()).cmp(&(b.numer() * a.denom())));
    slopes
}

fn median(sorted: &[BigRational]) -> BigRational {
    (&sorted[(sorted.len() - 1) / 2] + &sorted[sorted.len() / 2]) / exact(2)
}

#[track_caller]
fn assert_within(value: impl Into<f64>, wanted: &BigRational, size: &BigRational) {
    let value = value.into();
    let tolerance = size.abs() * exact(4.0 * f64::EPSILON) + exact(f64::MIN_POSITIVE);
    assert!((exact(value) - wanted).abs() <= tolerance, "{value}");
}

/// Checks the fit, and every `step`-th rank.
fn check<T: Coordinate>(points: &[[T; 2]], step: usize) {
    let (slopes, arena) = (all_slopes(points), &mut Vec::new());
    if slopes.is_empty() {
        let found = theil_sen::solve(&mut points.to_vec(), arena, &Options::new());
        return assert_eq!(found.unwrap_err(), Error::NoSlope);
    }
    for rank in (0..slopes.len()).step_by(step).chain([slopes.len() - 1]) {
        let mut pairs = every_way(rank as u64).map(|options| {
            let found = theil_sen::select_slope(&mut points.to_vec(), rank as u64, arena, &options);
            *found.unwrap().witness()
        });
        let pair = pairs.next().unwrap();
        assert!(pairs.all(|other| other == pair));
        assert!(pair.points().iter().all(|point| points.contains(point)));
        assert_eq!(slope(pair.points()), slopes[rank], "rank {rank}");
        assert_within(pair.value(), &slopes[rank], &slopes[rank]);
    }

    let [x, y] = [0, 1].map(|axis| {
        let mut values: Vec<_> = points.iter().map(|point| exact(point[axis])).collect();
        values.sort();
        median(&values)
    });
    let mut fits = every_way(step as u64).map(|options| {
        let found = theil_sen::solve(&mut points.to_vec(), arena, &options).unwrap();
        (found.value(), *found.witness())
    });
    let (value, fit) = fits.next().unwrap();
    assert!(fits.all(|other| other == (value, fit)));
    let wanted = median(&slopes);
    assert_within(value, &wanted, &wanted);
    let sizes = fit.middle().map(|end| (&y - slope(end.points()) * &x).abs());
    assert_within(fit.intercept(), &(&y - &wanted * &x), sizes.iter().max().unwrap());

    // With a `Vec` for an arena, a short series has its slopes listed. With a slice it is swept.
    let slots = &mut vec![Slot::EMPTY; theil_sen::arena_len::<T>(points.len())][..];
    for confidence in [0.51, 0.95] {
        let (mut copies, options) = ([points.to_vec(), points.to_vec()], &Options::new());
        let listed = theil_sen::solve_with_interval(&mut copies[0], confidence, arena, options);
        let swept = theil_sen::solve_with_interval(&mut copies[1], confidence, slots, options);
        let [listed, swept] = [listed, swept].map(|found| found.unwrap().into_witness());
        assert!(listed == swept && listed.middle() == fit.middle());
    }

    let mut floats: Vec<_> = points.iter().map(|point| point.map(Into::into)).collect();
    let unnarrowed = Options::new().with_narrowing(false);
    let found = theil_sen::bisect(&mut floats, None, arena, &unnarrowed).unwrap();
    assert_within(found.value(), &wanted, &slopes[slopes.len() / 2].abs().max(wanted.abs()));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn small_grids(points in vec([-2..=3, -3..=3], 1..14)) {
        check::<i32>(&points, 1);
        check(&points.iter().map(|point| point.map(|value| value as f32)).collect::<Vec<_>>(), 5);
    }

    #[test]
    fn random_floats(points in vec([-1.0..1.0, -1.0..1.0], 1..12)) {
        check::<f64>(&points, 1);
    }

    #[test]
    fn collinear_before_rounding(xs in vec(0..1000, 2..12), start in select(vec![0.0, 1.7e9])) {
        let xs = xs.iter().map(|&x| start + f64::from(x) / 10.0);
        check(&xs.map(|x| [x, 0.1 * x + 0.3]).collect::<Vec<_>>(), 1);
    }

    #[test]
    fn the_test_agrees_with_kendalls_formula(points in vec([0..6, 0..6], 1..40), width in 1..7, height in 1..7) {
        let points: Vec<[i32; 2]> = points.iter().map(|[x, y]| [x % width, y % height]).collect();
        let pairs = || points.iter().flat_map(|a| points.iter().map(move |b| [0, 1].map(|k| i64::from((a[k] - b[k]).signum()))));
        let s = pairs().map(|[x, y]| x * y).sum::<i64>() / 2;
        let sum = |axis: usize, term: fn(f64) -> f64| -> f64 {
            (0..6).map(|value| term(points.iter().filter(|point| point[axis] == value).count() as f64)).sum()
        };
        let terms: [fn(f64) -> f64; 3] = [|t| t * (t - 1.0) * (2.0 * t + 5.0), |t| t * (t - 1.0) * (t - 2.0), |t| t * (t - 1.0)];
        let [first, second, third] = terms.map(|term| (term(points.len() as f64), sum(0, term), sum(1, term)));
        let variance = (first.0 - first.1 - first.2) / 18.0
            + second.1 * second.2 / (9.0 * second.0.max(1.0))
            + third.1 * third.2 / (2.0 * third.0.max(1.0));

        let trend = theil_sen::test(&mut points.clone(), &mut Vec::new(), &Options::new()).unwrap();
        prop_assert!(trend.s() == s && (trend.variance() - variance).abs() < 1e-9);
        let untied = (third.0 - third.1) * (third.0 - third.2) / 4.0;
        prop_assert_eq!(trend.tau(), (untied > 0.0).then(|| s as f64 / untied.sqrt()));
        prop_assert!(untied > 0.0 || (trend.z(), trend.p()) == (0.0, 1.0));
        if let Ok(found) = theil_sen::solve_with_test(&mut points.clone(), None, &mut Vec::new(), &Options::new()) {
            let plain = theil_sen::solve(&mut points.clone(), &mut Vec::new(), &Options::new()).unwrap();
            prop_assert_eq!(found.witness(), &(*plain.witness(), trend));
        }
    }

    /// Tenths are rounded, so their slopes nearly tie.
    #[test]
    fn narrowing_changes_no_answer(points in vec([0..30, 0..30], 2..128)) {
        let points: Vec<_> = points.iter().map(|point: &[i32; 2]| point.map(|value| f64::from(value) / 10.0)).collect();
        let solve = |options: Options| {
            theil_sen::solve_with_interval(&mut points.clone(), 0.9, &mut Vec::new(), &options)
                .map(|found| (found.value(), *found.witness()))
        };
        prop_assert_eq!(solve(Options::new()), solve(Options::new().with_narrowing(false)));
    }

    #[test]
    fn sensor_types(points in vec([extreme(), extreme()], 2..9)) {
        check::<u16>(&points, 3);
        check(&points.iter().map(|point| point.map(|value| value as i16)).collect::<Vec<_>>(), 3);
        check(&points.iter().map(|point| point.map(|value| u32::from(value) * 0x1_0001)).collect::<Vec<_>>(), 3);
    }

    #[test]
    fn the_ends_of_the_ranges(picks in vec([0..6usize, 0..6usize], 2..9)) {
        let integers = [i32::MIN, i32::MIN + 1, -1, 0, i32::MAX - 1, i32::MAX];
        check(&picks.iter().map(|pick| pick.map(|at| integers[at])).collect::<Vec<_>>(), 1);
        let floats = [-1e120, -1e-120, 0.0, 1e-120, 1e-120f64.next_up(), 1e120];
        check(&picks.iter().map(|pick| pick.map(|at| floats[at])).collect::<Vec<_>>(), 1);
    }

    /// Their differences and quotients overflow and underflow in `f32`.
    #[test]
    fn singles_of_every_size(points in vec([single(), single()], 2..9)) {
        check::<f32>(&points, 2);
        check::<f32>(&points.iter().map(|&[x, _]| [x, 0.3 * x]).collect::<Vec<_>>(), 2);
    }
}

#[test]
fn inputs_that_take_jumps_are_exact() {
    for (seed, len) in [24, 63, 129].into_iter().enumerate() {
        let mut rng = rng(seed as u64);
        let mut grid = |width: i32, height: i32| -> Vec<[i32; 2]> {
            (0..len).map(|_| [rng.random_range(0..width), rng.random_range(0..height)]).collect()
        };
        for (width, height) in [(5, 5), (30, 40), (1000, 1), (1 << 30, 1 << 30)] {
            check(&grid(width, height), len * len / 20);
        }
        let nearly_one_x = grid(1000, 1000).into_iter().map(|[x, y]| [x * i32::from(x < 30), y]);
        check(&nearly_one_x.collect::<Vec<_>>(), 70);
        let times = grid(100_000, 1).into_iter().map(|[x, _]| 1.7e9 + f64::from(x) / 10.0);
        check(&times.map(|x| [x, 0.1 * x + 0.3]).collect::<Vec<_>>(), len * len / 8);
    }
}

#[test]
fn every_rank_of_a_large_input_is_bracketed_by_counting() {
    for seed in 0..60 {
        let mut rng = rng(seed);
        let size = [4, 60, 2000][seed as usize % 3];
        let len = rng.random_range(128..1200);
        let mut points: Vec<[i32; 2]> =
            (0..len).map(|_| [(); 2].map(|()| rng.random_range(-size..size))).collect();
        let rank = rng.random_range(0..len * len / 3);
        let options = Options::new().with_seed(seed);
        let found = theil_sen::select_slope(&mut points, rank, &mut Vec::new(), &options).unwrap();
        let (rise, run) = (found.value().numerator() as i64, found.value().denominator() as i64);
        let pairs =
            points.iter().flat_map(|a| points.iter().map(move |b| [b[0] - a[0], b[1] - a[1]]));
        let sides =
            pairs.filter(|[x, _]| *x > 0).map(|[x, y]| i64::from(y) * run - i64::from(x) * rise);
        let below = sides.clone().filter(|&side| side < 0).count() as u64;
        assert!((below..sides.filter(|&side| side <= 0).count() as u64).contains(&rank));
    }
}

#[test]
fn more_than_two_to_the_32_pairs_are_counted() {
    let mut parabola: Vec<_> = (0..100_000).map(|x| [f64::from(x), f64::from(x).powi(2)]).collect();
    let found = theil_sen::solve(&mut parabola, &mut Vec::new(), &Options::new()).unwrap();
    assert_eq!(found.value(), 99_999.0);
}

#[test]
fn opposite_middle_slopes_cancel_exactly() {
    check(&[[0.0, 0.0], [0.0, 2.0f64.next_up()], [3.0, 1.0]], 1);

    let mut far_off = [[1e17, -15.0], [1e17, 17.0], [1e17 + 16.0, 1.0]];
    let found = theil_sen::solve(&mut far_off, &mut Vec::new(), &Options::new()).unwrap();
    assert_eq!((found.value(), found.witness().intercept()), (0.0, 1.0));
}

/// The values are those of `scipy.stats.theilslopes` 1.17.1: slope, intercept, low and high.
#[test]
fn intervals_agree_with_scipy() {
    for ((len, width, noise), confidence, wanted) in [
        (
            (9, 101, 13),
            0.95,
            [0.48885727833096254, 5.02370791844476, 0.40350877192982454, 0.6081081081081081],
        ),
        ((30, 101, 53), 0.9, [0.7567567567567568, 20.7972972972973, 0.5833333333333334, 0.94]),
        ((31, 7, 5), 0.99, [0.5, 1.5, 0.0, 1.0]),
        (
            (200, 1009, 499),
            0.95,
            [0.47151898734177217, 274.90664556962025, 0.39805825242718446, 0.5431235431235432],
        ),
        ((400, 11, 3), 0.6, [0.5, 0.5, 0.5, 0.5]),
        ((3, 101, 13), 0.999, [0.6081081081081081, 5.5, 0.4594594594594595, 0.7567567567567568]),
        ((1000, 1009, 97), 0.8, [0.5, 50.75, 0.4976958525345622, 0.5032894736842105]),
    ] {
        let point = |i: i32| [i * 37 % width, (7 * i * i + 3 * i) % noise + i * 37 % width / 2];
        let given: Vec<[f64; 2]> = (0..len).map(|i| point(i).map(f64::from)).collect();
        let arena = &mut Vec::new();
        let unnarrowed = Options::new().with_narrowing(false);
        let bisected = theil_sen::bisect(&mut given.clone(), Some(confidence), arena, &unnarrowed);
        let solve = |options| {
            theil_sen::solve_with_interval(&mut given.clone(), confidence, arena, &options)
        };
        for found in every_way(3).map(solve).chain([bisected]).map(Result::unwrap) {
            let [low, high] = found.witness().interval().unwrap().map(|end| end.value());
            let got: [f64; 4] = [found.value(), found.witness().intercept(), low, high];
            assert!(got.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 1e-12), "{got:?}");
        }
    }
}

#[test]
fn a_negative_variance_gives_no_interval() {
    let mut points = [[0, 0], [0, 0], [0, 0], [0, 0], [0, 0], [0, 1], [1, 0]];
    let found = theil_sen::solve_with_interval(&mut points, 0.95, &mut Vec::new(), &Options::new());
    assert_eq!(found.unwrap().witness().interval(), None);
}

#[test]
fn bad_input_is_refused_and_left_alone() {
    let (options, arena) = (Options::new(), &mut [Slot::EMPTY; 9]);
    assert_eq!(theil_sen::solve::<f64>(&mut [], arena, &options).unwrap_err(), Error::Empty);
    for bad in [f64::NAN, f64::INFINITY, 1e121, 1e-121] {
        let error = theil_sen::solve(&mut [[0.0, 0.0], [1.0, bad]], arena, &options).unwrap_err();
        assert!(matches!(error, Error::OutOfRange { index: 1, .. }));
    }
    let given = [[3.0, 0.0], [1.0, 1.0], [1.0, 5.0]];
    let mut points = given;
    for confidence in [0.5, 1.0, 0.05, 95.0, f64::NAN] {
        let found = theil_sen::solve_with_interval(&mut points, confidence, arena, &options);
        assert_eq!(found.unwrap_err(), Error::InvalidConfidence);
    }
    let error = theil_sen::solve(&mut points, &mut arena[..8], &options).unwrap_err();
    assert!(matches!(error, Error::Search(SearchError::ArenaTooSmall { needed: 9, .. })));
    assert_eq!(points, given);
    let error = theil_sen::select_slope(&mut points, 2, arena, &options).unwrap_err();
    assert!(matches!(error, Error::RankOutOfRange { slopes: 2, .. }));
}
