//! What the tests share.

use boxsort::{Answer, Fraction, Options, Scheduler};
use num_rational::BigRational;
use proptest::test_runner::{Config, RngSeed};
use proptest::{prelude::*, sample::select};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

pub fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

/// The same cases on every run. `PROPTEST_CASES` asks for more of them.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |text| text.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(2013), failure_persistence: None, ..Config::default() }
}

pub fn every_scheduler(seed: u64) -> impl Iterator<Item = Options<Scheduler>> + Clone {
    Scheduler::ALL.iter().map(move |&s| Options::new().with_seed(seed).with_scheduler(s))
}

/// Every scheduler, with and without narrowing.
pub fn every_way(seed: u64) -> impl Iterator<Item = Options<Scheduler>> {
    every_scheduler(seed).flat_map(|options| [options, options.with_narrowing(false)])
}

pub fn exact(x: impl Into<f64>) -> BigRational {
    BigRational::from_float(x.into()).unwrap()
}

pub fn rational(fraction: Fraction) -> BigRational {
    BigRational::new(fraction.numerator().into(), fraction.denominator().into())
}

/// A yes/no oracle's answer.
pub fn side(is_above: bool) -> Answer {
    if is_above { Answer::Above } else { Answer::Below }
}

/// Sixteen bits that are often at an end of the signed or the unsigned range.
pub fn extreme() -> impl Strategy<Value = u16> {
    prop_oneof![select(vec![0, 1, 0x7fff, 0x8000, 0xfffe, 0xffff]), any::<u16>()]
}

/// A finite `f32` of any size, often at an end of the range.
pub fn single() -> impl Strategy<Value = f32> {
    let ends = vec![0.0, 1e-45, f32::MIN_POSITIVE, 1.0, 1f32.next_up(), 1e38, f32::MAX];
    let size = prop_oneof![select(ends), (0..f32::INFINITY.to_bits()).prop_map(f32::from_bits)];
    (size, select(vec![1.0, -1.0])).prop_map(|(size, sign)| sign * size)
}
