//! Who may use a way of OpenStreetMap, and in which direction.

use boxsort::route::Traffic;

use super::one_way::OneWay;
use super::tags::{self, Tags};
use crate::extras::Extra;
use crate::profile::Profile::{self, Bike, Car, Foot};

/// What a value of `highway` or of an access tag says.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    /// A kind of street, with those who may use it unless a tag says otherwise.
    Class(&'static [Profile]),
    /// A `highway` that cannot be travelled: it is not there today, or is the outline of a site.
    NoStreet,
    /// It lets the traveller in, at least on some errands.
    Open,
    /// It shuts the traveller out, or lets in only others.
    Shut,
}

/// The rules of OpenStreetMap's pages on `highway`, `route=ferry` and `access`.
const RULES: [(Rule, &str); 8] = [
    (Rule::Class(&[Car]), "motorway motorway_link"),
    (
        Rule::Class(&[Car, Bike, Foot]),
        "trunk trunk_link primary primary_link secondary secondary_link tertiary tertiary_link unclassified \
         residential living_street service road track ferry",
    ),
    (Rule::Class(&[Bike, Foot]), "path cycleway"),
    (Rule::Class(&[Foot]), "footway pedestrian steps bridleway corridor platform elevator"),
    (Rule::Class(&[]), "busway bus_guideway raceway escape"),
    (
        Rule::NoStreet,
        "proposed planned construction razed demolished dismantled removed abandoned disused rest_area services",
    ),
    (Rule::Open, "yes designated official permissive destination delivery customers"),
    (Rule::Shut, "no private agricultural forestry emergency military psv bus taxi use_sidepath"),
];

fn rule(word: &str) -> Option<Rule> {
    let has = |words: &str| words.split_ascii_whitespace().any(|own| own == word);
    RULES.iter().find(|(_, words)| has(words)).map(|(rule, _)| *rule)
}

pub fn is_known(word: &str) -> bool {
    matches!(rule(word), Some(Rule::Class(_) | Rule::NoStreet))
}

pub fn is_class(word: &str) -> bool {
    matches!(rule(word), Some(Rule::Class(_)))
}

impl Profile {
    /// Those that can let it in or shut it out, and those that can give it a direction. The most specific is first.
    fn tags(self) -> [&'static [Extra]; 2] {
        use tags::*;
        match self {
            Car => [&[MOTORCAR, MOTOR_VEHICLE, VEHICLE, ACCESS], &[ONE_WAY_CAR, ONE_WAY_VEHICLE]],
            Bike => [&[BICYCLE, VEHICLE, ACCESS], &[ONE_WAY_BICYCLE, ONE_WAY_VEHICLE]],
            Foot => [&[FOOT, ACCESS], &[ONE_WAY_FOOT]],
        }
    }

    fn may_use(self, tags: Tags<'_>) -> bool {
        let is_barred = self != Car && tags.get(tags::MOTOR_ROAD) == Some("yes");
        let allows = |class| matches!(rule(class), Some(Rule::Class(who)) if who.contains(&self));
        let by_class = !is_barred && tags.classes().any(allows);

        for &tag in self.tags()[0] {
            let says = |wanted| tags.words(tag).any(|word| rule(word) == Some(wanted));
            if says(Rule::Open) {
                // `access=yes` lets no car onto steps.
                return if tag == tags::ACCESS { by_class } else { tags.classes().any(is_class) };
            } else if says(Rule::Shut) {
                return false;
            }
        }
        by_class
    }
}

/// `None` if it is no street, or none for the profile. With no profile, every street that is there today counts.
pub fn traffic(profile: Option<Profile>, tags: Tags<'_>, words: &OneWay) -> Option<Traffic> {
    tags.classes().find(|&class| class != "no" && rule(class) != Some(Rule::NoStreet))?;
    if profile.is_some_and(|profile| !profile.may_use(tags)) {
        return None;
    }

    let stated = |tag: Extra| words.read(tags.get(tag)?);
    if let Some(own) = profile.and_then(|own| own.tags()[1].iter().find_map(|&tag| stated(tag))) {
        return Some(own);
    }

    let is_implied =
        tags.words(tags::JUNCTION).any(|word| matches!(word, "roundabout" | "circular"))
            || tags.classes().any(|class| class == "motorway");
    let implied = if is_implied { Traffic::Forward } else { Traffic::TwoWay };
    let general = stated(Extra::OneWay).unwrap_or(implied);

    let has_contraflow = || {
        tags.words(tags::CYCLEWAY).any(|word| word.starts_with("opposite"))
            || tags
                .all(tags::LANE_ONE_WAY)
                .any(|word| words.read(word).is_some_and(|own| own != general))
    };
    Some(match profile {
        Some(Foot) => Traffic::TwoWay,
        Some(Bike) if has_contraflow() => Traffic::TwoWay,
        _ => general,
    })
}
