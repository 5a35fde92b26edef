//! Columns of degrees, whose sign may be a letter: in the field, as in `33.9° S`, or beside it.

use super::names::{is_one_of, key, words};
use crate::layout::Layout;
use crate::{ledger::Ledger, message::quoted};

/// What a column of such letters is called, and what may follow the name of its degrees.
const ALONE: &str = "ns ew nors eorw northsouth eastwest hemi hemisphere";
const AFTER_A_NAME: &str = "ref reference dir direction indicator";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Axis {
    Longitude,
    Latitude,
}

impl Axis {
    pub(super) fn names(self) -> &'static str {
        match self {
            Self::Longitude => {
                "lon longitude lng long gpslongitude longitud longitudine längengrad länge"
            }
            Self::Latitude => "lat latitude gpslatitude latitud latitudine breitengrad breite",
        }
    }

    /// Whether a column's name says that it holds these degrees.
    pub(super) fn is_in(self, name: &str) -> bool {
        let is_name = |word: &String| is_one_of(word, self.names());
        let is_end = |end| key(name).trim_end_matches(char::is_numeric).ends_with(end);
        words(name).iter().any(is_name) || self.names().split(' ').take(4).any(is_end)
    }

    /// The positive and the negative direction.
    fn directions(self) -> [&'static str; 2] {
        if self == Self::Longitude { ["east", "west"] } else { ["north", "south"] }
    }

    /// The sign for a direction's name or its first letter.
    fn sign(self, word: &str) -> Option<f64> {
        let is = |name: &str| [name, &name[..1]].iter().any(|name| word.eq_ignore_ascii_case(name));
        self.directions().iter().zip([1.0, -1.0]).find_map(|(name, sign)| is(name).then_some(sign))
    }

    /// The field with the letters for the degrees in `field`. Its name has to say so, since a
    /// heading has the same letters.
    pub(super) fn letters(
        self,
        field: usize,
        layout: &Layout<'_>,
        ledger: &mut Ledger,
    ) -> Option<usize> {
        let letters = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let name = layout.names().get(field)?;
        let (own, unit) = name.split_once(['(', '[']).unwrap_or((name, ""));
        let mut in_unit =
            unit.split(|c: char| !c.is_alphabetic()).filter_map(|word| self.sign(word));
        if in_unit.next().is_some_and(|sign| sign < 0.0) && in_unit.all(|sign| sign < 0.0) {
            ledger
                .doubt(format!("in {}, positive numbers are read as north and east", quoted(name)));
        }
        let own = letters(own);
        let is_named = |at: usize| {
            let name = letters(&layout.names()[at]);
            let stems = [Some(&*own), own.get(..3)].into_iter().flatten();
            let mut ends = stems.filter_map(|stem| name.strip_prefix(stem));
            ends.any(|end| is_one_of(end, AFTER_A_NAME) || is_one_of(end, ALONE))
                || is_one_of(name.trim_end_matches("indicator"), ALONE)
                || (name.is_empty() && at == field + 1)
        };
        let signs = |at: usize| layout.cells(at).map(move |cell| self.sign(cell));
        let found = (0..layout.names().len())
            .find(|&at| is_named(at) && signs(at).any(|sign| sign.is_some()));
        let next = || signs(field + 1);
        if found.is_none()
            && next().all(|sign| sign.is_some())
            && next().any(|sign| sign < Some(0.0))
        {
            let fix = "if they give its sign, call that column hemisphere";
            ledger.doubt(format!("the letters after {} are ignored; {fix}", quoted(name)));
        }
        found
    }

    /// A field's number, and the sign that its own letter or the word `beside` it gives.
    #[inline]
    pub fn split<'a>(
        self,
        field: &'a str,
        beside: Option<&str>,
    ) -> Result<(&'a str, Option<f64>), String> {
        if let Some(word) = beside {
            let [one, other] = self.directions();
            let unknown = || format!("{} is neither {one} nor {other}", quoted(word));
            return Ok((field, Some(self.sign(word).ok_or_else(unknown)?)));
        } else if let [0..b'A', .., 0..b'A'] = field.as_bytes() {
            return Ok((field, None));
        }
        let before = field.split_at_checked(1).map(|(letter, number)| (number, letter));
        let mut cuts =
            field.split_at_checked(field.len().saturating_sub(1)).into_iter().chain(before);
        let signed =
            cuts.find_map(|(number, letter)| Some((number.trim(), Some(self.sign(letter)?))));
        Ok(signed.unwrap_or((field, None)))
    }
}
