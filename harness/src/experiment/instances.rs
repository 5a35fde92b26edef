//! The random inputs of the experiments.

use std::collections::HashSet;

use boxsort::lines::Line;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The generator behind every input.
pub fn generator(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

/// Slopes uniform in (0.001, 1.001), intercepts uniform in (−1, 1).
pub fn random_lines(n: usize, seed: u64) -> Vec<Line<f64>> {
    let mut rng = generator(seed);
    (0..n).map(|_| Line::new(rng.random_range(0.001..1.001), rng.random_range(-1.0..1.0))).collect()
}

/// The same slopes, with intercepts u¹⁵ for evenly spread u in (−1, 1). That crowds the roots
/// around the answer at every scale.
pub fn hard_lines(n: usize, seed: u64) -> Vec<Line<f64>> {
    let mut rng = generator(seed);
    let line = |i: usize| loop {
        let u = (2.0 * i as f64 - (n - 1) as f64 + rng.random_range(-0.5..0.5)) / n as f64;
        if u.powi(15).abs() >= 1e-120 {
            break Line::new(rng.random_range(0.001..1.001), u.powi(15));
        }
    };
    (0..n).map(line).collect()
}

/// Distinct points with integer coordinates uniform in 0..10⁶.
pub fn random_points(n: usize, seed: u64) -> Vec<[f64; 2]> {
    let (mut rng, mut seen) = (generator(seed), HashSet::new());
    let points = std::iter::repeat_with(|| [(); 2].map(|()| rng.random_range(0..1_000_000)));
    points.filter(|&point| seen.insert(point)).take(n).map(|point| point.map(f64::from)).collect()
}

/// The edges of a random tree and n/2 more, on n vertices with coordinates p/q, where p and q are
/// uniform in 1..10⁴.
pub fn random_graph(n: usize, seed: u64) -> Vec<[[f64; 2]; 2]> {
    let mut rng = generator(seed);
    let mut part = || f64::from(rng.random_range(1..=10_000));
    let vertices: Vec<[f64; 2]> = (0..n).map(|_| [(); 2].map(|()| part() / part())).collect();
    let mut edges: Vec<[usize; 2]> = (1..n).map(|v| [rng.random_range(0..v), v]).collect();
    let wanted = (edges.len() + n / 2).min(n * (n - 1) / 2);
    while edges.len() < wanted {
        let edge = [(); 2].map(|()| rng.random_range(0..n));
        if edge[0] < edge[1] && !edges.contains(&edge) {
            edges.push(edge);
        }
    }
    edges.into_iter().map(|edge| edge.map(|v| vertices[v])).collect()
}
