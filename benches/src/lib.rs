//! What the benchmarks share.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use criterion::{BenchmarkGroup, Criterion, SamplingMode, measurement::WallTime};

pub mod drives;
#[path = "../../harness/src/experiment/instances.rs"]
pub mod instances;
pub mod maps;
pub mod noisy;
pub mod shapes;

/// The seeds that each iteration of a benchmark runs through, so that no figure is one seed's luck.
pub const SEEDS: u64 = 5;

/// A group of benchmarks whose iterations are long.
pub fn group<'a>(criterion: &'a mut Criterion, name: &str) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(2));
    group
}

/// Measures the mean over [`SEEDS`] of the time that `run` reports for a seed.
pub fn measure(
    group: &mut BenchmarkGroup<'_, WallTime>,
    name: &str,
    mut run: impl FnMut(u64) -> Duration,
) {
    group.bench_function(name, |bencher| {
        bencher.iter_custom(|iterations| {
            (0..iterations * SEEDS).map(|index| run(index % SEEDS)).sum::<Duration>() / SEEDS as u32
        });
    });
}

/// The time that some work takes.
pub fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed()
}

/// Nanoseconds, for [`boxsort::Options::with_clock`].
pub fn clock() -> u64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed().as_nanos() as u64
}
