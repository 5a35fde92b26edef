//! Messages on standard error, and making text safe to show.

use std::io::{self, Write};
use std::{borrow::Cow, fmt::Display};

/// Text from a file, with whatever could steer a terminal or break XML written as an escape.
pub fn inert(text: &str) -> Cow<'_, str> {
    let is_active = |c: char| {
        let steers_direction = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        c.is_control() || steers_direction || matches!(c, '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(is_active) {
        return text.into();
    }
    let escape = |c: char| if is_active(c) { c.escape_default().to_string() } else { c.into() };
    text.chars().map(escape).collect::<String>().into()
}

/// Writes a line to standard error, if that is possible.
pub fn tell(kind: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{kind}: {}", inert(&message.to_string()));
}

pub fn warn(message: impl Display) {
    tell("warning", message);
}
