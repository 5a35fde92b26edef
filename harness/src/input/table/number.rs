//! Numbers as people spell them, and the choice between a decimal point and a decimal comma.

use crate::input::flags::Mark;
use crate::input::origin::quoted;

pub const ERROR_VALUES: [&str; 14] = [
    "#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NULL!", "#NAME?", "#NV", "#WERT!", "#ZAHL!",
    "#BEZUG!", "#VALEUR!", "#N/D", "#N/B",
];

pub fn is_missing(field: &str) -> bool {
    const WORDS: [&str; 14] =
        ["", "na", "n/a", "nan", "-nan", "null", "none", "<na>", "nat", "-", "--", ".", "?", "\\N"];
    !field.as_bytes().last().is_some_and(u8::is_ascii_digit)
        && WORDS.iter().chain(&ERROR_VALUES).any(|word| field.eq_ignore_ascii_case(word))
}

/// A number, and what its spelling says about the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    /// It has no point or comma.
    Plain(f64),
    /// It can be read only with this decimal mark.
    Needs(Mark, f64),
    /// Like 1,234: this value if the mark is decimal, and a thousand times as much if not.
    Either(Mark, f64),
}

impl Mark {
    fn of(c: char) -> Self {
        if c == '.' { Self::Point } else { Self::Comma }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

pub fn spell(field: &str) -> Option<Spelling> {
    const GAPS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
    let field = field.replace(['−', '–', '‐', '－'], "-");
    let (sign, body) = match field.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')) {
        Some(debit) => ("-", debit),
        None => field.split_at(usize::from(field.starts_with(['-', '+']))),
    };
    let (digits, exponent) = body.split_once(['e', 'E', 'D']).unwrap_or((body, "0"));
    let last = digits.rfind(['.', ',']).map(|at| (at, char::from(digits.as_bytes()[at])));
    // A mark that occurs twice groups digits, so the other one is the decimal mark.
    let decimal = last.filter(|&(_, mark)| digits.matches(mark).count() == 1);
    let (whole, fraction) =
        decimal.map_or((digits, ""), |(at, _)| (&digits[..at], &digits[at + 1..]));

    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let separator = whole.chars().find(|c| GAPS.contains(c) || ".,".contains(*c));
    let groups: Vec<&str> = whole.split(separator.unwrap_or('.')).collect();
    let may_lead = |group: &str| (1..=3).contains(&group.len()) && !group.starts_with('0');
    let is_grouped = match groups[..] {
        // Groups of two are Indian: 12,34,567.
        [first, ref middle @ .., last] => {
            let is_full =
                |group: &&str| group.len() == 3 || (group.len() == 2 && separator == Some(','));
            may_lead(first) && middle.iter().all(is_full) && last.len() == 3
        }
        _ => true,
    };
    if digits.ends_with(',')
        || !(is_grouped && groups.iter().all(|group| is_digits(group)) && is_digits(fraction))
    {
        return None;
    }
    let value = format!("{sign}{}.{fraction}e{exponent}", groups.concat()).parse().ok()?;
    Some(match (decimal, last) {
        (Some((_, mark)), _)
            if separator.is_none() && may_lead(whole) && fraction.len() == 3 && digits == body =>
        {
            Spelling::Either(Mark::of(mark), value)
        }
        (Some((_, mark)), _) => Spelling::Needs(Mark::of(mark), value),
        (None, Some((_, mark))) => Spelling::Needs(Mark::of(mark).other(), value),
        (None, None) => Spelling::Plain(value),
    })
}

/// A number without the sign of its unit, and that sign, as in `-$1,200`, `5 %` or `52.5°`.
pub fn without_unit(field: &str) -> Option<(String, char)> {
    let unit = field.chars().find(|c| matches!(c, '$' | '€' | '£' | '¥' | '₹' | '%' | '°'))?;
    let (before, after) = field.split_once(unit)?;
    let has_digits = |part: &str| part.contains(|c: char| c.is_ascii_digit());
    let number = before.trim_end().to_owned() + after.trim_start();
    (has_digits(before) != has_digits(after) && spell(&number).is_some()).then_some((number, unit))
}

/// A column of numbers. It learns its decimal mark from the first number that shows it.
#[derive(Default)]
pub struct Numbers {
    pub values: Vec<f64>,
    pub mark: Option<Mark>,
    /// The sign of a unit, which every number has or none.
    pub unit: Option<char>,
    /// The rows that were read before the mark was known and depend on it, with their own mark.
    open: Vec<(usize, Mark)>,
}

impl Numbers {
    pub fn new(mark: Option<Mark>) -> Self {
        Self { mark, ..Self::default() }
    }

    /// Whether its mark is unknown, and its first open row has this one.
    pub fn leans_to(&self, mark: Mark) -> bool {
        self.mark.is_none() && self.open.first().is_some_and(|open| open.1 == mark)
    }

    pub fn push(&mut self, field: &str) -> Result<(), String> {
        let bare = without_unit(field);
        let unit = bare.as_ref().map(|bare| bare.1);
        if unit != self.unit
            && !self.values.is_empty()
            && (bare.is_some() || spell(field).is_some())
        {
            return Err(format!("{} is not in the unit of the rows above", quoted(field)));
        }
        self.unit = unit;
        self.push_bare(bare.as_ref().map_or(field, |bare| &bare.0))
    }

    fn push_bare(&mut self, field: &str) -> Result<(), String> {
        let is_plain = self.mark == Some(Mark::Point) || !field.contains('.');
        let value = match is_plain.then(|| field.parse::<f64>()) {
            Some(Ok(value)) => value,
            _ => self.read(field)?,
        };
        let is_nonzero = || {
            field
                .split(['e', 'E', 'D'])
                .next()
                .is_some_and(|digits| digits.contains(|c| ('1'..='9').contains(&c)))
        };
        if !value.is_finite() {
            return Err(format!("{} is not a finite number", quoted(field)));
        } else if value == 0.0 && is_nonzero() {
            return Err(format!("{} is too small for a 64-bit float", quoted(field)));
        }
        self.values.push(value);
        Ok(())
    }

    fn read(&mut self, field: &str) -> Result<f64, String> {
        if self.mark == Some(Mark::Comma)
            && !field.contains('.')
            && let Ok(value) = field.replace(',', ".").parse()
        {
            return Ok(value);
        }
        match (spell(field).ok_or_else(|| format!("{} is not a number", quoted(field)))?, self.mark)
        {
            (Spelling::Needs(mark, _), Some(known)) if mark != known => {
                let known = if known == Mark::Point { "point" } else { "comma" };
                Err(format!("{} is not a number in a column with a decimal {known}", quoted(field)))
            }
            (Spelling::Either(mark, value), Some(known)) if mark != known => {
                Ok(thousandfold(value))
            }
            (Spelling::Either(mark, value), None) => {
                self.open.push((self.values.len(), mark));
                Ok(value)
            }
            (Spelling::Needs(mark, value), _) => {
                self.mark = Some(mark);
                Ok(value)
            }
            (Spelling::Plain(value) | Spelling::Either(_, value), _) => Ok(value),
        }
    }

    /// Settles the open rows by the column's mark, or else by that of the other columns. Failing
    /// both, a point is decimal if `trusts_point`. Returns a row that stays open.
    pub fn settle(
        &mut self,
        others: Option<Mark>,
        trusts_point: bool,
    ) -> Result<(), (usize, String)> {
        let doubtful = self.open.iter().find(|(_, mark)| *mark == Mark::Comma || !trusts_point);
        let decimal = match (self.mark.or(others), doubtful) {
            (None, Some(&(row, _))) => {
                let (small, large) = (self.values[row], thousandfold(self.values[row]));
                let fix = "say which with --decimal point or --decimal comma";
                return Err((row, format!("the number could be {small} or {large}; {fix}")));
            }
            (known, _) => known.unwrap_or(Mark::Point),
        };
        for (row, _) in self.open.drain(..).filter(|&(_, mark)| mark != decimal) {
            self.values[row] = thousandfold(self.values[row]);
        }
        Ok(())
    }
}

fn thousandfold(value: f64) -> f64 {
    (value * 1000.0).round()
}
