//! The oracle: is a leash long enough? It follows the wall of the free space, and never its inside.
//!
//! A walk is known by the edge of one curve, the *columns*, on which it meets each vertex of the
//! other, the *rows*. Of all walks there is a first: one that meets every row as early as any does.
//! Each row starts with a bound on that edge, and two rules raise the bounds until they are a walk:
//!
//! - If a row cannot be met on its edge, after the rows before it, it is met on a later one.
//! - If the columns' vertices between two rows cannot be met in order on the edge between those rows,
//!   the one that fails is met before the earlier row.
//!
//! Both rules jump, by the curves' boxes, over all that is out of reach. No bound ever falls, so this
//! takes O(nm) steps at worst, and about n + m unless the wall has many dead ends.

use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::gauge::{Gauge, Step};
use crate::Coordinate;
use crate::fault::{Checked, Fault};
use crate::geometry::curve::{Curve, scan};
use crate::geometry::{Closed, NOBODY, Passage};
use crate::heartbeat::{Pulse, cost};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Row {
    pub edge: u32,
    holder: u32,
    /// The second rule is known to hold up to this vertex of the columns.
    checked: u32,
}

impl Row {
    pub fn at(edge: u32) -> Self {
        Self { edge, holder: NOBODY, checked: 0 }
    }
}

/// A decision's leash, and perhaps a longer one: the passages that only this opens are noted.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub leash: Gauge,
    pub horizon: Option<Gauge>,
}

pub(super) struct Wall<'a, T, H, const D: usize> {
    pub columns: Curve<'a, T, D>,
    pub rows: Curve<'a, T, D>,
    /// Which of the caller's curves the columns are.
    pub columns_are: u32,
    /// One for each vertex of the rows.
    pub bounds: &'a mut [Row],
    /// The first row that has no bound yet.
    pub frontier: usize,
    pub closed: Closed<'a>,
    pub heart: H,
}

impl<T: Coordinate, H: Pulse, const D: usize> Wall<'_, T, H, D> {
    pub fn whole(&self) -> Range<usize> {
        0..self.rows.edges() + 1
    }

    /// Whether a walk meets these rows, wherever it comes from and whatever follows. The leash must
    /// span the curves' starts, and their ends.
    pub fn passes(&mut self, rows: Range<usize>, reach: &Reach) -> Result<bool, Fault> {
        self.frontier = rows.start;
        self.raise(rows, reach)
    }

    /// The same, for walks that keep to the bounds before the frontier.
    pub fn raise(
        &mut self,
        Range { start, end }: Range<usize>,
        reach: &Reach,
    ) -> Result<bool, Fault> {
        self.closed.clear();
        let (edges, last) = (self.columns.edges(), self.rows.edges());
        let (mut row, mut before) = (start.max(1), Row::at(0));
        *self.bounds.at_mut(0)? = before;
        while row < end {
            let mut bound = if row < self.frontier { *self.bounds.at(row)? } else { Row::at(0) };
            self.frontier = self.frontier.max(row + 1);
            (bound.edge, bound.holder) = if bound.edge > before.edge {
                (bound.edge, NOBODY)
            } else {
                (before.edge, before.holder)
            };
            if row == last {
                bound.edge = edges as u32 - 1;
            } else if !self.meet(false, bound.edge as usize, &mut bound.holder, row, reach)? {
                let Some(found) = self.find(false, bound.edge as usize + 1..edges, row, reach)?
                else {
                    return Ok(false);
                };
                (bound.edge, bound.holder) = found;
            }
            let failed =
                if row > start { self.check(row - 1, before.edge, bound, reach)? } else { None };
            bound.checked = bound.edge;
            *self.bounds.at_mut(row)? = bound;
            let Some(vertex) = failed else {
                (row, before) = (row + 1, bound);
                continue;
            };
            row = self
                .find(true, start..row - 1, vertex, reach)?
                .map_or(start, |(edge, _)| edge as usize + 1);
            if row == 0 {
                return Ok(false);
            }
            self.bounds.at_mut(row)?.edge = vertex as u32;
            before = if row > start { *self.bounds.at(row - 1)? } else { Row::at(0) };
        }
        Ok(true)
    }

    /// The second rule, from the last vertex back. Returns the one that fails.
    #[inline(always)]
    fn check(
        &mut self,
        edge: usize,
        before: u32,
        bound: Row,
        reach: &Reach,
    ) -> Result<Option<usize>, Fault> {
        let (mut vertex, mut holder) =
            (if bound.checked == bound.edge { before } else { bound.edge }, NOBODY);
        while vertex > before {
            if !self.meet(true, edge, &mut holder, vertex as usize, reach)? {
                return Ok(Some(vertex as usize));
            } else if vertex <= bound.checked && (holder == vertex || holder == NOBODY) {
                break; // The new vertices have no hold on what was checked before.
            }
            vertex -= 1;
        }
        Ok(None)
    }

    /// Meets a vertex on an edge: forwards on one of the columns, or backwards on one of the rows.
    #[inline]
    fn meet(
        &mut self,
        is_back: bool,
        edge: usize,
        holder: &mut u32,
        vertex: usize,
        reach: &Reach,
    ) -> Result<bool, Fault> {
        self.heart.beat(cost::COMPARISON)?;
        let (own, other) =
            if is_back { (&self.rows, &self.columns) } else { (&self.columns, &self.rows) };
        let ends =
            [own.point(edge + usize::from(is_back)), own.point(edge + usize::from(!is_back))];
        let (held, point) = (other.points.get(*holder as usize), other.point(vertex));
        match reach.leash.step(ends, held, point, self.heart) {
            Step::Keeps => {}
            Step::Pulls => *holder = vertex as u32,
            Step::Closed => {
                if reach
                    .horizon
                    .as_ref()
                    .is_some_and(|horizon| opens(horizon, ends, held, point, self.heart))
                {
                    let (vertex, held) =
                        (vertex as u32, if held.is_some() { *holder } else { vertex as u32 });
                    let vertices = [vertex.min(held), vertex.max(held)];
                    self.closed.push(Passage {
                        curve: self.columns_are ^ u32::from(is_back),
                        edge: edge as u32,
                        vertices,
                    });
                }
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The first of these edges that is in reach of a vertex, or backwards the last; and its holder.
    fn find(
        &mut self,
        is_back: bool,
        edges: Range<usize>,
        vertex: usize,
        reach: &Reach,
    ) -> Result<Option<(u32, u32)>, Fault> {
        let (own, point) = if is_back {
            (self.rows, self.columns.point(vertex))
        } else {
            (self.columns, self.rows.point(vertex))
        };
        let (gauge, heart, mut holder) =
            (reach.horizon.as_ref().unwrap_or(&reach.leash), self.heart, NOBODY);
        let misses = |first, count| {
            heart.tick(cost::COMPARISON);
            gauge.misses(&own, first, count, point)
        };
        let edge = scan(edges, is_back, misses, |edge| {
            self.meet(is_back, edge, &mut holder, vertex, reach)
        })?;
        Ok(edge.map(|edge| (edge as u32, holder)))
    }
}

#[inline(never)]
fn opens<T: Coordinate, const D: usize>(
    gauge: &Gauge,
    edge: [&[T; D]; 2],
    holder: Option<&[T; D]>,
    point: &[T; D],
    heart: impl Pulse,
) -> bool {
    heart.tick(cost::COMPARISON);
    gauge.step(edge, holder, point, heart) != Step::Closed
}
