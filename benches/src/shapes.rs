//! Ordinary situations that are hard for graph matching or the Fréchet distance, at any size.

use std::f64::consts::TAU;

use crate::noisy::{copy, walk};

/// A polyline.
pub type Curve = Vec<[f64; 2]>;
/// A list of edges.
pub type Graph = Vec<[[f64; 2]; 2]>;

/// The edges of a polyline.
pub fn edges(curve: &[[f64; 2]]) -> Graph {
    curve.windows(2).map(|ends| [ends[0], ends[1]]).collect()
}

fn road(n: usize, from: f64, to: f64, y: f64) -> Curve {
    (0..=n).map(|step| [from + (to - from) * step as f64 / n as f64, y]).collect()
}

fn ring(n: usize, radius: f64, laps: f64) -> Curve {
    let angles = (0..=n).map(|step| TAU * laps * step as f64 / n as f64);
    angles.map(|angle| [radius * angle.cos(), radius * angle.sin()]).collect()
}

fn standing(n: usize, seed: u64) -> Curve {
    [vec![[0.0; 2]], copy(&vec![[0.0; 2]; n], 1.0, seed), vec![[0.0; 2]]].concat()
}

/// A grid of streets, with a river down the middle that only the first street crosses.
fn town(n: usize) -> Graph {
    let side = (n / 2).isqrt();
    let corners = (0..side).flat_map(|x| (0..side).map(move |y| [x, y]));
    let streets = corners.flat_map(|[x, y]| [[[x, y], [x + 1, y]], [[x, y], [x, y + 1]]]);
    let dry = streets.filter(|[from, to]| from[0] != side / 2 || to[0] == side / 2 || from[1] == 0);
    dry.map(|ends| ends.map(|end| end.map(|at| 1000.0 * at as f64 / side as f64))).collect()
}

/// H and G, of about `n` edges.
pub fn graphs(n: usize) -> Vec<(&'static str, [Graph; 2])> {
    let (whole, laps) = (edges(&road(n, 0.0, 1000.0, 0.0)), ring(n, 100.0, n as f64 / 100.0));
    let (before, after) = (road(n / 3, 0.0, 300.0, 0.0), road(n / 3, 700.0, 1000.0, 0.0));
    let bend = ring(n / 3, 200.0, 0.5).iter().map(|[x, y]| [500.0 - x, *y]).collect();
    vec![
        ("missing edge", [whole.clone(), [&whole[..n / 2], &whole[n / 2 + 1..]].concat()]),
        ("far bridge", [edges(&copy(&road(n / 10, 0.0, 1000.0, 503.0), 1.0, 1)), town(n)]),
        (
            "lost signal",
            [vec![], bend].map(|middle| edges(&[&before[..], &middle, &after].concat())),
        ),
        ("two walks", [1, 2].map(|seed| edges(&walk(n, seed)))),
        ("laps", [1, 2].map(|seed| edges(&copy(&laps, 1.0, seed)))),
        ("standing", [1, 2].map(|seed| edges(&standing(n, seed)))),
    ]
}

/// Two curves of about `n` points.
pub fn curves(n: usize) -> Vec<(&'static str, [Curve; 2])> {
    let legs = [(3 * n / 4, 0.0, 750.0), (n / 2, 750.0, 250.0), (3 * n / 4, 250.0, 1000.0)];
    let back = legs.map(|(steps, from, to)| road(steps, from, to, 0.0)).concat();
    vec![
        ("lanes", [ring(n, 100.0, 1.0), ring(n + 7, 90.0, 1.0)]),
        (
            "extra lap",
            [0, 1].map(|more| copy(&ring(n, 100.0, (n / 100 + more) as f64), 1.0, more as u64)),
        ),
        ("turning back", [copy(&road(n, 0.0, 1000.0, 0.0), 1.0, 1), copy(&back, 1.0, 2)]),
        ("circling", [ring(n, 100.0, 1.0), copy(&vec![[0.0; 2]; n], 1e-3, 1)]),
        ("standing", [1, 2].map(|seed| standing(n, seed))),
    ]
}
