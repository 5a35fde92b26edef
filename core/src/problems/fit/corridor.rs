//! The lines that pass all gates of a run.
//!
//! Beyond the last gate they fill the wedge between two of them, the steepest and the flattest. The steepest rests on a floor, and further
//! right *touches* a ceiling. When a new ceiling cuts it off, it swings down to that, and rolls along the hull of the floors.
//!
//! ```text
//!            ╷      ╷   touch    ╷ ⟋ steepest
//!            ╵      ╵     ╵  ⟋   ╵
//!                      ⟋
//!            ╷   ⟋  ╷     ╷      ╷
//!           rest    ╵     ╵      ╵
//! ```
//!
//! The flattest is the steepest of the mirror image, so one [`Side`] serves for both. Each vertex enters a hull once and leaves it once, so a
//! gate takes constant time on average.
//!
//! Most gates are wider than the wedge, and rule out no line. Their ends need not enter the hulls, which saves most of the time. Only the
//! start of the next joined piece needs some of them, so they are kept only if they cannot be [looked up again](Past).

use super::gate::{Gate, Obstacle, Vertex};
use super::hull::{Hull, is_above};
use crate::Slot;

/// The gates that the open piece has passed.
pub(super) trait Past {
    /// Whether they are gone, as those of a stream are.
    const IS_GONE: bool;

    /// Visits those to the right of a vertex, in order.
    fn visit_after(&mut self, vertex: &Vertex, visit: impl FnMut(&Gate));
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Line {
    pub x: f64,
    pub y: f64,
    pub slope: f64,
}

impl Line {
    #[inline]
    pub fn at(&self, x: f64) -> f64 {
        self.y + self.slope * (x - self.x)
    }

    fn mirrored(self) -> Self {
        Self { y: -self.y, slope: -self.slope, ..self }
    }
}

/// The steepest line. Its `floors` start at the one on which it rests, and go on to the latest.
#[derive(Debug)]
struct Side<'a> {
    floors: Hull<'a>,
    /// Its slope is infinite until a ceiling has come after a floor.
    steepest: Line,
    touch: Vertex,
}

impl Side<'_> {
    fn restart(&mut self, floor: Vertex) {
        self.floors.restart(floor);
        self.steepest = Line { x: floor.x, y: floor.y, slope: f64::INFINITY };
    }

    #[inline]
    fn reaches(&self, floor: &Vertex) -> bool {
        floor.y <= self.steepest.at(floor.x)
    }

    #[inline]
    fn is_cut_off_by(&self, ceiling: &Vertex) -> bool {
        ceiling.y < self.steepest.at(ceiling.x)
    }

    /// Swings down to a ceiling that cuts it off.
    #[inline(always)]
    fn swing_to(&mut self, ceiling: &Vertex, pay: &mut impl FnMut()) {
        while let (Some(rest), Some(next)) = (self.floors.get(0), self.floors.get(1))
            && is_above(next, [rest, ceiling])
        {
            pay();
            self.floors.drop_first();
        }
        if let Some(&Vertex { x, y, .. }) = self.floors.get(0) {
            self.steepest = Line { x, y, slope: (ceiling.y - y) / (ceiling.x - x) };
            self.touch = *ceiling;
        }
    }
}

/// Which way a gate lies that no line passes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Turn {
    Up,
    Down,
}

/// The stretch of a piece's line on which the next joined piece has to start.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    pub line: Line,
    pub from: f64,
    pub to: f64,
}

#[derive(Debug)]
pub(super) struct Corridor<'a> {
    upright: Side<'a>,
    mirrored: Side<'a>,
}

impl<'a> Corridor<'a> {
    /// It has to be [restarted](Self::restart) before its first use.
    pub fn new(slots: &'a mut [Slot]) -> Self {
        let [upright, mirrored] = Hull::pair(slots);
        let side = |floors| Side { floors, steepest: Line::default(), touch: Vertex::default() };
        Self { upright: side(upright), mirrored: side(mirrored) }
    }

    /// Leaves the lines that pass this one gate.
    pub fn restart(&mut self, gate: &Gate) {
        self.upright.restart(gate.floor);
        self.mirrored.restart(gate.mirrored().floor);
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.upright.floors.is_full() || self.mirrored.floors.is_full()
    }

    /// `None` if some line passes this gate too.
    #[inline]
    pub fn turn_to(&self, gate: &Gate) -> Option<Turn> {
        if !self.upright.reaches(&gate.floor) {
            Some(Turn::Up)
        } else if !self.mirrored.reaches(&gate.mirrored().floor) {
            Some(Turn::Down)
        } else {
            None
        }
    }

    /// Whether every line passes this gate too.
    #[inline]
    pub fn clears(&self, gate: &Gate) -> bool {
        !(self.upright.is_cut_off_by(&gate.ceiling)
            | self.mirrored.is_cut_off_by(&gate.mirrored().ceiling))
    }

    /// Takes in a gate that some line passes. It must not be full. An end that rules out no line is kept only if it `keeps_all`.
    #[inline(always)]
    pub fn pass(&mut self, gate: &Gate, keeps_all: bool, pay: &mut impl FnMut()) {
        let mirrored = gate.mirrored();
        let ceiling_cuts = self.upright.is_cut_off_by(&gate.ceiling);
        let floor_cuts = self.mirrored.is_cut_off_by(&mirrored.ceiling);

        if ceiling_cuts {
            self.upright.swing_to(&gate.ceiling, pay);
        }
        if floor_cuts {
            self.mirrored.swing_to(&mirrored.ceiling, pay);
        }
        if floor_cuts || keeps_all {
            self.upright.floors.push(gate.floor, pay);
        }
        if ceiling_cuts || keeps_all {
            self.mirrored.floors.push(mirrored.floor, pay);
        }
    }

    /// What keeps every line from a gate.
    pub fn obstacle(&self, gate: &Gate, turn: Turn) -> Obstacle {
        let (side, floor) = match turn {
            Turn::Up => (&self.upright, gate.floor),
            Turn::Down => (&self.mirrored, gate.mirrored().floor),
        };
        Obstacle {
            floors: [side.floors.get(0).copied().unwrap_or(floor), floor],
            ceiling: side.touch,
        }
    }

    /// A line that passes all gates, well inside the wedge. With an `earlier` slope it keeps near that, since the other side of a wedge that
    /// has just begun can be as good as vertical. `None` if there is only one gate.
    pub fn inner_line(&self, earlier: Option<f64>) -> Option<Line> {
        let (steepest, flattest) = (self.upright.steepest, self.mirrored.steepest.mirrored());
        if !(steepest.slope.is_finite() && flattest.slope.is_finite()) {
            return None;
        }
        let share = earlier.map_or(0.5, |earlier| {
            let [steep, flat] = [steepest, flattest].map(|line| (line.slope - earlier).abs());
            if steep + flat > 0.0 { flat / (steep + flat) } else { 0.5 }
        });

        let x = steepest.x.max(flattest.x);
        let y = share * steepest.at(x) + (1.0 - share) * flattest.at(x);
        Some(Line { x, y, slope: share * steepest.slope + (1.0 - share) * flattest.slope })
    }

    /// Ends a joined piece before a gate, and leaves the lines that can follow it. The gate is still to be passed.
    ///
    /// The piece is the line that comes nearest to the gate. Its window runs from where it last touches the tunnel to its *exit*, where it leaves
    /// it. For a turn up, the next line crosses the window from below. So it passes under the ceilings from the touch on, and over the exit.
    pub fn open_window(
        &mut self,
        last: &Gate,
        gate: &Gate,
        turn: Turn,
        past: &mut impl Past,
        pay: &mut impl FnMut(),
    ) -> Window {
        let (side, other, before, after) = match turn {
            Turn::Up => (&mut self.upright, &mut self.mirrored, last.floor, gate.floor),
            Turn::Down => (
                &mut self.mirrored,
                &mut self.upright,
                last.mirrored().floor,
                gate.mirrored().floor,
            ),
        };
        let (line, touch) = (side.steepest, side.touch);

        // The line clears the floor before, up to rounding, and misses the one after.
        let clearance = (line.at(before.x) - before.y).max(0.0);
        let share = clearance / (clearance + (after.y - line.at(after.x)));
        let x = (before.x + share * (after.x - before.x)).min(after.x.next_down());
        let exit = Vertex { x, y: line.at(x), point: after.point, is_between: 1 };

        side.restart(exit);
        while other.floors.get(1).is_some_and(|next| next.x <= touch.x) {
            pay();
            other.floors.drop_first();
        }

        // A ceiling above the chord from the touch to the last one is not on their hull. It is quicker to leave out than to drop again.
        let ceiling =
            |gate: &Gate| if turn == Turn::Up { gate.mirrored().floor } else { gate.floor };
        let chord = [&touch.mirrored(), &ceiling(last)];
        past.visit_after(&touch, |gate| {
            if gate.floor.x == last.floor.x || is_above(&ceiling(gate), chord) {
                other.floors.push(ceiling(gate), pay);
            }
        });

        // A line that crosses the window from below is at least as steep as the window, which so becomes the flattest.
        other.steepest = line.mirrored();
        other.touch = exit.mirrored();

        Window { line: if turn == Turn::Up { line } else { line.mirrored() }, from: touch.x, to: x }
    }
}
