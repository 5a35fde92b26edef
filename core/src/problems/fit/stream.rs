//! Readings cut into pieces as they come.

use super::corridor::Past;
use super::cutter::Cutter;
use super::gate::{self, Gate, Vertex};
use super::{Error, Piece, Shape, hull};
use crate::{Arena, Options, Schedule};

/// The slots for a [`Stream`] whose hulls hold so many vertices each: three for each, and six at least. With 16 vertices, a noisy signal seldom
/// has a piece ended early.
pub const fn stream_len(vertices: usize) -> usize {
    hull::slots_for(if vertices < FEWEST_VERTICES { FEWEST_VERTICES } else { vertices })
}

/// A piece needs two gates.
const FEWEST_VERTICES: usize = 2;

/// This share of the error is kept back for rounding, so that a piece never breaks the bound.
const MARGIN: f64 = 1.0 / (1 << 24) as f64;

/// The roundings of a reading's own y that are kept back too.
const ROUNDINGS: f64 = 8.0 * f64::EPSILON;

/// A stream keeps no readings.
struct Gone;

impl Past for Gone {
    const IS_GONE: bool = true;

    fn visit_after(&mut self, _: &Vertex, _: impl FnMut(&Gate)) {}
}

/// A compressor: push readings, and get a piece whenever one is complete.
///
/// Every reading is within the error of its piece, unless the error is below a few roundings of y. With room for the hulls, the pieces are the fewest
/// that keep a hair inside the error. With less, some end early.
///
/// Joined pieces share their ends. The exception is an x so large that rounding it would break the bound: the two ends then differ in y, by that rounding times the slope.
///
/// ```
/// use boxsort::fit::{Shape, Stream, stream_len};
/// use boxsort::{Options, Slot};
///
/// let mut arena = [Slot::EMPTY; stream_len(16)];
/// let mut stream = Stream::new(0.5, Shape::Joined, &mut arena)?;
/// let mut pieces = Vec::new();
/// for second in 0..100i32 {
///     pieces.extend(stream.push([second, (second - 40).abs()], &Options::new())?);
/// }
/// pieces.extend(stream.finish(&Options::new()));
/// assert_eq!(pieces.len(), 2);
/// # Ok::<(), boxsort::fit::Error>(())
/// ```
#[derive(Debug)]
pub struct Stream<'a> {
    cutter: Cutter<'a>,
    /// The error, less its margin.
    reach: f64,
    is_empty: bool,
}

impl<'a> Stream<'a> {
    /// An empty stream. Its hulls take all of the arena, and a `Vec` grows to [`stream_len`] of 256. Steps need no arena.
    ///
    /// # Errors
    /// If the error is not from 0 to 1e60, or the arena has under six slots.
    pub fn new(
        error: f64,
        shape: Shape,
        arena: &'a mut (impl Arena + ?Sized),
    ) -> Result<Self, Error> {
        if !(0.0..=*gate::SIZES.end()).contains(&error) {
            return Err(Error::InvalidGoal);
        }
        let slots = arena.lend(stream_len(256));
        if shape != Shape::Steps && slots.len() < stream_len(0) {
            return Err(Error::ArenaTooSmall { needed: stream_len(0) });
        }
        let margin = MARGIN * error;
        Ok(Self {
            cutter: Cutter::new(shape, margin, slots),
            reach: error - margin,
            is_empty: true,
        })
    }

    /// Takes a reading `[x, y]`, and gives a piece if one is now complete. A joined piece is complete only once the one after it has ended too.
    ///
    /// It takes constant time on average, and at worst time in proportion to the arena. It feeds the heartbeat, which cannot stop it.
    ///
    /// # Errors
    /// If the reading is out of range, or its x is not greater than the last. The stream is unharmed.
    pub fn push<T: crate::Coordinate>(
        &mut self,
        reading: [T; 2],
        options: &Options<impl Schedule>,
    ) -> Result<Option<Piece>, Error> {
        let pay = &mut || _ = options.beat(1);
        pay();
        if !gate::is_in_range(&reading) {
            return Err(Error::OutOfRange { index: 0 });
        }
        let [x, y]: [f64; 2] = reading.map(T::into);
        let reach = (self.reach - ROUNDINGS * y.abs()).max(0.0);

        if self.is_empty {
            self.cutter.start(x, &Gate::around([0.0, y], reach, 0));
            self.is_empty = false;
            return Ok(None);
        }

        let origin = self.cutter.origin();
        if x - origin <= self.cutter.last_x() - origin {
            return Err(Error::OutOfOrder);
        }
        let gate = &Gate::around([x - origin, y], reach, 0);
        pay();
        if self.cutter.is_full() {
            return Ok(self.cutter.cut_early(x, gate, pay));
        }
        Ok(self.cutter.push(x, gate, &mut Gone, pay).and_then(|cut| cut.piece))
    }

    /// Gives the last pieces, of which there are up to two, and leaves the stream empty.
    pub fn finish<S: Schedule>(
        &mut self,
        options: &Options<S>,
    ) -> impl Iterator<Item = Piece> + use<S> {
        let is_empty = core::mem::replace(&mut self.is_empty, true);
        let (before, last) =
            (!is_empty).then(|| self.cutter.finish(&mut || _ = options.beat(1))).unzip();
        before.flatten().into_iter().chain(last)
    }
}
