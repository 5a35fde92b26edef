//! The parametric search, in two steps.
//!
//! The first searches among the cells' own critical values. After it the regions are
//! fixed, and each end of a cell's free part moves on one piece of its capsule. The second sorts
//! those ends along each edge of H, and so finds the leashes at which two free parts meet.

use alloc::vec::Vec;

use libm::sqrt;

use super::Error;
use super::cell::{Cell, Profile};
use crate::heartbeat::{Pulse, cost};
use crate::{Answer, Bracket, Candidates, Comparison, Counts, Options, Problem, Schedule, Search};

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

/// Shrinks a bracket, whose upper end may be infinite, until it holds none of some `lengths` and no
/// critical value of some cells. Each comes with its slot, and those of one slot together.
pub(super) fn search(
    mut lengths: Vec<f64>,
    cells: impl Iterator<Item = (u32, Cell)> + Clone,
    [low, high]: [f64; 2],
    options: &Options<impl Schedule>,
    mut oracle: impl FnMut(f64) -> Result<Answer, Error>,
) -> Result<Counts, Error> {
    for (_, cell) in cells.clone() {
        options.heart().beat(cost::COMPARISON)?;
        lengths.extend(
            cell.sides
                .as_flattened()
                .iter()
                .copied()
                .chain(cell.bends())
                .filter(|&length| low < length && length < high),
        );
    }
    let mut first = Candidates::new(
        &(),
        &mut lengths,
        Bracket::new(Some(low), high.is_finite().then_some(high)),
        options,
    )?;
    while let Some(leash) = first.ask()? {
        first.tell(oracle(leash)?)?;
    }

    // The longest length frees every cell, so the bracket now has an upper end.
    let (bracket, mut counts) = (*first.bracket(), first.counts());
    let middle = ends(&bracket)[0].midpoint(ends(&bracket)[1]);
    let (mut items, mut groups, mut last) = (Vec::new(), Vec::new(), None);
    for (slot, cell) in cells {
        options.heart().beat(cost::COMPARISON)?;
        if last.replace(slot) != Some(slot) {
            groups.push(0);
        }
        for end in (0..2)
            .filter(|_| cell.nearest <= middle)
            .filter_map(|side| Some(End { profile: cell.piece(middle, side)?, side }))
        {
            items.push(end);
            groups.last_mut().into_iter().for_each(|len| *len += 1);
        }
    }
    let mut arena = Vec::new();
    let mut second = Search::grouped(&Ends, &mut items, &groups, bracket, &mut arena, options)?;
    while let Some(leash) = second.ask()? {
        second.tell(oracle(leash)?)?;
    }
    counts += second.counts();
    Ok(counts)
}
