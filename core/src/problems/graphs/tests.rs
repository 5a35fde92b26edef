//! Graph matching against a slow decision that finds the free parts numerically.

use std::vec::Vec;

use proptest::{collection::vec, prelude::*};

use crate::common::{every_way, seeded};
use crate::graphs::{self, Error, Traversal};
use crate::problems::leash::Thresholds;
use crate::problems::leash::trying::{far_and_near, offset, stop_everywhere};
use crate::{Heartbeat, Options};

type Point = [f64; 2];
type Edge = [Point; 2];

fn at([a, b]: Edge, t: f64) -> Point {
    [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])]
}

fn length([a, b]: Edge) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn gap(p: Point, [a, b]: Edge) -> f64 {
    let t =
        ((p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1])) / length([a, b]).powi(2);
    length([p, at([a, b], if t.is_nan() { 0.0 } else { t.clamp(0.0, 1.0) })])
}

/// The part of `e` within the leash of `f`, by ternary and binary search on the convex distance.
fn free_part(e: Edge, f: Edge, leash: f64) -> Option<[f64; 2]> {
    let distance = |t| gap(at(e, t), f);
    let (mut a, mut b) = (0.0, 1.0);
    for _ in 0..90 {
        let (c, d) = ((2.0 * a + b) / 3.0, (a + 2.0 * b) / 3.0);
        (a, b) = if distance(c) < distance(d) { (a, d) } else { (c, b) };
    }
    let end = |mut outside: f64| {
        let mut inside = if distance(outside) <= leash { outside } else { a };
        for _ in 0..60 {
            let middle = (inside + outside) / 2.0;
            *(if distance(middle) <= leash { &mut inside } else { &mut outside }) = middle;
        }
        inside
    };
    (distance(a) <= leash).then(|| [end(0.0), end(1.0)])
}

fn flood<T: Copy + PartialEq>(start: T, all: &[T], joined: impl Fn(T, T) -> bool) -> Vec<T> {
    let mut found = vec![start];
    while let Some(&next) =
        all.iter().find(|&b| !found.contains(b) && found.iter().any(|a| joined(*a, *b)))
    {
        found.push(next);
    }
    found
}

fn suffices(h: &[Edge], g: &[Edge], leash: f64) -> bool {
    let pairs = (0..h.len()).flat_map(|e| (0..g.len()).map(move |f| (e, f)));
    let cells: Vec<_> =
        pairs.filter_map(|(e, f)| Some((e, f, free_part(h[e], g[f], leash)?))).collect();
    let share =
        |a: Edge, b: Edge, other: Edge| a.iter().any(|v| b.contains(v) && gap(*v, other) <= leash);
    let region = |cell| {
        flood(cell, &cells, |a, b| {
            (a.0 == b.0 && share(g[a.1], g[b.1], h[a.0]))
                || (a.1 == b.1 && share(h[a.0], h[b.0], g[a.1]))
        })
    };
    let edges: Vec<usize> = (0..h.len()).collect();
    edges.iter().all(|&first| {
        let component = flood(first, &edges, |a, b| h[a].iter().any(|v| h[b].contains(v)));
        cells.iter().filter(|cell| cell.0 == first && cell.2[0] == 0.0).any(|&cell| {
            let mut region = region(cell);
            region.sort_by(|a, b| a.2[0].total_cmp(&b.2[0]));
            component.iter().all(|&e| {
                let parts = region.iter().filter(|cell| cell.0 == e);
                parts.fold(
                    0.0,
                    |reached: f64, cell| {
                        if cell.2[0] <= reached { reached.max(cell.2[1]) } else { reached }
                    },
                ) == 1.0
            })
        })
    })
}

/// Checks a witness, whose points may be off by a rounding. Returns the part of G that it uses.
fn check_witness(
    witness: &Traversal,
    [h, g]: [&[Edge]; 2],
    value: f64,
    rounding: f64,
) -> Vec<Edge> {
    let (dog, owner) = (witness.on_h(), witness.on_g());
    assert!(gap(dog.at(), h[dog.edge()]) < rounding);
    assert!((length([dog.at(), owner.at()]) - value).abs() < 1e-9 + 2.0 * rounding, "{witness:?}");

    let mut on_g = witness.used().as_flattened().iter().chain([&owner]);
    assert!(on_g.all(|end| gap(end.at(), g[end.edge()]) < rounding));
    witness.used().iter().map(|ends| ends.map(|end| end.at())).collect()
}

fn check(h: &[Edge], g: &[Edge]) {
    let value = graphs::bisect(h, g, &Options::new()).unwrap().value();
    assert!(suffices(h, g, value + 1e-9) && !suffices(h, g, value - 1e-9), "{value}");

    for options in every_way(h.len() as u64) {
        let found = graphs::solve(h, g, &options).unwrap();
        assert!((found.value() - value).abs() < 1e-10, "{options:?} {found:?}");
        check_witness(found.witness(), [h, g], value, 1e-12);

        // Without narrowing only the search asks the oracle, and the few calls around it.
        let around = found.counts().oracle_calls().saturating_sub(found.counts().turns());
        assert!(options.narrowing() || around <= 5 || value < 1e-12, "it bisected: {found:?}");
    }

    Thresholds::with_each(|| {
        let found = graphs::solve(h, g, &Options::new()).unwrap();
        assert!((found.value() - value).abs() < 1e-10, "{found:?}");
        let used = check_witness(found.witness(), [h, g], value, 1e-12);
        assert!(suffices(h, &used, value + 1e-9));
    });
}

fn graph(
    vertex: impl Strategy<Value = Point>,
    most_edges: usize,
) -> impl Strategy<Value = Vec<Edge>> {
    let edges = vec([0..6usize, 0..6], 1..most_edges);
    (vec(vertex, 6), edges)
        .prop_map(|(vertices, edges)| edges.iter().map(|edge| edge.map(|v| vertices[v])).collect())
}

fn shortcuts_on(g: &[Edge], stops: &[usize]) -> Vec<Edge> {
    polyline(stops.iter().map(|stop| g[stop / 2 % g.len()][stop % 2]))
}

fn grid_point() -> impl Strategy<Value = Point> {
    [0..5, 0..5].prop_map(|point| point.map(f64::from))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn small_grids(h in graph(grid_point(), 6), g in graph(grid_point(), 9)) {
        check(&h, &g);
    }

    #[test]
    fn random_graphs(h in graph([0.0..10.0, 0.0..10.0], 6), g in graph([0.0..10.0, 0.0..10.0], 9)) {
        check(&h, &g);
    }

    /// H's vertices lie on G, so the answer is never a vertex of H that is far away.
    #[test]
    fn shortcuts(g in prop_oneof![graph(grid_point(), 10), graph([0.0..10.0, 0.0..10.0], 10)], stops in vec(0..99usize, 2..6)) {
        check(&shortcuts_on(&g, &stops), &g);
    }

    /// Shortcuts again, since their taut leash often ends inside an edge of H.
    #[test]
    fn a_witness_far_from_the_origin(
        g in graph([0.0..100.0, 0.0..100.0], 12), stops in vec(0..99usize, 2..6), offset in offset(),
    ) {
        let [far_g, g] = far_and_near(g.as_flattened(), offset).map(|ends| ends.as_chunks().0.to_vec());
        let [far_h, h] = [&far_g, &g].map(|g| shortcuts_on(g, &stops));
        let value = graphs::solve(&h, &g, &Options::new()).unwrap().value();
        Thresholds::with_each(|| {
            let found = graphs::solve(&far_h, &far_g, &Options::new()).unwrap();
            assert!((found.value() - value).abs() < 1e-9);
            check_witness(found.witness(), [&far_h, &far_g], value, 2.0 * f64::EPSILON * offset.abs());
        });
    }

    #[test]
    fn a_graph_against_itself(g in graph([1e6..1.1e6, 4e6..4.1e6], 9)) {
        prop_assert_eq!(graphs::solve(&g, &g, &Options::new()).unwrap().value(), 0.0);
    }
}

#[test]
fn the_papers_figure() {
    let h = [[[1, 7], [5, 10]], [[5, 10], [9, 8]], [[9, 8], [5, 2]]];
    let g = [[[0, 2], [2, 9]], [[2, 9], [9, 9]], [[9, 9], [4, -2]], [[4, -2], [0, 2]]];
    for options in every_way(0) {
        assert!((graphs::solve(&h, &g, &options).unwrap().value() - 1.0).abs() < 1e-12);
    }
}

#[test]
fn on_a_tie_the_owner_is_on_an_edge_that_it_uses() {
    let g = [[[-1, 2], [1, 2]], [[0, 0], [20, 0]]];
    let found = graphs::solve(&[[[0, 1], [20, 0]]], &g, &Options::new()).unwrap();
    assert_eq!((found.value(), found.witness().on_g().edge()), (1.0, 1));
}

#[test]
fn bad_input_is_refused() {
    let edge = |x: f64| [[[0.0, 0.0], [x, 0.0]]];
    let solve = |h: &[Edge], g: &[Edge]| {
        graphs::solve(h, g, &Options::new().with_narrowing(false)).unwrap_err()
    };
    assert!(matches!(solve(&edge(1.0), &[]), Error::Empty { graph: 1, .. }));
    for x in [f64::NAN, f64::INFINITY, 1e61, 1e-61] {
        assert!(matches!(
            solve(&edge(0.0), &edge(x)),
            Error::OutOfRange { graph: 1, index: 0, .. }
        ));
    }
    let large = edge(1.0).repeat(6000);
    assert_eq!(solve(&large, &large), Error::TooManyCells);
}

fn polyline(points: impl Iterator<Item = Point>) -> Vec<Edge> {
    points.collect::<Vec<_>>().windows(2).map(|ends| [ends[0], ends[1]]).collect()
}

#[test]
fn a_long_leash_needs_few_cells() {
    // Each of these has more pairs of edges in reach than `MAX_CELLS`.
    let road = |len: i32| polyline((0..len).map(|step| [f64::from(3 * step), 0.0]));
    let mut spiked = road(9000);
    (spiked[4000][1][1], spiked[4001][0][1]) = (2e4, 2e4);
    for (h, g, wanted) in [
        (road(12_000), road(6000), 18_000.0),
        (spiked, road(9000), 2e4),
        (vec![[[1.0, 1.0]; 2]; 5000], vec![[[4.0, 5.0]; 2]; 5000], 5.0),
    ] {
        let found = graphs::solve(&h, &g, &Options::new()).unwrap();
        let witness = found.witness();
        assert_eq!(found.value(), wanted);
        assert_eq!(length([witness.on_h().at(), witness.on_g().at()]), wanted);
    }
}

proptest! {
    #![proptest_config(seeded(18))]

    /// Too large for the slow decision, and crowded enough for probes and tiles.
    #[test]
    fn crowded_graphs_agree_with_all_cells(
        h in vec([0..9, 0..9], 30..45), g in vec([0..9, 0..9], 30..45), shift in 0..12, cut in 5..50usize,
    ) {
        let graph = |points: &[[i32; 2]], shift: i32| {
            let edges = polyline(points.iter().map(|&[x, y]| [x + shift, y].map(f64::from)));
            edges.chunks(cut).flat_map(|part| &part[1..]).copied().collect::<Vec<_>>()
        };
        let (h, g) = (graph(&h, shift), graph(&g, 0));
        let wanted = graphs::solve(&h, &g, &Options::new().with_narrowing(false)).unwrap().value();
        Thresholds::with_each(|| check_quickly(&h, &g, wanted));
    }

    /// Longer than a tile, and with a fork where it comes back to its start.
    #[test]
    fn jitter_agrees_with_bisection(h in jitter(), g in jitter()) {
        let wanted = graphs::bisect(&h, &g, &Options::new().with_narrowing(false)).unwrap().value();
        Thresholds::with_each(|| check_quickly(&h, &g, wanted));
    }
}

fn jitter() -> impl Strategy<Value = Vec<Edge>> {
    let coordinate = || (-1.0..1.0f64).prop_map(|x| x * x * x);
    (vec([coordinate(), coordinate()], 60..140), 0..60usize).prop_map(|(mut points, fork)| {
        points.push(points[fork]);
        polyline(points.into_iter())
    })
}

fn check_quickly(h: &[Edge], g: &[Edge], wanted: f64) {
    let found = graphs::solve(h, g, &Options::new()).unwrap();
    let used = check_witness(found.witness(), [h, g], wanted, 1e-12);
    let bisected = graphs::bisect(h, g, &Options::new()).unwrap().value();
    let on_used = graphs::solve(h, &used, &Options::new()).unwrap().value();
    for value in [found.value(), bisected, on_used] {
        assert!((value - wanted).abs() < 1e-9, "{value} is not {wanted}");
    }
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn a_stopped_solve_has_true_bounds(h in jitter(), g in jitter()) {
        let value = graphs::solve(&h, &g, &Options::new()).unwrap().value();
        Thresholds::with_each(|| stop_everywhere(value, |hook| {
        let heartbeat = Heartbeat::new(hook).with_period(0);
        match graphs::solve(&h, &g, &Options::new().with_heartbeat(&heartbeat)) {
            Err(Error::Stopped(bounds)) => Err(bounds),
            found => Ok(found.unwrap().value()),
        }
    }));
    }
}
