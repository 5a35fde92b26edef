//! One number, as people spell it.

/// What parts the whole of a number from its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// As in 1,234.5
    Point,
    /// As in 1.234,5
    Comma,
}

/// What the spelling of a number says about the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MarkSign {
    None,
    /// It can be read only with this mark.
    Needs(DecimalMark),
    /// Like 1,234: it is a thousand times as much if this mark is not the decimal one.
    Either(DecimalMark),
}

#[inline(always)]
pub fn spell(field: &str) -> Option<(f64, MarkSign)> {
    bare(field.as_bytes(), DecimalMark::Point).or_else(|| dressed(field))
}

/// A number as a program writes it. Its point stands for `mark`.
#[inline(always)]
fn bare(bytes: &[u8], mark: DecimalMark) -> Option<(f64, MarkSign)> {
    Some((fast_float2::parse(bytes).ok()?, mark_sign(bytes, mark)?))
}

/// What such a number says, unless it is a word like `inf`.
#[inline(always)]
pub fn mark_sign(bytes: &[u8], mark: DecimalMark) -> Option<MarkSign> {
    let digits = &bytes[usize::from(matches!(bytes[0], b'-' | b'+'))..];
    let whole = digits.iter().take_while(|byte| byte.is_ascii_digit()).count();
    Some(match digits[whole..] {
        [b'.', _, b'0'..=b'9', _]
            if (1..=3).contains(&whole) && digits[0] != b'0' && digits[whole + 1] <= b'9' =>
        {
            MarkSign::Either(mark)
        }
        [b'.', ..] => MarkSign::Needs(mark),
        _ if whole == 0 => return None,
        _ => MarkSign::None,
    })
}

/// A number with a decimal comma, groups of digits, or an unusual sign or exponent.
pub fn dressed(field: &str) -> Option<(f64, MarkSign)> {
    const GAPS: [char; 8] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '.', ','];
    // No `f64` has over 1,100 digits, and a line that is cut at the wrong delimiter can take megabytes.
    (field.len() <= 2048).then_some(())?;
    let mut buffer = [0; 32];
    if let Some(pointed) = buffer.get_mut(..field.len()).filter(|_| !field.ends_with(',')) {
        let swap = |byte| {
            if byte == b',' {
                b'.'
            } else if byte == b'.' {
                b','
            } else {
                byte
            }
        };
        pointed.iter_mut().zip(field.bytes()).for_each(|(to, from)| *to = swap(from));
        if let Some(number) = bare(pointed, DecimalMark::Comma) {
            return Some(number);
        }
    }
    let field = field.replace(['−', '–', '‐', '－'], "-");
    let (sign, body) = match field.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')) {
        Some(debit) => ("-", debit),
        None => field.split_at(usize::from(field.starts_with(['-', '+']))),
    };
    let (digits, exponent) = body.split_at(body.find(['e', 'E', 'D']).unwrap_or(body.len()));
    // A mark that occurs twice groups digits, so the other one is the decimal mark.
    let last = digits.chars().rfind(|c| ".,".contains(*c));
    let decimal = last.filter(|&mark| digits.matches(mark).count() == 1);
    let is_comma = last.is_some() && (last == Some(',')) == decimal.is_some();
    let mark = if is_comma { DecimalMark::Comma } else { DecimalMark::Point };
    let (whole, fraction) =
        digits.split_at(decimal.and_then(|c| digits.find(c)).unwrap_or(digits.len()));

    let gap = whole.chars().find(|c| GAPS.contains(c));
    let groups: Vec<&str> = whole.split(gap.unwrap_or('.')).collect();
    if let [first, middle @ .., end] = &groups[..] {
        // Groups of two are Indian: 12,34,567.
        let is_full = |group: &&str| group.len() == 3 || (group.len() == 2 && gap == Some(','));
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        (leads && middle.iter().all(is_full) && end.len() == 3).then_some(())?;
    }
    let is_digits = !digits.ends_with(',') && !digits.starts_with(['-', '+']);
    let text = [sign, &groups.concat(), &fraction.replace(',', "."), &exponent.replace('D', "e")];
    let (value, sign_of_mark) = bare(text.concat().as_bytes(), mark).filter(|_| is_digits)?;
    Some((value, if gap.and(last).is_some() { MarkSign::Needs(mark) } else { sign_of_mark }))
}

/// A number without the sign of its unit, and that sign, as in `-$1,200`, `5 %` or `52.5°`.
pub fn without_unit(field: &str) -> Option<((f64, MarkSign), char)> {
    let unit = field.chars().find(|c| matches!(c, '$' | '€' | '£' | '¥' | '₹' | '%' | '°'))?;
    let (before, after) = field.split_once(unit)?;
    let has_digits = |part: &str| part.contains(|c: char| c.is_ascii_digit());
    let number = spell(&(before.trim_end().to_owned() + after.trim_start()))?;
    (has_digits(before) != has_digits(after)).then_some((number, unit))
}
