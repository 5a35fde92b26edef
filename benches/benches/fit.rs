//! Piecewise fits of 10⁶ points, beside one plain sort and beside bisection with the same decision.

use boxsort::fit::{self, Goal, Piece, Shape};
use boxsort::{Options, Slot};
use boxsort_benches::instances::random_lines;
use boxsort_benches::{SEEDS, group, measure, time};
use criterion::Criterion;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const POINTS: usize = 1_000_000;

/// An input's name, and its point of an index, given a walk's height there.
type Input = (&'static str, fn(usize, f64) -> [f64; 2]);

const INPUTS: [Input; 5] = [
    ("walk", |index, walk| [index as f64, walk]),
    ("convex", |index, _| [index as f64, (3.0 * index as f64 / POINTS as f64).exp()]),
    ("zigzag", |index, walk| [index as f64, (index % 2) as f64 * 10.0 + 1e-3 * walk]),
    ("flat", |index, _| [index as f64, 7.0]),
    ("equal x", |index, walk| [(index / 10) as f64, walk]),
];

fn points(point: fn(usize, f64) -> [f64; 2], seed: u64) -> Vec<[f64; 2]> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut walk = 0.0;
    let step = |index| {
        // The sum of 12 uniform numbers is as good as normal.
        walk += (0..12).map(|_| rng.random_range(-0.5..0.5)).sum::<f64>();
        point(index, walk)
    };
    (0..POINTS).map(step).collect()
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let mut group = group(&mut criterion, "fit");
    measure(&mut group, "plain sort", |seed| {
        let mut lines = random_lines(POINTS, seed);
        let height = |line: &boxsort::lines::Line<f64>| line.slope() * 0.3 + line.intercept();
        time(|| lines.sort_unstable_by(|a, b| height(a).total_cmp(&height(b))))
    });

    for (name, point) in INPUTS {
        let mut inputs = Vec::from_iter((0..SEEDS).map(|seed| points(point, seed)));
        let ways = [
            ("joined", Shape::Joined, true),
            ("joined, bisection", Shape::Joined, false),
            ("lines", Shape::Lines, true),
            ("steps", Shape::Steps, true),
        ];
        for most in [32, 10_000] {
            for &(way, shape, narrowing) in
                ways.iter().take(if name == "walk" { ways.len() } else { 1 })
            {
                let (room, options) =
                    (&mut vec![Piece::EMPTY; most], Options::new().with_narrowing(narrowing));
                let (mut calls, mut slots) = ([0; SEEDS as usize], 0);
                measure(&mut group, &format!("{name}/{most}/{way}"), |seed| {
                    let (input, arena) = (&mut inputs[seed as usize], &mut Vec::<Slot>::new());
                    let taken = time(|| {
                        calls[seed as usize] =
                            fit::solve(input, Goal::Pieces(most), shape, room, arena, &options)
                                .unwrap()
                                .oracle_calls()
                    });
                    slots = slots.max(arena.len());
                    taken
                });
                if calls != [0; SEEDS as usize] {
                    println!("oracle calls {calls:?}, arena {} bytes", slots * size_of::<Slot>());
                }
            }
        }
    }
    group.finish();
}
