//! The weighted p-centre on a line: place p depots so that the largest weighted distance from a town to its
//! nearest depot is least.
//!
//! At a cost of λ, a town at x of weight w needs a depot from x − λ/w to x + λ/w. Whether p depots
//! suffice depends only on the order of those ends, so the least cost is 0, or a value at which two meet.

use boxsort::solve;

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

fn main() -> Result<(), solve::Error> {
    let towns = [(0.0, 1.0), (1.0, 2.0), (7.0, 3.0), (9.0, 1.0), (20.0, 5.0), (21.0, 1.0)];
    let towns = towns.map(|(x, weight)| Town { x, weight });
    let mut ends = towns.map(|Town { x, weight }| [[x, -1.0 / weight], [x, 1.0 / weight]]).concat();

    let found = solve()
        .low(0)
        .keys(&mut ends, &mut Vec::new())
        .run(|cost| depots_needed(&towns, cost) <= 3)?;
    println!(
        "three depots serve all towns at a cost of {}; {} oracle calls",
        found.value(),
        found.oracle_calls()
    );
    Ok(())
}
