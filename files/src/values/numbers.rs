//! A column of numbers: one decimal mark, one unit, and no value that stands for none.

use crate::field::{DecimalMark, MarkSign, dressed, mark_sign, spell, without_unit};
use crate::message::{Checked, Fault, Remedy, quoted};
use crate::{ledger::Ledger, records::find};

/// The decimal mark that a number needs, and the sign of its unit.
type Style = (Option<DecimalMark>, Option<char>);

#[derive(Default)]
pub struct Numbers {
    pub values: Vec<f64>,
    /// Each style that occurs, and its first line.
    styles: Vec<(Style, u32)>,
    /// The rows like 1,234, which are a thousand times as much if their mark is not the decimal one.
    open: Vec<(u32, DecimalMark)>,
}

impl Numbers {
    #[inline(always)]
    pub fn push(&mut self, field: &str, line: u32) -> Result<(), String> {
        let with_unit = || without_unit(field).map(|(number, unit)| (number, Some(unit)));
        let read = spell(field).map(|number| (number, None)).or_else(with_unit);
        let ((value, sign_of_mark), unit) = read
            .filter(|((value, _), _)| value.is_normal() || is_small(*value, field))
            .ok_or_else(|| why_not(field))?;
        self.add(value, sign_of_mark, unit, line);
        Ok(())
    }

    /// Adds the number with which a text starts, and returns its length. It is followed by `end`,
    /// or by the end of the line.
    #[inline(always)]
    pub fn push_first(&mut self, text: &str, end: u8, line: u32) -> Option<usize> {
        let (bytes, ends) = (text.as_bytes(), [end, b'\n', b'\r']);
        let (value, len) = fast_float2::parse_partial::<f64, _>(bytes).ok()?;
        if !value.is_normal() || !ends.contains(bytes.get(len)?) {
            let len = find(bytes, ends);
            let read = if value.is_normal() { dressed(&text[..len]) } else { spell(&text[..len]) };
            let (value, sign_of_mark) =
                read.filter(|(value, _)| value.is_normal() || is_small(*value, &text[..len]))?;
            self.add(value, sign_of_mark, None, line);
            return Some(len);
        } else if self.styles.iter().any(|(style, _)| *style == (Some(DecimalMark::Point), None)) {
            // Once the point is known to be the decimal mark, no number can add to that.
            self.values.push(value);
        } else {
            self.add(value, mark_sign(&bytes[..len], DecimalMark::Point)?, None, line);
        }
        Some(len)
    }

    #[inline(always)]
    fn add(&mut self, value: f64, sign_of_mark: MarkSign, unit: Option<char>, line: u32) {
        let style =
            (if let MarkSign::Needs(mark) = sign_of_mark { Some(mark) } else { None }, unit);
        if self.styles.iter().all(|(known, _)| *known != style) {
            self.styles.push((style, line));
        }
        if let MarkSign::Either(mark) = sign_of_mark {
            self.open.push((self.values.len() as u32, mark));
        }
        self.values.push(value);
    }

    /// Forgets the row at this line, which would be number `rows`.
    pub fn truncate(&mut self, rows: usize, line: u32) {
        self.values.truncate(rows);
        self.styles.retain(|style| style.1 != line);
        self.open.pop_if(|open| open.0 as usize == rows);
    }

    pub fn append(&mut self, later: Self) {
        let rows = self.values.len() as u32;
        self.open.extend(later.open.into_iter().map(|(row, mark)| (rows + row, mark)));
        self.styles.extend(later.styles);
        self.values.extend(later.values);
    }

    /// The decimal mark that its numbers show. They all have to agree with it, and in their unit.
    pub fn mark(&self, given: Option<DecimalMark>, name: &str) -> Checked<Option<DecimalMark>> {
        let mark = given.or(self.styles.iter().find_map(|(style, _)| style.0));
        for &((needed, unit), line) in &self.styles {
            if unit != self.styles[0].0.1 {
                return Err(Fault::at(
                    line,
                    format!("{name} is not in the unit of the rows above"),
                ));
            } else if needed.is_some() && needed != mark {
                let mark = if mark == Some(DecimalMark::Point) { "point" } else { "comma" };
                return Err(Fault::at(
                    line,
                    format!("{name} is not a number in a column with a decimal {mark}"),
                ));
            }
        }
        Ok(mark)
    }

    /// Settles the open rows. With no known mark, only those with a `trusted` one can be.
    pub fn settle(
        &mut self,
        known: Option<DecimalMark>,
        trusted: &[DecimalMark],
        lines: &[u32],
    ) -> Checked<()> {
        for &(row, mark) in &self.open {
            let value = &mut self.values[row as usize];
            let large = (*value * 1000.0).round();
            if known.is_some_and(|known| known != mark) {
                *value = large;
            } else if known.is_none() && !trusted.contains(&mark) {
                let cause = format!("the number could be {value} or {large}");
                return Err(Fault::at(lines[row as usize], cause).with(Remedy::DecimalMark));
            }
        }
        Ok(())
    }

    /// Notes an extreme that is a customary fill value, and lies apart from the others.
    pub fn doubt_fill(&self, name: &str, lines: &[u32], ledger: &mut Ledger) {
        let range = |left_out: &[f64]| {
            let others =
                self.values.iter().filter(|value| left_out.is_empty() || !left_out.contains(value));
            others.fold([f64::MAX, f64::MIN], |[low, high], &value| {
                [if value < low { value } else { low }, if value > high { value } else { high }]
            })
        };
        let fills: Vec<f64> =
            range(&[]).into_iter().filter(|&end| is_customary_fill(end)).collect();
        let [low, high] = if fills.is_empty() { return } else { range(&fills) };
        for fill in fills.into_iter().filter(|_| low <= high) {
            let is_apart = (low - fill).max(fill - high) > high - low || (fill < 0.0 && low >= 0.0);
            let row = self.values.iter().position(|&value| value == fill).filter(|_| is_apart);
            if let Some(row) = row {
                let cause = format!("{fill:?} in {name} may stand for a missing value");
                ledger.doubt(Fault::at(lines[row], cause).with(Remedy::Missing(fill)));
            }
        }
    }
}

/// Whether a field is truly zero or subnormal, and has not underflowed.
fn is_small(value: f64, field: &str) -> bool {
    let mut digits = field.bytes().take_while(|byte| !b"eED".contains(byte));
    value.is_subnormal() || (value == 0.0 && !digits.any(|digit| (b'1'..=b'9').contains(&digit)))
}

#[cold]
fn why_not(field: &str) -> String {
    let cause = match spell(field).map(|number| number.0).or(field.parse().ok()) {
        Some(0.0) => "too small for a 64-bit float",
        Some(_) => "not a finite number",
        None => "not a number",
    };
    format!("{} is {cause}", quoted(field))
}

/// Runs of nines, the ends of 16-bit and 32-bit integers, and what NetCDF, GIS and well logs use.
fn is_customary_fill(value: f64) -> bool {
    let digits = value.abs().to_string().replace('.', "");
    let are_nines = digits.bytes().all(|digit| digit == b'9')
        && digits.len() >= if value < 0.0 { 2 } else { 3 };
    let others = [32767.0, 32768.0, 65535.0, 2147483647.0, 2147483648.0, 999.25, 8888.0, 7777.0];
    are_nines || others.contains(&value.abs()) || (1e20..1e39).contains(&value.abs())
}
