//! The columns that a subcommand wants.

use std::collections::HashSet;

use super::hemisphere::Axis;
use super::names::{is_one_of, key, words};

pub const X: Column = Column { axis: Some(Axis::Longitude), ..Column::number("x easting east") };
pub const Y: Column = Column { axis: Some(Axis::Latitude), ..Column::number("y northing north") };
pub const NAME: Column = Column::text("name label").optional();
/// Well-known text, which is found by its looks.
pub const SHAPE: Column = Column { kind: Kind::Shape, ..Column::number("geometry") };

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Number,
    /// A number, or a date or a time.
    Time,
    Text,
    Shape,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    Required,
    Optional,
    /// Read only where a header or a setting names it.
    IfNamed,
}

#[derive(Clone, Copy, Debug)]
pub struct Column {
    /// Its name, then others that a header may use, with blanks between.
    names: &'static str,
    /// The words that may stand before or after a name, such as `start`, with commas between.
    affixes: &'static str,
    pub kind: Kind,
    pub(super) need: Need,
    /// What it is if it holds degrees.
    pub(super) axis: Option<Axis>,
}

impl Column {
    pub const fn number(names: &'static str) -> Self {
        Self { names, affixes: "", kind: Kind::Number, need: Need::Required, axis: None }
    }

    pub const fn time(names: &'static str) -> Self {
        Self { kind: Kind::Time, ..Self::number(names) }
    }

    pub const fn text(names: &'static str) -> Self {
        Self { kind: Kind::Text, ..Self::number(names) }
    }

    pub const fn with(self, affixes: &'static str) -> Self {
        Self { affixes, ..self }
    }

    pub const fn optional(self) -> Self {
        Self { need: Need::Optional, ..self }
    }

    pub const fn if_named(self) -> Self {
        Self { need: Need::IfNamed, ..self }
    }

    pub(super) fn name(&self) -> String {
        [self.names.split(' '), self.affixes.split(',')]
            .map(|mut list| list.next().unwrap_or(""))
            .concat()
    }

    /// The same column, under the names that it has in degrees.
    pub(super) fn in_degrees(self) -> Self {
        Self { names: self.axis.map_or(self.names, Axis::names), ..self }
    }

    /// The field of a header that names this column. Earlier names go before later ones.
    pub(super) fn find(&self, header: &[String]) -> Option<usize> {
        // Every sampled row is tried as a header, and most have only numbers.
        header.iter().find(|field| field.contains(char::is_alphabetic))?;
        let keys: Vec<_> = header.iter().map(|field| key(field)).collect();
        let names: Vec<_> = self.names.split(' ').map(key).collect();
        let with =
            |affix| names.iter().flat_map(move |name| [[name.as_str(), affix], [affix, name]]);
        let mut spellings = self.affixes.split(',').flat_map(with);
        spellings.find_map(|[start, end]| {
            keys.iter().position(|key| key.strip_prefix(start) == Some(end))
        })
    }

    /// The one field of a header that has this column's name among its words, as `gps_lat` has.
    pub(super) fn find_within(&self, header: &[String]) -> Option<usize> {
        // In "wind east" or "height m" the word is no name.
        let own = self.names.split(' ').next()?;
        let is_plain =
            |name: &&str| name.starts_with(own) || ["lng", "easting", "northing"].contains(name);
        let is_name =
            |word: &String| self.names.split(' ').filter(is_plain).any(|name| name == word);
        self.only(header, |name| words(name).iter().any(is_name))
    }

    /// The one field that has this column's direction where another has the other, as `UTM_N` has beside `UTM_E`.
    pub(super) fn find_by_twin(&self, header: &[String]) -> Option<usize> {
        const TWINS: [[&str; 2]; 5] = [
            ["e", "n"],
            ["east", "north"],
            ["ost", "nord"],
            ["rechtswert", "hochwert"],
            ["utme", "utmn"],
        ];
        let own = usize::from(self.axis? == Axis::Latitude);
        let all: HashSet<Vec<String>> = header.iter().map(|name| words(name)).collect();
        let has_twin = |name: &String| {
            TWINS.iter().any(|pair| {
                let swap = |word: &String| {
                    if word == pair[own] { pair[1 - own].into() } else { word.clone() }
                };
                let twin: Vec<String> = words(name).iter().map(swap).collect();
                twin != words(name) && all.contains(&twin)
            })
        };
        // The twins of a wind or a velocity have no place among more columns.
        let is_place =
            |name: &String| header.len() == 2 || words(name).iter().all(|word| is_of_place(word));
        self.only(header, |name| is_place(name) && has_twin(name))
    }

    fn only(&self, header: &[String], is_named: impl Fn(&String) -> bool) -> Option<usize> {
        let mut found = (0..header.len()).filter(|&at| is_named(&header[at]));
        found.next().filter(|_| found.next().is_none() && self.affixes.is_empty())
    }
}

fn is_of_place(word: &str) -> bool {
    let directions = "e n east north ost nord rechtswert hochwert utme utmn";
    is_one_of(word, directions) || is_one_of(word, "utm grid pos position coord local gps m ft")
}

/// What the rows are together, which decides what their other columns can mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    /// Each row stands for itself.
    Set,
    /// Observations of one quantity.
    Series,
    /// The points of a curve, in order.
    Track,
    /// Rows that refer to others, and whose further columns are attributes.
    Links,
}

/// One form of a table. Its required columns come first.
#[derive(Clone, Copy, Debug)]
pub struct Form {
    pub columns: &'static [Column],
    pub purpose: Purpose,
}

impl Form {
    pub const fn new(purpose: Purpose, columns: &'static [Column]) -> Self {
        Self { columns, purpose }
    }

    pub(super) fn required(&self) -> usize {
        self.columns.iter().filter(|column| column.need == Need::Required).count()
    }

    pub fn starts_with(&self, kind: Kind) -> bool {
        self.columns[0].kind == kind
    }

    /// The required names, as in a header.
    pub fn names(&self) -> String {
        self.columns[..self.required()].iter().map(Column::name).collect::<Vec<_>>().join(",")
    }
}
