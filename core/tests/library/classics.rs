//! Six classic problems: the front door against a slow solver, and beside a bisection with the same oracle.
//!
//! With `--nocapture` they print the table of `docs/own-problem.md`.

use boxsort::solve::Found;
use boxsort::{Fraction, solve, solve_exact};
use pathfinding::prelude::edmonds_karp_dense;
use rand::{Rng, RngExt};

use crate::common::rng;

const RUNS: u64 = 100;

/// The calls and the relative error of one way to find λ\*.
#[derive(Clone, Copy)]
struct Try {
    calls: u64,
    error: f64,
}

fn of_floats(found: Found<f64>, optimum: f64) -> Try {
    Try { calls: found.oracle_calls(), error: (found.value() / optimum - 1.0).abs() }
}

fn of_fractions(found: Found<Fraction>, optimum: Fraction) -> Try {
    assert_eq!((found.value(), found.is_exact()), (optimum, true));
    Try { calls: found.oracle_calls(), error: 0.0 }
}

/// What one would write by hand: halving, until the ends agree to nine digits.
fn bisection(
    [mut low, mut high]: [f64; 2],
    optimum: f64,
    mut oracle: impl FnMut(f64) -> bool,
) -> Try {
    let mut calls = 0;
    while high - low > 1e-9 * high {
        let middle = 0.5 * (low + high);
        *(if oracle(middle) { &mut high } else { &mut low }) = middle;
        calls += 1;
    }
    Try { calls, error: (high / optimum - 1.0).abs() }
}

/// Returns the mean calls and the worst error of the front door, and then of bisection.
fn row(name: &str, run: impl Fn(&mut dyn Rng) -> [Try; 2]) -> [(f64, f64); 2] {
    let runs = Vec::from_iter((0..RUNS).map(|seed| run(&mut rng(seed))));
    let figures = [0, 1].map(|way| {
        let calls: u64 = runs.iter().map(|run| run[way].calls).sum();
        (calls as f64 / RUNS as f64, runs.iter().map(|run| run[way].error).fold(0.0, f64::max))
    });
    let [(calls, error), (bisection_calls, bisection_error)] = figures;
    println!(
        "| {name} | {calls:.1} | {error:.0e} | {bisection_calls:.1} | {bisection_error:.0e} |"
    );
    figures
}

/// The least cost of cutting so many items into at most `parts` runs, where the dearest run counts.
fn least_dearest_run(items: usize, parts: usize, cost: impl Fn(usize, usize) -> f64) -> f64 {
    let mut best =
        Vec::from_iter((0..=items).map(|end| if end == 0 { 0.0 } else { f64::INFINITY }));
    for _ in 0..parts {
        for end in (1..=items).rev() {
            best[end] =
                (0..end).map(|start| best[start].max(cost(start, end))).fold(best[end], f64::min);
        }
    }
    best[items]
}

#[test]
fn weighted_p_centre() {
    const DEPOTS: usize = 3;
    let [ours, theirs] = row("weighted p-centre", |rng| {
        let mut towns = Vec::from_iter(
            (0..30).map(|_| (rng.random_range(0.0..100.0), rng.random_range(1.0..10.0))),
        );
        towns.sort_by(|a: &(f64, f64), b| a.0.total_cmp(&b.0));
        let pair = |(x, w): (f64, f64), (y, v): (f64, f64)| (y - x) * w * v / (w + v);
        let mut dearest_pair = vec![vec![0.0f64; towns.len() + 1]; towns.len() + 1];
        for (start, end) in (0..towns.len())
            .rev()
            .flat_map(|start| (start + 2..=towns.len()).map(move |end| (start, end)))
        {
            dearest_pair[start][end] = pair(towns[start], towns[end - 1])
                .max(dearest_pair[start + 1][end])
                .max(dearest_pair[start][end - 1]);
        }
        let optimum = least_dearest_run(towns.len(), DEPOTS, |start, end| dearest_pair[start][end]);

        let suffices = |cost: f64| {
            let mut reaches =
                Vec::from_iter(towns.iter().map(|(x, w)| [x - cost / w, x + cost / w]));
            reaches.sort_by(|a, b| a[1].total_cmp(&b[1]));
            reaches.dedup_by(|later, served| later[0] <= served[1]);
            reaches.len() <= DEPOTS
        };
        let mut ends =
            Vec::from_iter(towns.iter().flat_map(|&(x, w)| [[x, -1.0 / w], [x, 1.0 / w]]));
        let found =
            solve().low(0).high(1000).keys(&mut ends, &mut Vec::new()).run(suffices).unwrap();
        [of_floats(found, optimum), bisection([0.0, 1000.0], optimum, suffices)]
    });
    assert!(ours.0 < 0.4 * theirs.0 && ours.1 < 1e-15);
}

#[test]
fn chain_partitioning() {
    const WORKERS: usize = 4;
    let [ours, theirs] = row("chain partitioning", |rng| {
        let jobs = Vec::from_iter((0..40).map(|_| rng.random_range(1..1_000_000_000i64)));
        let sums = Vec::from_iter((0..=jobs.len()).map(|end| jobs[..end].iter().sum::<i64>()));
        let total = sums[jobs.len()];
        let optimum =
            least_dearest_run(jobs.len(), WORKERS, |start, end| (sums[end] - sums[start]) as f64);

        let suffices = |load: i64| {
            let next_start =
                |start: usize| sums.partition_point(|&sum| sum - sums[start] <= load) - 1;
            (0..WORKERS).fold(0, |start, _| next_start(start)) == jobs.len()
        };
        let mut keys = Vec::from_iter(sums.iter().flat_map(|&sum| [[sum, 0], [sum, 1]]));
        let loads = solve_exact().low(0).high(total).denominator(1);
        let found =
            loads.keys(&mut keys, &mut Vec::new()).run(|load| suffices(load.numerator() as i64));
        [
            of_fractions(found.unwrap(), (optimum as i64).into()),
            bisection([0.0, total as f64], optimum, |load| suffices(load as i64)),
        ]
    });
    assert!(ours.0 < 0.4 * theirs.0);
}

/// Points drift apart. When does the k-th least of their distances reach a limit?
#[test]
fn kth_distance_of_moving_points() {
    const RANK: usize = 20;
    const LIMIT: f64 = 3.0;
    let [ours, theirs] = row("k-th distance of moving points", |rng| {
        let points =
            Vec::from_iter((0..25).map(|_| [(); 2].map(|()| rng.random_range(-1.0..1.0f64))));
        let pairs = points
            .iter()
            .enumerate()
            .flat_map(|(index, a)| points[..index].iter().map(move |b| (a, b)));
        // Each velocity rises with its coordinate, so every distance grows.
        let square = |(a, b): (&[f64; 2], &[f64; 2])| {
            let [x, y] = [0, 1].map(|axis| a[axis] - b[axis]);
            let [u, v] = [0, 1].map(|axis| a[axis].sinh() - b[axis].sinh());
            [x * x + y * y, 2.0 * (x * u + y * v), u * u + v * v]
        };
        let squares = Vec::from_iter(pairs.map(square));

        let time_to_limit = |&[a, b, c]: &[f64; 3]| {
            ((b * b + 4.0 * c * (LIMIT * LIMIT - a)).sqrt() - b) / (2.0 * c)
        };
        let mut times = Vec::from_iter(squares.iter().map(time_to_limit));
        times.sort_by(|a, b| b.total_cmp(a));
        let optimum = times[RANK];

        let has_reached = |time: f64| {
            squares.iter().filter(|[a, b, c]| a + time * (b + time * c) < LIMIT * LIMIT).count()
                <= RANK
        };
        let mut keys = [&squares[..], &[[LIMIT * LIMIT, 0.0, 0.0]]].concat();
        let found =
            solve().low(0).high(100).keys(&mut keys, &mut Vec::new()).run(has_reached).unwrap();
        [of_floats(found, optimum), bisection([0.0, 100.0], optimum, has_reached)]
    });
    assert!(ours.0 < 0.4 * theirs.0 && ours.1 < 1e-15);
}

const TOWNS: usize = 6;

/// The least ratio of the cycles that go on from the last town of `path`, back to its first.
fn best_cycle(
    roads: &[[[i64; 2]; TOWNS]],
    path: &[usize],
    [cost, hours]: [i64; 2],
) -> Option<Fraction> {
    let ratios = roads[path[path.len() - 1]].iter().enumerate().filter_map(|(to, road)| {
        let sums = [cost + road[0], hours + road[1]];
        if to == path[0] {
            return Fraction::new(sums[0].into(), sums[1].into());
        }
        (to > path[0] && !path.contains(&to))
            .then(|| best_cycle(roads, &[path, &[to]].concat(), sums))?
    });
    ratios.min()
}

/// Floyd and Warshall's method.
fn has_negative_cycle<N: Copy + Default + PartialOrd + std::ops::Add<Output = N>>(
    mut paths: [[N; TOWNS]; TOWNS],
) -> bool {
    for (via, from, to) in
        (0..TOWNS.pow(3)).map(|step| (step / TOWNS / TOWNS, step / TOWNS % TOWNS, step % TOWNS))
    {
        let detour = paths[from][via] + paths[via][to];
        if detour < paths[from][to] {
            paths[from][to] = detour;
        }
    }
    (0..TOWNS).any(|town| paths[town][town] < N::default())
}

#[test]
fn minimum_ratio_cycle() {
    let [ours, theirs] = row("minimum-ratio cycle", |rng| {
        let roads = [(); TOWNS]
            .map(|()| [(); TOWNS].map(|()| [rng.random_range(1..100), rng.random_range(1..10)]));
        let optimum =
            (0..TOWNS).filter_map(|town| best_cycle(&roads, &[town], [0, 0])).min().unwrap();

        let exactly = |at: Fraction| {
            let weigh = |[cost, hours]: [i64; 2]| {
                i128::from(cost) * at.denominator() - i128::from(hours) * at.numerator()
            };
            has_negative_cycle(roads.map(|row| row.map(weigh)))
        };
        let roughly = |at: f64| {
            has_negative_cycle(
                roads.map(|row| row.map(|[cost, hours]| cost as f64 - at * hours as f64)),
            )
        };
        let found = solve_exact().low(0).high(100).denominator(9 * TOWNS as u64).run(exactly);
        [of_fractions(found.unwrap(), optimum), bisection([0.0, 100.0], optimum.into(), roughly)]
    });
    assert!(ours.0 < 0.6 * theirs.0);
}

#[test]
fn densest_subgraph() {
    const NODES: usize = 9;
    let [ours, theirs] = row("densest subgraph", |rng| {
        let pairs = (0..NODES).flat_map(|a| (0..a).map(move |b| (a, b)));
        let edges = Vec::from_iter(pairs.filter(|_| rng.random_bool(0.4)));
        let density = |set: u32| {
            let inside = edges.iter().filter(|&&(a, b)| set >> a & set >> b & 1 == 1).count();
            Fraction::new(inside as i128, set.count_ones().into())
        };
        let optimum = (1..1 << NODES).filter_map(density).max().unwrap();

        // No subgraph is denser if every edge can be shared out to its two nodes, with at most this much for each node.
        let bounds_all = |top: i128, bottom: i128| {
            let (source, sink) = (NODES, NODES + 1);
            let owned = (0..NODES).map(|node| {
                (
                    (source, node),
                    bottom * edges.iter().filter(|edge| edge.0 == node).count() as i128,
                )
            });
            let capacities = owned
                .chain(edges.iter().map(|&edge| (edge, bottom)))
                .chain((0..NODES).map(|node| ((node, sink), top)));
            edmonds_karp_dense(&Vec::from_iter(0..=sink), &source, &sink, capacities).1
                == bottom * edges.len() as i128
        };
        let densities = solve_exact().low(0).high(NODES as i64).denominator(NODES as u64);
        let found = densities.run(|at| bounds_all(at.numerator(), at.denominator()));
        let roughly = |at: f64| bounds_all((at * 1e18) as i128, 1e18 as i128);
        [
            of_fractions(found.unwrap(), optimum),
            bisection([0.0, NODES as f64], optimum.into(), roughly),
        ]
    });
    assert!(ours.0 < 0.4 * theirs.0);
}

#[test]
fn noisy_threshold() {
    // A lead of four makes each of bisection's 30 steps wrong once in 6,600, and so all of them right 99 times in 100.
    for (name, lead) in [("noisy threshold", 1), ("noisy threshold, with repeated queries", 4)] {
        let [ours, theirs] = row(name, |rng| {
            let optimum = rng.random_range(0.5..1.0);
            let mut calls = 0;
            let mut oracle = |at: f64| {
                calls += 1;
                (at >= optimum) != rng.random_bool(0.1)
            };
            let found = solve().low(0).high(1).noise(0.1, 0.99).run(&mut oracle).unwrap();

            let by_majority = |at| {
                let mut yeses = 0i32;
                while yeses.abs() < lead {
                    yeses += if oracle(at) { 1 } else { -1 };
                }
                yeses > 0
            };
            let error = bisection([0.0, 1.0], optimum, by_majority).error;
            [of_floats(found, optimum), Try { calls: calls - found.oracle_calls(), error }]
        });
        assert!(ours.1 <= 1e-9 && (theirs.1 > 0.1 || ours.0 < 0.5 * theirs.0));
    }
}
