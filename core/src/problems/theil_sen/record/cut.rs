//! Places on the line of slopes, and the order of a season's readings at each.

use core::cmp::Ordering;

use super::Reading;
use crate::Coordinate;
use crate::base::number::{Ratio, RatioOf};
use crate::theil_sen::{merge::Order, sweep::order_at};

/// Readings with one height at a slope are ordered by the side from which it is seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Below,
    /// Non-detects come first, since they lie below their limit. Otherwise it is as below.
    At,
    Above,
}

/// Two readings change places at one cut at most, and those with one x never do.
#[derive(Clone, Copy, Debug)]
pub(super) enum Cut<T: Coordinate> {
    BelowAll,
    Near(RatioOf<T>, Side),
    AboveAll,
}

impl<T: Coordinate> Cut<T> {
    pub fn order(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Near(a, a_side), Self::Near(b, b_side)) => a.order(b).then(a_side.cmp(b_side)),
            (Self::BelowAll, Self::BelowAll) | (Self::AboveAll, Self::AboveAll) => Ordering::Equal,
            (Self::BelowAll, _) | (_, Self::AboveAll) => Ordering::Less,
            _ => Ordering::Greater,
        }
    }
}

impl<T: Coordinate> Order<Reading<T>> for Cut<T> {
    const COST: u32 = T::COST;

    #[inline(always)]
    fn is_less(&self, a: &Reading<T>, b: &Reading<T>) -> bool {
        let side = match self {
            Self::BelowAll => Side::Below,
            Self::AboveAll => Side::Above,
            Self::Near(slope, side) => match order_at(slope, &a.point(), &b.point()) {
                Ordering::Equal => *side,
                order => return order.is_lt(),
            },
        };

        if a.x() == b.x() {
            (a.y(), a.is_detected()) < (b.y(), b.is_detected())
        } else if side == Side::At && a.is_detected() != b.is_detected() {
            b.is_detected()
        } else {
            (a.x() < b.x()) != (side == Side::Above)
        }
    }
}

/// Any other order.
pub(super) struct By<F>(pub F);

impl<T: Coordinate, F: Fn(&Reading<T>, &Reading<T>) -> bool> Order<Reading<T>> for By<F> {
    const COST: u32 = T::COST;

    #[inline(always)]
    fn is_less(&self, a: &Reading<T>, b: &Reading<T>) -> bool {
        self.0(a, b)
    }
}
