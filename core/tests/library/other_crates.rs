//! The algorithms of petgraph and pathfinding, run unchanged on λ\* as a number.
//!
//! Each gives a total that rises with λ, and λ\* is where that reaches a target. The target is the total at a random
//! fraction, computed by the same algorithm on plain numbers.

use std::ops::Add;

use boxsort::{Affine, Answer, Bracket, Fraction, Unknown};
use pathfinding::prelude::{Matrix, edmonds_karp_dense, kruskal_indices, kuhn_munkres};
use petgraph::algo::{self, FloatMeasure};
use petgraph::data::Element;
use petgraph::graph::{DiGraph, NodeIndex};
use rand::RngExt;

use crate::common::rng;

const NODES: usize = 6;
const LAST: usize = NODES - 1;

type Number<'u> = Affine<'u, i64>;

/// The weight of the edge between each two nodes.
type Weights<N> = Matrix<N>;

fn edges<N: Copy>(weights: &Weights<N>) -> impl Iterator<Item = (usize, usize, N)> {
    weights
        .items()
        .filter(|((from, to), _)| from != to)
        .map(|((from, to), &weight)| (from, to, weight))
}

fn graph<N: Copy>(weights: &Weights<N>) -> DiGraph<(), N, usize> {
    DiGraph::from_edges(edges(weights))
}

fn onward<N: Copy>(
    weights: &Weights<N>,
    from: usize,
) -> impl Iterator<Item = (usize, N)> + use<'_, N> {
    (0..NODES).map(move |to| (to, weights[(from, to)]))
}

/// Holds the two forms of one algorithm against each other.
fn finds_the_optimum(
    plain: fn(&Weights<i64>) -> i64,
    parametric: for<'u> fn(&Weights<Number<'u>>) -> Number<'u>,
) {
    for seed in 0..20 {
        let mut rng = rng(seed);
        let keys =
            Matrix::from_fn(NODES, NODES, |_| [rng.random_range(0..60i64), rng.random_range(1..9)]);
        let (top, bottom) = (rng.random_range(1..99), rng.random_range(1..9));

        // Totals are scaled by the denominator.
        let total = |top: i64, bottom: i64| plain(&keys.clone().map(|[a, b]| a * bottom + b * top));
        let target = total(top, bottom);
        let oracle = |at: Fraction| {
            let scaled = total(at.numerator() as i64, at.denominator() as i64);
            Answer::from(
                (i128::from(scaled) * i128::from(bottom))
                    .cmp(&(i128::from(target) * at.denominator())),
            )
        };

        let unknown = Unknown::exact(Bracket::new(Some(0.into()), None), oracle).unwrap();
        let total = parametric(&keys.clone().map(|[a, b]| a + b * unknown.lambda()));
        assert!(total * bottom == target);
        assert_eq!(unknown.finish().unwrap().value(), Fraction::new(top.into(), bottom.into()));
    }
}

macro_rules! algorithms {
    ($($name:ident: |$weights:ident| $total:expr;)*) => {$(
        #[test]
        fn $name() {
            finds_the_optimum(|$weights| $total, |$weights| $total);
        }
    )*};
}

algorithms! {
    dijkstra_of_petgraph: |weights| {
        algo::dijkstra(&graph(weights), 0.into(), None, |edge| *edge.weight())[&NodeIndex::new(LAST)]
    };
    a_star_of_petgraph: |weights| {
        let is_goal = |node: NodeIndex<usize>| node.index() == LAST;
        algo::astar(&graph(weights), 0.into(), is_goal, |edge| *edge.weight(), |_| Default::default()).unwrap().0
    };
    kruskal_of_petgraph: |weights| {
        let weight = |element| if let Element::Edge { weight, .. } = element { Some(weight) } else { None };
        algo::min_spanning_tree(&graph(weights)).filter_map(weight).sum()
    };
    dijkstra_of_pathfinding: |weights| {
        pathfinding::prelude::dijkstra(&0, |&from| onward(weights, from), |&node| node == LAST).unwrap().1
    };
    a_star_of_pathfinding: |weights| {
        pathfinding::prelude::astar(&0, |&from| onward(weights, from), |_| 0.into(), |&node| node == LAST).unwrap().1
    };
    kruskal_of_pathfinding: |weights| {
        kruskal_indices(NODES, Vec::from_iter(edges(weights))).map(|(_, _, weight)| weight).sum()
    };
    maximum_flow_of_pathfinding: |weights| {
        let capacities = edges(weights).map(|(from, to, capacity)| ((from, to), capacity));
        edmonds_karp_dense(&Vec::from_iter(0..NODES), &0, &LAST, capacities).1
    };
    kuhn_munkres_of_pathfinding: |weights| kuhn_munkres(weights).0;
}

/// Bellman–Ford asks for a trait of petgraph's own, which only a type of ours can be given.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
struct Length<'u>(Affine<'u, f64>);

impl Add for Length<'_> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl FloatMeasure for Length<'_> {
    fn zero() -> Self {
        Self::default()
    }

    fn infinite() -> Self {
        Self::from_f64(f64::INFINITY)
    }

    fn from_f32(value: f32) -> Self {
        Self::from_f64(value.into())
    }

    fn from_f64(value: f64) -> Self {
        Self(value.into())
    }
}

#[test]
fn bellman_ford_of_petgraph() {
    for seed in 0..20 {
        let mut rng = rng(seed);
        let keys = Matrix::from_fn(NODES, NODES, |_| {
            [rng.random_range(0.0..60.0), rng.random_range(1.0..9.0)]
        });
        let optimum: f64 = rng.random_range(0.1..9.0);
        let distance = |at: f64| {
            algo::bellman_ford(&graph(&keys.clone().map(|[a, b]| a + b * at)), 0.into())
                .unwrap()
                .distances[LAST]
        };
        let target = distance(optimum);

        let oracle = |at| crate::common::side(distance(at) >= target);
        let unknown = Unknown::rounded(Bracket::new(Some(0.0), None), oracle).unwrap();
        let lengths = keys.clone().map(|[a, b]| Length(a + b * unknown.lambda()));
        let _ = algo::bellman_ford(&graph(&lengths), 0.into()).unwrap().distances[LAST].0 < target;
        assert!((unknown.finish().unwrap().value().unwrap() - optimum).abs() < 1e-10 * optimum);
    }
}
