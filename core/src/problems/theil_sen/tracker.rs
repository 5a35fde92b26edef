//! A sliding window over two counters.

use super::line::Width;
use super::{Error, FixedLine, Window, window_len};
use crate::base::number::Count;
use crate::{Arena, Options, Schedule};

/// The slots that a [`Tracker`] of this many readings needs: five for each.
pub const fn tracker_len(capacity: usize) -> usize {
    window_len::<Count>(capacity)
}

/// A [`Window`] for times as they come: numbers of 64 bits, or the readings of counters that wrap. Each push gives a line to predict
/// with. It uses no floating point, and the readings may span any time.
///
/// A counter's reading is taken to mean the nearest such count to the reading before. So two readings in a row, and the x of
/// a prediction and the latest reading, must be under half of the counter's period apart.
///
/// ```
/// use boxsort::theil_sen::{Tracker, tracker_len};
/// use boxsort::{Options, Slot};
///
/// // A 24-bit counter runs 1 part in 1,000 fast against a 64-bit reference. The third beacon is late.
/// let mut arena = [Slot::EMPTY; tracker_len(5)];
/// let mut clock = Tracker::new(5, [24, 64], &mut arena)?;
/// for (beacon, delay) in [0, 0, 700, 0].into_iter().enumerate() {
///     let reference = 5_000_000 * beacon as i64;
///     let _ = clock.push([(reference + reference / 1000 + delay) & 0xFF_FFFF, reference], &Options::new());
/// }
///
/// let line = clock.push([20_020_000 & 0xFF_FFFF, 20_000_000], &Options::new())?;
/// assert_eq!(line.at(25_025_000 & 0xFF_FFFF, 0), Some(25_000_000));
/// # Ok::<(), boxsort::theil_sen::Error>(())
/// ```
#[derive(Debug)]
pub struct Tracker<'a> {
    /// Its readings are unwrapped, from the first on.
    window: Window<'a, Count>,
    x_bits: Width,
    y_bits: Width,
}

impl<'a> Tracker<'a> {
    /// An empty tracker for the latest `capacity` readings, in an arena of [`tracker_len`] slots. `bits` has the widths of the counters
    /// of x and of y. Give 64 for a number that does not wrap, such as a sensor's value.
    ///
    /// # Errors
    /// As for [`Window::new`], and [`Error::InvalidWidth`].
    pub fn new(
        capacity: usize,
        bits: [u32; 2],
        arena: &'a mut (impl Arena + ?Sized),
    ) -> Result<Self, Error> {
        if !bits.iter().all(|bits| (2..=i64::BITS).contains(bits)) {
            return Err(Error::InvalidWidth);
        }
        Ok(Self {
            window: Window::new(capacity, arena)?,
            x_bits: Width(bits[0]),
            y_bits: Width(bits[1]),
        })
    }

    /// Adds a reading `[x, y]`, drops the oldest if it was full, and gives the line of those that are held.
    ///
    /// # Errors
    /// [`Error::NoSlope`], which the first push always gives, [`Error::InvalidSlope`] as for [`FixedLine::through`], and
    /// [`Error::Stopped`] with no bounds. After each it holds the reading and can go on.
    pub fn push(
        &mut self,
        [x, y]: [i64; 2],
        options: &Options<impl Schedule>,
    ) -> Result<FixedLine, Error> {
        let [latest_x, latest_y] = self.reading(0).unwrap_or([x, y]);
        let (x, y) = (self.x_bits.unwrap(x, latest_x), self.y_bits.unwrap(y, latest_y));

        let slope = self.window.push([Count(x), Count(y)], options)?.value();
        Ok(self.window.fixed_line(slope, options)?.of_counters(self.x_bits, self.y_bits, x))
    }

    /// The readings that it holds, from the oldest. They are unwrapped: a count goes on rising where its counter has wrapped.
    pub fn readings(&self) -> impl DoubleEndedIterator<Item = [i64; 2]> + ExactSizeIterator {
        self.window.readings().map(|[Count(x), Count(y)]| [x, y])
    }

    /// One of those. The latest has the age 0.
    pub fn reading(&self, age: usize) -> Option<[i64; 2]> {
        self.window.reading(age).map(|[Count(x), Count(y)]| [x, y])
    }

    /// Drops all readings, as after a pause of over half a period.
    pub fn clear(&mut self) {
        self.window.clear();
    }
}
