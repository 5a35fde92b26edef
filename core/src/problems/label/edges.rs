//! The parametric search: the labels' edges, sorted along each axis at the best scale.
//!
//! Whether two labels overlap depends only on the order of their edges, so the best scale is one at
//! which two edges meet.

use alloc::vec::Vec;

use super::sites::{Shapes, Site};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::{Answer, Bracket, Comparison, Counts, Options, Problem, Schedule, Search, SearchError};

/// An edge at `pin + scale * offset`.
#[derive(Clone, Copy)]
struct Edge {
    pin: f64,
    offset: f64,
}

struct ByPosition;

impl Problem for ByPosition {
    type Item = Edge;
    type Root = f64;

    #[inline]
    fn compare(&self, a: &Edge, b: &Edge, bracket: &Bracket<f64>) -> Comparison<f64> {
        if a.offset == b.offset {
            return Comparison::Order(a.pin.total_cmp(&b.pin));
        }
        bracket.crossing(
            self,
            (b.pin - a.pin) / (a.offset - b.offset),
            a.offset.total_cmp(&b.offset),
        )
    }
}

/// Shrinks `ends`, of which the upper may be infinite, until no two edges meet between them.
pub(super) fn search(
    sites: &[Site],
    shapes: &Shapes,
    [low, high]: [f64; 2],
    options: &Options<impl Schedule>,
    mut oracle: impl FnMut(f64) -> Result<Answer, Stopped>,
) -> Result<([f64; 2], Counts), SearchError> {
    let (mut edges, mut offsets) = (Vec::new(), Vec::new());
    let groups = [0, 1].map(|axis| {
        let before = edges.len();
        for site in sites {
            options.heart().tick(cost::COMPARISON);
            offsets.clear();
            offsets.extend(
                shapes
                    .of(site)
                    .iter()
                    .flat_map(|reach| [0.0 - reach.back[axis], reach.ahead[axis]]),
            );
            offsets.sort_unstable_by(f64::total_cmp);
            offsets.dedup();
            edges.extend(offsets.iter().map(|&offset| Edge { pin: site.at[axis], offset }));
        }
        edges.len() - before
    });
    let (bracket, mut arena) =
        (Bracket::new(Some(low), high.is_finite().then_some(high)), Vec::new());
    let mut search =
        Search::grouped(&ByPosition, &mut edges, &groups, bracket, &mut arena, options)?;
    while let Some(scale) = search.ask()? {
        search.tell(oracle(scale)?)?;
    }
    let bracket = search.bracket();
    Ok(([*bracket.low().unwrap_or(&low), *bracket.high().unwrap_or(&high)], search.counts()))
}
