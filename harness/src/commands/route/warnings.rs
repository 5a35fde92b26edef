//! A journey's doubts, with their lines and the flags that may help.

use std::collections::{BTreeMap, BTreeSet};

use boxsort_analysis::fleet::{Doubt, Misplaced};

use super::scene::{Matched, Scene};

/// So many doubts are worded. The JSON has them all.
const NAMED: usize = 4;

/// The warnings of one trip.
pub fn of(matched: &Matched<'_>, scene: &Scene) -> Vec<String> {
    let mut doubts = doubts(matched);
    let mut warnings: Vec<_> =
        doubts.by_ref().take(NAMED).map(|doubt| worded(doubt, matched, scene)).collect();
    if let more @ 1.. = doubts.count() {
        warnings.push(format!("{}: {more} more stretches are in doubt", matched.trip.origin()));
    }
    warnings
}

/// The warnings of many trips: the first of each kind, and the number of trips that have one.
#[derive(Default)]
pub struct Tally(BTreeMap<&'static str, (String, usize)>);

impl Tally {
    pub fn add(&mut self, by: &str, matched: &Matched<'_>, scene: &Scene) {
        let mut kinds = BTreeSet::new();
        for doubt in doubts(matched).filter(|doubt| kinds.insert(doubt.name())) {
            let first = || {
                format!("{by} {}: {}", matched.name.unwrap_or(""), worded(doubt, matched, scene))
            };
            self.0.entry(doubt.name()).or_insert_with(|| (first(), 0)).1 += 1;
        }
    }

    pub fn warnings(self) -> impl Iterator<Item = String> {
        self.0.into_iter().map(|(name, (first, trips))| match trips - 1 {
            0 => first,
            more => format!(
                "{first} (and so in {more} more trips; --json lists each under doubts, as {name})"
            ),
        })
    }
}

/// The reader has noted times that go back.
fn doubts<'m>(matched: &'m Matched<'_>) -> impl Iterator<Item = &'m Doubt> {
    matched.journey.doubts.iter().filter(|doubt| !matches!(doubt, Doubt::TimeGoesBack(_)))
}

fn worded(doubt: &Doubt, matched: &Matched<'_>, scene: &Scene) -> String {
    let origin = matched.trip.origin();
    let place = doubt.fix().map_or(origin.to_string(), |fix| origin.row(fix));
    format!("{place}: {doubt}{}", advice(doubt, scene))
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
