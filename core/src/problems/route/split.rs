//! A route in parts, with the fixes between them unmatched.

use alloc::vec::Vec;
use core::ops::Range;

use super::likeliest::{Match, Piece};
use super::map::Access;
use super::{Route, costs::Costs, observations::Observation, timing::Plan};

/// A sequence of routes, each for a run of a trip's fixes.
#[derive(Clone, Debug, PartialEq)]
pub struct Split {
    pub(super) parts: Vec<Part>,
    pub(super) breaks: Vec<Break>,
}

/// The route of a run of fixes.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub(super) fixes: Range<usize>,
    pub(super) value: f64,
    pub(super) route: Route,
}

/// What lies between two parts, before the first or after the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Break {
    fixes: Range<usize>,
    reason: Reason,
}

/// Why a route breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The fixes are on no street, or are wild.
    OffMap,
    /// The map has no likely way from one fix to the next.
    NoWay,
    /// The trip goes against a one-way street.
    WrongWay,
    /// The trip turns round between two vertices.
    Turn,
}

impl Split {
    /// In the order of the trip. There is at least one.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// In the same order. With the parts, they have every fix once.
    pub fn breaks(&self) -> &[Break] {
        &self.breaks
    }

    /// A connected route of the whole trip, with its value, as one part.
    pub fn whole(route: Route, value: f64) -> Self {
        Self {
            parts: alloc::vec![Part { fixes: 0..route.places().len(), value, route }],
            breaks: Vec::new(),
        }
    }
}

impl Part {
    /// The fixes of the trip that it has. Its route counts them from the first of these.
    pub fn fixes(&self) -> Range<usize> {
        self.fixes.clone()
    }

    /// The least Fréchet distance from those fixes to any route.
    pub const fn value(&self) -> f64 {
        self.value
    }

    /// Their likeliest route.
    pub const fn route(&self) -> &Route {
        &self.route
    }
}

impl Break {
    /// The fixes that are left unmatched. If there are none, it is the empty range before the next part's first.
    pub fn fixes(&self) -> Range<usize> {
        self.fixes.clone()
    }

    /// Why they are.
    pub const fn reason(&self) -> Reason {
        self.reason
    }
}

impl Reason {
    /// A word for it, such as `off_map`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::OffMap => "off_map",
            Self::NoWay => "no_way",
            Self::WrongWay => "wrong_way",
            Self::Turn => "turn",
        }
    }
}

/// The fixes of one part, and the route that they are likeliest to have.
pub(super) struct Cut<'a> {
    pub fixes: Range<usize>,
    pub plan: Plan<'a>,
}

pub(super) struct Cutter<'a> {
    pub costs: Costs<'a>,
    pub observations: &'a [Observation],
    /// How many the trip has.
    pub fixes: usize,
}

impl Cutter<'_> {
    /// Cuts the forbidden arcs out of the pieces, and the observations that are far from them off their ends.
    pub fn cut<'p>(&self, pieces: &'p [Piece]) -> (Vec<Cut<'p>>, Vec<Break>) {
        let mut cuts: Vec<Cut<'p>> = Vec::new();
        let mut breaks = Vec::new();
        // Whether a forbidden arc was taken since the last part.
        let mut is_wrong_way = false;

        for piece in pieces {
            let has_forbidden = |from: &Match, to: &Match| {
                piece.arcs[from.step..=to.step]
                    .iter()
                    .any(|&arc| self.costs.map.access(arc) == Access::Forbidden)
            };
            for (index, matches) in
                piece.matches.chunk_by(|from, to| !has_forbidden(from, to)).enumerate()
            {
                let is_forbidden = has_forbidden(&matches[0], &matches[0]);
                is_wrong_way |= index > 0 || is_forbidden;
                let Some(cut) = self.trimmed(piece, matches).filter(|_| !is_forbidden) else {
                    continue;
                };

                breaks.extend(self.between(cuts.last(), Some(&cut), is_wrong_way));
                cuts.push(cut);
                is_wrong_way = false;
            }
        }
        breaks.extend(self.between(cuts.last(), None, is_wrong_way));
        (cuts, breaks)
    }

    /// One observation alone makes no part, unless the trip has no more.
    fn trimmed<'p>(&self, piece: &'p Piece, matches: &[Match]) -> Option<Cut<'p>> {
        let is_near = |found: &Match| found.square <= self.costs.width() * self.costs.width();
        let first = matches.iter().position(is_near)?;
        let last = matches
            .iter()
            .rposition(is_near)
            .filter(|&last| last > first || self.observations.len() == 1)?;

        let start = self.observations[matches[first].observation].first;
        let end = self
            .observations
            .get(matches[last].observation + 1)
            .map_or(self.fixes, |next| next.first);
        Some(Cut {
            fixes: start..end,
            plan: Plan::new(piece, &matches[first..=last], self.observations, start),
        })
    }

    fn between(
        &self,
        before: Option<&Cut<'_>>,
        after: Option<&Cut<'_>>,
        is_wrong_way: bool,
    ) -> Option<Break> {
        let fixes =
            before.map_or(0, |cut| cut.fixes.end)..after.map_or(self.fixes, |cut| cut.fixes.start);
        let arcs = before
            .and_then(|cut| cut.plan.arcs.last())
            .zip(after.and_then(|cut| cut.plan.arcs.first()));
        let head = |arc: u32| self.costs.map.head(arc);

        let reason = match arcs {
            None if fixes.is_empty() => return None,
            _ if is_wrong_way => Reason::WrongWay,
            _ if !fixes.is_empty() => Reason::OffMap,
            Some((&last, &next))
                if [head(last), head(last ^ 1)] == [head(next ^ 1), head(next)] =>
            {
                Reason::Turn
            }
            _ => Reason::NoWay,
        };
        Some(Break { fixes, reason })
    }
}
