//! The matching, traced back from the end. Like Hirschberg's alignment, it keeps only the fronts of
//! the blocks that it is in, and crosses their halves again.

use alloc::{vec, vec::Vec};

use super::Leash;
use super::space::{Block, Reach, Space, UNREACHED, halve};
use crate::Coordinate;

/// A block, and the front on its near sides.
struct Entered {
    block: Block,
    sides: [Vec<f64>; 2],
}

/// The corners of a walk from the start to the end, if the leash allows one.
pub(super) fn trace<T: Coordinate, const D: usize>(
    space: &mut Space<'_, T, D>,
    reach: Reach,
) -> Option<Vec<Leash<D>>> {
    let whole = space.whole();
    space.enter_at_corner(&whole);
    let mut waiting = vec![entered(space, whole.clone())];
    let mut at = [0, 1].map(|curve| {
        let edge = whole[curve].end - 1;
        (edge, space.curves[curve].edge(edge).length)
    });
    let mut walk = vec![Leash::new(&space.curves, whole.map(|edges| (edges.end, 0.0)))];
    while let Some(Entered { block, sides }) = waiting.pop().filter(|_| at[0].0 + at[1].0 > 0) {
        if (0..2).any(|curve| !block[curve].contains(&at[curve].0)) {
            continue;
        }
        let longer = usize::from(block[1].len() > block[0].len());
        if block[longer].len() == 1 {
            let corner = step_back(space, &mut at, [sides[0][0], sides[1][0]])?;
            walk.push(corner);
            continue;
        }
        let middle = block[longer].start.midpoint(block[longer].end);
        let [near, far] = space.split(&block).unwrap_or_else(|| halve(&block, longer, middle));
        for curve in 0..2 {
            space.fronts[curve].first[block[curve].clone()].copy_from_slice(&sides[curve]);
        }
        waiting.push(entered(space, near.clone()));
        if (0..2).all(|curve| far[curve].contains(&at[curve].0)) {
            space.cross(&near, reach);
            waiting.push(entered(space, far));
        }
    }
    walk.push(Leash::new(&space.curves, [(0, 0.0); 2]));
    walk.reverse();
    walk.dedup();
    Some(walk)
}

fn entered<T, const D: usize>(space: &Space<'_, T, D>, block: Block) -> Entered {
    let sides = [0, 1].map(|curve| space.fronts[curve].first[block[curve].clone()].to_vec());
    Entered { block, sides }
}

/// Leaves a cell backwards, through the side that needs the shorter leash. `first` is the first
/// reachable place on each of its near sides.
fn step_back<T: Coordinate, const D: usize>(
    space: &Space<'_, T, D>,
    at: &mut [(usize, f64); 2],
    first: [f64; 2],
) -> Option<Leash<D>> {
    let ways = (0..2).filter(|&curve| first[curve] < UNREACHED && first[curve] <= at[curve].1);
    let ways = ways.map(|curve| {
        let edge = space.curves[curve].edge(at[curve].0);
        let foot = edge.foot(space.curves[1 - curve].vertex(at[1 - curve].0));
        let place = foot.along.min(at[curve].1).max(first[curve]);
        (foot.squared(place), curve, place)
    });
    let (_, curve, place) = ways.min_by(|a, b| a.0.total_cmp(&b.0))?;
    (at[curve].1, at[1 - curve].1) = (place, 0.0);
    let corner = Leash::new(&space.curves, *at);
    let before = at[1 - curve].0.checked_sub(1)?;
    at[1 - curve] = (before, space.curves[1 - curve].edge(before).length);
    Some(corner)
}
