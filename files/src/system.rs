//! What a file says that its coordinates are.

use std::cell::RefCell;
use std::collections::{HashMap, hash_map::Entry};

/// Web Mercator, under codes that are in use and not in the register.
const WEB_MERCATOR: [i32; 3] = [3785, 102_100, 900_913];

thread_local! {
    /// The systems that have been found in the register, by their codes.
    static KNOWN: RefCell<HashMap<i32, System>> = RefCell::default();
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum System {
    /// It says nothing.
    #[default]
    Unstated,
    /// Longitude and latitude, and their datum if it is known.
    Degrees(Option<Datum>),
    /// A projected system, by its EPSG code.
    Plane(i32),
    /// A name that does not tell degrees from lengths.
    Unknown(String),
}

#[derive(Clone, Debug)]
pub struct Datum {
    pub name: String,
    /// That of the system in which it was named, if any.
    pub code: Option<i32>,
}

impl PartialEq for Datum {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl System {
    pub fn wgs_84() -> Self {
        Self::Degrees(Some(Datum { name: "WGS 84".into(), code: Some(4326) }))
    }

    /// Its datum, if it is degrees on one that is known and is not WGS 84.
    pub fn other_datum(&self) -> Option<&str> {
        match self {
            Self::Degrees(Some(datum)) if *self != Self::wgs_84() => Some(&datum.name),
            _ => None,
        }
    }

    /// The system of a table, which can only name its columns.
    pub fn of_columns(is_geographic: bool) -> Self {
        if is_geographic { Self::Degrees(None) } else { Self::Unstated }
    }

    /// Looks up a name such as `4326`, `EPSG:4326` or `urn:ogc:def:crs:OGC:1.3:CRS84`.
    pub fn named(name: &str) -> Self {
        // A compound system names its horizontal part first.
        let horizontal = name.split([',', '+']).find(|part| part.ends_with(char::is_numeric));
        let code = match horizontal.and_then(|part| part.rsplit([':', '/', '#']).next()) {
            _ if name.contains("CRS84") || name.ends_with("CRS:84") => Some(4326),
            Some("CRS83") => Some(4269),
            Some("CRS27") => Some(4267),
            code => code.and_then(|code| code.parse().ok()),
        };
        code.and_then(Self::remembered).unwrap_or_else(|| Self::Unknown(name.into()))
    }

    /// A look in the register unpacks a part of it, and a file may name its system once for each feature.
    fn remembered(code: i32) -> Option<Self> {
        KNOWN.with_borrow_mut(|known| {
            if let Entry::Vacant(entry) = known.entry(code) {
                entry.insert(Self::of_code(code)?);
            }
            known.get(&code).cloned()
        })
    }

    fn of_code(code: i32) -> Option<Self> {
        let code = if WEB_MERCATOR.contains(&code) { 3857 } else { code };
        let definition = epsg_utils::epsg_to_wkt2(code).ok()?;
        if definition.contains("PROJCRS[") {
            return Some(Self::Plane(code));
        }
        let (_, geographic) = definition.split_once("GEOGCRS[\"")?;
        let (_, axes) = geographic.split_once("CS[ellipsoidal")?;
        // The realisations of WGS 84, such as "WGS 84 (G1762)", differ by centimetres.
        let datum = geographic.split('"').next()?.split(" (G").next()?;
        (!axes.contains("\"grad\""))
            .then(|| Self::Degrees(Some(Datum { name: datum.into(), code: Some(code) })))
    }
}
