//! What a sweep sorts: a plain point, or a reading of a record.
//!
//! One selection serves both. Two items have a slope if they are of one season and differ in x. Ranks count in a
//! list of those slopes that is never stored. It has the slope of two points once, and that of two readings once for
//! each of them that is detected.

use core::ops::Range;

use bytemuck::Pod;

use crate::Coordinate;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::slices::position;

pub(super) trait Item<T>: Pod {
    /// Whether it is a plain point. All code for seasons and non-detects then compiles to nothing.
    const IS_PLAIN: bool;

    /// How often the slope of two detected items is listed.
    const LISTINGS: u64 = if Self::IS_PLAIN { 1 } else { 2 };

    fn point(&self) -> [T; 2];
    fn season(&self) -> u32;
    fn is_detected(&self) -> bool;
}

impl<T: Coordinate> Item<T> for [T; 2] {
    const IS_PLAIN: bool = true;

    #[inline(always)]
    fn point(&self) -> [T; 2] {
        *self
    }

    #[inline(always)]
    fn season(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn is_detected(&self) -> bool {
        true
    }
}

/// The season that starts at an index, among items that are sorted by season. There is none at their end, and no
/// season is empty, so a loop that goes on from each one's end meets them all and ends.
#[inline(always)]
pub(super) fn season_at<T, P: Item<T>>(
    items: &[P],
    start: usize,
    heart: impl Pulse,
) -> Result<Option<Range<usize>>, Fault> {
    let rest = items.at(start..)?;
    let Some(first) = rest.first() else { return Ok(None) };
    if P::IS_PLAIN {
        return Ok(Some(start..items.len()));
    }
    let len = position(rest, cost::STEP, heart, |other| other.season() != first.season())?;
    Ok(Some(start..start + len.unwrap_or(rest.len())))
}

/// How long the list of slopes is, for items that are sorted by season and then by x.
#[inline(always)]
pub(super) fn count_slopes<T: Coordinate, P: Item<T>>(
    items: &[P],
    heart: impl Pulse,
) -> Result<u64, Stopped> {
    let mut slopes = count_later(items.iter(), heart)?;
    if !P::IS_PLAIN {
        slopes += count_later(items.iter().rev(), heart)?;
    }
    Ok(slopes)
}

/// The pairs that have a slope, and whose second item is detected. Equal x of a season must be next to each other.
#[inline(never)]
pub(super) fn count_later<'a, T: Coordinate, P: Item<T>>(
    items: impl Iterator<Item = &'a P>,
    heart: impl Pulse,
) -> Result<u64, Stopped> {
    let mut pairs = 0;
    // Each item has a slope with those from the start of its season to the start of its column, or run of one x.
    let (mut season, mut column) = (0, 0);
    let mut earlier: Option<(u32, T)> = None;
    for (index, item) in items.enumerate() {
        heart.beat(2 * cost::STEP)?;
        let own = (item.season(), item.point()[0]);
        if !P::IS_PLAIN && earlier.is_some_and(|earlier| earlier.0 != own.0) {
            season = index;
        }
        if earlier != Some(own) {
            column = index;
            earlier = Some(own);
        }
        if item.is_detected() {
            pairs += (column - season) as u64;
        }
    }
    Ok(pairs)
}
