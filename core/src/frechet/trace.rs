//! The matching: a walk that keeps the leash short where it has the choice.

use alloc::{vec, vec::Vec};
use core::mem::swap;

use super::Leash;
use super::wall::{Reach, Row, Wall};
use crate::Coordinate;
use crate::fault::Fault;
use crate::geometry::curve::Curve;
use crate::heartbeat::{Pulse, Stopped, cost};

/// Each row would rather be met on the nearest of this many next edges. More would let it skip a loop.
const CHOICES: usize = 16;

/// The corners of a walk from the start to the end, if the leash allows one.
pub(super) fn trace<T: Coordinate, H: Pulse, const D: usize>(
    curves: &[Curve<'_, T, D>; 2],
    wall: &mut Wall<'_, T, H, D>,
    reach: &Reach,
) -> Result<Option<Vec<Leash<D>>>, Fault> {
    let Some(first) = edges(wall, reach, false)? else { return Ok(None) };
    // The first walk has the leash taut all the way, and so has the last, which is the first with the
    // curves' roles swapped. Bounds anywhere between the two are raised to a walk as well.
    swap(&mut wall.columns, &mut wall.rows);
    let turned = edges(wall, reach, false)?;
    swap(&mut wall.columns, &mut wall.rows);
    let last = turned.map_or(first.clone(), |turned| transposed(&turned, first.len()));
    let mut edge = 0;
    for row in wall.whole().skip(1) {
        wall.heart.beat(cost::COMPARISON)?;
        let gap = |&edge: &usize| wall.columns.edge(edge).opening([wall.rows.vertex(row); 2]).0;
        let choices =
            (edge.max(first[row])..=last[row]).take(CHOICES).map(|edge| (gap(&edge), edge));
        edge = choices.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(edge, |(_, nearest)| nearest);
        wall.bounds[row] = Row::at(edge as u32);
    }
    let of_rows = edges(wall, reach, true)?.unwrap_or(first);
    let of_columns = transposed(&of_rows, wall.columns.edges() + 1);

    let Wall { columns, rows, heart, .. } = wall;
    let on_columns = places(columns, rows, &of_rows, reach.leash.square, *heart)?;
    let on_rows = places(rows, columns, &of_columns, reach.leash.square, *heart)?;
    let mut walk = vec![[(0, 0.0); 2]];
    for row in 1..of_rows.len() {
        let vertices = of_rows[row - 1] + 1..=of_rows[row];
        walk.extend(vertices.map(|vertex| [(vertex, 0.0), (row - 1, on_rows[vertex])]));
        let is_last = row + 1 == of_rows.len();
        walk.push([
            if is_last { (columns.edges(), 0.0) } else { (of_rows[row], on_columns[row]) },
            (row, 0.0),
        ]);
    }
    let leash = |mut places: [(usize, f64); 2]| {
        places.rotate_left(wall.columns_are as usize);
        wall.heart.beat(cost::COMPARISON).map(|()| Leash::new(curves, places, wall.heart))
    };
    let mut walk = walk.into_iter().map(leash).collect::<Result<Vec<_>, _>>()?;
    walk.dedup();
    Ok(Some(walk))
}

/// The edge on which the first walk meets each row.
fn edges<T: Coordinate, H: Pulse, const D: usize>(
    wall: &mut Wall<'_, T, H, D>,
    reach: &Reach,
    keeps_bounds: bool,
) -> Result<Option<Vec<usize>>, Fault> {
    wall.frontier = if keeps_bounds { wall.whole().end } else { 0 };
    let passes = wall.raise(wall.whole(), reach)?;
    Ok(passes.then(|| wall.bounds[wall.whole()].iter().map(|row| row.edge as usize).collect()))
}

/// The same walk, by the edge on which it meets each of the other curve's vertices.
fn transposed(edges: &[usize], vertices: usize) -> Vec<usize> {
    let before = |vertex: usize| edges.partition_point(|&edge| edge < vertex);
    (0..vertices).map(|vertex| before(vertex).clamp(1, edges.len() - 1) - 1).collect()
}

/// Where on its edge each vertex is met: as near to it as the others on that edge allow.
fn places<T: Coordinate, const D: usize>(
    own: &Curve<'_, T, D>,
    other: &Curve<'_, T, D>,
    edges: &[usize],
    square: f64,
    heart: impl Pulse,
) -> Result<Vec<f64>, Stopped> {
    let (inner, mut places) = (1..edges.len() - 1, vec![[0.0; 2]; edges.len()]);
    for vertex in inner.clone() {
        heart.beat(cost::COMPARISON)?;
        let edge = own.edge(edges[vertex]);
        let foot = edge.foot(other.vertex(vertex));
        let held = if edges[vertex - 1] == edges[vertex] { places[vertex - 1][0] } else { 0.0 };
        places[vertex] =
            [edge.stretch(foot, square)[0].min(edge.nearest(foot)).max(held), edge.nearest(foot)];
    }
    let mut later = f64::INFINITY;
    for vertex in inner.rev() {
        let [earliest, nearest] = places[vertex];
        later = nearest
            .min(if edges[vertex + 1] == edges[vertex] { later } else { nearest })
            .max(earliest);
        places[vertex][0] = later;
    }
    Ok(places.into_iter().map(|[place, _]| place).collect())
}
