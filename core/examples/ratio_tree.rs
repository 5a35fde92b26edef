//! Megiddo's minimum-ratio spanning tree: the network with the least cost per unit of capacity.
//!
//! Weigh each link by cost − λ·capacity. The lightest tree weighs nothing exactly at the best ratio,
//! and Kruskal's method needs only the order of the links to find it.

use boxsort::{Answer, Bracket, Fraction, Linear, Options, Scheduler, Search, SearchError, Slot};

/// Two towns, a cost, and a capacity above 0.
type Link = (usize, usize, i32, i32);

fn key(&(_, _, cost, capacity): &Link) -> [i32; 2] {
    [cost, -capacity]
}

/// The cost and the capacity of the forest that takes each link in turn unless it closes a cycle.
fn kruskal(towns: usize, links: &[Link]) -> [i32; 2] {
    let (mut parts, mut sums) = (Vec::from_iter(0..towns), [0, 0]);
    for &(a, b, cost, capacity) in links {
        let (a, b) = (parts[a], parts[b]);
        if a != b {
            parts.iter_mut().filter(|part| **part == a).for_each(|part| *part = b);
            sums = [sums[0] + cost, sums[1] + capacity];
        }
    }
    sums
}

fn best_ratio(towns: usize, links: &mut [Link]) -> Result<Option<Fraction>, SearchError> {
    let mut arena = vec![Slot::EMPTY; Scheduler::Boxsort.arena_len(links.len())];
    let (problem, options) = (Linear::new(key), Options::new());
    let mut search = Search::new(&problem, links, Bracket::UNBOUNDED, &mut arena[..], &options)?;
    search.run(|ratio, links| {
        let mut links = links.to_vec();
        links.sort_by(|a, b| ratio.compare(key(a), key(b)));
        let [cost, capacity] = kruskal(towns, &links);
        Answer::from(ratio.compare([0, capacity], [cost, 0]))
    })?;
    let [cost, capacity] = kruskal(towns, search.sorted()?);
    Ok(Fraction::new(cost.into(), capacity.into()))
}

fn main() -> Result<(), SearchError> {
    let mut links = [(0, 1, 8, 2), (1, 2, 5, 1), (0, 2, 9, 4), (2, 3, 4, 3), (1, 3, 12, 5)];
    best_ratio(4, &mut links)?.inspect(|ratio| println!("the best tree costs {ratio} a unit"));
    Ok(())
}

#[test]
fn agrees_with_every_tree() {
    use rand::{RngExt, SeedableRng};
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..300 {
        let pairs = (0..5).flat_map(|a| (0..a).map(move |b| (a, b)));
        let mut links: Vec<Link> =
            pairs.map(|(a, b)| (a, b, rng.random_range(-3..9), rng.random_range(1..5))).collect();
        let ratios = (0u32..1 << 10).filter(|set| set.count_ones() == 4).filter_map(|set| {
            let tree = || (0..10).filter(|at| set >> at & 1 == 1).map(|at| links[at]);
            let grow = |seen: u32, (a, b, ..): Link| {
                if seen & (1 << a | 1 << b) > 0 { seen | 1 << a | 1 << b } else { seen }
            };
            let sums = tree().fold((0, 0), |sums, link| (sums.0 + link.2, sums.1 + link.3));
            Fraction::new(sums.0.into(), sums.1.into())
                .filter(|_| (0..4).flat_map(|_| tree()).fold(1, grow) == 31)
        });
        let wanted = ratios.min();
        assert_eq!(best_ratio(5, &mut links), Ok(wanted));
    }
}
