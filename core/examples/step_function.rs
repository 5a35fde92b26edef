//! Fits a function of a few steps to weighted readings, after Fournier and Vigneron.
//!
//! With an error of λ, a reading y of weight 1/s allows the levels from y − λ·s to y + λ·s. Whether
//! the steps suffice depends only on the order of those ends, so the least error is where two meet.

use std::cmp::{max_by, min_by};

use boxsort::{Answer, Bracket, Fraction, Linear, Options, Search, SearchError, Slot};

/// A value, and a spread above 0. Readings come in the order of their times.
type Reading = [i64; 2];

/// Makes each step as long as it can be.
fn suffices(readings: &[Reading], steps: usize, error: Fraction) -> bool {
    let order = |a: &[i64; 2], b: &[i64; 2]| error.compare(*a, *b);
    let mut used = 0;
    let mut allowed = None;
    for &[y, spread] in readings {
        let own = ([y, -spread], [y, spread]);
        let shared =
            allowed.map(|(low, high)| (max_by(low, own.0, order), min_by(high, own.1, order)));
        let shared = shared.filter(|(low, high)| order(low, high).is_le());
        used += usize::from(shared.is_none());
        allowed = shared.or(Some(own));
    }
    used <= steps && error >= Fraction::from(0)
}

fn least_error(readings: &[Reading], steps: usize) -> Result<Option<Fraction>, SearchError> {
    let mut ends: Vec<_> =
        readings.iter().flat_map(|&[y, spread]| [[y, -spread], [y, spread]]).collect();
    let (problem, mut arena) = (Linear::wide(|end: &[i64; 2]| *end), vec![Slot::EMPTY; ends.len()]);
    let mut search =
        Search::new(&problem, &mut ends, Bracket::UNBOUNDED, &mut arena[..], &Options::new())?;
    let optimum = search.solve(|error, _| {
        if suffices(readings, steps, error) { Answer::Above } else { Answer::Below }
    })?;
    Ok(optimum.value())
}

fn main() -> Result<(), SearchError> {
    let readings = [[3, 1], [5, 2], [4, 1], [12, 1], [9, 3], [11, 1], [2, 2], [6, 1]];
    least_error(&readings, 3)?
        .inspect(|error| println!("three steps fit to within {error} spreads"));
    Ok(())
}

#[test]
fn agrees_with_every_way_to_cut() {
    use rand::{RngExt, SeedableRng};
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    for steps in (1..=8).cycle().take(300) {
        let readings = [(); 8].map(|()| [rng.random_range(-9..9), rng.random_range(1..5)]);
        let gap = |a: Reading, b: Reading| {
            Fraction::new((a[0] - b[0]).abs().into(), (a[1] + b[1]).into())
        };
        let errors = (0u32..1 << 7).filter(|cuts| cuts.count_ones() < steps).map(|cuts| {
            let pairs = (0..8).flat_map(|a| (a..8).map(move |b| (a, b)));
            pairs
                .filter(|&(a, b)| (cuts % (1 << b)) >> a == 0)
                .filter_map(|(a, b)| gap(readings[a], readings[b]))
                .max()
        });
        assert_eq!(least_error(&readings, steps as usize), Ok(errors.min().flatten()));
    }
}
