//! Degrees whose sign is a letter: in the field, as in `33.9° S`, or in a column of its own.

use super::shape::Shape;
use crate::{input::origin::quoted, output::warn};

/// What a column of such letters is called, and what may follow the name of its degrees.
const ALONE: [&str; 8] =
    ["ns", "ew", "nors", "eorw", "northsouth", "eastwest", "hemi", "hemisphere"];
const AFTER_A_NAME: [&str; 5] = ["ref", "reference", "dir", "direction", "indicator"];

/// The positive and the negative direction of a latitude or a longitude.
#[derive(Clone, Copy, Debug)]
pub struct Hemispheres(pub [&'static str; 2]);

impl Hemispheres {
    /// The sign for a direction's name or its first letter.
    fn sign(self, word: &str) -> Option<f64> {
        let is = |name: &str| [name, &name[..1]].iter().any(|name| word.eq_ignore_ascii_case(name));
        self.0.iter().zip([1.0, -1.0]).find_map(|(name, sign)| is(name).then_some(sign))
    }

    /// The field with the letters for the degrees in `field`. Its name has to say so, since a
    /// heading has the same letters.
    pub fn column(self, field: usize, header: &[String], shape: &Shape) -> Option<usize> {
        let letters = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let own = letters(header.get(field)?.split(['(', '[']).next()?);
        let is_named = |at: usize| {
            let name = letters(&header[at]);
            let stems = [Some(&*own), own.get(..3)].into_iter().flatten();
            let mut ends = stems.filter_map(|stem| name.strip_prefix(stem));
            let alone = name.trim_end_matches("indicator");
            ends.any(|end| AFTER_A_NAME.contains(&end) || ALONE.contains(&end))
                || ALONE.contains(&alone)
                || (name.is_empty() && at == field + 1)
        };
        let signs = |at: usize| shape.rows.iter().map(move |row| self.sign(row.get(at)?));
        let found =
            (0..header.len()).find(|&at| is_named(at) && signs(at).any(|sign| sign.is_some()));
        let next = || signs(field + 1);
        if found.is_none()
            && next().all(|sign| sign.is_some())
            && next().any(|sign| sign < Some(0.0))
        {
            let ([one, other], name) = (self.0, quoted(&header[field]));
            let fix = "if they give its sign, call that column hemisphere";
            warn(format_args!("the letters for {one} and {other} after {name} are ignored; {fix}"));
        }
        found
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
