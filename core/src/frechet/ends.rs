//! The engine's problem: on an edge, the ends of the stretches that are in reach of the other
//! curve's vertices. A decision depends on nothing but their order.

use bytemuck::{Pod, Zeroable};

use super::curve::{Curve, Foot};
use super::passage::Passage;
use crate::{Bracket, Comparison, Coordinate, Problem};

/// One end of the stretch of an edge's line that is in reach of a vertex.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct End {
    /// The curve that has the edge.
    curve: u32,
    edge: u32,
    vertex: u32,
    /// −1 where the stretch starts, and 1 where it stops.
    side: i32,
}

impl End {
    /// The two ends that must not pass each other for a passage to be open.
    pub fn of(Passage { curve, edge, vertices: [first, second] }: Passage) -> [Self; 2] {
        [(first, -1), (second, 1)].map(|(vertex, side)| Self { curve, edge, vertex, side })
    }
}

/// Sorts the ends on one edge by their place, and those of vertices out of reach last.
pub(super) struct Ends<'a, T, const D: usize>(pub [Curve<'a, T, D>; 2]);

impl<T: Coordinate, const D: usize> Problem for Ends<'_, T, D> {
    type Item = End;
    type Root = f64;

    /// Each vertex comes into reach, and the two ends meet.
    const MAX_ROOTS: u8 = 3;

    fn compare(&self, a: &End, b: &End, at: &Bracket<f64>) -> Comparison<f64> {
        let (own, other) = (&self.0[a.curve as usize], &self.0[1 - a.curve as usize]);
        let edge = own.edge(a.edge as usize);
        let [low, high] = [at.low(), at.high()].map(|end| end.copied().unwrap_or(0.0));
        let is_inside = |root: &f64| low < *root && *root < high;

        let feet = [a, b].map(|end| edge.foot(other.vertex(end.vertex as usize)));
        let openings = feet.map(|foot| libm::sqrt(foot.squared(edge.nearest(foot))));
        if let Some(root) = openings.into_iter().find(is_inside) {
            return Comparison::Root(root);
        }
        let is_far = openings.map(|opening| opening > low);
        if is_far != [false; 2] {
            return Comparison::Order(is_far[0].cmp(&is_far[1]));
        }
        let level = feet[0].level_with(feet[1]);
        let faces = |end: &End, foot: Foot| (level - foot.along) * f64::from(end.side) >= 0.0;
        let root = libm::sqrt(feet[0].squared(level).max(feet[1].squared(level)));
        if faces(a, feet[0]) && faces(b, feet[1]) && is_inside(&root) {
            return Comparison::Root(root);
        }
        let leash = low.midpoint(high);
        let place = |end: &End, foot: Foot| {
            foot.along + f64::from(end.side) * libm::sqrt((leash * leash - foot.off).max(0.0))
        };
        Comparison::Order(place(a, feet[0]).total_cmp(&place(b, feet[1])))
    }
}
