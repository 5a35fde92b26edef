//! The median of lines against a slow solver in exact fractions.

use crate::common::{every_scheduler, exact, extreme, rng, seeded};
use boxsort::lines::{self, Error, Line};
use boxsort::{Coordinate, Options, SearchError, Slot};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use proptest::prelude::*;
use proptest::{collection::vec, sample::Index, sample::select};
use rand::RngExt;

fn ranked_height(lines: &[[BigRational; 2]], rank: usize, x: &BigRational) -> BigRational {
    let mut heights: Vec<_> = lines.iter().map(|[a, b]| a * x + b).collect();
    heights.select_nth_unstable(rank).1.clone()
}

fn check<T: Coordinate>(input: &[(T, T)], rank: usize) {
    let slow: Vec<_> = input.iter().map(|&(a, b)| [exact(a), exact(b)]).collect();
    let zero = |a: &BigRational, b: &BigRational| if a.is_zero() { exact(0) } else { -b / a };
    let is_answer = |x: &BigRational| ranked_height(&slow, rank, x).is_zero();
    let exists = slow.iter().any(|[a, b]| is_answer(&zero(a, b)));

    let given: Vec<_> = input.iter().map(|&(a, b)| Line::new(a, b)).collect();
    let mut checked = None;
    for options in every_scheduler(rank as u64) {
        let found = lines::solve(&mut given.clone(), rank, &mut Vec::new(), &options);
        if !exists {
            assert_eq!(found.unwrap_err(), Error::NoZero);
            continue;
        }
        let found = found.unwrap();
        let line = *found.witness();
        let x = zero(&exact(line.slope()), &exact(line.intercept()));
        assert!(given.contains(&line));
        assert!(checked == Some(line) || is_answer(&x), "{options:?}");
        assert_eq!(found.value().into(), x.to_f64().unwrap());
        checked = Some(line);
    }

    let mut floats: Vec<_> = input.iter().map(|&(a, b)| Line::new(a.into(), b.into())).collect();
    match lines::bisect(&mut floats, rank, &Options::new()) {
        Err(error) => assert!(!exists && error == Error::NoZero),
        Ok(found) => {
            let x = exact(found.value());
            let is_near = |z: &BigRational| (z - &x).abs() <= z.abs() * exact(f64::EPSILON);
            let mut near = slow.iter().map(|[a, b]| zero(a, b)).filter(is_near);
            assert!(is_answer(&x) || near.any(|z| is_answer(&z)));
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn small_grids(input in vec((-3..=3, -4..=4), 1..24), rank: Index) {
        let rank = rank.index(input.len());
        check::<i32>(&input, rank);
        check(&input.iter().map(|&(a, b)| (a as f32, b as f32)).collect::<Vec<_>>(), rank);
    }

    #[test]
    fn random_floats(input in vec((-1.0..2.0, -1.0..1.0), 1..24), rank: Index) {
        check::<f64>(&input, rank.index(input.len()));
    }

    #[test]
    fn concurrent_before_rounding(slopes in vec(-1.0..2.0f64, 1..24), y in select(vec![0.0, 1e-17, 0.7])) {
        check(&slopes.iter().map(|&a| (a, y - a * 0.1)).collect::<Vec<_>>(), slopes.len() / 2);
    }

    #[test]
    fn extreme_integers(input in vec([0..5usize, 0..5], 1..12), rank: Index) {
        let values = [i32::MIN, i32::MIN + 1, 1, i32::MAX - 1, i32::MAX];
        let input: Vec<_> = input.iter().map(|&[a, b]| (values[a], values[b])).collect();
        check(&input, rank.index(input.len()));
        check(&input.iter().map(|&(a, b)| (a as u32, b as u32 ^ 1 << 31)).collect::<Vec<_>>(), 0);
    }

    #[test]
    fn sensor_types(input in vec([extreme(), extreme()], 1..12), rank: Index) {
        let rank = rank.index(input.len());
        check(&input.iter().map(|&[a, b]| (a, b)).collect::<Vec<_>>(), rank);
        check(&input.iter().map(|&[a, b]| (a as i16, b as i16)).collect::<Vec<_>>(), rank);
    }

    #[test]
    fn extreme_floats(input in vec([0..8usize, 0..8], 1..8), rank: Index) {
        let values =
            [0.0, 1e-120, 1e-120f64.next_up(), -1e-120, 1.0, 1e120, 1e120f64.next_down(), -1e120];
        let input: Vec<_> = input.iter().map(|&[a, b]| (values[a], values[b])).collect();
        check(&input, rank.index(input.len()));
    }
}

#[test]
fn the_papers_figure() {
    let mut input = [(8, 20), (18, 40), (28, -60), (-15, -10), (-23, 10), (-37, 70), (-45, 50)]
        .map(|(a, b)| Line::new(a, b));
    let found = lines::solve(&mut input, 3, &mut [Slot::EMPTY; 7], &Options::new()).unwrap();
    assert_eq!(found.value().to_string(), "10/9");
}

#[test]
fn many_rising_lines_agree_with_selecting_a_zero() {
    let mut rng = rng(1);
    let mut input: Vec<_> = (0..20_000)
        .map(|_| Line::new(rng.random_range(0.001..1.001), rng.random_range(-1.0..1.0)))
        .collect();
    let mut zeros: Vec<f64> = input.iter().map(|line| -line.intercept() / line.slope()).collect();
    zeros.sort_by(|a, b| b.total_cmp(a));
    for rank in [0, 7_000, 10_000, 19_999] {
        let found = lines::solve(&mut input, rank, &mut Vec::new(), &Options::new()).unwrap();
        assert_eq!(found.value(), zeros[rank]);
        assert!(found.counts().oracle_calls() <= 40);
    }
}

#[test]
fn bad_input_is_refused() {
    let solve = |input: &[(f64, f64)], rank| {
        let mut input: Vec<_> = input.iter().map(|&(a, b)| Line::new(a, b)).collect();
        lines::solve(&mut input, rank, &mut [Slot::EMPTY; 2], &Options::new()).unwrap_err()
    };
    assert_eq!(solve(&[], 0), Error::Empty);
    for bad in [f64::NAN, f64::INFINITY, 1.1e120, -9e-121] {
        assert!(matches!(solve(&[(1.0, 1.0), (bad, 1.0)], 0), Error::OutOfRange { index: 1, .. }));
        assert!(matches!(solve(&[(1.0, bad)], 0), Error::OutOfRange { index: 0, .. }));
    }
    assert!(matches!(solve(&[(1.0, 1.0)], 1), Error::RankOutOfRange { rank: 1, lines: 1, .. }));
    let full = solve(&[(1.0, 1.0); 3], 0);
    assert!(matches!(full, Error::Search(SearchError::ArenaTooSmall { needed: 3, given: 2, .. })));
}
