//! GeoJSON: one object, or one after another. It is streamed, and no tree of it is built.

use std::cell::LazyCell;
use std::collections::HashMap;
use std::fmt::{self, Formatter};

use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::set::{Feature, Shapes};
use crate::extras::{Extra, Extras};
use crate::reader::{Reading, Track};
use crate::streets;
use crate::{
    columns::{self, Identity},
    ledger::Ledger,
    message::Checked,
    origin::line_at,
    system::System,
    values::Groups,
};

/// Each type, the member that holds its content, and how deep the arrays of its coordinates are.
const TYPES: [(&str, &str, usize); 9] = [
    ("FeatureCollection", "features", 0),
    ("Feature", "geometry", 0),
    ("GeometryCollection", "geometries", 0),
    ("Point", "coordinates", 1),
    ("MultiPoint", "coordinates", 2),
    ("LineString", "coordinates", 2),
    ("MultiLineString", "coordinates", 3),
    ("Polygon", "coordinates", 3),
    ("MultiPolygon", "coordinates", 4),
];

pub fn read(text: &str, how: Reading<'_>, ledger: &mut Ledger) -> Checked<Shapes> {
    let mut reader =
        Reader { shapes: Shapes::default(), how, ledger, ids: HashMap::new(), trips: Vec::new() };

    // Each text of a sequence gets its own parser. Asking one whether it has ended counts all lines so far.
    let mut start = 0;
    while !text[start..].trim_ascii_start().is_empty() {
        let mut json = serde_json::Deserializer::from_str(&text[start..]);
        let object = Node { reader: &mut reader, role: Role::Feature }.deserialize(&mut json);
        object.map_err(|error| not_geojson(&error, line_at(text, start)))?;
        start += json.into_iter::<IgnoredAny>().byte_offset();
    }

    let Reader { mut shapes, trips, .. } = reader;
    if shapes.system == System::Unstated {
        shapes.system = System::wgs_84();
    }
    let count = shapes.features.len();
    let groups = Groups::new("their ids", trips.into_iter(), count);
    shapes.groups = Some(groups).filter(|groups| (2..count).contains(&groups.count));
    Ok(shapes)
}

/// The error of a parser that started on this line.
fn not_geojson(error: &serde_json::Error, first_line: u32) -> String {
    let line = first_line as usize + error.line().saturating_sub(1);
    let cause = error
        .to_string()
        .replace(&format!("at line {} ", error.line()), &format!("at line {line} "));
    format!("it is not GeoJSON: {cause}")
}

struct Reader<'a> {
    shapes: Shapes,
    how: Reading<'a>,
    ledger: &'a mut Ledger,
    /// For the names of some properties, whether they tell trips apart.
    ids: HashMap<String, bool>,
    /// The features at which those properties change, and what they change to.
    trips: Vec<(usize, String)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// An object that is a feature unless it is a collection of them, or an array of such.
    Feature,
    /// A geometry inside a feature, or an array of such.
    Geometry,
    Coordinates,
    Properties,
}

/// What the reading of a node hands up.
#[derive(Default)]
struct Found {
    number: Option<f64>,
    /// Of the arrays around its numbers; 0 if it has none.
    depth: usize,
    name: String,
    trip: String,
    is_picked: bool,
    extras: Extras,
}

struct Node<'r, 'a> {
    reader: &'r mut Reader<'a>,
    role: Role,
}

impl<'de> DeserializeSeed<'de> for Node<'_, '_> {
    type Value = Found;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<Found, D::Error> {
        json.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Node<'_, '_> {
    type Value = Found;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(if self.role == Role::Coordinates { "coordinates" } else { "an object" })
    }

    fn visit_unit<E: Error>(self) -> Result<Found, E> {
        match self.role {
            Role::Geometry | Role::Properties => Ok(Found::default()),
            _ => Err(E::invalid_type(serde::de::Unexpected::Unit, &self)),
        }
    }

    fn visit_f64<E: Error>(self, number: f64) -> Result<Found, E> {
        match self.role {
            Role::Coordinates => Ok(Found { number: Some(number), ..Found::default() }),
            _ => Err(E::invalid_type(serde::de::Unexpected::Float(number), &self)),
        }
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<Found, E> {
        self.visit_f64(number as f64)
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Found, E> {
        self.visit_f64(number as f64)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Found, A::Error> {
        let (mut point, mut count, mut inner) = ([f64::NAN; 3], 0, None);
        while let Some(item) =
            items.next_element_seed(Node { reader: self.reader, role: self.role })?
        {
            point.iter_mut().skip(count).zip(item.number).for_each(|(to, number)| *to = number);
            count += 1;
            if (item.number.is_some() || item.depth > 0)
                && inner.replace(item.depth).is_some_and(|depth| depth != item.depth)
            {
                return Err(Error::custom("its coordinates are nested unevenly"));
            }
        }
        match inner {
            Some(0) if count < 2 => {
                return Err(Error::custom("a position has fewer than two numbers"));
            }
            Some(0) => self.reader.shapes.points.push(point),
            Some(1) => self.reader.shapes.end_part(true),
            _ => {}
        }
        Ok(Found { depth: inner.map_or(0, |depth| depth + 1), ..Found::default() })
    }

    fn visit_map<A: MapAccess<'de>>(self, members: A) -> Result<Found, A::Error> {
        match self.role {
            Role::Coordinates => Err(Error::invalid_type(serde::de::Unexpected::Map, &self)),
            Role::Properties => self.reader.properties(members),
            role => self.reader.object(members, role).map(|()| Found::default()),
        }
    }
}

impl Reader<'_> {
    /// The members may come in any order, so the type is checked against them at the end.
    fn object<'de, A: MapAccess<'de>>(
        &mut self,
        mut members: A,
        role: Role,
    ) -> Result<(), A::Error> {
        let (first_part, mut properties) = (self.shapes.parts.len(), Found::default());
        let (mut kind, mut content, mut id) = (None::<(&str, &str, usize)>, None, None);
        while let Some(key) = members.next_key::<String>()? {
            let is_content =
                TYPES.iter().any(|kind| kind.1 == key) && kind.is_none_or(|kind| kind.1 == key);
            let mut read = |role| members.next_value_seed(Node { reader: self, role });
            match &*key {
                _ if is_content && content.is_some() => {
                    return Err(Error::custom("an object has two contents"));
                }
                "coordinates" if is_content => {
                    content = Some((read(Role::Coordinates)?.depth, key))
                }
                "features" if is_content && role == Role::Feature => {
                    content = Some((read(Role::Feature)?.depth, key))
                }
                "geometry" | "geometries" if is_content => {
                    content = Some((read(Role::Geometry)?.depth, key))
                }
                "properties" => properties = read(Role::Properties)?,
                "type" => {
                    let name: String = members.next_value()?;
                    let unknown = || Error::custom(format_args!("there is no type {name}"));
                    kind = Some(*TYPES.iter().find(|kind| kind.0 == name).ok_or_else(unknown)?);
                }
                "id" if self.how.extras.contains(&Extra::Id) => {
                    id = Some(as_text(members.next_value()?))
                }
                "crs" => {
                    let system = system(&members.next_value()?);
                    system
                        .map_or(Ok(()), |system| self.shapes.set_system(system))
                        .map_err(Error::custom)?;
                }
                _ => drop(members.next_value::<IgnoredAny>()?),
            }
        }
        let (name, member, depth) = kind.ok_or_else(|| Error::custom("an object has no type"))?;
        let fits = |(found, key): (usize, String)| key == member && (found == 0 || found == depth);
        if !content.map_or(name == "Feature", fits) {
            return Err(Error::custom(format_args!(
                "the {member} of a {name} are missing or wrongly nested"
            )));
        } else if name.ends_with("Point") {
            self.shapes.end_part(false);
            self.shapes.parts[first_part..].iter_mut().for_each(|part| part.is_line = false);
        } else if name.ends_with("Polygon") {
            self.shapes.parts[first_part..].iter_mut().for_each(|part| part.is_ring = true);
        }
        if role == Role::Feature && member != "features" {
            let (Found { name, trip, is_picked, mut extras, .. }, index) =
                (properties, self.shapes.features.len());
            if self.trips.last().is_none_or(|(_, last)| *last != trip) {
                self.trips.push((index, trip));
            }
            let is_wanted = is_picked || !matches!(self.how.track, Some(Track::Where { .. }));
            extras.extend(id.map(|id| (Extra::Id, id.into())));
            let feature = Feature { name, is_track: false, extras };
            self.shapes.end_feature(
                feature,
                is_wanted,
                format_args!("feature {}", index + 1),
                self.ledger,
            );
        }
        Ok(())
    }

    fn properties<'de, A: MapAccess<'de>>(&mut self, mut members: A) -> Result<Found, A::Error> {
        let mut found = Found::default();
        while let Some(key) = members.next_key::<String>()? {
            // Some converters of OpenStreetMap keep a way's tags in an object of their own.
            if key == "tags" && self.how.extras.contains(&Extra::OneWay) {
                if let Value::Object(tags) = members.next_value()? {
                    found.extras.extend(streets::known(
                        tags.iter()
                            .filter_map(|(key, value)| Some((key.as_str(), value.as_str()?))),
                    ));
                }
                continue;
            }

            if key == "coordinateProperties" && self.how.extras.contains(&Extra::Time) {
                let mut own: Value = members.next_value()?;
                found
                    .extras
                    .extend(own.get_mut("times").map(Value::take).into_iter().flat_map(times));
                continue;
            }

            let is_trip = self.ids.get(&key).copied().unwrap_or_else(|| {
                let is_trip = Identity::of(&key) == Identity::Trip;
                // The names may all differ, and then they are not worth keeping.
                self.ids.extend((self.ids.len() < 1000).then(|| (key.clone(), is_trip)));
                is_trip
            });
            let is_name = key.eq_ignore_ascii_case("name") && found.name.is_empty();
            let is_asked = matches!(self.how.track, Some(Track::Where { column, .. }) if column.eq_ignore_ascii_case(&key));
            let plain = LazyCell::new(|| columns::key(&key));
            let is_called = |extra: &Extra| extra.names().split(' ').any(|name| name == *plain);
            let group =
                self.how.by.filter(|by| by.eq_ignore_ascii_case(&key)).map(|_| Extra::Group);
            let extra = group.or_else(|| self.how.extras.iter().copied().find(is_called));
            if !(is_trip || is_name || is_asked || extra.is_some()) {
                members.next_value::<IgnoredAny>()?;
                continue;
            }
            let text = match members.next_value()? {
                list @ Value::Array(_) if extra == Some(Extra::Time) => {
                    found.extras.extend(times(list));
                    continue;
                }
                value => as_text(value),
            };
            // A name goes before what only stands in for one.
            let place = if is_name { 0 } else { found.extras.len() };
            extra.inspect(|&extra| found.extras.insert(place, (extra, text.as_str().into())));
            found.is_picked |= is_asked && self.how.wants(&key, &text);
            found.trip.extend(
                [if found.trip.is_empty() { "" } else { "/" }, &text]
                    .into_iter()
                    .filter(|_| is_trip),
            );
            found.name.extend(is_name.then_some(text));
        }
        Ok(found)
    }
}

/// A line in several parts has a list for each.
fn times(list: Value) -> Extras {
    let items = |value| if let Value::Array(items) = value { items } else { vec![value] };
    items(list)
        .into_iter()
        .flat_map(items)
        .map(|time| (Extra::Time, as_text(time).into()))
        .collect()
}

fn as_text(value: Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.trim().into(),
        value => value.to_string(),
    }
}

/// The reference system that the 2008 form of GeoJSON names.
fn system(crs: &Value) -> Option<System> {
    let name =
        ["name", "code", "href"].iter().find_map(|key| crs["properties"].get(key)).unwrap_or(crs);
    (!crs.is_null()).then(|| System::named(name.as_str().unwrap_or(&name.to_string())))
}
