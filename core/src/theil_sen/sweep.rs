//! The oracle: how many slopes lie below λ?
//!
//! A point (x, y) has the height y − λ·x, and two points change places where λ is the slope between
//! them. So sorting the points at one λ and again at another meets one inversion for each slope in
//! between. The points stay in the order of the last question, which makes a near one cheap.

use core::{cmp::Ordering, ops::Range};

use super::merge::{self, Order};
use super::{Slope, sample::Sample};
use crate::crossing::{Crossing, Sloped};
use crate::fault::{Checked, Fault};
use crate::heartbeat::{Pulse, Stopped, cost};
use crate::number::Ratio;
use crate::slices::{runs, swap};
use crate::{Coordinate, Slot};

impl<T: Coordinate> Sloped for [T; 2] {
    type Number = T;

    #[inline(always)]
    fn line(&self) -> [f64; 2] {
        [-self[0].into(), self[1].into()]
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> [[T; 2]; 2] {
        [[other[0], self[0]], [self[1], other[1]]]
    }
}

/// The slots that hold a copy of this many points.
pub(super) const fn copy_len<T>(points: usize) -> usize {
    points.div_ceil(size_of::<Slot>() / size_of::<[T; 2]>())
}

/// A value of λ, or one beyond all slopes.
#[derive(Clone, Copy)]
pub(super) enum Cut<T: Coordinate> {
    Start,
    At(Crossing<T>),
    End,
}

impl<T: Coordinate> Cut<T> {
    pub fn root(self) -> Option<Crossing<T>> {
        if let Self::At(root) = self { Some(root) } else { None }
    }

    pub fn order(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::At(a), Self::At(b)) => a.0.order(&b.0),
            (Self::Start, Self::Start) | (Self::End, Self::End) => Ordering::Equal,
            (Self::Start, _) | (_, Self::End) => Ordering::Less,
            _ => Ordering::Greater,
        }
    }

    /// The order of two points' heights here.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn compare(&self, a: &[T; 2], b: &[T; 2]) -> Ordering {
        match self {
            Self::At(root) => root.sign(a.minus(b)),
            Self::Start => a[0].order(&b[0]).then(a[1].order(&b[1])),
            Self::End => b[0].order(&a[0]).then(a[1].order(&b[1])),
        }
    }
}

/// What a question has shown.
#[derive(Clone)]
pub(super) struct Mark<T: Coordinate> {
    pub cut: Cut<T>,
    /// The ranks of the slopes that equal the cut. If none does, it is empty and lies between the
    /// ranks below and those above.
    pub ranks: Range<u64>,
    /// The widest pair on the lowest line of this slope. It does not depend on the way here.
    pub pair: Option<Slope<T>>,
}

pub(super) struct Sweep<'a, T: Coordinate, H> {
    /// In their order just before the mark, or just past it.
    pub points: &'a mut [[T; 2]],
    pub scratch: &'a mut [[T; 2]],
    pub mark: Mark<T>,
    is_past: bool,
    /// The stretch of `points` outside which none changes places at the mark.
    tied: Range<usize>,
    pub heart: H,
}

impl<'a, T: Coordinate, H: Pulse> Sweep<'a, T, H> {
    /// A sweep before all slopes. The points are still to be sorted there.
    pub fn new(points: &'a mut [[T; 2]], scratch: &'a mut [[T; 2]], heart: H) -> Self {
        let mark = Mark { cut: Cut::Start, ranks: 0..0, pair: None };
        Self { points, scratch, mark, is_past: false, tied: 0..0, heart }
    }

    /// Moves to `cut`, and offers `sample` the slopes that lie strictly on the way.
    pub fn go(&mut self, cut: &Cut<T>, sample: &mut Sample<'_, [T; 2]>) -> Result<(), Fault> {
        let direction = cut.order(&self.mark.cut);
        if direction.is_ne() {
            self.face(direction.is_gt())?;
            let passed = self.sort(cut, sample)?;
            let (ranks, equal) = (self.mark.ranks.clone(), self.find_ties(cut)?);
            self.is_past = direction.is_lt();
            let below =
                if self.is_past { ranks.start - passed - equal } else { ranks.end + passed };
            (self.mark.cut, self.mark.ranks) = (*cut, below..below + equal);
        }
        sample.stop();
        Ok(())
    }

    /// A sweep over just the points that change places between here and `cut`, of which there must
    /// be at most half. Up to there it gives the same answers. `flags` has a byte for each point.
    pub fn only_towards(
        &mut self,
        cut: &Cut<T>,
        flags: &mut [u8],
    ) -> Result<Sweep<'_, T, H>, Fault> {
        self.face(cut.order(&self.mark.cut).is_gt())?;
        let (points, heart) = (&*self.points, self.heart);
        let (mut highest, mut lowest) = (points.at(0)?, points.at(points.len() - 1)?);
        for (point, flag) in points.iter().zip(&mut *flags) {
            heart.beat(T::COST)?;
            *flag = cut.compare(point, highest).is_lt().into();
            highest = if *flag == 0 { point } else { highest };
        }
        let (kept, scratch) =
            self.scratch.split_at_mut_checked(points.len() / 2).ok_or(Fault::Inconsistent)?;
        let mut start = kept.len();
        for index in (0..points.len()).rev() {
            heart.beat(T::COST)?;
            let point = points.at(index)?;
            let falls = cut.compare(point, lowest).is_gt();
            lowest = if falls { lowest } else { point };
            if falls || *flags.at(index)? != 0 {
                start = start.wrapping_sub(1);
                *kept.at_mut(start)? = *point;
            }
        }
        let (mark, is_past) = (self.mark.clone(), self.is_past);
        Ok(Sweep { points: kept.at_mut(start..)?, scratch, mark, is_past, tied: 0..0, heart })
    }

    pub fn sort(&mut self, cut: &Cut<T>, sample: &mut Sample<'_, [T; 2]>) -> Result<u64, Fault> {
        let (points, scratch, cost, heart) =
            (&mut *self.points, &mut *self.scratch, T::COST, self.heart);
        let is_start = matches!(cut, Cut::Start);
        match *cut {
            // One copy of the sort saves flash, and one for each kind of cut saves time.
            _ if cfg!(target_os = "none") => {
                let less = |a: &[T; 2], b: &[T; 2]| cut.compare(a, b).is_lt();
                merge::sort(points, scratch, sample, Order { less, cost, heart })
            }
            Cut::At(root) => {
                let less = move |a: &[T; 2], b: &[T; 2]| root.sign(a.minus(b)).is_lt();
                merge::sort(points, scratch, sample, Order { less, cost, heart })
            }
            _ => {
                let less = move |a: &[T; 2], b: &[T; 2]| {
                    let (first, second) = if is_start { (a[0], b[0]) } else { (b[0], a[0]) };
                    (first < second) | ((first == second) & (a[1] < b[1]))
                };
                merge::sort(points, scratch, sample, Order { less, cost, heart })
            }
        }
    }

    /// Steps to the side of the mark that the next move leaves from.
    fn face(&mut self, is_past: bool) -> Result<(), Fault> {
        let mut rest = if core::mem::replace(&mut self.is_past, is_past) == is_past {
            0..0
        } else {
            self.tied.clone()
        };
        while !rest.is_empty() {
            let mut line = rest.start..self.end_of_line(&self.mark.cut, rest.start)?;
            rest.start = line.end;
            while let Some((first, last)) = line.next().zip(line.next_back()) {
                self.heart.beat(2 * cost::STEP)?;
                swap(self.points, first, last);
            }
        }
        Ok(())
    }

    /// The end of the run of points that are as high at `cut` as the one at `start`.
    #[inline(always)]
    fn end_of_line(&self, cut: &Cut<T>, start: usize) -> Result<usize, Fault> {
        let (first, mut end) = (self.points.at(start)?, start + 1);
        while self.points.get(end).is_some_and(|next| cut.compare(first, next).is_eq()) {
            self.heart.beat(T::COST)?;
            end += 1;
        }
        self.heart.beat(T::COST)?;
        Ok(end)
    }

    /// Counts the slopes that equal `cut`, at which the points are sorted, and picks one.
    fn find_ties(&mut self, cut: &Cut<T>) -> Result<u64, Fault> {
        let (mut equal, mut start) = (0, 0);
        (self.tied, self.mark.pair) = (0..0, None);
        while start < self.points.len() {
            let end = self.end_of_line(cut, start)?;
            if let line @ [first, .., last] = self.points.at(start..end)?
                && first[0] != last[0]
            {
                equal += count_slopes(line, self.heart)?;
                self.tied = if self.mark.pair.is_none() { start } else { self.tied.start }..end;
                self.mark.pair.get_or_insert(Slope::between(*first, *last));
            }
            start = end;
        }
        Ok(equal)
    }
}

/// The pairs with different x, among points whose equal x are next to each other.
pub(super) fn count_slopes<T: Coordinate>(
    points: &[[T; 2]],
    heart: impl Pulse,
) -> Result<u64, Stopped> {
    let mut pairs = 0;
    runs(
        points,
        4 * cost::STEP,
        heart,
        |a, b| a[0] == b[0],
        |column| {
            pairs += column.start as u64 * column.len() as u64;
            Ok(())
        },
    )?;
    Ok(pairs)
}
