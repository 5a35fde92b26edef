//! The weighted p-centre on a line: place p depots so that the largest weighted distance from a town to its
//! nearest depot is least.
//!
//! At a cost of λ, a town at x of weight w needs a depot from x − λ/w to x + λ/w. Whether p depots
//! suffice depends only on the order of those ends, so the least cost is 0, or a value at which two meet.

use boxsort::{Answer, Bracket, Crossing, Linear, Options, Scheduler, Search, SearchError, Slot};

#[derive(Clone, Copy)]
struct Town {
    x: f64,
    weight: f64,
}

/// Puts each depot as far to the right as the most pressing town allows.
fn depots_needed(towns: &[Town], cost: f64) -> usize {
    let reach = |town: &Town| [town.x - cost / town.weight, town.x + cost / town.weight];
    let mut reaches: Vec<[f64; 2]> = towns.iter().map(reach).collect();
    reaches.sort_by(|a, b| a[1].total_cmp(&b[1]));

    let mut depots = 0;
    let mut latest = f64::NEG_INFINITY;
    for [left, right] in reaches {
        if left > latest {
            depots += 1;
            latest = right;
        }
    }
    depots
}

fn least_cost(towns: &[Town], depots: usize) -> Result<Option<f64>, SearchError> {
    let keys = |town: &Town| [[town.x, -1.0 / town.weight], [town.x, 1.0 / town.weight]];
    let mut ends: Vec<[f64; 2]> = towns.iter().flat_map(keys).collect();
    let mut arena = vec![Slot::EMPTY; Scheduler::Boxsort.arena_len(ends.len())];
    let problem = Linear::new(|end: &[f64; 2]| *end);
    let from_zero = Bracket::new(Crossing::new(0.0, 1.0), None);

    // The oracle rounds, so its answer at the optimum itself may be either. `solve` allows for that.
    let mut search = Search::new(&problem, &mut ends, from_zero, &mut arena[..], &Options::new())?;
    let optimum = search.solve(|cost, _| {
        if depots_needed(towns, cost) <= depots { Answer::Above } else { Answer::Below }
    })?;
    Ok(optimum.value())
}

fn main() -> Result<(), SearchError> {
    let towns = [(0.0, 1.0), (1.0, 2.0), (7.0, 3.0), (9.0, 1.0), (20.0, 5.0), (21.0, 1.0)];
    if let Some(cost) = least_cost(&towns.map(|(x, weight)| Town { x, weight }), 3)? {
        println!("three depots serve all towns at a cost of {cost}");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};

    /// Tries every way to give the towns to depots. One depot costs as much as its dearest pair of towns.
    fn exhaustive(towns: &[Town], depots: usize) -> f64 {
        let pair =
            |a: Town, b: Town| (a.x - b.x).abs() * a.weight * b.weight / (a.weight + b.weight);
        let cost = |way: usize| {
            let depot = |town: usize| way / depots.pow(town as u32) % depots;
            let pairs = (0..towns.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
            let shared = pairs.filter(|&(a, b)| depot(a) == depot(b));
            shared.map(|(a, b)| pair(towns[a], towns[b])).fold(0.0, f64::max)
        };
        (0..depots.pow(towns.len() as u32)).map(cost).fold(f64::INFINITY, f64::min)
    }

    #[test]
    fn two_towns_that_round_badly() {
        let towns = [Town { x: 0.0, weight: 1.0 }, Town { x: 1.0, weight: 2.0 }];
        assert_eq!(least_cost(&towns, 1), Ok(Some(2.0 / 3.0)));
    }

    #[test]
    fn agrees_with_exhaustive_search() {
        let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for case in 0..3000 {
            let [scale, offset] = [[1.0, 0.0], [1e-9, 0.0], [1e9, 0.0], [1.0, 1e7]][case % 4];
            let on_a_grid = case % 8 < 4;
            let (len, depots) = (rng.random_range(1..=6), rng.random_range(1..=3));
            let mut number = |most: f64| {
                let number = rng.random_range(1.0..most);
                if on_a_grid { number.floor() } else { number }
            };
            let town = |_| Town { x: offset + scale * number(12.0), weight: number(6.0) };
            let towns: Vec<Town> = (0..len).map(town).collect();

            let (found, wanted) = (least_cost(&towns, depots).unwrap(), exhaustive(&towns, depots));
            let allowed = 1e-10 * wanted + 1e-13 * offset;
            assert!(
                found.is_some_and(|cost| (cost - wanted).abs() <= allowed),
                "{case}: {found:?} {wanted}"
            );
        }
    }
}
