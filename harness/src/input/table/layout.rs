//! The columns that a subcommand wants.

use super::hemisphere::Hemispheres;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Number,
    /// A number, or a date or a time.
    Time,
    Text,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    Required,
    Optional,
    /// Read only where a header or `--columns` names it.
    IfNamed,
}

#[derive(Clone, Copy, Debug)]
pub struct Column {
    /// Its name, then other names that a header may use.
    names: &'static [&'static str],
    pub(super) kind: Kind,
    pub(super) need: Need,
    pub(super) hemispheres: Option<Hemispheres>,
}

impl Column {
    pub const fn number(names: &'static [&'static str]) -> Self {
        Self { names, kind: Kind::Number, need: Need::Required, hemispheres: None }
    }

    pub const fn time(names: &'static [&'static str]) -> Self {
        Self { kind: Kind::Time, ..Self::number(names) }
    }

    pub const fn text(names: &'static [&'static str]) -> Self {
        Self { kind: Kind::Text, ..Self::number(names) }
    }

    pub const fn longitude(self) -> Self {
        Self { hemispheres: Some(Hemispheres(["east", "west"])), ..self }
    }

    pub const fn latitude(self) -> Self {
        Self { hemispheres: Some(Hemispheres(["north", "south"])), ..self }
    }

    pub const fn optional(self) -> Self {
        Self { need: Need::Optional, ..self }
    }

    pub const fn if_named(self) -> Self {
        Self { need: Need::IfNamed, ..self }
    }

    pub(super) fn name(&self) -> &'static str {
        self.names[0]
    }

    /// The field of a header that names this column. Its own name goes before the others.
    pub fn find(&self, header: &[String]) -> Option<usize> {
        self.names.iter().find_map(|name| header.iter().position(|field| is_called(field, name)))
    }

    /// The one field of a header that has this column's name among its words, as `gps_lat` has.
    pub(super) fn find_within(&self, header: &[String]) -> Option<usize> {
        // In "wind east" or "height m" the word is no name.
        let is_telling = |name: &&&str| name.starts_with(self.name()) || **name == "lng";
        let has_name = |field: &str| {
            let words = words(field);
            self.names.iter().filter(is_telling).any(|name| words.iter().any(|word| word == name))
        };
        let mut found = (0..header.len()).filter(|&at| has_name(&header[at]));
        found.next().filter(|_| found.next().is_none())
    }
}

/// Whether a header's field is this name, apart from case, spacing and a unit in brackets.
pub fn is_called(field: &str, name: &str) -> bool {
    let [field, name] = [field, name].map(|text| {
        let text =
            text.trim_start_matches(['(', '[']).chars().take_while(|c| !matches!(c, '(' | '['));
        text.filter(|c| !matches!(c, ' ' | '_' | '-' | '.' | '°' | ')' | ']'))
            .flat_map(char::to_lowercase)
    });
    field.eq(name)
}

/// The words of `shape_pt_lat`, `decimalLatitude` or `GPSLatitude`, in lower case.
fn words(field: &str) -> Vec<String> {
    let letters: Vec<char> = field.chars().take_while(|c| !"([".contains(*c)).collect();
    let mut spaced = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        let is_lower = |at: usize| letters.get(at).is_some_and(|c| c.is_lowercase());
        if letter.is_uppercase() && (is_lower(at.wrapping_sub(1)) || is_lower(at + 1)) {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase());
    }
    spaced.split(|c: char| !c.is_alphanumeric()).map(String::from).collect()
}

/// One form of a table. Its required columns come first.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub(super) columns: &'static [Column],
    /// Whether only a header can choose this form.
    pub(super) needs_header: bool,
    /// Whether rows may have stray fields without a warning.
    pub(super) is_ragged: bool,
}

impl Layout {
    pub const fn new(columns: &'static [Column]) -> Self {
        Self { columns, needs_header: false, is_ragged: false }
    }

    pub const fn only_with_header(self) -> Self {
        Self { needs_header: true, ..self }
    }

    pub const fn ragged(self) -> Self {
        Self { is_ragged: true, ..self }
    }

    pub(super) fn required(&self) -> usize {
        self.columns.iter().filter(|column| column.need == Need::Required).count()
    }

    pub(super) fn is_named_by(&self, header: &[String]) -> bool {
        self.columns[..self.required()].iter().all(|column| column.find(header).is_some())
    }

    /// The required names, as in a header.
    pub(super) fn names(&self) -> String {
        self.columns[..self.required()].iter().map(Column::name).collect::<Vec<_>>().join(",")
    }
}
