//! With no narrowing the engine sorts, on each edge, the ends of the stretches that are in reach of the other
//! curve's vertices. A decision depends on nothing but their order.

use bytemuck::{Pod, Zeroable};

use crate::fault::Checked;
use crate::geometry::curve::Curve;
use crate::geometry::{Edge, Foot};
use crate::heartbeat::{Pulse, cost};
use crate::{Answer, Bracket, Comparison, Coordinate, Counts, Options, Problem, Schedule};
use crate::{Search, SearchError, Slot};

/// One end of the stretch of an edge's line that is in reach of a vertex.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct End {
    vertex: u32,
    /// −1 where the stretch starts, and 1 where it stops.
    side: i32,
}

/// The engine's memory.
pub(super) struct Room<'a> {
    pub items: &'a mut [End],
    pub arena: &'a mut [Slot],
}

/// Closes the bracket until no two ends change places in it.
pub(super) fn sort_every_edge<T: Coordinate, const D: usize>(
    [a, b]: [Curve<'_, T, D>; 2],
    [low, high]: [f64; 2],
    Room { items, arena }: Room<'_>,
    options: &Options<impl Schedule>,
    mut oracle: impl FnMut(f64) -> Result<Answer, SearchError>,
) -> Result<Counts, SearchError> {
    let (mut bracket, mut counts) = (Bracket::new(Some(low), Some(high)), Counts::default());
    for (own, other) in [(&a, &b), (&b, &a)] {
        let items = items.at_mut(..2 * (other.edges() + 1))?;
        for edge in 0..own.edges() {
            for (index, item) in items.iter_mut().enumerate() {
                options.heart().beat(2 * cost::STEP)?;
                *item = End { vertex: index as u32 / 2, side: index as i32 % 2 * 2 - 1 };
            }
            options.heart().pause(cost::COMPARISON);
            let problem = Ends { edge: own.edge(edge), other, heart: options.heart() };
            let mut search = Search::new(&problem, items, bracket, arena, options)?;
            while let Some(leash) = search.ask()? {
                search.tell(oracle(leash)?)?;
            }
            bracket = *search.bracket();
            counts += search.counts();
        }
    }
    Ok(counts)
}

/// Sorts the ends on one edge by their place, and those of vertices out of reach last.
struct Ends<'a, T, H, const D: usize> {
    edge: Edge<D>,
    other: &'a Curve<'a, T, D>,
    heart: H,
}

impl<T: Coordinate, H: Pulse, const D: usize> Problem for Ends<'_, T, H, D> {
    type Item = End;
    type Root = f64;

    /// Each vertex comes into reach, and the two ends meet.
    const MAX_ROOTS: u8 = 3;

    fn compare(&self, a: &End, b: &End, at: &Bracket<f64>) -> Comparison<f64> {
        let Self { edge, other, heart } = self;
        let [low, high] = [at.low(), at.high()].map(|end| end.copied().unwrap_or(0.0));
        let is_inside = |root: &f64| low < *root && *root < high;

        let feet = [a, b].map(|end| {
            heart.pause(cost::COMPARISON);
            edge.foot(other.vertex(end.vertex as usize))
        });
        heart.pause(cost::COMPARISON);
        let openings = feet.map(|foot| libm::sqrt(foot.squared(edge.nearest(foot))));
        if let Some(root) = openings.into_iter().find(is_inside) {
            return Comparison::Root(root);
        }
        let is_far = openings.map(|opening| opening > low);
        if is_far != [false; 2] {
            return Comparison::Order(is_far[0].cmp(&is_far[1]));
        }

        heart.pause(cost::COMPARISON);
        let level = feet[0].level_with(feet[1]);
        let faces = |end: &End, foot: Foot| (level - foot.along) * f64::from(end.side) >= 0.0;
        let root = libm::sqrt(feet[0].squared(level).max(feet[1].squared(level)));
        if faces(a, feet[0]) && faces(b, feet[1]) && is_inside(&root) {
            return Comparison::Root(root);
        }

        heart.pause(cost::COMPARISON);
        let leash = 0.5 * (low + high);
        let place = |end: &End, foot: Foot| {
            foot.along + f64::from(end.side) * libm::sqrt((leash * leash - foot.off).max(0.0))
        };
        Comparison::Order(place(a, feet[0]).total_cmp(&place(b, feet[1])))
    }
}
