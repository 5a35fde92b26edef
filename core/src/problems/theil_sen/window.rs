//! The fit of the latest readings, kept up to date.

use super::bounds::Shown;
use super::room::{slots_for, take};
use super::sweep::{Sweep, order_at};
use super::walk::{self, Room, walk};
use super::{Error, Fit, FixedLine, Line, fit};
use crate::base::arena::borrow;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::number::RatioOf;
use crate::problems::solution::{Meter, watched};
use crate::{
    Arena, Coordinate, Fraction, MAX_ITEMS, Options, Schedule, SearchError, Slot, Solution,
};

/// The slots that a [`Window`] of this many readings needs. A reading takes 1.75 slots for 16-bit types, 2.75 for
/// 32-bit integers, 3.25 for `f32` and 6 for `f64`.
pub const fn window_len<T: Coordinate>(capacity: usize) -> usize {
    let kept = slots_for::<[T; 2]>(capacity.saturating_mul(3));
    kept.saturating_add(walk::room_len::<T>(capacity))
}

/// A sliding window: push a reading, and get the line that [`solve`](super::solve) would fit to the latest ones.
///
/// It keeps them in their order at the last slope. A push moves the median by fewer than n ranks, and passes
/// those slopes one by one. So it takes O(n log n) time at worst, and needs no seed. What a stopped push
/// leaves undone falls to the next, and a hook that always stops the work within O(n) steps lets none finish.
///
/// ```
/// use boxsort::{Options, Slot, theil_sen::{self, Window}};
///
/// let mut arena = [Slot::EMPTY; theil_sen::window_len::<i32>(5)];
/// let mut window = Window::new(5, &mut arena)?;
/// assert_eq!(window.push([0, 999], &Options::new()), Err(theil_sen::Error::NoSlope));
/// for reading in [[1, 13], [2, 16], [3, -400], [4, 22]] {
///     window.push(reading, &Options::new())?;
/// }
///
/// let found = window.push([5, 25], &Options::new())?;
/// assert_eq!(found.value().to_string(), "3/1");
/// # Ok::<(), theil_sen::Error>(())
/// ```
#[derive(Debug)]
pub struct Window<'a, T: Coordinate> {
    /// The readings as they came, in a ring. Of this and the next three slices, the first `len` are in use.
    ring: &'a mut [[T; 2]],
    /// Their x and their y, each in order.
    xs: &'a mut [T],
    ys: &'a mut [T],
    /// With the next three fields, a [`Sweep`].
    points: &'a mut [[T; 2]],
    slopes: u64,
    cut: RatioOf<T>,
    passed: u64,
    room: &'a mut [Slot],
    len: usize,
    /// The place in the ring for the next reading.
    next: usize,
}

impl<'a, T: Coordinate> Window<'a, T> {
    /// An empty window for the latest `capacity` readings, in an arena of [`window_len`] slots.
    ///
    /// # Errors
    /// [`Error::Empty`] for a capacity of 0, and [`Error::Search`] if the arena is too small.
    pub fn new(capacity: usize, arena: &'a mut (impl Arena + ?Sized)) -> Result<Self, Error> {
        if capacity == 0 {
            return Err(Error::Empty);
        }
        if capacity > MAX_ITEMS {
            return Err(SearchError::TooManyItems.into());
        }
        let needed = window_len::<T>(capacity);
        let mut room = borrow(arena, needed, needed)?;

        let mut kept = take::<[T; 2]>(&mut room, 3 * capacity)?;
        let ring = kept.split_off_mut(..capacity).unwrap_or_default();
        let points = kept.split_off_mut(..capacity).unwrap_or_default();
        let mut ys = kept.as_flattened_mut();
        let xs = ys.split_off_mut(..capacity).unwrap_or_default();

        let cut = fit::level::<T>();
        Ok(Self { ring, xs, ys, points, slopes: 0, cut, passed: 0, room, len: 0, next: 0 })
    }

    /// The number of readings that it holds.
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether it holds none.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The readings that it holds, from the oldest.
    pub fn readings(&self) -> impl DoubleEndedIterator<Item = [T; 2]> + ExactSizeIterator {
        (0..self.len).rev().map(|age| self.reading(age).unwrap_or([T::ZERO; 2]))
    }

    /// One of those. The latest has the age 0.
    pub fn reading(&self, age: usize) -> Option<[T; 2]> {
        if age >= self.len {
            return None;
        }
        let place =
            if age < self.next { self.next - 1 - age } else { self.len + self.next - 1 - age };
        self.ring.get(place).copied()
    }

    /// The [`Line`] of a slope, such as that of the last push, through the readings that it holds.
    ///
    /// # Errors
    /// As for [`Line::through`]. The window is unharmed.
    pub fn line(&mut self, slope: f64, options: &Options<impl Schedule>) -> Result<Line, Error> {
        Line::through(self.ring.at(..self.len)?, slope, self.room, options)
    }

    /// The same in fixed point.
    ///
    /// # Errors
    /// As for [`FixedLine::through`]. The window is unharmed.
    pub fn fixed_line(
        &mut self,
        slope: Fraction,
        options: &Options<impl Schedule>,
    ) -> Result<FixedLine, Error>
    where
        T: Into<i64>,
    {
        FixedLine::through(self.ring.at(..self.len)?, slope, self.room, options)
    }

    /// Drops all readings, as after a long pause.
    pub fn clear(&mut self) {
        self.len = 0;
        self.next = 0;
        self.slopes = 0;
        self.passed = 0;
    }

    /// Adds a reading `[x, y]`, drops the oldest if the window was full, and fits a line to those that are held.
    /// The x may come in any order, and repeat.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] leaves the window as it was. After [`Error::NoSlope`], which the first push always
    /// gives, and after [`Error::Stopped`], it holds the reading and can go on.
    pub fn push(
        &mut self,
        reading: [T; 2],
        options: &Options<impl Schedule>,
    ) -> Result<Solution<T::Quotient, Fit<T>>, Error> {
        watched(options, || {
            if !(reading[0].is_in_range() && reading[1].is_in_range()) {
                return Err(Error::OutOfRange { index: 0 });
            }
            self.admit(reading, options.heart())?;
            if self.slopes == 0 {
                return Err(Error::NoSlope);
            }
            let (slope, fit) = self.fit(options.heart())?;
            Ok(Meter::new(options).finish(slope, fit))
        })
    }

    /// Moves the origin to this point, by taking it off every reading. The slope stays. That keeps the times
    /// small in a window that runs for ever. A [`Tracker`](super::Tracker) does not need it.
    ///
    /// # Errors
    /// [`Error::InvalidOrigin`] if a reading less the origin is not exactly a number of the type, and
    /// [`Error::Stopped`]. Both leave the window as it was.
    ///
    /// ```
    /// use boxsort::{Options, Slot, theil_sen::{self, Window}};
    ///
    /// let mut arena = [Slot::EMPTY; theil_sen::window_len::<u16>(9)];
    /// let mut window = Window::<u16>::new(9, &mut arena)?;
    /// let _ = window.push([65_000, 7], &Options::new());
    /// window.rebase([60_000, 0], &Options::new())?;
    /// assert_eq!(window.push([6_000, 507], &Options::new())?.value().to_string(), "1/2");
    /// assert!(window.rebase([5_001, 0], &Options::new()).is_err());
    /// # Ok::<(), theil_sen::Error>(())
    /// ```
    pub fn rebase(
        &mut self,
        origin: [T; 2],
        options: &Options<impl Schedule>,
    ) -> Result<(), Error> {
        let heart = options.heart();
        let [x, y] = origin;
        watched(options, || {
            let (newer, older) = (self.ring.at(..self.next)?, self.ring.at(self.next..self.len)?);
            for (age, reading) in newer.iter().rev().chain(older.iter().rev()).enumerate() {
                heart.beat(T::COST)?;
                if reading[0].less_exactly(x).is_none() || reading[1].less_exactly(y).is_none() {
                    return Err(Error::InvalidOrigin { age });
                }
            }

            let shift = |number: &mut T, by| {
                heart.tick(T::COST / 2);
                *number = number.less_exactly(by).unwrap_or(*number);
            };
            for index in 0..self.len {
                for point in [self.ring.at_mut(index)?, self.points.at_mut(index)?] {
                    shift(&mut point[0], x);
                    shift(&mut point[1], y);
                }
                shift(self.xs.at_mut(index)?, x);
                shift(self.ys.at_mut(index)?, y);
            }
            Ok(())
        })
    }

    /// Puts the reading in the place of the oldest, or in a new one. This cannot be stopped.
    #[inline(never)]
    fn admit(&mut self, reading: [T; 2], heart: impl Pulse) -> Result<(), Fault> {
        let held = self.len;
        let is_full = held == self.ring.len();
        let oldest = is_full.then_some(core::mem::replace(self.ring.at_mut(self.next)?, reading));
        self.next = if self.next + 1 == self.ring.len() { 0 } else { self.next + 1 };
        self.len += usize::from(!is_full);

        let (old_x, old_y) = oldest.map(|[x, y]| (x, y)).unzip();
        for (sorted, old, new) in [(&mut *self.xs, old_x, reading[0]), (self.ys, old_y, reading[1])]
        {
            let sorted = sorted.at_mut(..self.len)?;
            let before = sorted.at(..held)?;
            let count_below =
                |value: T| count_while(before, |other| *other < value, 2 * cost::STEP, heart);
            let vacant = old.map_or(held, count_below);
            let lower = count_below(new);
            replace(sorted, vacant, lower, new, heart)?;
        }

        let points = self.points.at_mut(..self.len)?;
        let mut vacant = held;
        if let Some(oldest) = oldest {
            vacant = index_of(points, oldest, heart)?;
            let (slopes, passed) = slopes_of(points, vacant, heart)?;
            self.slopes -= slopes;
            self.passed -= passed;
        }

        let is_lower = |other: &[T; 2]| order_at(&self.cut, other, &reading).is_lt();
        let lower = count_while(points.at(..held)?, is_lower, T::COST, heart);
        let place = replace(points, vacant, lower, reading, heart)?;
        let (slopes, passed) = slopes_of(points, place, heart)?;
        self.slopes += slopes;
        self.passed += passed;
        Ok(())
    }

    #[inline(always)]
    fn fit(&mut self, heart: impl Pulse) -> Result<(T::Quotient, Fit<T>), Fault> {
        let points = self.points.at_mut(..self.len)?;
        let Self { slopes, passed, .. } = *self;
        let mut sweep = Sweep { points, slopes, cut: Some(self.cut), passed, at_cut: 0..0 };
        let mut room = Room::new(self.room);

        let ranks = fit::middle_ranks(slopes);
        let middle = walk::in_order(ranks, passed, |rank| {
            walk(&mut sweep, rank, &mut room, heart)?;
            sweep.witness(heart)
        });
        Shown::new(ranks).cut(&sweep, heart);
        self.cut = sweep.cut.unwrap_or(self.cut);
        self.passed = sweep.passed;

        let medians =
            [fit::middle(self.xs.at(..self.len)?)?, fit::middle(self.ys.at(..self.len)?)?];
        Ok(Fit::new(middle?, medians, None, heart))
    }
}

/// How many of the first elements pass a test that fails for all the others.
#[inline(always)]
fn count_while<E>(sorted: &[E], test: impl Fn(&E) -> bool, cost: u32, heart: impl Pulse) -> usize {
    sorted.partition_point(|element| {
        heart.tick(cost);
        test(element)
    })
}

#[inline(always)]
fn index_of<T: Coordinate>(
    points: &[[T; 2]],
    wanted: [T; 2],
    heart: impl Pulse,
) -> Result<usize, Fault> {
    for (index, point) in points.iter().enumerate() {
        heart.tick(4 * cost::STEP);
        if point[0] == wanted[0] && point[1] == wanted[1] {
            return Ok(index);
        }
    }
    Err(Fault::Inconsistent)
}

/// Drops the element at `vacant`, and puts the new one after what were the first `lower`. Returns its place.
#[inline(never)]
fn replace<E: Copy>(
    sorted: &mut [E],
    vacant: usize,
    lower: usize,
    new: E,
    heart: impl Pulse,
) -> Result<usize, Fault> {
    let mut carried = new;
    let rises = vacant < lower;
    let place = if rises { lower - 1 } else { lower };

    // From the new place to the vacant one, each element makes room for the one before.
    let mut index = place;
    loop {
        heart.tick(cost::STEP);
        let element = sorted.at_mut(index)?;
        (*element, carried) = (carried, *element);
        if index == vacant {
            return Ok(place);
        }
        index = if rises { index - 1 } else { index + 1 };
    }
}

/// How many slopes the point in this place has with the others, and how many of those are passed.
#[inline(never)]
fn slopes_of<T: Coordinate>(
    points: &[[T; 2]],
    place: usize,
    heart: impl Pulse,
) -> Result<(u64, u64), Fault> {
    let x = points.at(place)?[0];
    let left_and_right = |others: &[[T; 2]]| {
        let (mut left, mut right) = (0u32, 0u32);
        for other in others {
            heart.tick(4 * cost::STEP);
            left += u32::from(other[0] < x);
            right += u32::from(other[0] > x);
        }
        (left, right)
    };
    let (lower_left, lower_right) = left_and_right(points.at(..place)?);
    let (higher_left, higher_right) = left_and_right(points.at(place..)?);

    let passed = lower_right + higher_left;
    Ok(((passed + lower_left + higher_right).into(), passed.into()))
}
