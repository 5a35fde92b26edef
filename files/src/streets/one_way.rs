//! The words of a `oneway` column.

use boxsort::route::Traffic;

use crate::message::{Fault, Remedy, quoted};
use crate::{field::is_missing, ledger::Ledger};

/// How one column is to be read.
pub struct OneWay {
    /// Shapefiles of OpenStreetMap have B for both ways, F for forward and T for backward.
    has_letters: bool,
}

impl OneWay {
    pub fn new<'a>(mut words: impl Iterator<Item = &'a str> + Clone, ledger: &mut Ledger) -> Self {
        let column = Self { has_letters: words.clone().any(|word| word == "B") };
        if let Some(word) =
            words.clone().find(|word| !is_missing(word) && column.read(word).is_none())
        {
            ledger.doubt(format!(
                "oneway has {}, which is read as no; it takes yes, no and -1",
                quoted(word)
            ));
        } else if !column.has_letters && words.any(|word| word == "F") {
            ledger.doubt(
                Fault::new("F in oneway is read as false, and may mean forward")
                    .with(Remedy::OneWay),
            );
        }
        column
    }

    /// `None` if the value says nothing. A list, as of several ways that were joined, is two-way unless all agree.
    pub fn read(&self, value: &str) -> Option<Traffic> {
        let words =
            value.split([';', ',', ' ', '[', ']', '\'', '"']).filter(|word| !word.is_empty());
        let each = words.map(|word| self.read_word(word));
        each.reduce(|a, b| Some(if a? == b? { a? } else { Traffic::TwoWay }))?
    }

    fn read_word(&self, word: &str) -> Option<Traffic> {
        match &*word.to_ascii_lowercase() {
            "f" if self.has_letters => Some(Traffic::Forward),
            "t" if self.has_letters => Some(Traffic::Backward),
            "yes" | "y" | "true" | "t" | "1" | "1.0" | "ft" => Some(Traffic::Forward),
            "-1" | "-1.0" | "reverse" | "tf" => Some(Traffic::Backward),
            "no" | "n" | "false" | "f" | "0" | "0.0" | "b" | "reversible" | "alternating" => {
                Some(Traffic::TwoWay)
            }
            _ => None,
        }
    }
}
