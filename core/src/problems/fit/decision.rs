//! The oracle: are so many pieces enough at an error?

use core::{cell::Cell, ops::Range};

use super::corridor::Past;
use super::cutter::Cutter;
use super::gate::{Gate, Obstacle, Vertex};
use super::input::gate_at;
use super::{Error, Piece, Point, Shape, arena_len, hull};
use crate::{Arena, Options, Schedule, SearchError};

/// The vertices that each hull has room for at first. Those of noisy points have a few dozen.
const FIRST_VERTICES: usize = 1024;

/// Hulls that overflow get this many times the room, so the passes that are given up cost little beside the one that is not.
const GROWTH: usize = 8;

pub(super) struct Decision<'a, P, A: ?Sized, S> {
    pub points: &'a [P],
    pub shape: Shape,
    pub options: &'a Options<S>,
    arena: &'a mut A,
    /// The slots to ask the arena for.
    wanted: usize,
}

/// How a pass has ended.
#[derive(Clone, Copy)]
pub(super) struct Outcome {
    /// The pieces that it has begun. It has stopped early if they are more than were allowed.
    pub pieces: usize,
    /// An estimate of the pieces that all points need, with a fraction for the last. It only guides the guesses, so no answer depends on it.
    pub need: f64,
}

/// The gates of the open piece's points. No point is in two pieces, so a pass makes each gate twice at most.
struct Passed<F> {
    points: Range<usize>,
    /// The gate that starts at a point, and the point after it.
    gate_at: F,
}

impl<F: Fn(usize) -> Option<(Gate, usize)>> Past for Passed<F> {
    const IS_GONE: bool = false;

    fn visit_after(&mut self, vertex: &Vertex, mut visit: impl FnMut(&Gate)) {
        // The only vertex between two gates is where the last piece has ended.
        let mut start =
            if vertex.is_between == 1 { self.points.start } else { vertex.point as usize };
        while start < self.points.end
            && let Some((gate, end)) = (self.gate_at)(start)
        {
            if gate.floor.x > vertex.x {
                visit(&gate);
            }
            start = end;
        }
    }
}

impl<'a, P: Point, A: Arena + ?Sized, S: Schedule> Decision<'a, P, A, S> {
    pub fn new(points: &'a [P], shape: Shape, arena: &'a mut A, options: &'a Options<S>) -> Self {
        let vertices = if shape == Shape::Steps { 0 } else { FIRST_VERTICES.min(points.len() + 1) };
        Self { points, shape, options, arena, wanted: hull::slots_for(vertices) }
    }

    /// Cuts the points into pieces at an error at which all gates are open, until there are over `most`. It shows what ends each piece, and
    /// the piece itself.
    pub fn run(
        &mut self,
        error: f64,
        most: usize,
        on_obstacle: &mut dyn FnMut(&Obstacle),
        on_piece: &mut dyn FnMut(Piece),
    ) -> Result<Outcome, Error> {
        // A pass that starts again with larger hulls makes the same cuts, and does not show them twice. The loop ends since the
        // arena grows with each turn, and no further than `arena_len`.
        let mut shown = 0;
        loop {
            if let Some(outcome) = self.pass(error, most, &mut shown, on_obstacle, on_piece)? {
                return Ok(outcome);
            }
            let (had, needed) = (self.arena.lend(self.wanted).len(), arena_len(self.points.len()));
            self.wanted = had.saturating_mul(GROWTH).min(needed);
            if self.arena.lend(self.wanted).len() <= had {
                return Err(Error::ArenaTooSmall { needed });
            }
        }
    }

    /// `None` if the hulls overflow. `shown` counts the cuts that have been shown.
    fn pass(
        &mut self,
        error: f64,
        most: usize,
        shown: &mut usize,
        on_obstacle: &mut dyn FnMut(&Obstacle),
        on_piece: &mut dyn FnMut(Piece),
    ) -> Result<Option<Outcome>, Error> {
        let (points, options) = (self.points, self.options);
        let origin = points.first().ok_or(Error::Empty)?.x();

        // The cutter cannot stop in the middle of a gate, so a stop waits for the next.
        let is_stopped = Cell::new(false);
        let pay = &mut || is_stopped.set(is_stopped.get() | options.beat(1).is_err());
        let beat = || if is_stopped.get() { Err(SearchError::Stopped) } else { options.beat(1) };
        let open_gate = |start| {
            let (mut gate, end) = gate_at(points, start, error, origin, &beat)?;
            // Only rounding can have closed it.
            if gate.is_closed() {
                (gate.floor.y, gate.ceiling.y) = (gate.ceiling.y, gate.floor.y);
            }
            Ok((gate, end))
        };
        // A stop in here is met again at the next gate, or at the end.
        let gate_again =
            |start| open_gate(start).inspect_err(|_: &SearchError| is_stopped.set(true)).ok();

        let mut cutter = Cutter::new(self.shape, f64::INFINITY, self.arena.lend(self.wanted));
        if cutter.is_full() {
            return Ok(None);
        }
        let (first, mut start) = open_gate(0)?;
        cutter.start(origin, &first);

        // The pieces that have ended, and how many points they cover.
        let (mut ended, mut covered) = (0, 0.0);
        // The point before which the latest cut was made.
        let mut open_from = 0;
        while let Some(point) = points.get(start) {
            if cutter.is_full() {
                return Ok(None);
            }
            let (gate, end) = open_gate(start)?;
            let past = &mut Passed { points: open_from..start, gate_at: &gate_again };
            if let Some(cut) = cutter.push(point.x(), &gate, past, pay) {
                ended += 1;
                open_from = start;
                covered = (start - 1) as f64 + cut.progress;
                if ended > *shown {
                    pay();
                    *shown = ended;
                    on_obstacle(&cut.obstacle);
                    cut.piece.into_iter().for_each(&mut *on_piece);
                }
                if ended == most {
                    break;
                }
            }
            start = end;
        }

        if ended < most {
            if cutter.is_full() {
                return Ok(None);
            }
            let (before, last) = cutter.finish(pay);
            before.into_iter().chain([last]).for_each(on_piece);
        }
        if is_stopped.get() {
            return Err(Error::Stopped);
        }

        // The rest of the points is taken to need pieces at the same rate as those before. The halves keep the estimate finite
        // and positive when no piece has ended, since the search takes its logarithm.
        let at_that_rate = ended as f64 * (points.len() - 1) as f64 / covered.max(0.5);
        let need = if ended == most || at_that_rate <= (ended + 1) as f64 {
            at_that_rate.max(0.5)
        } else {
            // The last piece has done better than that, and there is no telling how much more it could take.
            ended as f64 + 0.5
        };
        Ok(Some(Outcome { pieces: ended + 1, need }))
    }
}
