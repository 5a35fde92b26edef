//! The sort that takes the place of narrowing, for walkers that may not go back.
//!
//! On each edge, it sorts the ends of the stretches that are in reach of the other input's vertices. A
//! decision depends on nothing but their order.

use bytemuck::{Pod, Zeroable, must_cast_slice_mut};

use super::{Foot, LeashBracket, Segment};
use crate::base::fault::Checked;
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::geometry::to_vector;
use crate::{Answer, Bracket, Comparison, Coordinate, Counts, Options, Schedule};
use crate::{Scheduler, SearchError, Slot};

/// One end of the stretch of an edge's line that is in reach of a vertex.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct End {
    vertex: u32,
    /// −1 where the stretch starts, and 1 where it stops.
    side: i32,
}

/// Sorts on one edge after another, each from the bracket that the last has left.
pub(crate) struct EndSorter<'a, O> {
    items: &'a mut [End],
    arena: &'a mut [Slot],
    bracket: Bracket<f64>,
    oracle: O,
    pub counts: Counts,
}

impl EndSorter<'_, ()> {
    /// The slots for so many vertices at most: one for each one's two ends, and the engine's.
    pub const fn arena_len(vertices: usize, scheduler: Scheduler) -> usize {
        vertices.saturating_add(scheduler.arena_len(vertices.saturating_mul(2)))
    }
}

impl<'a, O: FnMut(f64) -> Result<Answer, SearchError>> EndSorter<'a, O> {
    /// The bracket must be finite.
    pub fn new(
        mut arena: &'a mut [Slot],
        vertices: usize,
        bracket: LeashBracket,
        oracle: O,
    ) -> Self {
        let items = must_cast_slice_mut(arena.split_off_mut(..vertices).unwrap_or_default());
        Self { items, arena, bracket: bracket.for_engine(), oracle, counts: Counts::default() }
    }

    /// Shrinks the bracket until no two ends on this edge change places in it.
    pub fn sort<T: Coordinate, const D: usize>(
        &mut self,
        edge: Segment<D>,
        vertices: &[[T; D]],
        options: &Options<impl Schedule>,
    ) -> Result<(), SearchError> {
        let heart = options.heart();
        let items = self.items.at_mut(..2 * vertices.len())?;
        for (index, item) in (0..).zip(items.iter_mut()) {
            heart.beat(2 * cost::STEP)?;
            *item = End { vertex: index / 2, side: if index % 2 == 0 { -1 } else { 1 } };
        }

        let problem = Ends { edge, vertices, heart };
        let mut search = crate::Search::new(&problem, items, self.bracket, self.arena, options)?;
        while let Some(leash) = search.ask()? {
            search.tell((self.oracle)(leash)?)?;
        }

        self.bracket = *search.bracket();
        self.counts += search.counts();
        Ok(())
    }
}

/// Orders the ends on one edge by their place, and those of vertices out of reach last.
struct Ends<'a, T, H, const D: usize> {
    edge: Segment<D>,
    vertices: &'a [[T; D]],
    heart: H,
}

impl<T: Coordinate, H: Pulse, const D: usize> crate::Problem for Ends<'_, T, H, D> {
    type Item = End;
    type Root = f64;

    /// Each vertex comes into reach, and the two ends meet.
    const MAX_ROOTS: u8 = 3;

    fn compare(&self, a: &End, b: &End, bracket: &Bracket<f64>) -> Comparison<f64> {
        let Self { edge, vertices, heart } = self;
        let bracket = LeashBracket::of_engine(bracket);
        let feet = [a, b].map(|end| {
            heart.pause(cost::COMPARISON);
            edge.foot(vertices.get(end.vertex as usize).map_or(edge.start, to_vector))
        });

        // Is each vertex in reach of the edge?
        heart.pause(cost::COMPARISON);
        let openings = feet.map(|foot| libm::sqrt(foot.squared(edge.nearest(foot))));
        if let Some(root) = openings.into_iter().find(|&opening| bracket.has(opening)) {
            return Comparison::Root(root);
        }
        let is_far = openings.map(|opening| opening > bracket.low);
        if is_far != [false; 2] {
            return Comparison::Order(is_far[0].cmp(&is_far[1]));
        }

        // The ends can meet only where the vertices are equally far, if both move towards that place.
        heart.pause(cost::COMPARISON);
        let level = feet[0].level_with(feet[1]);
        let faces = |end: &End, foot: Foot| (level - foot.along) * f64::from(end.side) >= 0.0;
        let root = libm::sqrt(feet[0].squared(level).max(feet[1].squared(level)));
        if faces(a, feet[0]) && faces(b, feet[1]) && bracket.has(root) {
            return Comparison::Root(root);
        }

        // Their order is the same all through the bracket.
        heart.pause(cost::COMPARISON);
        let leash = 0.5 * (bracket.low + bracket.high);
        let place = |end: &End, foot: Foot| {
            foot.along + f64::from(end.side) * libm::sqrt((leash * leash - foot.off).max(0.0))
        };
        Comparison::Order(place(a, feet[0]).total_cmp(&place(b, feet[1])))
    }
}
