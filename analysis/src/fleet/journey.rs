//! A trip's route, with its parts laid end to end.

use std::ops::Range;

use boxsort::route::{self, Break, Leash, Split, Step};

use super::{Doubt, Point, Town, Trip};
use crate::Cost;

/// The answer for one trip. Its lists run through all parts, and its indices count from the start of the trip.
///
/// [The baseline](super::Request::bisects) gives only the value and the cost, and leaves the lists empty.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Journey {
    /// How near any route can be to the trip, or to its furthest part.
    pub value: f64,
    /// The edges travelled.
    pub steps: Vec<Step>,
    /// Each part's start, the vertices between its steps, and its end.
    pub points: Vec<Point>,
    /// For each fix, where the route is then; or `None` if it is unmatched.
    pub places: Vec<Option<Place>>,
    /// The runs of fixes that are far from the route.
    pub strays: Vec<Range<usize>>,
    /// The connected stretches. There is one unless the route may break.
    pub parts: Vec<Part>,
    /// What lies between those.
    pub breaks: Vec<Break>,
    /// The streets travelled, in order.
    pub table: Vec<Row>,
    /// The length of all parts.
    pub length: f64,
    /// The largest [leash](route::Route::leash) of a part.
    pub leash: f64,
    /// The largest [slack](route::Route::slack) of a part.
    pub slack: f64,
    /// The leashes that set the value, each with its position counted from the trip's first fix.
    pub taut: Vec<(f64, Leash)>,
    /// Where the trip is not on its route, and what else may be wrong.
    pub doubts: Vec<Doubt>,
    /// What it took.
    pub cost: Cost,
}

/// A connected stretch of a journey. Its ranges index the trip's fixes and the journey's lists.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is named after what it is a part of")]
pub struct Part {
    pub fixes: Range<usize>,
    pub steps: Range<usize>,
    pub points: Range<usize>,
    pub value: f64,
    pub leash: f64,
    pub length: f64,
}

/// Where a journey is at a fix.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Place {
    /// An index into the journey's parts.
    pub part: usize,
    /// An index into the journey's steps.
    pub step: usize,
    /// The point, and how far the fix is from it.
    pub on_edge: route::Place,
}

/// One passage along one street.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// An index into the journey's parts.
    pub part: usize,
    /// Its first edge, and the direction.
    pub first: Step,
    /// Its length, times and speed. The indices in it count from the start of its part.
    pub travel: route::Travel,
}

impl Journey {
    pub(super) fn of(split: &Split, trip: &Trip<'_>, town: &Town) -> Self {
        let mut all = Self { breaks: split.breaks().to_vec(), ..Self::default() };
        all.places.resize(trip.fixes.len(), None);
        split.parts().iter().for_each(|part| all.append(part, trip, town));

        if let Some(part) = split.parts().iter().max_by(|a, b| a.value().total_cmp(&b.value())) {
            let first = part.fixes().start as f64;
            all.taut.extend(part.route().taut().iter().map(|own| (first + own.position(), *own)));
        }
        all
    }

    fn append(&mut self, own: &route::Part, trip: &Trip<'_>, town: &Town) {
        let (route, fixes) = (own.route(), own.fixes());
        let (part, first_step, first_point) =
            (self.parts.len(), self.steps.len(), self.points.len());
        self.steps.extend(route.steps());
        self.points.extend(route.points());
        for (place, &on_edge) in self.places[fixes.clone()].iter_mut().zip(route.places()) {
            *place = Some(Place { part, step: first_step + on_edge.step(), on_edge });
        }
        let shifted = |run: &Range<usize>| fixes.start + run.start..fixes.start + run.end;
        self.strays.extend(route.strays().iter().map(shifted));

        let times = trip.times.get(fixes.clone()).unwrap_or_default();
        for travel in route.travels(times, |edge| town.street(edge)) {
            self.table.push(Row { part, first: route.steps()[travel.steps().start], travel });
        }

        let (leash, length) = (route.leash(), route.length());
        self.length += length;
        self.leash = self.leash.max(leash);
        self.slack = self.slack.max(route.slack());
        let (steps, points) = (first_step..self.steps.len(), first_point..self.points.len());
        self.parts.push(Part { fixes, steps, points, value: own.value(), leash, length });
    }
}
