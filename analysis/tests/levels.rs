//! How often intervals hold the true slope and tests reject a true absence of trend, in simulated records.
//!
//! `cargo test -p boxsort-analysis --test levels -- --nocapture` prints the shares that the manual gives.

use boxsort::Options;
use boxsort_analysis::trend::{self, Doubt, Request, Row, Seasons, Trend};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// With so many, a share near 5% or 95% has a standard error of 0.7 points.
const RECORDS: usize = 1000;

/// The answers for records that are made from standard normal noise.
fn simulate(request: &Request, record: impl Fn(&mut dyn FnMut() -> f64) -> Vec<Row>) -> Vec<Trend> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut noise = || {
        let [radius, turn]: [f64; 2] = rng.random();
        (-2.0 * (1.0 - radius).ln()).sqrt() * (std::f64::consts::TAU * turn).cos()
    };
    let answer = |_| {
        let rows = record(&mut noise);
        trend::analyse(rows.iter().copied(), request, &mut Vec::new(), &Options::new()).unwrap()
    };
    (0..RECORDS).map(answer).collect()
}

fn percent(what: &str, trends: &[Trend], holds: impl Fn(&Trend) -> bool) -> f64 {
    let percent = 100.0 * trends.iter().filter(|own| holds(own)).count() as f64 / RECORDS as f64;
    println!("{what}: {percent}%");
    percent
}

#[test]
fn the_interval_with_non_detects_holds_the_true_slope() {
    const SLOPE: f64 = 0.03;
    let mut request = Request::default();
    request.confidence = Some(0.95);

    // The limits of the first half and of the second. The values have the mean 0.
    for limits in [[-1.4, -1.4], [0.0, 0.0], [0.5, -0.8]] {
        let trends = simulate(&request, |noise| {
            let reading = |x: u8| {
                let y = SLOPE * (f64::from(x) - 19.5) + noise();
                let limit = limits[usize::from(x / 20)];
                let mut row = Row::new(x.into(), y.max(limit));
                row.is_detected = y >= limit;
                row
            };
            (0..40).map(reading).collect()
        });
        let covers = |own: &Trend| own.interval.is_some_and(|[a, b]| (a..=b).contains(&SLOPE));
        assert!(percent(&format!("covered, with limits {limits:?}"), &trends, covers) > 93.0);
    }
}

#[test]
fn the_correlated_test_keeps_its_level_where_the_seasonal_one_is_doubted() {
    let months = |memory: f64| {
        move |noise: &mut dyn FnMut() -> f64| {
            let mut level = noise();
            let reading = |month: u32| {
                level = memory * level + (1.0 - memory * memory).sqrt() * noise();
                let mut row = Row::new((month / 12).into(), level);
                row.label = month % 12;
                row
            };
            (0..240).map(reading).collect()
        }
    };
    let rejects = |own: &Trend| own.test.unwrap().p() < 0.05;
    let is_doubted = |own: &Trend| own.doubts.contains(&Doubt::SeasonsFollow);
    let mut request = Request::default();
    request.tests = true;
    request.seasons = Some(Seasons::Labelled);

    let independent = simulate(&request, months(0.0));
    assert!(percent("doubted, with no memory", &independent, is_doubted) < 1.0);
    let plain = simulate(&request, months(0.6));
    assert!(percent("rejected by the seasonal test", &plain, rejects) > 20.0);
    assert!(percent("doubted, with memory", &plain, is_doubted) > 99.0);

    request.is_correlated = true;
    let correlated = simulate(&request, months(0.6));
    assert!(percent("rejected by the correlated test", &correlated, rejects) < 8.0);
}
