//! Gaps between vertices that were meant to be one: closing them, and warning of them.

use std::collections::HashMap;

use rstar::{RTree, primitives::GeomWithData};

use crate::{Message, Origin, Remedy};

type Point = [f64; 2];
type Edge = [Point; 2];

/// A gap is a hairline if the answer is this many times as long.
const HAIRLINE: f64 = 100.0;
/// A vertex of a finely drawn line is close to others. A gap is this much shorter than its edge.
const SHORT: f64 = 20.0;
/// A vertex that moves this many times the distance was drawn along by a chain of others.
const DRIFT: f64 = 5.0;

/// Moves each vertex onto the first one that it reaches in steps of at most `distance`.
pub fn snap(edges: &mut [Edge], distance: f64, origin: &Origin) -> Option<Message> {
    let points = edges.as_flattened_mut();
    // The solver refuses these, and says where they are.
    if points.as_flattened().iter().any(|value| value.is_nan() || value.abs() > 1e60) {
        return None;
    }
    let mut free = RTree::bulk_load(
        points.iter().enumerate().map(|(at, &point)| GeomWithData::new(point, at)).collect(),
    );
    let (mut is_moved, mut drift) = (vec![false; points.len()], 0.0f64);
    for first in 0..points.len() {
        let (home, mut frontier) =
            (points[first], Vec::from_iter((!is_moved[first]).then_some(points[first])));
        while let Some(point) = frontier.pop() {
            for near in free.drain_within_distance(point, distance * distance) {
                (points[near.data], is_moved[near.data]) = (home, true);
                frontier.extend(Some(*near.geom()).filter(|near| *near != point));
                drift = drift.max(length([home, *near.geom()]));
            }
        }
    }

    let cause = format!(
        "snapping moves a vertex by {}, along a chain of close ones; try a shorter distance",
        two_digits(drift, f64::round)
    );
    (drift > DRIFT * distance).then(|| Message::new(origin, cause))
}

/// The narrowest hairline gap at a dead end that a leash of this length from `taut` could have to go round.
pub fn gap_near(edges: &[Edge], taut: Point, leash: f64, origin: &Origin) -> Option<Message> {
    let is_near = |point: Point| length([point, taut]) <= 2.0 * leash;
    // For each vertex nearby: its first edge, and its neighbour while it has only one.
    let mut vertices = HashMap::new();
    for (edge, &[a, b]) in edges.iter().enumerate().filter(|(_, [a, b])| a != b) {
        for (point, other) in [(a, b), (b, a)].into_iter().filter(|(point, _)| is_near(*point)) {
            let key = point.map(|value| (value + 0.0).to_bits());
            vertices
                .entry(key)
                .or_insert((point, edge, Some(other)))
                .2
                .take_if(|only| *only != other);
        }
    }
    let tree = RTree::bulk_load(vertices.values().map(|vertex| vertex.0).collect());
    let gaps = vertices.values().filter_map(|&(end, edge, neighbour)| {
        let most = (leash / HAIRLINE).min(length([end, neighbour?]) / SHORT);
        let gap = length([end, *tree.nearest_neighbor_iter(end).nth(1)?]);
        (gap <= most).then_some((gap, edge))
    });
    let (gap, edge) = gaps.min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)))?;

    // A little more, so that no rounding leaves it open.
    let enough = two_digits(1.01 * gap, f64::ceil);
    let cause =
        format!("near the taut leash, this edge ends {} from another", two_digits(gap, f64::round));
    Some(Message::new(origin.row(edge), cause).with(Remedy::Snap(enough)))
}

fn two_digits(length: f64, round: fn(f64) -> f64) -> f64 {
    let exponent = length.log10().floor() - 1.0;
    format!("{}e{exponent}", round(length / 10f64.powf(exponent))).parse().unwrap_or(length)
}

fn length([a, b]: Edge) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}
