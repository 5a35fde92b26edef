//! The sort that takes the place of narrowing. It takes in every cell, in two steps.
//!
//! The first searches among the cells' own critical values. After it the regions are fixed, and each end of a
//! cell's free part moves on one part of its capsule. The second sorts those ends along each edge of H, and so
//! finds the leashes at which two free parts meet.

use alloc::vec::Vec;

use libm::sqrt;

use super::capsule::{Capsule, Profile};
use super::{Error, MAX_CELLS, chains::Chains, streets::in_f64};
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::leash::{LeashBracket, Segment};
use crate::{Answer, Bracket, Candidates, Comparison, Coordinate, Counts};
use crate::{Options, Problem, Schedule, Search};

pub(super) fn check_size<T>(h: &Chains, g: &[T]) -> Result<(), Error> {
    match h.slots().count().checked_mul(g.len()) {
        Some(..=MAX_CELLS) => Ok(()),
        _ => Err(Error::TooManyCells),
    }
}

/// Shrinks a bracket until it holds no critical value.
pub(super) fn sort<T: Coordinate>(
    h: &Chains,
    g: &[[[T; 2]; 2]],
    bracket: LeashBracket,
    oracle: &mut dyn FnMut(f64) -> Result<Answer, Error>,
    options: &Options<impl Schedule>,
) -> Result<Counts, Error> {
    let h_edges = || h.slots().map(|slot| &h.segments[slot]);
    let g_edges: Vec<_> = g.iter().map(in_f64).map(|[from, to]| Segment::new(from, to)).collect();

    let mut values = Vec::new();
    for e in h_edges() {
        for f in &g_edges {
            options.heart().beat(cost::COMPARISON)?;
            let sides =
                [f.squared(e.start), f.squared(e.end), e.squared(f.start), e.squared(f.end)];
            let bends = Capsule::new(e, f).bends().into_iter().flatten();
            values.extend(
                sides.map(sqrt).into_iter().chain(bends).filter(|&value| bracket.has(value)),
            );
        }
    }
    let mut first = Candidates::new(&(), &mut values, bracket.for_engine(), options)?;
    while let Some(leash) = first.ask()? {
        first.tell(oracle(leash)?)?;
    }
    let bracket = *first.bracket();
    let mut counts = first.counts();
    drop(values);

    // The largest value frees every cell, so the bracket now has an upper end.
    let LeashBracket { low, high } = LeashBracket::of_engine(&bracket);
    let mut ends = Vec::new();
    let mut groups = Vec::new();
    for e in h_edges() {
        let before = ends.len();
        for f in &g_edges {
            options.heart().beat(cost::COMPARISON)?;
            ends.extend(inner_ends(e, f, low.midpoint(high)));
        }
        groups.push(ends.len() - before);
    }
    let mut arena = Vec::new();
    let mut second = Search::grouped(&Ends, &mut ends, &groups, bracket, &mut arena, options)?;
    while let Some(leash) = second.ask()? {
        second.tell(oracle(leash)?)?;
    }
    counts += second.counts();
    Ok(counts)
}

/// The first or the last place at which a profile is within the leash.
#[derive(Clone, Copy)]
struct End {
    profile: Profile,
    is_first: bool,
}

impl End {
    fn at(&self, leash: f64) -> f64 {
        let stretch = self.profile.stretch(leash);
        if self.is_first { stretch.first } else { stretch.last }
    }
}

/// The ends of a cell's free part that lie inside e.
fn inner_ends(e: &Segment<2>, f: &Segment<2>, leash: f64) -> impl Iterator<Item = End> {
    let capsule = Capsule::new(e, f);
    let free = capsule.stretch(leash);

    // A band that is parallel to e ends where the discs begin.
    let moving = || capsule.parts(leash).filter(|(profile, _)| profile.slope > 0.0);
    let first = moving().find(|(_, part)| part.first == free.first && part.first > 0.0);
    let last = moving().find(|(_, part)| part.last == free.last && part.last < e.length);

    let first = first.map(|(profile, _)| End { profile, is_first: true });
    first.into_iter().chain(last.map(|(profile, _)| End { profile, is_first: false }))
}

struct Ends;

impl Problem for Ends {
    type Item = End;
    type Root = f64;
    const MAX_ROOTS: u8 = 2;

    fn compare(&self, a: &End, b: &End, bracket: &Bracket<f64>) -> Comparison<f64> {
        let bracket = LeashBracket::of_engine(bracket);

        // An end moves one way only, so if the two sweep separate stretches they never meet.
        let [a_swept, b_swept] = [a, b].map(|end| [end.at(bracket.low), end.at(bracket.high)]);
        let is_before = |a: [f64; 2], b: [f64; 2]| a[0].max(a[1]) < b[0].min(b[1]);
        if !is_before(a_swept, b_swept)
            && !is_before(b_swept, a_swept)
            && let Some(root) =
                meetings(a.profile, b.profile).into_iter().find(|&at| bracket.has(at))
        {
            return Comparison::Root(root);
        }

        let middle = bracket.low.midpoint(bracket.high);
        Comparison::Order(a.at(middle).total_cmp(&b.at(middle)))
    }
}

/// The leashes at which a place is equally far by two profiles; NaN for those that do not exist.
fn meetings(a: Profile, b: Profile) -> [f64; 2] {
    // One order of the two gives one rounding. Measured from the steeper one's lowest point, the terms are no
    // larger than the leash.
    let (steep, flat) = if a > b { (a, b) } else { (b, a) };
    let flat = Profile { offset: flat.offset - flat.slope * (steep.offset / steep.slope), ..flat };

    // The places solve square·t² − 2·half_linear·t + constant = 0, in the form that does not cancel.
    let square = (steep.slope - flat.slope) * (steep.slope + flat.slope);
    let half_linear = flat.slope * flat.offset;
    let constant = (steep.floor - flat.floor) - flat.offset * flat.offset;
    let discriminant =
        steep.slope * steep.slope * flat.offset * flat.offset - square * (steep.floor - flat.floor);
    let larger_term = half_linear + sqrt(discriminant).copysign(half_linear);
    [larger_term / square, constant / larger_term].map(|place| flat.at(place))
}
