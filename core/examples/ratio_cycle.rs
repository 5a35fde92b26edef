//! Megiddo's minimum-ratio cycle: the round trip with the least cost per hour.
//!
//! Weigh each road by cost − λ·hours. The lightest cycle weighs nothing exactly at the best ratio. Floyd and
//! Warshall's method finds that cycle for a fixed λ, which makes it the oracle. Run on the unknown λ\*, the
//! same code finds λ\*.

use std::{cmp::Ordering, ops::Add};

use boxsort::{Answer, Bracket, Fraction, Unknown, UnknownError};

/// From, to, a cost, and hours above 0.
type Road = (usize, usize, i64, i64);

/// How the lightest cycle stands to zero. It stops at one below zero, round which sums would run away.
fn lightest_cycle<N: Copy + Ord + Add<Output = N>>(
    towns: usize,
    roads: &[Road],
    weigh: impl Fn(i64, i64) -> N,
) -> Ordering {
    let zero = weigh(0, 0);
    let mut paths: Vec<Vec<Option<N>>> = vec![vec![None; towns]; towns];
    let relax =
        |path: &mut Option<N>, weight: N| *path = Some(path.map_or(weight, |old| old.min(weight)));
    for &(from, to, cost, hours) in roads {
        relax(&mut paths[from][to], weigh(cost, hours));
    }

    let mut lightest = Ordering::Greater;
    for via in 0..towns {
        lightest = paths[via][via].map_or(lightest, |cycle| lightest.min(cycle.cmp(&zero)));
        if lightest.is_lt() {
            break;
        }
        for (from, to) in (0..towns).flat_map(|from| (0..towns).map(move |to| (from, to))) {
            if let (Some(there), Some(on)) = (paths[from][via], paths[via][to]) {
                relax(&mut paths[from][to], there + on);
            }
        }
    }
    lightest
}

/// `None` if there is no cycle.
fn best_ratio(towns: usize, roads: &[Road]) -> Result<Option<Fraction>, UnknownError> {
    let oracle = |ratio: Fraction| {
        let weigh = |cost, hours| {
            i128::from(cost) * ratio.denominator() - i128::from(hours) * ratio.numerator()
        };
        Answer::from(lightest_cycle(towns, roads, weigh).reverse())
    };
    let unknown = Unknown::exact(Bracket::UNBOUNDED, oracle)?;
    lightest_cycle(towns, roads, |cost, hours| cost - unknown.lambda() * hours);
    Ok(unknown.finish()?.value())
}

fn main() -> Result<(), UnknownError> {
    let roads = [(0, 1, 8, 2), (1, 2, 5, 1), (2, 0, 9, 4), (2, 3, 4, 3), (3, 1, 12, 5)];
    if let Some(ratio) = best_ratio(4, &roads)? {
        println!("the best round trip costs {ratio} an hour");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};

    /// The least ratio of the cycles that go on from the last town of `path`, back to its first.
    fn exhaustive(roads: &[Road], path: &[usize], [cost, hours]: [i64; 2]) -> Option<Fraction> {
        let onward = roads.iter().filter(|road| Some(&road.0) == path.last());
        let ratios = onward.filter_map(|&(_, to, more_cost, more_hours)| {
            let sums = [cost + more_cost, hours + more_hours];
            match path.iter().position(|&town| town == to) {
                Some(0) => Fraction::new(sums[0].into(), sums[1].into()),
                Some(_) => None,
                None => exhaustive(roads, &[path, &[to]].concat(), sums),
            }
        });
        ratios.min()
    }

    #[test]
    fn agrees_with_every_cycle() {
        let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for most in [4, 1_000_000].into_iter().cycle().take(400) {
            let len = rng.random_range(0..16);
            let mut road = |_| {
                let [from, to] = [(); 2].map(|()| rng.random_range(0..6));
                (from, to, rng.random_range(-most..2 * most), rng.random_range(1..most))
            };
            let roads: Vec<Road> = (0..len).map(&mut road).collect();
            let wanted = (0..6).filter_map(|town| exhaustive(&roads, &[town], [0, 0])).min();
            assert_eq!(best_ratio(6, &roads), Ok(wanted));
        }
    }
}
