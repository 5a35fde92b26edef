//! What the name of a column says.

/// Only about so many letters of a name are looked at. No name that is known comes near it.
const TELLING: usize = 100;

/// Things that make a track each.
const MOVERS: &str = "trip track trk traj trajectory route journey run ride tour path curve line \
    vehicle car taxi bus ship flight device user animal individual tag object shape session";

/// The numbers of ships, aircraft and devices.
const REGISTERS: &str = "mmsi imo icao icao24 imei vin";

const ID_WORDS: &str = "id fid gid oid uid uuid osmid objectid no nr num number n index idx key \
    code name row record seq sequence station stn site";

/// How surely a column tells its rows apart, and measures nothing.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Identity {
    None,
    /// Like `station_no`.
    Label,
    /// Like `track`, which may also be a heading.
    Mover,
    /// `id`, which may as well number the points.
    Id,
    /// Like `trip_id`.
    Trip,
}

impl Identity {
    pub fn of(name: &str) -> Self {
        let key = key(name);
        let mut ends = MOVERS.split_whitespace().filter_map(|mover| key.strip_prefix(mover));
        if key == "id" {
            Self::Id
        } else if is_one_of(&key, MOVERS) {
            Self::Mover
        } else if is_one_of(&key, REGISTERS)
            || ends.any(|end| is_one_of(end, "id fid no nr num number name idx index"))
        {
            Self::Trip
        } else if is_one_of(&key, ID_WORDS)
            || words(name).pop().is_some_and(|word| is_one_of(&word, "id fid no nr code index"))
        {
            Self::Label
        } else {
            Self::None
        }
    }
}

/// Whether a name is that of the points' numbers along a track, as GTFS's `shape_pt_sequence` is.
pub fn is_sequence(name: &str) -> bool {
    let mut words = words(name);
    words.pop_if(|word| is_one_of(word, "id no nr num number"));
    words.last().is_some_and(|word| is_one_of(word, "seq sequence order"))
}

/// A name without case, spacing and a unit in brackets.
pub fn key(name: &str) -> String {
    bare(parted(name).0)
}

/// What a name has in brackets, without case and spacing.
pub fn unit(name: &str) -> String {
    bare(parted(name).1)
}

/// What stands before a name's brackets, and the rest.
fn parted(name: &str) -> (&str, &str) {
    let end = (TELLING..name.len()).find(|&at| name.is_char_boundary(at)).unwrap_or(name.len());
    let name = name[..end].trim_start_matches(['(', '[']);
    name.split_at(name.find(['(', '[']).unwrap_or(name.len()))
}

fn bare(text: &str) -> String {
    let mut text = text.to_lowercase();
    text.retain(|c| !matches!(c, ' ' | '_' | '-' | '.' | '°' | '(' | ')' | '[' | ']'));
    text
}

/// How well a column's name fits the one that a setting gives. The worst is the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    None,
    /// `Temp (F)` for `Temp (C)`. The header is the right one, and the column is not.
    OtherUnit,
    /// `Temp (F)` for `Temp`.
    AnyUnit,
    /// `Temp (°C)` for `temp_c`.
    Respelled,
    Exact,
}

impl Fit {
    pub fn of(name: &str, given: &str) -> Self {
        if name == given && !name.is_empty() {
            Self::Exact
        } else if key(given).is_empty() {
            Self::None
        } else if key(name) + &unit(name) == key(given) + &unit(given) {
            Self::Respelled
        } else if key(name) != key(given) {
            Self::None
        } else if unit(given).is_empty() {
            Self::AnyUnit
        } else {
            Self::OtherUnit
        }
    }
}

/// Whether a word is in a list with blanks between its words.
pub fn is_one_of(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|other| other == word)
}

/// The words of `shape_pt_lat`, `decimalLatitude`, `GPSLatitude` or `lat1`, in lower case.
pub fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> =
        name.chars().take(TELLING).take_while(|c| !"([".contains(*c)).collect();
    let is_lower = |at: usize| letters.get(at).is_some_and(|c| c.is_lowercase());
    let mut spaced = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        if letter.is_uppercase() && (is_lower(at.wrapping_sub(1)) || is_lower(at + 1)) {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase());
    }
    spaced
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}
