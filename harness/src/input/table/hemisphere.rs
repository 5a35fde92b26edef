//! Degrees whose sign is a letter: in the field, as in `33.9° S`, or in a column of its own.

use super::shape::Shape;
use crate::input::origin::quoted;

/// The positive and the negative direction of a latitude or a longitude.
#[derive(Clone, Copy, Debug)]
pub struct Hemispheres(pub [&'static str; 2]);

impl Hemispheres {
    /// The sign for a direction's name or its first letter.
    fn sign(self, word: &str) -> Option<f64> {
        let is = |name: &str| [name, &name[..1]].iter().any(|name| word.eq_ignore_ascii_case(name));
        self.0.iter().zip([1.0, -1.0]).find_map(|(name, sign)| is(name).then_some(sign))
    }

    /// The field that holds them. Its name has to say so, since a heading has the same letters.
    pub fn column(self, header: &[String], shape: &Shape) -> Option<usize> {
        let is_named = |name: &str| {
            let name = name.to_lowercase().replace(|c: char| !c.is_alphabetic(), "");
            ["", "ns", "ew"].contains(&&*name)
                || ["hemi", "lat", "lon", "lng"].iter().any(|part| name.contains(part))
        };
        let holds = |at: usize| shape.rows.iter().any(|row| self.is_at(row, at));
        (0..header.len()).find(|&at| is_named(&header[at]) && holds(at))
    }

    fn is_at(self, row: &[String], at: usize) -> bool {
        row.get(at).is_some_and(|field| self.sign(field).is_some())
    }

    /// Whether a column's name has the negative direction as its unit, as `Longitude (°W)` has.
    pub fn is_negative_in(self, name: &str) -> bool {
        let unit = name.split_once(['(', '[']).map_or("", |(_, unit)| unit);
        let signs = || unit.split(|c: char| !c.is_alphabetic()).filter_map(|word| self.sign(word));
        signs().next().is_some() && signs().all(|sign| sign < 0.0)
    }

    /// A field's number, and the sign that its own letter or the word `beside` it gives.
    pub fn split<'a>(
        self,
        field: &'a str,
        beside: Option<&str>,
    ) -> Result<(&'a str, Option<f64>), String> {
        if let Some(word) = beside {
            let [one, other] = self.0;
            let unknown = || format!("{} is neither {one} nor {other}", quoted(word));
            return Ok((field, Some(self.sign(word).ok_or_else(unknown)?)));
        }
        let before = field.split_at_checked(1).map(|(letter, number)| (number, letter));
        let mut cuts =
            field.split_at_checked(field.len().saturating_sub(1)).into_iter().chain(before);
        let signed =
            cuts.find_map(|(number, letter)| Some((number.trim(), Some(self.sign(letter)?))));
        Ok(signed.unwrap_or((field, None)))
    }
}
