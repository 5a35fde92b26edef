//! Whole numbers as text. For 64 and 128 bits, the routines of `core` take 4 kB of flash.

use core::fmt;

use super::word::quotient;

/// The most digits that a `u128` has.
pub(crate) const MOST_DIGITS: usize = 39;

/// A number to be written.
pub(crate) struct Digits(pub u64);

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = [0; MOST_DIGITS];
        let start = write_at_end(&mut text, self.0.into());
        f.write_str(text_from(&text, start)?)
    }
}

/// What has been written from `start` on.
pub(crate) fn text_from(room: &[u8], start: usize) -> Result<&str, fmt::Error> {
    room.get(start..).and_then(|text| str::from_utf8(text).ok()).ok_or(fmt::Error)
}

/// Writes a number's digits at the end of some room, and returns where they start.
#[inline(never)]
pub(crate) fn write_at_end(room: &mut [u8], mut number: u128) -> usize {
    for (place, digit) in room.iter_mut().enumerate().rev() {
        let tens = quotient(number, 10, &|_| ());
        *digit = b'0' + (number as u8).wrapping_sub((tens as u8).wrapping_mul(10));
        number = tens;
        if number == 0 {
            return place;
        }
    }
    0
}
