//! Who may use a way of OpenStreetMap, and in which direction.

use boxsort::route::Traffic;

use super::tags::{
    ACCESS, BICYCLE, FOOT, JUNCTION, MOTOR_VEHICLE, MOTORCAR, ONE_WAY_BICYCLE, Tags, VEHICLE,
};
use crate::extras::Extra;

/// A kind of traveller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Profile {
    /// Roads.
    Car,
    /// Roads but motorways, and paths. `oneway:bicycle` outranks `oneway`.
    Bike,
    /// Roads but motorways, paths and steps, each in both directions.
    Foot,
}

/// The classes of `highway`, by who may use them unless a tag says otherwise.
const MOTORWAYS: &[&str] = &["motorway", "motorway_link"];
const ROADS: &[&str] = &[
    "trunk",
    "trunk_link",
    "primary",
    "primary_link",
    "secondary",
    "secondary_link",
    "tertiary",
    "tertiary_link",
    "unclassified",
    "residential",
    "living_street",
    "service",
    "road",
    "track",
];
const PATHS: &[&str] = &["path", "cycleway"];
const FOOTWAYS: &[&str] = &["footway", "pedestrian", "steps", "bridleway", "corridor", "platform"];

/// The values of an access tag that shut a traveller out, and those that let one onto any class.
const SHUT: &[&str] = &["no", "private", "agricultural", "forestry"];
const LET_IN: &[&str] = &["yes", "designated", "permissive", "destination"];

pub fn is_class(word: &str) -> bool {
    [MOTORWAYS, ROADS, PATHS, FOOTWAYS].iter().any(|classes| classes.contains(&word))
}

impl Profile {
    fn classes(self) -> &'static [&'static [&'static str]] {
        match self {
            Self::Car => &[MOTORWAYS, ROADS],
            Self::Bike => &[ROADS, PATHS],
            Self::Foot => &[ROADS, PATHS, FOOTWAYS],
        }
    }

    /// The most specific first.
    fn access_tags(self) -> &'static [Extra] {
        match self {
            Self::Car => &[MOTORCAR, MOTOR_VEHICLE, VEHICLE, ACCESS],
            Self::Bike => &[BICYCLE, VEHICLE, ACCESS],
            Self::Foot => &[FOOT, ACCESS],
        }
    }

    fn may_use(self, tags: Tags<'_>) -> bool {
        match self.access_tags().iter().find_map(|&tag| Some((tag, tags.get(tag)?))) {
            Some((_, value)) if SHUT.contains(&value) => false,
            // `access=yes` lets no car onto steps, and nobody onto a road that is only planned.
            Some((tag, value)) if tag != ACCESS && LET_IN.contains(&value) => {
                tags.classes().any(is_class)
            }
            _ => tags
                .classes()
                .any(|class| self.classes().iter().any(|classes| classes.contains(&class))),
        }
    }
}

/// `stated` is what its `oneway` says. With no profile, every way with a `highway` tag is a street.
pub fn traffic(
    profile: Option<Profile>,
    tags: Tags<'_>,
    stated: Option<Traffic>,
) -> Option<Traffic> {
    tags.classes().next()?;
    if profile.is_some_and(|profile| !profile.may_use(tags)) {
        return None;
    }

    let is_implied = matches!(tags.get(JUNCTION), Some("roundabout" | "circular"))
        || tags.classes().any(|class| class == "motorway");
    Some(match (profile, tags.get(ONE_WAY_BICYCLE)) {
        (Some(Profile::Foot), _) | (Some(Profile::Bike), Some("no")) => Traffic::TwoWay,
        (Some(Profile::Bike), Some("yes")) => Traffic::Forward,
        _ => stated.unwrap_or(if is_implied { Traffic::Forward } else { Traffic::TwoWay }),
    })
}
