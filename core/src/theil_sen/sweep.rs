//! The oracle: how many slopes lie below λ?
//!
//! A point (x, y) has the height y − λ·x, and two points change places where λ is the slope between
//! them. So sorting the points at one λ and again at another meets one inversion for each slope in
//! between. The points stay in the order of the last question, which makes a near one cheap.

use core::{cmp::Ordering, ops::Range};

use super::{Slope, merge, sample::Sample};
use crate::crossing::{ByHeight, Exact, Linear};
use crate::number::Ratio;
use crate::{Bracket, Comparison, Coordinate, Problem};

impl<T: Coordinate> Linear for [T; 2] {
    type Number = T;

    #[inline(always)]
    fn minus(&self, other: &Self) -> [[T; 2]; 2] {
        [[other[0], self[0]], [self[1], other[1]]]
    }
}

/// A value of λ, or one beyond all slopes.
#[derive(Clone, Copy)]
pub(super) enum Cut<T: Coordinate> {
    Start,
    At(Exact<T>),
    End,
}

impl<T: Coordinate> Cut<T> {
    pub fn root(self) -> Option<Exact<T>> {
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
    #[inline(always)]
    pub fn compare(self, a: &[T; 2], b: &[T; 2]) -> Ordering {
        match self {
            Self::At(root) => by_height(a, b, &Bracket::at(root)),
            Self::Start => a[0].order(&b[0]).then(a[1].order(&b[1])),
            Self::End => b[0].order(&a[0]).then(a[1].order(&b[1])),
        }
    }
}

#[inline(always)]
fn by_height<T: Coordinate>(a: &[T; 2], b: &[T; 2], at: &Bracket<Exact<T>>) -> Ordering {
    match ByHeight::NEW.compare(a, b, at) {
        Comparison::Order(order) => order,
        Comparison::Root(_) => Ordering::Equal, // No root lies inside a single value.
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

pub(super) struct Sweep<'a, T: Coordinate> {
    /// In their order just before the mark, or just past it.
    pub points: &'a mut [[T; 2]],
    pub scratch: &'a mut [[T; 2]],
    pub mark: Mark<T>,
    is_past: bool,
    /// The stretch of `points` outside which none changes places at the mark.
    tied: Range<usize>,
}

impl<'a, T: Coordinate> Sweep<'a, T> {
    /// Sorts the points by x, and those with one x by y.
    pub fn new(points: &'a mut [[T; 2]], scratch: &'a mut [[T; 2]]) -> Self {
        let mark = Mark { cut: Cut::Start, ranks: 0..0, pair: None };
        let mut sweep = Self { points, scratch, mark, is_past: false, tied: 0..0 };
        sweep.sort(Cut::Start, &mut Sample::none());
        sweep
    }

    /// Moves to `cut`, and offers `sample` the slopes that lie strictly on the way.
    pub fn go(&mut self, cut: Cut<T>, sample: &mut Sample<'_, [T; 2]>) {
        let direction = cut.order(&self.mark.cut);
        if direction.is_ne() {
            self.face(direction.is_gt());
            let passed = self.sort(cut, sample);
            let (ranks, (equal, pair)) = (self.mark.ranks.clone(), self.find_ties(cut));
            self.is_past = direction.is_lt();
            let below =
                if self.is_past { ranks.start - passed - equal } else { ranks.end + passed };
            self.mark = Mark { cut, ranks: below..below + equal, pair };
        }
        sample.stop();
    }

    /// A sweep over just the points that change places between here and `cut`, of which there must
    /// be at most half. Up to there it gives the same answers. `flags` has a byte for each point.
    pub fn only_towards(&mut self, cut: Cut<T>, flags: &mut [u8]) -> Sweep<'_, T> {
        self.face(cut.order(&self.mark.cut).is_gt());
        let points = &*self.points;
        let (mut highest, mut lowest) = (points[0], points[points.len() - 1]);
        for (point, flag) in points.iter().zip(&mut *flags) {
            *flag = cut.compare(point, &highest).is_lt().into();
            highest = if *flag == 0 { *point } else { highest };
        }
        for (point, flag) in points.iter().zip(&mut *flags).rev() {
            if cut.compare(point, &lowest).is_gt() { *flag = 1 } else { lowest = *point }
        }
        let (kept, scratch) = self.scratch.split_at_mut(points.len() / 2);
        let moving = points.iter().zip(&*flags).filter(|(_, flag)| **flag != 0);
        let len = moving.zip(&mut *kept).map(|((point, _), place)| *place = *point).count();
        let (mark, is_past) = (self.mark.clone(), self.is_past);
        Sweep { points: &mut kept[..len], scratch, mark, is_past, tied: 0..0 }
    }

    fn sort(&mut self, cut: Cut<T>, sample: &mut Sample<'_, [T; 2]>) -> u64 {
        let Self { points, scratch, .. } = self;
        if let Cut::At(root) = cut {
            let at = Bracket::at(root);
            return merge::sort(points, scratch, sample, |a, b| by_height(a, b, &at).is_lt());
        }
        let is_start = matches!(cut, Cut::Start);
        merge::sort(points, scratch, sample, move |a, b| {
            let (first, second) = if is_start { (a[0], b[0]) } else { (b[0], a[0]) };
            (first < second) | ((first == second) & (a[1] < b[1]))
        })
    }

    /// Steps to the side of the mark that the next move leaves from.
    fn face(&mut self, is_past: bool) {
        if core::mem::replace(&mut self.is_past, is_past) != is_past {
            let cut = self.mark.cut;
            let lines =
                self.points[self.tied.clone()].chunk_by_mut(|a, b| cut.compare(a, b).is_eq());
            lines.for_each(<[_]>::reverse);
        }
    }

    /// Counts the slopes that equal `cut`, at which the points are sorted, and picks one.
    fn find_ties(&mut self, cut: Cut<T>) -> (u64, Option<Slope<T>>) {
        let (mut equal, mut pair, mut end) = (0, None, 0);
        self.tied = 0..0;
        for line in self.points.chunk_by(|a, b| cut.compare(a, b).is_eq()) {
            end += line.len();
            if let [first, .., last] = line
                && first[0] != last[0]
            {
                equal += count_slopes(line);
                self.tied = if pair.is_none() { end - line.len() } else { self.tied.start }..end;
                pair = pair.or(Some(Slope::between(*first, *last)));
            }
        }
        (equal, pair)
    }
}

/// The pairs with different x, among points whose equal x are next to each other.
pub(super) fn count_slopes<T: Coordinate>(points: &[[T; 2]]) -> u64 {
    let columns = points.chunk_by(|a, b| a[0] == b[0]).map(|column| column.len() as u64);
    columns.fold((0, 0), |(pairs, seen), len| (pairs + seen * len, seen + len)).0
}
