//! The random inputs that only the benchmarks use.

use rand::RngExt;
use rand_distr::StandardNormal;

use crate::instances::generator;

/// x uniform in (0, 1), and y = 2x plus Gaussian noise.
pub fn line(n: usize, seed: u64) -> Vec<[f64; 2]> {
    let mut rng = generator(seed);
    let point = |_| {
        let (x, noise): (f64, f64) = (rng.random(), rng.sample(StandardNormal));
        [x, 2.0 * x + noise]
    };
    (0..n).map(point).collect()
}

/// x an integer in 0..4, and y = x plus another.
pub fn tied(n: usize, seed: u64) -> Vec<[f64; 2]> {
    let mut rng = generator(seed);
    let steps = (0..n).map(|_| [(); 2].map(|()| f64::from(rng.random_range(0..=4))));
    steps.map(|[x, noise]| [x, x + noise]).collect()
}

/// A curve with Gaussian noise of this deviation added to each coordinate.
pub fn copy(curve: &[[f64; 2]], deviation: f64, seed: u64) -> Vec<[f64; 2]> {
    let mut rng = generator(seed);
    let mut shift = |value: f64| value + deviation * rng.sample::<f64, _>(StandardNormal);
    curve.iter().map(|point| point.map(&mut shift)).collect()
}

/// A Gaussian random walk with unit steps.
pub fn walk(n: usize, seed: u64) -> Vec<[f64; 2]> {
    let step = |at: &mut [f64; 2], by: [f64; 2]| {
        *at = [at[0] + by[0], at[1] + by[1]];
        Some(*at)
    };
    copy(&vec![[0.0; 2]; n], 1.0, seed).into_iter().scan([0.0; 2], step).collect()
}
