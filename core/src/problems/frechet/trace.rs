//! The matching: a walk that keeps the leash short where it has the choice.
//!
//! The first walk has the leash taut all the way, and so has the last, which is the first with the curves'
//! roles swapped. Each row gets the edge between those two that is nearest, and the wall raises these
//! bounds to a walk.

use alloc::{vec, vec::Vec};

use super::event::{Leash, OnEdge};
use super::wall::{Diagram, Row, Wall};
use crate::Coordinate;
use crate::base::fault::Fault;
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::Curve;
use crate::problems::leash::{Rounding, Segment, Trial};

/// Each row would rather be met on the nearest of this many next edges. More would let it skip a loop.
const CHOICES: usize = 16;

/// A walk is given as the edge on which it meets each row.
pub(super) struct Tracer<'a, T, H, const D: usize> {
    pub diagram: Diagram<'a, T, D>,
    pub bounds: &'a mut [Row],
    pub leash: f64,
    pub rounding: Rounding,
    pub heart: H,
}

impl<T: Coordinate, H: Pulse, const D: usize> Tracer<'_, T, H, D> {
    /// The corners of a walk from the start to the end, if the leash allows one.
    pub fn corners(&mut self) -> Result<Option<Vec<Leash<D>>>, Fault> {
        let Some(of_rows) = self.walk()? else { return Ok(None) };
        let Diagram { columns, rows, columns_input } = self.diagram;
        let of_columns = transposed(&of_rows, columns.edges() + 1);
        let on_columns = self.places(&columns, &rows, &of_rows)?;
        let on_rows = self.places(&rows, &columns, &of_columns)?;

        // Each corner is a place on the columns and one on the rows, of which one is a vertex.
        let mut corners = vec![[OnEdge::vertex(0); 2]];
        for row in 1..of_rows.len() {
            let passed = of_rows[row - 1] + 1..=of_rows[row];
            corners.extend(passed.map(|vertex| {
                [OnEdge::vertex(vertex), OnEdge { edge: row - 1, place: on_rows[vertex] }]
            }));

            let met = if row + 1 == of_rows.len() {
                OnEdge::vertex(columns.edges())
            } else {
                OnEdge { edge: of_rows[row], place: on_columns[row] }
            };
            corners.push([met, OnEdge::vertex(row)]);
        }

        let curves = [*self.diagram.input(0), *self.diagram.input(1)];
        let mut leashes = Vec::with_capacity(corners.len());
        for mut corner in corners {
            self.heart.beat(cost::COMPARISON)?;
            corner.rotate_left(columns_input as usize);
            leashes.push(Leash::new(&curves, corner, self.heart));
        }
        leashes.dedup();
        Ok(Some(leashes))
    }

    fn walk(&mut self) -> Result<Option<Vec<usize>>, Fault> {
        let diagram = self.diagram;
        let Some(first) = self.first_walk(&diagram, 0)? else { return Ok(None) };
        // At the very shortest leash, rounding may fail one of the further decisions.
        let last = match self.first_walk(&diagram.transposed(), 0)? {
            Some(turned) => transposed(&turned, first.len()),
            None => first.clone(),
        };

        let mut edge = 0;
        for row in 1..diagram.row_count() {
            self.heart.beat(cost::COMPARISON)?;
            let vertex = diagram.rows.vertex(row);
            let choices = (edge.max(first[row])..=last[row]).take(CHOICES);
            let nearest = choices
                .map(|edge| (Segment::of_curve(&diagram.columns, edge).squared(vertex), edge))
                .min_by(|a, b| a.0.total_cmp(&b.0));
            edge = nearest.map_or(edge, |(_, nearest)| nearest);
            self.bounds[row] = Row::at(edge as u32);
        }
        Ok(self.first_walk(&diagram, diagram.row_count())?.or(Some(first)))
    }

    /// The first walk that keeps to the bounds of so many rows.
    fn first_walk(
        &mut self,
        diagram: &Diagram<'_, T, D>,
        bounded: usize,
    ) -> Result<Option<Vec<usize>>, Fault> {
        let trial = Trial::new(self.leash);
        let mut wall = Wall::new(diagram, self.bounds, trial, self.rounding, self.heart);
        wall.frontier = bounded;
        let passes = wall.passes(0..diagram.row_count())?;

        let bounds = &self.bounds[..diagram.row_count()];
        Ok(passes.then(|| bounds.iter().map(|row| row.edge as usize).collect()))
    }

    /// Where on its edge of `own` each vertex of `other` is met.
    fn places(
        &self,
        own: &Curve<'_, T, D>,
        other: &Curve<'_, T, D>,
        edges: &[usize],
    ) -> Result<Vec<f64>, Stopped> {
        // The first vertex and the last are met at the curve's ends.
        let mut places = vec![0.0];
        for run in edges[1..edges.len() - 1].chunk_by(|a, b| a == b) {
            let edge = Segment::of_curve(own, run[0]);
            let vertices = (places.len()..places.len() + run.len()).map(|at| other.vertex(at));
            let wishes = vertices.map(|vertex| (vertex, edge.nearest(edge.foot(vertex))));
            edge.meet_in_order(wishes, self.leash, &mut places, self.heart)?;
        }
        places.push(0.0);
        Ok(places)
    }
}

/// The same walk, by the edge on which it meets each of the other curve's vertices.
fn transposed(edges: &[usize], vertices: usize) -> Vec<usize> {
    let rows_before = |vertex: usize| edges.partition_point(|&edge| edge < vertex);
    (0..vertices).map(|vertex| rows_before(vertex).clamp(1, edges.len() - 1) - 1).collect()
}
