//! The oracle: is a leash long enough? It follows the wall of the free space, and never its inside.
//!
//! A walk is known by the edge of one curve, the *columns*, on which it meets each vertex of the
//! other, the *rows*. Of all walks there is a first: one that meets every row as early as any does.
//! Each row starts with a bound on that edge, and two rules raise the bounds until they are a walk:
//!
//! - If a row cannot be met on its edge, after the rows before it, it is met on a later one.
//! - If the columns' vertices between two rows cannot be met in order on the edge between those rows,
//!   the one that fails is met before the earlier row.
//!
//! Both rules jump, by the curves' boxes, over all that is out of reach. No bound ever falls, so this
//! takes O(nm) steps at worst, and about n + m unless the wall has many dead ends.

use core::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::reach::{Encounter, Reach, Step};
use crate::Coordinate;
use crate::base::fault::{Checked, Fault};
use crate::base::heartbeat::{Pulse, cost};
use crate::problems::geometry::{Curve, Direction, scan};
use crate::problems::leash::{NOBODY, Passage, Rounding, Trial};

/// The bound of one row.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Row {
    pub edge: u32,
    /// The row that holds the walker on that edge, once this one is met.
    holder: u32,
    /// The second rule is known to hold up to this vertex of the columns.
    checked: u32,
}

impl Row {
    pub fn at(edge: u32) -> Self {
        Self { edge, holder: NOBODY, checked: 0 }
    }
}

/// The two curves, in their roles.
#[derive(Clone, Copy)]
pub(super) struct Diagram<'a, T, const D: usize> {
    pub columns: Curve<'a, T, D>,
    pub rows: Curve<'a, T, D>,
    /// Which of the caller's curves the columns are.
    pub columns_input: u32,
}

impl<'a, T: Coordinate, const D: usize> Diagram<'a, T, D> {
    /// The rows are the longer curve, so that a window of them is a small part of both.
    pub fn new([a, b]: [Curve<'a, T, D>; 2]) -> Self {
        let given = Self { columns: a, rows: b, columns_input: 0 };
        if a.edges() > b.edges() { given.transposed() } else { given }
    }

    pub fn transposed(self) -> Self {
        Self { columns: self.rows, rows: self.columns, columns_input: self.columns_input ^ 1 }
    }

    /// A single point counts as two.
    pub fn row_count(&self) -> usize {
        self.rows.edges() + 1
    }

    /// One of the caller's curves.
    pub fn input(&self, input: u32) -> &Curve<'a, T, D> {
        if input == self.columns_input { &self.columns } else { &self.rows }
    }

    /// The curve on whose edges a rule walks, and the one whose vertices it meets. The first rule goes
    /// forwards along the columns, and the second backwards along the rows.
    #[inline(always)]
    fn roles(&self, direction: Direction) -> [&Curve<'a, T, D>; 2] {
        match direction {
            Direction::Forwards => [&self.columns, &self.rows],
            Direction::Backwards => [&self.rows, &self.columns],
        }
    }
}

/// One decision.
pub(super) struct Wall<'a, 't, T, H, const D: usize> {
    diagram: &'a Diagram<'a, T, D>,
    /// One for each row.
    bounds: &'a mut [Row],
    /// The first row that has no bound yet.
    pub frontier: usize,
    trial: Trial<'t, Passage>,
    leash: Reach,
    ceiling: Option<Reach>,
    heart: H,
}

impl<'a, 't, T: Coordinate, H: Pulse, const D: usize> Wall<'a, 't, T, H, D> {
    /// The leash must span the curves' starts, and their ends.
    #[inline]
    pub fn new(
        diagram: &'a Diagram<'a, T, D>,
        bounds: &'a mut [Row],
        trial: Trial<'t, Passage>,
        rounding: Rounding,
        heart: H,
    ) -> Self {
        let reach = |leash| {
            heart.pause(cost::COMPARISON);
            Reach::new::<T, D>(leash, rounding)
        };
        let leash = reach(trial.leash);
        let ceiling = trial.ceiling().map(reach);
        Self { diagram, bounds, frontier: 0, trial, leash, ceiling, heart }
    }

    /// Whether a walk meets these rows, wherever it comes from and whatever follows. It keeps to the bounds
    /// of those before the frontier.
    pub fn passes(&mut self, Range { start, end }: Range<usize>) -> Result<bool, Fault> {
        let edges = self.diagram.columns.edges();
        let last_row = self.diagram.rows.edges();
        *self.bounds.at_mut(0)? = Row::at(0);

        // The rows from `start` up to `row` keep both rules, and `before` is the bound of the last of them.
        // `row` goes back only after a bound has risen, which each can do once for every edge.
        let mut row = start.max(1);
        let mut before = Row::at(0);
        while row < end {
            let mut bound = if row < self.frontier { *self.bounds.at(row)? } else { Row::at(0) };
            self.frontier = self.frontier.max(row + 1);
            if bound.edge > before.edge {
                bound.holder = NOBODY;
            } else {
                bound.edge = before.edge;
                bound.holder = before.holder;
            }

            // The first rule.
            if row == last_row {
                bound.edge = edges as u32 - 1;
            } else if !self.meet(
                Direction::Forwards,
                bound.edge as usize,
                &mut bound.holder,
                row,
            )? {
                let later = bound.edge as usize + 1..edges;
                let Some(found) = self.find(Direction::Forwards, later, row)? else {
                    return Ok(false);
                };
                bound = Row { checked: bound.checked, ..found };
            }

            // The second rule.
            let failed = if row > start { self.check(row - 1, before.edge, bound)? } else { None };
            bound.checked = bound.edge;
            *self.bounds.at_mut(row)? = bound;
            let Some(vertex) = failed else {
                before = bound;
                row += 1;
                continue;
            };

            // The vertex is met on the last earlier edge of the rows that reaches it, or before the start.
            let earlier = self.find(Direction::Backwards, start..row - 1, vertex)?;
            row = earlier.map_or(start, |found| found.edge as usize + 1);
            if row == 0 {
                return Ok(false);
            }
            self.bounds.at_mut(row)?.edge = vertex as u32;
            before = if row > start { *self.bounds.at(row - 1)? } else { Row::at(0) };
        }
        Ok(true)
    }

    /// The second rule on an edge of the rows, for the columns' vertices after `before` up to the bound's.
    /// It goes from the last back, and returns the one that fails.
    #[inline(always)]
    fn check(&mut self, edge: usize, before: u32, bound: Row) -> Result<Option<usize>, Fault> {
        if bound.checked == bound.edge {
            return Ok(None);
        }

        let mut holder = NOBODY;
        for vertex in (before + 1..bound.edge + 1).rev() {
            if !self.meet(Direction::Backwards, edge, &mut holder, vertex as usize)? {
                return Ok(Some(vertex as usize));
            }
            if vertex <= bound.checked && (holder == vertex || holder == NOBODY) {
                break; // The new vertices have no hold on what was checked before.
            }
        }
        Ok(None)
    }

    /// Whether a vertex can be met on an edge. If it pulls the walker on, it becomes the holder.
    #[inline]
    fn meet(
        &mut self,
        direction: Direction,
        edge: usize,
        holder: &mut u32,
        vertex: usize,
    ) -> Result<bool, Fault> {
        self.heart.beat(cost::COMPARISON)?;
        let is_back = direction == Direction::Backwards;
        let [own, other] = self.diagram.roles(direction);
        let [from, to] = if is_back { [edge + 1, edge] } else { [edge, edge + 1] };
        let encounter = Encounter {
            edge: [own.point(from), own.point(to)],
            holder: other.points.get(*holder as usize),
            vertex: other.point(vertex),
        };

        let step = self.leash.step(encounter, self.heart);
        if step == Step::Pulls {
            *holder = vertex as u32;
        }
        if step == Step::Closed
            && let Some(ceiling) = &self.ceiling
            && opens(ceiling, encounter, self.heart)
        {
            let vertex = vertex as u32;
            let held = if encounter.holder.is_some() { *holder } else { vertex };
            self.trial.note(Passage {
                input: self.diagram.columns_input ^ u32::from(is_back),
                edge: edge as u32,
                vertices: [vertex.min(held), vertex.max(held)],
            });
        }
        Ok(step != Step::Closed)
    }

    /// The first of these edges that is in reach of a vertex, or backwards the last; with its holder.
    fn find(
        &mut self,
        direction: Direction,
        edges: Range<usize>,
        vertex: usize,
    ) -> Result<Option<Row>, Fault> {
        let [own, other] = self.diagram.roles(direction);
        let point = other.point(vertex);
        let reach = self.ceiling.unwrap_or(self.leash);
        let heart = self.heart;
        let misses = |block| {
            heart.tick(cost::COMPARISON);
            reach.misses(own, block, point)
        };

        let mut holder = NOBODY;
        let meets = |edge| self.meet(direction, edge, &mut holder, vertex);
        let edge = scan(edges, direction, misses, meets)?;
        Ok(edge.map(|edge| Row { holder, ..Row::at(edge as u32) }))
    }
}

/// It is out of line, so that firmware has one copy of a step in its hot path.
#[inline(never)]
fn opens<T: Coordinate, const D: usize>(
    ceiling: &Reach,
    encounter: Encounter<'_, T, D>,
    heart: impl Pulse,
) -> bool {
    heart.tick(cost::COMPARISON);
    ceiling.step(encounter, heart) != Step::Closed
}
