//! Finding the cells near H, and a first bracket.

use alloc::{vec, vec::Vec};

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::cell::{Cell, gap};
use super::{Error, MAX_CELLS, Point, Segment, free_space::FreeSpace, input::Input, shortcut};
use crate::confirm::slack;
use crate::geometry::distance;
use crate::{Answer, Coordinate, solution::Meter};

/// A rounded distance can be a little short of the true one.
const MARGIN: f64 = 1.0 + 1e-9;

/// How many vertices of H with nothing in reach are measured against all of G, to find the next
/// reach to try.
const PROBES: usize = 8;

/// With more cells than this for each edge of the two graphs, the shortcut is worth a try.
const FEW: usize = 8;

/// Every cell, by edge of H.
pub(super) fn all<T: Coordinate>(input: &Input<'_, T>) -> Result<Vec<Cell>, Error> {
    let mut cells = room_for(input.h.len().checked_mul(input.g_edges().len()))?;
    let row = |(h, &e): (u32, &Segment)| input.g_edges().map(move |(g, f)| Cell::new([h, g], e, f));
    cells.extend((0..).zip(&input.h).flat_map(row));
    Ok(cells)
}

/// Whether the box around an edge comes within `reach` of another box.
#[inline]
fn may_reach([a, b]: Segment, reach: f64, [low, high]: [Point; 2]) -> bool {
    let is_apart = |axis: usize| {
        let (before, after) = (low[axis] - reach, high[axis] + reach);
        (a[axis] < before) & (b[axis] < before) | (a[axis] > after) & (b[axis] > after)
    };
    !(is_apart(0) | is_apart(1))
}

fn distance_to_g<T: Coordinate>(input: &Input<'_, T>, point: Point) -> f64 {
    let nearer = |best: f64, (_, f)| {
        if may_reach(f, best, [point; 2]) { best.min(gap(point, f)) } else { best }
    };
    input.g_edges().fold(f64::INFINITY, nearer)
}

/// An R-tree of H's edges. Indexing H, not G, leaves one box test for each far edge of G.
struct Index(RTree<GeomWithData<Rectangle<[f64; 2]>, u32>>);

impl Index {
    fn new(h: &[Segment]) -> Self {
        let boxes = h
            .iter()
            .zip(0..)
            .map(|(&[a, b], edge)| GeomWithData::new(Rectangle::from_corners(a, b), edge));
        Self(RTree::bulk_load(boxes.collect()))
    }

    /// Shows `each` the cells whose edges are at most `reach` apart, unless there are more than
    /// `limit`. Returns their number.
    fn visit<T: Coordinate>(
        &self,
        input: &Input<'_, T>,
        (reach, limit): (f64, usize),
        mut each: impl FnMut(Cell),
    ) -> Option<usize> {
        let (whole, reach, mut count) = (self.0.root().envelope(), reach * MARGIN, 0);
        for (g, f) in input.g_edges() {
            if may_reach(f, reach, [whole.lower(), whole.upper()]) {
                let low = [0, 1].map(|axis| f[0][axis].min(f[1][axis]) - reach);
                let high = [0, 1].map(|axis| f[0][axis].max(f[1][axis]) + reach);
                let edges = self.0.locate_in_envelope_intersecting(AABB::from_corners(low, high));
                let cells = edges.map(|h| Cell::new([h.data, g], input.h[h.data as usize], f));
                count += cells.filter(|cell| cell.nearest <= reach).map(&mut each).count();
                if count > limit {
                    return None;
                }
            }
        }
        Some(count)
    }

    /// The cells in reach, if they are no more than a few an edge.
    fn few<T: Coordinate>(&self, input: &Input<'_, T>, reach: f64) -> Option<Vec<Cell>> {
        let limit = FEW.saturating_mul(input.h.len() + input.g_edges().len()).min(MAX_CELLS);
        let mut cells = Vec::new();
        self.visit(input, (reach, limit), |cell| cells.push(cell))?;
        Some(cells)
    }

    /// The cells in reach. They are counted first, so that a refusal takes no memory.
    fn many<T: Coordinate>(&self, input: &Input<'_, T>, reach: f64) -> Result<Vec<Cell>, Error> {
        let mut cells = room_for(self.visit(input, (reach, MAX_CELLS), drop))?;
        self.visit(input, (reach, MAX_CELLS), |cell| cells.push(cell));
        Ok(cells)
    }
}

fn room_for(count: Option<usize>) -> Result<Vec<Cell>, Error> {
    let (mut cells, count) = (Vec::new(), count.filter(|&count| count <= MAX_CELLS));
    count.and_then(|count| cells.try_reserve_exact(count).ok()).ok_or(Error::TooManyCells)?;
    Ok(cells)
}

/// The free space of the [`shortcut`] and its bracket, if the oracle agrees with it.
fn by_shortcut<T: Coordinate>(
    input: &Input<'_, T>,
    meter: &mut Meter,
) -> Option<(FreeSpace, [f64; 2])> {
    let (low, cells) = shortcut::walk(input)?;
    let mut space = FreeSpace::new(input, cells);
    let high = low + slack(low, space.noise());
    (meter.decide(|| space.decide(high)) == Answer::Above).then_some((space, [low, high]))
}

/// Doubles the reach until it is leash enough. Returns the cells in that reach, a leash that is not
/// too long, and one that is long enough.
pub(super) fn bracket<T: Coordinate>(
    input: &Input<'_, T>,
    meter: &mut Meter,
) -> Result<(FreeSpace, [f64; 2]), Error> {
    let index = Index::new(&input.h);
    let mut lengths: Vec<f64> =
        input.h.iter().map(|&[a, b]| distance(a, b)).filter(|&len| len > 0.0).collect();
    lengths.sort_unstable_by(f64::total_cmp);
    // A reach under half an edge's length would find hardly fewer cells.
    let mut reach = lengths.get(lengths.len() / 2).map_or(0.0, |len| len / 2.0);
    let (mut low, mut are_few) = (0.0f64, true);
    loop {
        let found = if are_few { index.few(input, reach) } else { Some(index.many(input, reach)?) };
        let Some(mut cells) = found else {
            if let Some(done) = by_shortcut(input, meter) {
                return Ok(done);
            }
            are_few = false;
            continue;
        };
        cells.sort_by_cached_key(|cell| cell.edges[0]);
        let mut nearest = vec![f64::INFINITY; input.vertex_count];
        for cell in &cells {
            for (vertex, side) in
                input.vertices[cell.edges[0] as usize].into_iter().zip(cell.sides[0])
            {
                nearest[vertex as usize] = side.min(nearest[vertex as usize]);
            }
        }
        let ends = input.h.as_flattened().iter().zip(input.vertices.as_flattened());
        let stranded: Vec<_> =
            ends.filter(|&(_, &vertex)| nearest[vertex as usize] > reach).collect();
        if stranded.is_empty() {
            low = nearest.into_iter().fold(low, f64::max);
            let mut space = FreeSpace::new(input, cells);
            if meter.decide(|| space.decide(reach)) == Answer::Above {
                return Ok((space, [low, reach]));
            }
            (low, reach) = (reach, (2.0 * reach).max(space.noise()));
        } else {
            let probes = stranded.iter().step_by(stranded.len().div_ceil(PROBES));
            low = probes.map(|&(&end, _)| distance_to_g(input, end)).fold(low, f64::max);
            reach = (1.5 * reach).max(1.25 * low);
        }
    }
}
