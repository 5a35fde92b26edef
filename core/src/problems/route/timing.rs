//! When the likeliest route takes each of its arcs.
//!
//! It has a place only for the fixes that it matches. Each fix between two of those goes to the nearest of the
//! arcs between, as far as their order allows.

use alloc::{vec, vec::Vec};
use core::{cell::Cell, convert::Infallible, ops::Range};

use super::likeliest::{Match, Piece};
use super::{observations::Observation, survey::Survey};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::problems::geometry::{Curve, Direction, Point, Polyline, least_squared, scan};
use crate::problems::leash::Segment;

/// An arc of a route, and the first fix that is met on it or later.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub arc: u32,
    pub fix: u32,
}

/// Some arcs, with fixes that are matched on the first, on the last and perhaps between.
#[derive(Default)]
pub(super) struct Plan<'a> {
    pub arcs: &'a [u32],
    pub matches: Vec<Matched>,
}

#[derive(Clone, Copy)]
pub(super) struct Matched {
    pub fix: usize,
    /// An index into the arcs.
    pub step: usize,
}

impl<'a> Plan<'a> {
    /// The part of a piece from the first of some of its matches to the last, for a trip that starts at a fix.
    pub fn new(
        piece: &'a Piece,
        matches: &[Match],
        observations: &[Observation],
        first_fix: usize,
    ) -> Self {
        let (Some(first), Some(last)) = (matches.first(), matches.last()) else {
            return Self::default();
        };
        let own = |found: &Match| Matched {
            fix: observations[found.observation].fix - first_fix,
            step: found.step - first.step,
        };
        Self {
            arcs: &piece.arcs[first.step..=last.step],
            matches: matches.iter().map(own).collect(),
        }
    }
}

pub(super) fn visits(
    survey: &Survey<'_>,
    Plan { arcs, matches }: &Plan<'_>,
    heart: impl Pulse,
) -> Result<Vec<Visit>, Stopped> {
    let Some(&first) = arcs.first() else { return Ok(Vec::new()) };
    let heads = arcs.iter().map(|&arc| survey.map.end(arc ^ 1));
    let route = Polyline::new([survey.map.end(first)].into_iter().chain(heads).collect(), heart)?;

    let mut visits = vec![Visit { arc: first, fix: 0 }];
    let mut steps = Vec::new();
    for pair in matches.windows(2).filter(|pair| pair[0].step < pair[1].step) {
        let [from, to] = [pair[0], pair[1]];
        steps.clear();
        let mut step = from.step;
        for &fix in &survey.fixes()[from.fix + 1..to.fix] {
            heart.beat(cost::COMPARISON)?;
            step = nearest(&route.curve(), from.step..to.step + 1, fix, step);
            steps.push(step);
        }
        put_in_order(&mut steps);
        steps.push(to.step);

        for (fix, &step) in (from.fix as u32 + 1..).zip(&steps) {
            let entered = &arcs[visits.len()..step + 1];
            visits.extend(entered.iter().map(|&arc| Visit { arc, fix }));
        }
    }
    Ok(visits)
}

/// The one of some steps that is nearest to a point. `likely` is one of them, and wins a tie.
fn nearest(route: &Curve<'_, f64, 2>, steps: Range<usize>, point: Point, likely: usize) -> usize {
    let squared = |step| Segment::of_curve(route, step).squared(point);
    let mut best = likely;
    let least = Cell::new(squared(likely));

    let is_further = |block| least_squared(&route.corners(block), &[point; 2]) >= least.get();
    let Ok(_) = scan(steps, Direction::Forwards, is_further, |step| {
        let square = squared(step);
        if square < least.get() {
            least.set(square);
            best = step;
        }
        Ok::<_, Infallible>(false)
    });
    best
}

/// Makes numbers rise, and moves none further than it must: each goes halfway between the greatest up to it and the
/// least from it on.
fn put_in_order(numbers: &mut [usize]) {
    let mut greatest = 0;
    let rising = numbers.iter().map(|&number| {
        greatest = greatest.max(number);
        greatest
    });
    let rising: Vec<usize> = rising.collect();

    let mut least = usize::MAX;
    for (number, greatest) in numbers.iter_mut().zip(rising).rev() {
        least = least.min(*number);
        *number = least.midpoint(greatest);
    }
}

/// The places on an arc that fit some fixes best, and never go back: neighbours that are out of order are pooled at their
/// mean. A fix weighs less the further it is from the arc, so a wild one moves no other. The noise must be positive.
pub(super) fn fit_in_order(
    arc: &Segment<2>,
    fixes: &[Point],
    noise: f64,
    heart: impl Pulse,
) -> Result<Vec<f64>, Stopped> {
    struct Pool {
        place: f64,
        weight: f64,
        len: usize,
    }

    debug_assert!(noise > 0.0);
    let mut pools: Vec<Pool> = Vec::new();
    for &fix in fixes {
        heart.beat(cost::COMPARISON)?;
        let foot = arc.foot(fix);
        let place = arc.nearest(foot);
        let weight = 1.0 / (foot.squared(place) + noise * noise);

        let mut pool = Pool { place, weight, len: 1 };
        while let Some(before) = pools.pop_if(|before| before.place > pool.place) {
            pool.weight += before.weight;
            pool.place += (before.place - pool.place) * (before.weight / pool.weight);
            pool.len += before.len;
        }
        pools.push(pool);
    }
    Ok(pools.iter().flat_map(|pool| core::iter::repeat_n(pool.place, pool.len)).collect())
}
