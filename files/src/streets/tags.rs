//! The tags of OpenStreetMap that say what a way is.

use crate::extras::{Extra, Extras};
use crate::{columns::key, field::is_missing};

pub const HIGHWAY: Extra = Extra::Tag("highway");
pub const JUNCTION: Extra = Extra::Tag("junction");
pub const ONE_WAY_BICYCLE: Extra = Extra::Tag("oneway:bicycle onewaybicycle");
pub const ACCESS: Extra = Extra::Tag("access");
pub const VEHICLE: Extra = Extra::Tag("vehicle");
pub const MOTOR_VEHICLE: Extra = Extra::Tag("motorvehicle");
pub const MOTORCAR: Extra = Extra::Tag("motorcar");
pub const BICYCLE: Extra = Extra::Tag("bicycle");
pub const FOOT: Extra = Extra::Tag("foot");

/// GDAL packs the tags that have no column into this one, as `"oneway"=>"yes","lanes"=>"2"`.
const OTHER_TAGS: Extra = Extra::Tag("othertags alltags");

/// All that is wanted of a street.
pub const EXTRAS: &[Extra] = &[
    Extra::Id,
    Extra::Name,
    Extra::OneWay,
    HIGHWAY,
    JUNCTION,
    ONE_WAY_BICYCLE,
    ACCESS,
    VEHICLE,
    MOTOR_VEHICLE,
    MOTORCAR,
    BICYCLE,
    FOOT,
    OTHER_TAGS,
];

#[derive(Clone, Copy)]
pub struct Tags<'a>(pub &'a Extras);

impl<'a> Tags<'a> {
    pub fn get(self, tag: Extra) -> Option<&'a str> {
        tag.of(self.0).find(|value| !is_missing(value))
    }

    pub fn one_way(self) -> &'a str {
        self.get(Extra::OneWay).unwrap_or("")
    }

    /// The values of `highway`. A simplified graph has a list where it has joined several ways.
    pub fn classes(self) -> impl Iterator<Item = &'a str> {
        let words =
            self.get(HIGHWAY).unwrap_or("").split(|c: char| !c.is_alphanumeric() && c != '_');
        words.filter(|word| !word.is_empty())
    }
}

/// Those of some keys and values that are wanted. A name goes before what only stands in for one.
pub fn known<'t>(tags: impl IntoIterator<Item = (&'t str, &'t str)>) -> Extras {
    let mut extras = Extras::new();
    for (name, value) in tags {
        let name = key(name);
        if let Some(&extra) =
            EXTRAS.iter().find(|extra| extra.names().split(' ').any(|own| own == name))
        {
            extras.insert(if name == "name" { 0 } else { extras.len() }, (extra, value.into()));
        }
    }
    extras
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
