//! A proof with few cells, for a leash so long that most pairs of edges are in reach.
//!
//! Such a leash is usually set by the vertex of H that is furthest from G. With it the owner can
//! stand still for most of the walk, and move only when the dog's next vertex is out of reach. If
//! that walk covers H, its cells show that the lower bound is the distance.

use alloc::{vec, vec::Vec};

use rstar::{AABB, PointDistance, RTree, RTreeObject};

use super::cell::{Cell, gap};
use super::input::{Input, identity};
use super::{Point, Segment};
use crate::Coordinate;
use crate::confirm::slack;

/// The owner gives up after looking at each edge this many times, on average.
const PATIENCE: usize = 64;

const UNSEEN: u32 = u32::MAX;

/// The greatest distance from a vertex of H to G, and the cells of a walk with that leash, by edge
/// of H.
pub(super) fn walk<T: Coordinate>(input: &Input<'_, T>) -> Option<(f64, Vec<Cell>)> {
    let index = RTree::bulk_load(input.g_edges().map(|(g, f)| Indexed(g, f)).collect());
    let nearest = |point: Point| index.nearest_neighbor(point).map(|edge| edge.0);

    // Each component's walk starts at its furthest vertex, where the owner has the least choice.
    let mut starts = vec![None; input.h.len()];
    for (end, &point) in input.h.as_flattened().iter().enumerate() {
        let start: &mut Option<Start> = &mut starts[input.components[end / 2] as usize];
        if start.is_none_or(|start| gap(point, input.g_edge(start.g)) > start.leash) {
            let g = nearest(point)?;
            let leash = gap(point, input.g_edge(g));
            if start.is_none_or(|start| leash > start.leash) {
                *start = Some(Start { leash, point, g });
            }
        }
    }
    let low = starts.iter().flatten().fold(0.0, |low, start| start.leash.max(low));

    let mut owner = Owner::new(input, low + slack(low, 0.0));
    let h = Incidence::new(input.h.iter().copied());
    let mut is_covered = vec![false; input.h.len()];
    let mut open: Vec<_> = starts.iter().flatten().map(|start| (start.point, start.g)).collect();
    let mut passed = vec![false; 2 * input.h.len()];
    while let Some((point, g)) = open.pop() {
        let (place, edges) = h.at(point);
        if core::mem::replace(&mut passed[place], true) {
            continue;
        }
        for edge in edges {
            if !core::mem::replace(&mut is_covered[edge as usize], true) {
                let [a, b] = input.h[edge as usize];
                let far = if a == point { b } else { a };
                open.push((far, owner.follow(edge, g, far)?));
            }
        }
    }
    owner.cells.sort_unstable_by_key(|cell| cell.edges);
    Some((low, owner.cells))
}

#[derive(Clone, Copy)]
struct Start {
    leash: f64,
    point: Point,
    g: u32,
}

struct Indexed(u32, Segment);

impl RTreeObject for Indexed {
    type Envelope = AABB<Point>;

    fn envelope(&self) -> AABB<Point> {
        AABB::from_corners(self.1[0], self.1[1])
    }
}

impl PointDistance for Indexed {
    fn distance_2(&self, point: &Point) -> f64 {
        gap(*point, self.1) * gap(*point, self.1)
    }
}

/// The ends of a graph's edges, with those at one vertex together.
struct Incidence(Vec<([u64; 2], u32)>);

impl Incidence {
    fn new(edges: impl Iterator<Item = Segment>) -> Self {
        let ends = edges.zip(0..).flat_map(|(ends, edge)| ends.map(|end| (identity(end), edge)));
        let mut ends: Vec<_> = ends.collect();
        ends.sort_unstable();
        Self(ends)
    }

    /// A number for a vertex, and its edges.
    fn at(&self, vertex: Point) -> (usize, impl Iterator<Item = u32>) {
        let key = identity(vertex);
        let first = self.0.partition_point(|end| end.0 < key);
        (first, self.0[first..].iter().take_while(move |end| end.0 == key).map(|end| end.1))
    }
}

struct Owner<'a, T> {
    input: &'a Input<'a, T>,
    g: Incidence,
    leash: f64,
    /// For each edge of G that the current search has seen, the one that it came from.
    previous: Vec<u32>,
    steps_left: usize,
    cells: Vec<Cell>,
}

impl<'a, T: Coordinate> Owner<'a, T> {
    fn new(input: &'a Input<'a, T>, leash: f64) -> Self {
        let len = input.g_edges().len();
        Self {
            input,
            g: Incidence::new(input.g_edges().map(|(_, f)| f)),
            leash,
            previous: vec![UNSEEN; len],
            steps_left: PATIENCE.saturating_mul(input.h.len() + len),
            cells: Vec::new(),
        }
    }

    /// While the dog is on edge `h`, goes by the fewest edges from `start` to one that has `goal`
    /// in reach, and returns that.
    fn follow(&mut self, h: u32, start: u32, goal: Point) -> Option<u32> {
        let (input, e) = (self.input, self.input.h[h as usize]);
        let (mut seen, mut next) = (vec![start], 0);
        self.previous[start as usize] = start;
        while gap(goal, input.g_edge(*seen.get(next)?)) > self.leash {
            let ends =
                input.g_edge(seen[next]).into_iter().filter(|&end| gap(end, e) <= self.leash);
            for g in ends.flat_map(|end| self.g.at(end).1) {
                self.steps_left = self.steps_left.checked_sub(1)?;
                if self.previous[g as usize] == UNSEEN {
                    self.previous[g as usize] = seen[next];
                    seen.push(g);
                }
            }
            next += 1;
        }
        let back = |&g: &u32| (g != start).then(|| self.previous[g as usize]);
        let way = core::iter::successors(Some(seen[next]), back);
        self.cells.extend(way.map(|g| Cell::new([h, g], e, input.g_edge(g))));
        seen.iter().for_each(|&g| self.previous[g as usize] = UNSEEN);
        Some(seen[next])
    }
}
