//! The least leash within which any route keeps to a trip.

use alloc::{vec, vec::Vec};

use super::{decision::Decision, survey::Survey};
use crate::problems::leash::{EndSorter, LeashBracket, Passage, Rings, Search};
use crate::{Answer, Counts, Options, Schedule, SearchError, Slot, Solution};

/// The value, and the passage that opens at it.
pub(super) fn shortest(
    survey: &Survey<'_>,
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, Passage>, SearchError> {
    let mut rings = Rings::default();
    let mut search = search(survey, &mut rings, options);
    let found = search
        .shortest(options.narrowing(), |bracket, oracle| sort(survey, bracket, oracle, options))?;
    Ok(search.finish(found.leash, found.event.unwrap_or(survey.furthest)))
}

pub(super) fn bisect(
    survey: &Survey<'_>,
    options: &Options<impl Schedule>,
) -> Result<Solution<f64, ()>, SearchError> {
    let mut rings = Rings::default();
    let mut search = search(survey, &mut rings, options);
    let value = search.bisect()?;
    Ok(search.finish(value, ()))
}

fn search<'a, S: Schedule>(
    survey: &'a Survey<'a>,
    rings: &'a mut Rings<Passage>,
    options: &'a Options<S>,
) -> Search<'a, Decision<'a, S::Heart>, S> {
    // With all fixes on the map, it is the legs that stray, by some part of their length. A start that is too
    // low costs a few cheap calls, and one that is too high floods the map.
    let typical = survey.longest_leg() / 64.0;
    Search::new(Decision::new(survey, options.heart()), survey.bracket, typical, rings, options)
}

/// Sorts every fix on every edge of the map, and every vertex of the map on every leg.
fn sort(
    survey: &Survey<'_>,
    bracket: LeashBracket,
    oracle: impl FnMut(f64) -> Result<Answer, SearchError>,
    options: &Options<impl Schedule>,
) -> Result<Counts, SearchError> {
    let map = survey.map;
    let joints = &map.network.joints;
    let vertices: Vec<_> =
        (0..joints.len() as u32).map(|vertex| map.end(joints.at(vertex)[0])).collect();

    let most = vertices.len().max(survey.fixes().len());
    let mut arena = vec![Slot::EMPTY; EndSorter::arena_len(most, options.scheduler().into())];
    let mut sorter = EndSorter::new(&mut arena, most, bracket, oracle);
    for edge in 0..map.network.edges.len() as u32 {
        sorter.sort(map.network.segment(edge), survey.fixes(), options)?;
    }
    for leg in 0..survey.fixes().len() - 1 {
        sorter.sort(survey.leg(leg), &vertices, options)?;
    }
    Ok(sorter.counts)
}
