//! One reading of a record.

use bytemuck::{Pod, Zeroable};

use super::item::Item;
use crate::Coordinate;

/// A point with a season, whose y may be only a limit.
// Being packed, it has no padding for any `T`, and so can lie in an arena.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, packed)]
pub struct Reading<T> {
    point: [T; 2],
    season: u32,
    /// 1 if it is detected, plus twice its place in the order of x. Only lags need that place, and set it.
    flag_and_place: u32,
}

impl<T: Coordinate> Reading<T> {
    /// A detected one, in the season 0.
    pub const fn new(x: T, y: T) -> Self {
        Self { point: [x, y], season: 0, flag_and_place: 1 }
    }

    /// A non-detect, which is known only to lie below a limit.
    pub const fn below(x: T, limit: T) -> Self {
        Self { point: [x, limit], season: 0, flag_and_place: 0 }
    }

    /// The same in a season, or at a site. It is compared only with others of that number.
    #[must_use]
    pub const fn in_season(self, season: u32) -> Self {
        Self { season, ..self }
    }

    /// Its x, and its y or its limit.
    #[inline(always)]
    pub const fn point(&self) -> [T; 2] {
        self.point
    }

    /// The number of its season.
    #[inline(always)]
    pub const fn season(&self) -> u32 {
        self.season
    }

    /// Whether its y is a value, and no limit.
    #[inline(always)]
    pub const fn is_detected(&self) -> bool {
        self.flag_and_place % 2 == 1
    }

    #[inline(always)]
    pub(super) const fn x(&self) -> T {
        self.point()[0]
    }

    #[inline(always)]
    pub(super) const fn y(&self) -> T {
        self.point()[1]
    }

    pub(super) const fn place(&self) -> usize {
        self.flag_and_place as usize / 2
    }

    pub(super) const fn set_place(&mut self, place: usize) {
        self.flag_and_place = self.flag_and_place % 2 + 2 * place as u32;
    }
}

impl<T: Coordinate> Item<T> for Reading<T> {
    const IS_PLAIN: bool = false;

    #[inline(always)]
    fn point(&self) -> [T; 2] {
        self.point
    }

    #[inline(always)]
    fn season(&self) -> u32 {
        self.season
    }

    #[inline(always)]
    fn is_detected(&self) -> bool {
        Self::is_detected(self)
    }
}
