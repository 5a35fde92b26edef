//! The parametric search, in two sorts.
//!
//! The first sorts the leash itself among the cells' own critical values. After it the regions are
//! fixed, and each end of a cell's free part moves on one piece of its capsule. The second sorts
//! those ends along each edge of H, and so finds the leashes at which two free parts meet.

use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

use libm::sqrt;

use super::{cell::Profile, free_space::FreeSpace};
use crate::solution::Meter;
use crate::{Bracket, Comparison, Options, Problem, Schedule, Search, SearchError};

/// Items are fixed lengths, and `None` is the leash.
struct Lengths;

impl Problem for Lengths {
    type Item = Option<f64>;
    type Root = f64;

    #[inline]
    fn compare(&self, a: &Option<f64>, b: &Option<f64>, bracket: &Bracket<f64>) -> Comparison<f64> {
        match (*a, *b) {
            (Some(a), Some(b)) => Comparison::Order(a.total_cmp(&b)),
            (Some(a), None) => bracket.crossing(self, a, Ordering::Less),
            (None, Some(b)) => bracket.crossing(self, b, Ordering::Greater),
            (None, None) => Comparison::Order(Ordering::Equal),
        }
    }
}

/// The first (0) or last (1) position at which a profile is within the leash.
#[derive(Clone, Copy)]
struct End {
    profile: Profile,
    side: usize,
}

impl End {
    fn at(&self, leash: f64) -> f64 {
        self.profile.ends(leash)[self.side]
    }
}

struct Ends;

impl Problem for Ends {
    type Item = End;
    type Root = f64;
    const MAX_ROOTS: u8 = 2;

    fn compare(&self, a: &End, b: &End, bracket: &Bracket<f64>) -> Comparison<f64> {
        let [low, high] = ends(bracket);
        // An end moves one way only, so if the two sweep separate stretches they never meet.
        let (a_range, b_range) = ([a.at(low), a.at(high)], [b.at(low), b.at(high)]);
        let is_before = |a: [f64; 2], b: [f64; 2]| a[0].max(a[1]) < b[0].min(b[1]);
        if !is_before(a_range, b_range) && !is_before(b_range, a_range) {
            let is_inside = |root: &f64| low < *root && *root < high;
            if let Some(root) = meetings(a.profile, b.profile).into_iter().find(is_inside) {
                return Comparison::Root(root);
            }
        }
        let middle = low.midpoint(high);
        Comparison::Order(a.at(middle).total_cmp(&b.at(middle)))
    }
}

/// The leashes at which a position is equally far by two profiles; NaN for those that do not exist.
fn meetings(a: Profile, b: Profile) -> [f64; 2] {
    // One order of the two gives one rounding. Measured from the steeper one's lowest point, the
    // terms are no larger than the leash.
    let key = |p: &Profile| [p.slope, p.offset, p.floor];
    let (steep, flat) = if key(&a) > key(&b) { (a, b) } else { (b, a) };
    let flat = Profile { offset: flat.offset - flat.slope * (steep.offset / steep.slope), ..flat };
    let square = (steep.slope - flat.slope) * (steep.slope + flat.slope);
    let half_linear = flat.slope * flat.offset;
    let constant = (steep.floor - flat.floor) - flat.offset * flat.offset;
    let discriminant =
        steep.slope * steep.slope * flat.offset * flat.offset - square * (steep.floor - flat.floor);
    let k = half_linear + sqrt(discriminant).copysign(half_linear);
    [k / square, constant / k].map(|t| flat.at(t))
}

fn ends(bracket: &Bracket<f64>) -> [f64; 2] {
    [*bracket.low().unwrap_or(&0.0), *bracket.high().unwrap_or(&f64::INFINITY)]
}

/// Shrinks a bracket, whose upper end may be infinite, until it has no critical value inside.
pub(super) fn search(
    space: &mut FreeSpace,
    [low, high]: [f64; 2],
    options: &Options<impl Schedule>,
    meter: &mut Meter,
) -> Result<[f64; 2], SearchError> {
    let mut arena = Vec::new();
    let values = space
        .cells
        .iter()
        .flat_map(|cell| cell.sides.as_flattened().iter().copied().chain(cell.bends()));
    let mut lengths = vec![None];
    lengths.extend(
        values.filter(|&value| !options.narrowing() || (low < value && value < high)).map(Some),
    );
    let bracket = Bracket::new(Some(low), high.is_finite().then_some(high));
    let mut search = Search::new(&Lengths, &mut lengths, bracket, &mut arena, options)?;
    let bracket = search.run(|&leash, _| meter.decide(|| space.decide(leash)))?;
    meter.add_search(search.counts());

    // The longest length frees every cell, so the bracket now has an upper end.
    let middle = ends(&bracket)[0].midpoint(ends(&bracket)[1]);
    let (mut items, mut groups) = (Vec::new(), Vec::new());
    for row in &space.rows {
        let before = items.len();
        for cell in space.cells[row.clone()].iter().filter(|cell| cell.nearest <= middle) {
            items.extend(
                (0..2).filter_map(|side| Some(End { profile: cell.piece(middle, side)?, side })),
            );
        }
        groups.push(items.len() - before);
    }
    let mut search = Search::grouped(&Ends, &mut items, &groups, bracket, &mut arena, options)?;
    let bracket = search.run(|&leash, _| meter.decide(|| space.decide(leash)))?;
    meter.add_search(search.counts());
    Ok(ends(&bracket))
}
