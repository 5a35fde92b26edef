//! Cuts gates into pieces, each as long as it can be.

use super::corridor::{Corridor, Line, Past, Window};
use super::gate::{Gate, Obstacle, Vertex};
use super::{Piece, Shape};
use crate::Slot;

/// A piece has ended before a gate.
pub(super) struct Cut {
    /// What has ended it.
    pub obstacle: Obstacle,
    /// How far on the way from the last gate to the new one it has got, from 0 to 1.
    pub progress: f64,
    /// A piece that is now complete. A joined piece is complete only once the line of the next is known, so it comes one cut late.
    pub piece: Option<Piece>,
}

/// A joined piece whose end is not known yet.
#[derive(Clone, Copy, Debug)]
struct Waiting {
    start: [f64; 2],
    window: Window,
}

#[derive(Debug)]
pub(super) struct Cutter<'a> {
    shape: Shape,
    /// What the x of a vertex counts from.
    origin: f64,
    /// The x of the open piece's first point, and of its latest, as they were given.
    first_x: f64,
    last_x: f64,
    last: Gate,
    /// For steps, the heights that pass all gates of the open piece.
    level: Gate,
    /// For the other shapes, the lines that do.
    corridor: Corridor<'a>,
    waiting: Option<Waiting>,
    /// Rounding a knot's x bends the two pieces that meet there. If they are further apart than this at the rounded x, each keeps its own end.
    most_bend: f64,
}

impl<'a> Cutter<'a> {
    /// It has to be [started](Self::start) before its first use.
    pub fn new(shape: Shape, most_bend: f64, slots: &'a mut [Slot]) -> Self {
        let (last, corridor) = (Gate::default(), Corridor::new(slots));
        Self {
            shape,
            origin: 0.0,
            first_x: 0.0,
            last_x: 0.0,
            last,
            level: last,
            corridor,
            waiting: None,
            most_bend,
        }
    }

    /// Starts at the first gate. It is at this x, which is 0 for its vertices.
    pub fn start(&mut self, x: f64, gate: &Gate) {
        self.origin = x;
        self.waiting = None;
        self.restart(x, gate);
    }

    pub fn origin(&self) -> f64 {
        self.origin
    }

    pub fn last_x(&self) -> f64 {
        self.last_x
    }

    fn restart(&mut self, x: f64, gate: &Gate) {
        (self.first_x, self.last_x) = (x, x);
        (self.last, self.level) = (*gate, *gate);
        if self.shape != Shape::Steps {
            self.corridor.restart(gate);
        }
    }

    /// Whether its hulls have no room for another gate.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.shape != Shape::Steps && self.corridor.is_full()
    }

    /// Takes the next gate, which is open and lies to the right of the last. It must not be full.
    #[inline(always)]
    pub fn push<P: Past>(
        &mut self,
        x: f64,
        gate: &Gate,
        past: &mut P,
        pay: &mut impl FnMut(),
    ) -> Option<Cut> {
        let keeps_all = P::IS_GONE && self.shape == Shape::Joined;

        // The rare cuts get a copy of the gate, which lets it stay in registers otherwise.
        if self.shape == Shape::Steps {
            let mut level = self.level;
            level.narrow(gate);
            if level.is_closed() {
                return Some(self.cut_apart(x, &{ *gate }, Obstacle::of_closed(&level), pay));
            }
            self.level = level;
        } else if keeps_all || !self.corridor.clears(gate) {
            if self.corridor.turn_to(gate).is_some() {
                return self.cut_line(x, &{ *gate }, past, pay);
            }
            self.corridor.pass(gate, keeps_all, pay);
        }
        (self.last_x, self.last) = (x, *gate);
        None
    }

    #[inline(never)]
    fn cut_line(
        &mut self,
        x: f64,
        gate: &Gate,
        past: &mut impl Past,
        pay: &mut impl FnMut(),
    ) -> Option<Cut> {
        let turn = self.corridor.turn_to(gate)?;
        let obstacle = self.corridor.obstacle(gate, turn);
        if self.shape == Shape::Lines {
            return Some(self.cut_apart(x, gate, obstacle, pay));
        }

        pay();
        let window = self.corridor.open_window(&self.last, gate, turn, past, pay);
        let progress = (window.to - self.last.floor.x) / (gate.floor.x - self.last.floor.x);
        pay();
        let piece = self.wait_at(window);

        pay();
        self.corridor.pass(gate, true, pay);
        (self.last_x, self.last) = (x, *gate);
        Some(Cut { obstacle, progress, piece })
    }

    /// Ends a piece that the next need not join.
    #[inline(never)]
    fn cut_apart(
        &mut self,
        x: f64,
        gate: &Gate,
        obstacle: Obstacle,
        pay: &mut impl FnMut(),
    ) -> Cut {
        pay();
        let piece = self.open_piece();
        self.restart(x, gate);
        Cut { obstacle, progress: 0.0, piece: Some(piece) }
    }

    /// Takes the next gate when the hulls are full, by ending the open piece at the last one.
    pub fn cut_early(&mut self, x: f64, gate: &Gate, pay: &mut impl FnMut()) -> Option<Piece> {
        pay();
        if self.shape != Shape::Joined {
            let piece = self.open_piece();
            self.restart(x, gate);
            return Some(piece);
        }

        // The window is a single point, and any line through that can follow.
        let (line, end) = (self.open_line(), self.last.floor.x);
        pay();
        let piece = self.wait_at(Window { line, from: end, to: end });
        let knot = Vertex { y: line.at(end), ..self.last.floor };
        self.corridor.restart(&Gate { floor: knot, ceiling: knot });

        pay();
        self.corridor.pass(gate, true, pay);
        (self.last_x, self.last) = (x, *gate);
        piece
    }

    /// The pieces that are left after the last gate.
    #[inline(never)]
    pub fn finish(&mut self, pay: &mut impl FnMut()) -> (Option<Piece>, Piece) {
        pay();
        if self.shape != Shape::Joined {
            return (None, self.open_piece());
        }
        let line = self.open_line();
        pay();
        let (before, start) = self.join(&line);
        (before, Piece::new(start, [self.last_x, line.at(self.last.floor.x)]))
    }

    /// A line for the open piece, as far as it has got.
    fn open_line(&self) -> Line {
        let level = |gate: &Gate| Line { x: 0.0, y: gate.middle(), slope: 0.0 };
        if self.shape == Shape::Steps {
            return level(&self.level);
        }
        let earlier = self.waiting.map(|waiting| waiting.window.line.slope);
        self.corridor.inner_line(earlier).unwrap_or_else(|| level(&self.last))
    }

    fn open_piece(&self) -> Piece {
        let line = self.open_line();
        Piece::new(self.on(&line, self.first_x), self.on(&line, self.last_x))
    }

    /// The point on a line at an x as the caller counts it.
    fn on(&self, line: &Line, x: f64) -> [f64; 2] {
        [x, line.at(x - self.origin)]
    }

    /// Has the open piece wait at its window, and returns the one that has waited so far.
    fn wait_at(&mut self, window: Window) -> Option<Piece> {
        let (before, start) = self.join(&window.line);
        self.waiting = Some(Waiting { start, window });
        before
    }

    /// Joins the open piece's line to the piece that waits. Returns that piece, and where the open one starts.
    fn join(&self, line: &Line) -> (Option<Piece>, [f64; 2]) {
        let Some(Waiting { start, window }) = self.waiting else {
            return (None, self.on(line, self.first_x));
        };

        // Lines that rounding has made parallel cross at NaN, for which `min` gives the window's end.
        let crossing = window.to
            - (line.at(window.to) - window.line.at(window.to)) / (line.slope - window.line.slope);
        let crossing = crossing.min(window.to).max(window.from);
        let within_piece = |x: f64| x.min(self.last_x).max(start[0]);

        let x = within_piece(self.origin + crossing);
        let heights = [&window.line, line].map(|line| line.at(x - self.origin));
        if (heights[0] - heights[1]).abs() <= self.most_bend {
            let knot = [x, heights[0].midpoint(heights[1])];
            return (Some(Piece::new(start, knot)), knot);
        }

        // A point at a piece's start counts for that piece, so the start must not be rounded down to one.
        let x = if x - self.origin < crossing { within_piece(x.next_up()) } else { x };
        (Some(Piece::new(start, self.on(&window.line, x))), self.on(line, x))
    }
}
