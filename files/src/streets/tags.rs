//! The tags of OpenStreetMap that say what a way is.

use std::sync::Arc;

use crate::extras::{Extra, Extras};
use crate::{columns::key, field::is_missing};

pub const HIGHWAY: Extra = Extra::Tag("highway");
pub const JUNCTION: Extra = Extra::Tag("junction");
pub const ONE_WAY_BICYCLE: Extra = Extra::Tag("oneway:bicycle onewaybicycle");
pub const ONE_WAY_CAR: Extra = Extra::Tag("oneway:motorcar oneway:motorvehicle");
pub const ONE_WAY_VEHICLE: Extra = Extra::Tag("oneway:vehicle");
pub const ONE_WAY_FOOT: Extra = Extra::Tag("oneway:foot");
pub const CYCLEWAY: Extra = Extra::Tag("cycleway cycleway:left cycleway:right cycleway:both");
pub const LANE_ONE_WAY: Extra =
    Extra::Tag("cycleway:left:oneway cycleway:right:oneway cycleway:both:oneway");
pub const MOTOR_ROAD: Extra = Extra::Tag("motorroad");
const ROUTE: Extra = Extra::Tag("route");
pub const ACCESS: Extra = Extra::Tag("access");
pub const VEHICLE: Extra = Extra::Tag("vehicle");
pub const MOTOR_VEHICLE: Extra = Extra::Tag("motorvehicle");
pub const MOTORCAR: Extra = Extra::Tag("motorcar");
pub const BICYCLE: Extra = Extra::Tag("bicycle");
pub const FOOT: Extra = Extra::Tag("foot");

/// GDAL packs the tags that have no column into this one, as `"oneway"=>"yes","lanes"=>"2"`.
pub const OTHER_TAGS: Extra = Extra::Tag("othertags alltags");

/// All that is wanted of a street.
pub const EXTRAS: &[Extra] = &[
    Extra::Id,
    Extra::Name,
    Extra::OneWay,
    HIGHWAY,
    JUNCTION,
    ONE_WAY_BICYCLE,
    ONE_WAY_CAR,
    ONE_WAY_VEHICLE,
    ONE_WAY_FOOT,
    CYCLEWAY,
    LANE_ONE_WAY,
    MOTOR_ROAD,
    ROUTE,
    ACCESS,
    VEHICLE,
    MOTOR_VEHICLE,
    MOTORCAR,
    BICYCLE,
    FOOT,
    OTHER_TAGS,
];

/// OpenStreetMap allows 255 letters in a value. A longer one is no word of ours, and a million ways may share it.
const LONGEST: usize = 1024;

#[derive(Clone, Copy)]
pub struct Tags<'a>(pub &'a Extras);

impl<'a> Tags<'a> {
    pub fn all(self, tag: Extra) -> impl Iterator<Item = &'a str> {
        tag.of(self.0).filter(|value| value.len() <= LONGEST && !is_missing(value))
    }

    pub fn get(self, tag: Extra) -> Option<&'a str> {
        self.all(tag).next()
    }

    /// A value may be a list: with semicolons, or as Python prints one where a simplified graph has joined ways.
    pub fn words(self, tag: Extra) -> impl Iterator<Item = &'a str> {
        let words =
            self.all(tag).flat_map(|value| value.split(|c: char| !c.is_alphanumeric() && c != '_'));
        words.filter(|word| !word.is_empty())
    }

    pub fn one_way(self) -> &'a str {
        self.get(Extra::OneWay).unwrap_or("")
    }

    /// The values of `highway`, and `ferry` for such a route.
    pub fn classes(self) -> impl Iterator<Item = &'a str> {
        self.words(HIGHWAY).chain(self.words(ROUTE).filter(|&route| route == "ferry"))
    }
}

/// Whether the tags make a way a street, or one that was or will be.
pub fn is_way(extras: &Extras) -> bool {
    Tags(extras).classes().next().is_some()
}

/// What a key is, if it is wanted; and whether it is the name itself, and not only a stand-in for one.
pub fn wanted(name: &str) -> Option<(Extra, bool)> {
    let name = key(name);
    let extra = EXTRAS.iter().find(|extra| extra.names().split(' ').any(|own| own == name))?;
    Some((*extra, name == "name"))
}

/// Puts the name first.
pub fn in_order(mut tags: Vec<((Extra, bool), Arc<str>)>) -> Extras {
    tags.sort_by_key(|((_, is_name), _)| !is_name);
    tags.into_iter().map(|((extra, _), value)| (extra, value)).collect()
}

/// Those of some keys and values that are wanted.
pub fn known<'t>(tags: impl IntoIterator<Item = (&'t str, &'t str)>) -> Extras {
    in_order(
        tags.into_iter().filter_map(|(key, value)| Some((wanted(key)?, value.into()))).collect(),
    )
}

pub fn unpack(extras: &mut Extras) {
    let Some(index) = extras.iter().position(|(extra, _)| *extra == OTHER_TAGS) else { return };
    let (_, packed) = extras.remove(index);

    // A quote inside a value has a backslash before it, so these marks are never in one.
    let pairs = packed
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or("")
        .split("\",\"");
    extras.extend(known(pairs.filter_map(|pair| pair.split_once("\"=>\""))));
}
