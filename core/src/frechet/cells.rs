//! The cells of a block that its boxes leave open, one by one.

use core::array::from_fn;

use super::curve::{LEAF, larger, smaller};
use super::passage::Passage;
use super::space::{Block, Reach, Space, UNREACHED};
use crate::Coordinate;
use crate::geometry::distance_squared;

impl<T: Coordinate, const D: usize> Space<'_, T, D> {
    /// Moves the front over a block of at most [`LEAF`] edges a side. The distances at a side's two
    /// corners nearly always settle it, so few sides need a square root.
    #[inline(never)]
    pub fn cross_cells(&mut self, [columns, rows]: &Block, reach: Reach) {
        let [a, b] = self.curves;
        let points: [_; LEAF + 1] = from_fn(|index| a.vertex(columns.start + index));
        // No place on an edge is in reach of a point if the squares to both ends are beyond this.
        let limit = |start, end| reach.horizon + 0.5 * distance_squared(start, end);
        let limits: [_; LEAF] = from_fn(|index| limit(points[index], points[index + 1]));
        let squares =
            |point| -> [_; LEAF + 1] { from_fn(|at| distance_squared(point, points[at])) };
        let mut lower = squares(b.vertex(rows.start));
        let mut tops: [_; LEAF] = from_fn(|index| {
            self.fronts[0].first.get(columns.start + index).copied().unwrap_or(UNREACHED)
        });

        for row in rows.clone() {
            let upper = squares(b.vertex(row + 1));
            let row_limit = limit(b.vertex(row), b.vertex(row + 1));
            let mut side = self.fronts[1].first[row];
            // Where the row's far corners are all in reach, a walk from its side gets to each of them.
            let mut skipped = 0;
            if side < UNREACHED
                && tops[columns.len() - 1] < UNREACHED
                && upper.iter().fold(true, |all, &square| all & (square <= reach.leash))
            {
                (skipped, tops) = (columns.len() - 1, [0.0; LEAF]);
            }
            for index in skipped..columns.len().min(LEAF) {
                let (top, column) = (tops[index], columns.start + index);
                let (from_side, from_below) = (side < UNREACHED, top < UNREACHED);
                if !(from_side | from_below) {
                    continue;
                }
                // A walk that enters across one side of a cell may leave anywhere on the next.
                let bases =
                    [if from_side { 0.0 } else { top }, if from_below { 0.0 } else { side }];
                let corner = upper[index + 1];
                tops[index] = settled(bases[0], [upper[index], corner], reach.leash, limits[index])
                    .unwrap_or_else(|| self.first_in_reach([0, column, row + 1], bases[0], reach));
                side = settled(bases[1], [lower[index + 1], corner], reach.leash, row_limit)
                    .unwrap_or_else(|| self.first_in_reach([1, row, column + 1], bases[1], reach));
            }
            (self.fronts[1].first[row], lower) = (side, upper);
        }
        self.fronts[0].first[columns.clone()]
            .iter_mut()
            .zip(tops)
            .for_each(|(place, top)| *place = top);
    }

    /// The first place from `base` on, on an edge of a curve, that is in reach of the other's vertex.
    #[inline(always)]
    fn first_in_reach(
        &mut self,
        [curve, index, vertex]: [usize; 3],
        base: f64,
        reach: Reach,
    ) -> f64 {
        let edge = self.curves[curve].edge(index);
        let foot = edge.foot(self.curves[1 - curve].vertex(vertex));
        let held_by = &mut self.fronts[curve].held_by[index];
        let room = reach.leash - foot.off;
        let half = libm::sqrt(larger(room, 0.0));
        let first = larger(foot.along - half, base);
        if (room >= 0.0) & (first <= smaller(foot.along + half, edge.length)) {
            *held_by = if first > base { vertex as u32 } else { *held_by };
            return first;
        }
        if reach.leash < reach.horizon && foot.squared(edge.nearest(foot)) <= reach.horizon {
            let vertices = [if base > 0.0 { *held_by } else { vertex as u32 }, vertex as u32];
            let passage = Passage { curve: curve as u32, edge: index as u32, vertices };
            if base == 0.0 || passage.opening(&self.curves).0 <= reach.horizon {
                self.closed.push(passage);
            }
        }
        UNREACHED
    }
}

/// The first place from `base` on that is in reach, if the squares at a side's ends show it.
#[inline(always)]
fn settled(base: f64, [start, end]: [f64; 2], leash: f64, limit: f64) -> Option<f64> {
    if (start <= leash) & ((base == 0.0) | (end <= leash)) {
        Some(base)
    } else {
        (smaller(start, end) > limit).then_some(UNREACHED)
    }
}
