//! Checking and sorting the points, and what can be said of their error before any decision.

use core::marker::PhantomData;

use super::gate::{self, Gate, Obstacle, SIZES};
use super::{Error, Point};
use crate::{
    Arena, Bracket, Comparison, MAX_ITEMS, Options, Problem, Schedule, Search, SearchError,
};

/// The roundings of the largest y by which a decision can be off: one for a gate's end, and a few for a line's height there.
const ROUNDINGS: f64 = 4.0 * f64::EPSILON;

pub(super) struct Survey {
    /// The least error at which every gate is open, and unless that is 0, two points that close one below it.
    pub least: f64,
    pub closing: Option<[usize; 2]>,
    /// An error at which one level passes all gates, with room for rounding.
    pub enough: f64,
    /// Errors that differ by less than this cannot be told apart.
    pub rounding: f64,
}

impl Survey {
    /// Leaves the points sorted by x.
    #[inline(never)]
    pub fn take<P: Point>(
        points: &mut [P],
        arena: &mut (impl Arena + ?Sized),
        options: &Options<impl Schedule>,
    ) -> Result<Self, Error> {
        let first = *points.first().ok_or(Error::Empty)?;
        if points.len() > MAX_ITEMS {
            return Err(SearchError::TooManyItems.into());
        }

        let (mut lowest, mut highest, mut heaviest, mut largest) = (first.y(), first.y(), 0.0, 0.0);
        let (mut latest_x, mut is_sorted) = (f64::NEG_INFINITY, true);
        for (index, point) in points.iter().enumerate() {
            options.beat(1)?;
            if !gate::is_in_range(point) {
                return Err(Error::OutOfRange { index });
            } else if !SIZES.contains(&point.weight()) {
                return Err(Error::InvalidWeight { index });
            }
            lowest = point.y().min(lowest);
            highest = point.y().max(highest);
            heaviest = point.weight().max(heaviest);
            largest = (point.weight() * point.y().abs()).max(largest);

            is_sorted &= point.x() >= latest_x;
            latest_x = point.x();
        }

        if !is_sorted {
            Search::new(&ByX(PhantomData), points, Bracket::UNBOUNDED, arena, options)?.sorted()?;
        }
        let are_distinct = have_distinct_x(points, options)?;
        let rounding = ROUNDINGS * largest;
        let (least, closing) =
            if are_distinct { (0.0, None) } else { least_open(points, options)? };
        Ok(Self {
            least,
            closing,
            enough: heaviest * (highest - lowest) + 2.0 * rounding,
            rounding,
        })
    }
}

/// A plain sort, by the engine. Unlike that of `core`, it feeds the heartbeat and takes little stack.
struct ByX<P>(PhantomData<P>);

impl<P: Point> Problem for ByX<P> {
    type Item = P;
    type Root = u8;

    #[inline]
    fn compare(&self, a: &P, b: &P, _: &Bracket<u8>) -> Comparison<u8> {
        Comparison::Order((a.x() > b.x()).cmp(&(a.x() < b.x())))
    }
}

/// Whether no two of some sorted points share an x. Those that do not must still differ when x counts from the first.
fn have_distinct_x(points: &[impl Point], options: &Options<impl Schedule>) -> Result<bool, Error> {
    let origin = points.first().ok_or(Error::Empty)?.x();
    let mut are_distinct = true;
    for ((before, point), index) in points.iter().zip(points.iter().skip(1)).zip(1..) {
        options.beat(1)?;
        if point.x() == before.x() {
            are_distinct = false;
        } else if point.x() - origin == before.x() - origin {
            return Err(Error::TooClose { index });
        }
    }
    Ok(are_distinct)
}

/// The least error at which all gates of some sorted points are open, and the two points that set it.
fn least_open(
    points: &[impl Point],
    options: &Options<impl Schedule>,
) -> Result<(f64, Option<[usize; 2]>), Error> {
    let (mut error, mut closing) = (0.0, None);
    let mut start = 0;
    while start < points.len() {
        let (gate, end) = gate_at(points, start, error, 0.0, &|| options.beat(1))?;
        let obstacle = Obstacle::of_closed(&gate);

        // This is Newton's method. Each step passes the crossing of two points' ends, so the steps run out.
        let cleared = error + obstacle.shortfall(points).unwrap_or(0.0);
        if cleared > error {
            error = cleared;
            closing = Some([gate.ceiling.point as usize, gate.floor.point as usize]);
        } else {
            start = end;
        }
    }
    Ok((error, closing))
}

/// The gate of the points from `start` on that share an x, and the index after them. Its x counts from `origin`.
#[inline(always)]
pub(super) fn gate_at(
    points: &[impl Point],
    start: usize,
    error: f64,
    origin: f64,
    beat: &impl Fn() -> Result<(), SearchError>,
) -> Result<(Gate, usize), SearchError> {
    beat()?;
    let first = points.get(start).ok_or(SearchError::Inconsistent)?;
    let x = first.x() - origin;
    let mut gate = Gate::around([x, first.y()], error / first.weight(), start);

    let mut end = start + 1;
    while let Some(point) = points.get(end).filter(|point| point.x() == first.x()) {
        beat()?;
        gate.narrow(&Gate::around([x, point.y()], error / point.weight(), end));
        end += 1;
    }
    Ok((gate, end))
}
