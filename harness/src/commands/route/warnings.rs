//! A journey's doubts, with their lines and the flags that may help.

use boxsort_analysis::fleet::{Doubt, Misplaced};

use super::scene::{Matched, Scene};

/// So many doubts are worded. The JSON has them all.
const NAMED: usize = 4;

/// The reader has noted times that go back, and heights are mentioned only for the first trip of a file.
pub fn of(matched: &Matched<'_>, is_first: bool, scene: &Scene) -> Vec<String> {
    let origin = matched.trip.origin();
    let is_new = |doubt: &&Doubt| match doubt {
        Doubt::TimeGoesBack(_) => false,
        Doubt::Heights => is_first,
        _ => true,
    };
    let worded = |doubt: &Doubt| {
        let place = doubt.fix().map_or(origin.to_string(), |fix| origin.row(fix));
        format!("{place}: {doubt}{}", advice(doubt, scene))
    };

    let mut doubts = matched.journey.doubts.iter().filter(is_new);
    let mut warnings: Vec<_> = doubts.by_ref().take(NAMED).map(worded).collect();
    if let more @ 1.. = doubts.count() {
        warnings.push(format!("{origin}: {more} more stretches are in doubt"));
    }
    warnings
}

fn advice(doubt: &Doubt, scene: &Scene) -> String {
    let wrong_way = if scene.town.has_one_way() { ", or against a one-way street" } else { "" };
    let split = if scene.may_break { "" } else { "; --split lets the route break there" };
    match doubt {
        Doubt::Heights => "; --columns x,y says so".into(),
        Doubt::Far(_, cause) => remedy(*cause).into(),
        Doubt::Strays(fixes, _) if fixes.len() > 1 => [wrong_way, split].concat(),
        Doubt::Detour(_) => [wrong_way, split].concat(),
        Doubt::Beside(..) => split.into(),
        _ => String::new(),
    }
}

pub fn remedy(cause: Misplaced) -> &'static str {
    match cause {
        Misplaced::Swapped => "; --columns picks their order",
        Misplaced::InDegrees => {
            "; if so, call its columns lon and lat, and name the map's system with --crs"
        }
        _ => "",
    }
}
