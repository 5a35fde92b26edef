//! Point labeling against exhaustive search.

use crate::common::{every_way, rng, seeded};
use boxsort::Options;
use boxsort::label::{self, Candidate, Error};
use proptest::{collection::btree_set, collection::vec, prelude::*};
use rand::RngExt;

type Rectangle = [[f64; 2]; 2];

fn rectangle(point: [f64; 2], candidate: &Candidate, scale: f64) -> Rectangle {
    let ([w, h], [px, py]) = (candidate.size(), candidate.pin());
    let [x, y] = point;
    [[x - scale * px, y - scale * py], [x + scale * (w - px), y + scale * (h - py)]]
}

fn overlap(a: &Rectangle, b: &Rectangle) -> bool {
    (0..2).all(|axis| a[0][axis] < b[1][axis] && b[0][axis] < a[1][axis])
}

/// Tries every choice of labels.
fn fits(
    points: &[[f64; 2]],
    sets: &[Vec<Candidate>],
    scale: f64,
    placed: &mut Vec<Rectangle>,
) -> bool {
    let next = placed.len();
    next == points.len()
        || sets[next].iter().any(|candidate| {
            let label = rectangle(points[next], candidate, scale);
            placed.truncate(next);
            !placed.iter().any(|other| overlap(other, &label)) && {
                placed.push(label);
                fits(points, sets, scale, placed)
            }
        })
}

fn check_placement(
    points: &[[f64; 2]],
    sets: &[Vec<Candidate>],
    scale: f64,
    placement: &label::Placement,
) {
    let label = |i: usize, factor: f64| {
        rectangle(points[i], &sets[i][placement.choices()[i]], scale * factor)
    };
    let mut contacts = Vec::new();
    for a in 0..points.len() {
        for b in a + 1..points.len() {
            assert!(!overlap(&label(a, 1.0 - 1e-9), &label(b, 1.0 - 1e-9)));
            if overlap(&label(a, 1.0 + 1e-9), &label(b, 1.0 + 1e-9)) {
                contacts.push([a, b]);
            }
        }
    }
    assert!(!contacts.is_empty());
    assert_eq!(placement.contacts(), contacts);
}

fn check(points: &[[f64; 2]], sets: &[Vec<Candidate>]) {
    let fits = |scale| fits(points, sets, scale, &mut Vec::new());
    let scale = match label::bisect(points, |i| &sets[i], &Options::new()) {
        Err(Error::MixedPins { point, .. }) => {
            assert!(points.iter().filter(|other| other[0] == points[point][0]).count() > 1);
            return;
        }
        Err(error) => Err(error),
        Ok(found) => Ok(found.value()),
    };
    match scale {
        Ok(scale) => assert!(fits(scale * (1.0 - 1e-9)) && !fits(scale * (1.0 + 1e-9))),
        Err(error) => assert!(error == Error::Unbounded && fits(1e9)),
    }
    for options in every_way(points.len() as u64) {
        match (label::solve(points, |i| &sets[i], &options), scale) {
            (Ok(found), Ok(scale)) => {
                assert!((found.value() - scale).abs() < 1e-10 * scale, "{options:?}");
                assert!(found.counts().oracle_calls() < 30, "it bisected: {options:?}");
                check_placement(points, sets, found.value(), found.witness());
            }
            (found, scale) => assert_eq!(found.err(), scale.err()),
        }
    }
}

/// Candidates whose left parts grow by these steps left, down and up, and that reach this far right.
fn nested(steps: &[[u8; 4]]) -> Vec<Candidate> {
    let mut part = [0.0; 3];
    let candidate = |step: &[u8; 4]| {
        (0..3).for_each(|side| part[side] += f64::from(step[side]));
        if part[1] + part[2] == 0.0 {
            part[1 + usize::from(step[3] % 2)] = 1.0;
        }
        Candidate::new((part[0] + f64::from(step[3])).max(1.0), part[1] + part[2])
            .with_pin(part[0], part[1])
    };
    let mut set: Vec<_> = steps.iter().map(candidate).collect();
    set.reverse();
    set
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn default_candidates_on_grids(points in btree_set([0..7, 0..7], 1..8), step in prop::sample::select(vec![1.0, 0.1])) {
        let points: Vec<_> = points.iter().map(|point| point.map(|value| f64::from(value) * step + 3.3)).collect();
        check(&points, &vec![Candidate::DEFAULTS.to_vec(); points.len()]);
    }

    #[test]
    fn own_candidates_with_pins(
        grid in btree_set([0..9, 0..9], 2..8),
        jitter in prop::option::of(vec([0.0..0.9, 0.0..0.9], 8)),
        steps in vec(vec([0..2u8, 0..2u8, 0..3u8, 0..5u8], 1..4), 8),
    ) {
        let jitter = jitter.unwrap_or(vec![[0.0; 2]; 8]);
        let points: Vec<_> = grid.iter().zip(jitter).map(|(p, j)| [f64::from(p[0]) + j[0], f64::from(p[1]) + j[1]]).collect();
        check(&points, &steps.iter().map(|steps| nested(steps)).collect::<Vec<_>>());
    }
}

#[test]
fn narrowing_keeps_the_value_on_many_points() {
    for seed in 0..12 {
        let mut rng = rng(seed);
        // Scattered, on a jittered grid, and on one line.
        let point = |i: u32| match seed % 3 {
            0 => [rng.random_range(0.0..1e3), rng.random_range(0.0..1e3)],
            1 => [i % 20, i / 20].map(|place| f64::from(place) + rng.random_range(0.0..0.3)),
            _ => [5.0, f64::from(i) + rng.random_range(0.0..0.9)],
        };
        let points: Vec<_> = (0..400).map(point).collect();
        let set = if seed < 6 {
            Candidate::DEFAULTS.to_vec()
        } else {
            nested(&[[1, 1, 1, 4], [1, 0, 2, 1]])
        };
        let solve = |narrowing| {
            label::solve(&points, |_| &set, &Options::new().with_narrowing(narrowing)).unwrap()
        };
        let (narrowed, full) = (solve(true), solve(false));
        assert_eq!(narrowed.value(), full.value());
        assert!(
            narrowed.counts().comparisons() < full.counts().comparisons(),
            "{seed} {:?} {:?}",
            narrowed.counts(),
            full.counts()
        );
        check_placement(&points, &vec![set; 400], narrowed.value(), narrowed.witness());
    }
}

#[test]
fn bad_input_is_refused() {
    let solve = |points: &[[f64; 2]], set: &[Candidate]| {
        label::solve(points, |_| set, &Options::new()).unwrap_err()
    };
    let (two, square) = ([[0.0, 0.0], [0.0, 5.0]], Candidate::new(2.0, 2.0));
    assert_eq!(solve(&[], &[square]), Error::Empty);
    assert_eq!(solve(&two[..1], &[square]), Error::Unbounded);
    assert!(matches!(
        solve(&[[0.0, 1.0], [2.0, 2.0], [-0.0, 1.0]], &[square]),
        Error::Coincident { points: [0, 2], .. }
    ));
    assert!(matches!(
        solve(&[[0.0, 0.0], [f64::NAN, 0.0]], &[square]),
        Error::OutOfRange { index: 1, .. }
    ));
    assert!(matches!(solve(&two, &[]), Error::NoCandidates { point: 0, .. }));
    for size in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(
            solve(&two, &[square, Candidate::new(size, 1.0)]),
            Error::BadSize { candidate: 1, .. }
        ));
    }
    for pin in [-0.5, 2.5, f64::NAN] {
        assert!(matches!(solve(&two, &[square.with_pin(1.0, pin)]), Error::BadPin { .. }));
    }
    assert!(matches!(solve(&two, &[square, square.with_pin(0.0, 1.0)]), Error::NotNested { .. }));
    assert!(matches!(solve(&two, &[square, square.with_pin(2.0, 0.0)]), Error::MixedPins { .. }));
}

#[test]
fn decimal_sizes_that_are_nested_on_paper_are_accepted() {
    let set = [Candidate::new(1.0, 0.2), Candidate::new(0.5, 0.3).with_pin(0.0, 0.1)];
    let found = label::solve(&[[0.0, 0.0], [0.0, 1.0]], |_| &set, &Options::new()).unwrap();
    assert_eq!(found.value(), 5.0);
}

#[test]
fn corners_never_overlap_as_they_are_rounded() {
    let mut rng = rng(5);
    for round in 0..300 {
        let mut point = |_| {
            [(); 2]
                .map(|()| f64::from(rng.random_range(0..9999)) / 10.0 + f64::from(round % 2) * 1e6)
        };
        let points: Vec<_> = if round == 0 {
            vec![[7.7, 0.2], [2.4, 2.3]]
        } else {
            (0..2 + round % 40).map(&mut point).collect()
        };
        let Ok(found) = label::solve(&points, |_| Candidate::DEFAULTS, &Options::new()) else {
            continue;
        };
        let corners = |(&point, &choice): (_, &usize)| {
            Candidate::DEFAULTS[choice].corners(point, found.value())
        };
        let labels: Vec<_> = points.iter().zip(found.witness().choices()).map(corners).collect();
        for (at, a) in labels.iter().enumerate() {
            let is_apart = |b: &[[f64; 2]; 2]| {
                (0..2).any(|axis| a[1][axis] <= b[0][axis] || b[1][axis] <= a[0][axis])
            };
            assert!(labels[..at].iter().all(is_apart), "{points:?}");
        }
    }
}
