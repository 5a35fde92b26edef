//! Finding the fields of the extras.

use std::collections::HashSet;

use super::names::key;
use super::spare::Spare;
use crate::input::extras::Extra;

/// The field of an extra. A time may also be known by its looks.
pub fn find(extra: Extra, spare: &Spare<'_>) -> Option<usize> {
    let layout = spare.layout;
    if extra == Extra::Time {
        // Of a date and a clock, the clock changes more often.
        let times = spare.fields.iter().copied().filter(|&field| spare.is_time(field));
        return times.rev().max_by_key(|&field| layout.cells(field).collect::<HashSet<_>>().len());
    }
    extra
        .names()
        .split(' ')
        .find_map(|name| layout.names().iter().position(|field| key(field) == name))
}
