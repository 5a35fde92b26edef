//! What an unfinished solver knows about its answer.

use core::fmt;

use crate::Fraction;
use crate::base::word::quotient;

/// Two values between which an answer lies, ends included.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Bounds(pub(crate) [End; 2]);

/// One end, in a form that needs no floating point to keep or compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Open,
    /// Its bytes.
    Float([u8; 8]),
    Ratio {
        is_negative: bool,
        top: u32,
        bottom: u32,
    },
}

impl Bounds {
    pub(crate) const NONE: Self = Self([End::Open; 2]);

    pub(crate) fn between(low: f64, high: f64) -> Self {
        Self([End::Float(low.to_ne_bytes()), End::Float(high.to_ne_bytes())])
    }

    /// The lower end, rounded down; or −∞.
    pub fn low(&self) -> f64 {
        self.0[0].rounded(f64::NEG_INFINITY, f64::next_down)
    }

    /// The upper end, rounded up; or ∞.
    pub fn high(&self) -> f64 {
        self.0[1].rounded(f64::INFINITY, f64::next_up)
    }

    /// For lines and slopes of integers, the two ends exactly, where they are finite.
    pub fn fractions(&self) -> [Option<Fraction>; 2] {
        self.0.map(|end| match end {
            End::Ratio { is_negative, top, bottom } => {
                Some(Fraction::of_words(is_negative, top, bottom))
            }
            _ => None,
        })
    }
}

impl End {
    fn rounded(self, open: f64, outwards: fn(f64) -> f64) -> f64 {
        match self {
            Self::Open => open,
            Self::Float(bytes) => f64::from_ne_bytes(bytes),
            Self::Ratio { is_negative, top, bottom } => {
                let size = f64::from(top) / f64::from(bottom);
                outwards(if is_negative { -size } else { size })
            }
        }
    }
}

impl fmt::Debug for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if IS_SMALL {
            return fmt::Display::fmt(self, f);
        }
        (self.low()..=self.high()).fmt(f)
    }
}

/// As in "1.5 to 2". On bare metal a float is written as in "150000000e-8", and the end of whole input as a fraction.
impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if IS_SMALL {
            self.0[0].write(Side::Lower, f)?;
            f.write_str(" to ")?;
            return self.0[1].write(Side::Upper, f);
        }
        write!(f, "{} to {}", self.low(), self.high())
    }
}

/// Every error can hold bounds, and `core` takes 21 kB of flash to write a float. So on bare metal they write themselves.
const IS_SMALL: bool = cfg!(target_os = "none");

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Lower,
    Upper,
}

impl End {
    fn write(self, side: Side, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = |is_negative| if is_negative { "-" } else { "" };
        match self {
            Self::Ratio { is_negative, top, bottom } => {
                f.write_str(sign(is_negative))?;
                write!(f, "{top}/{bottom}")
            }
            Self::Float(bytes) => match decimal(u64::from_ne_bytes(bytes), side) {
                Some((digits, power)) => write!(f, "{digits}e{power}"),
                None => Self::Open.write(side, f),
            },
            Self::Open => f.write_str(if side == Side::Lower { "-inf" } else { "inf" }),
        }
    }
}

/// The float with these bits as about eight digits and a power of ten, rounded outwards; or `None` if it is not finite.
fn decimal(bits: u64, side: Side) -> Option<(i32, i32)> {
    const STORED: u32 = f64::MANTISSA_DIGITS - 1;
    /// `digits` is kept below this, so that ten times it fits.
    const FULL: u64 = 1 << 60;
    /// The binary places that it has in the end, which leaves 27 to 30 bits before the point.
    const PLACES: i32 = 30;

    let binades = (bits << 1 >> (STORED + 1)) as i32;
    let mut digits = (bits & ((1 << STORED) - 1)) | u64::from(binades > 0) << STORED;
    if binades == 2 * f64::MAX_EXP - 1 {
        return None;
    } else if digits == 0 {
        return Some((0, 0));
    }

    // The size is digits · 2^twos · 10^tens. Each pass trades a ten for about three twos.
    let (mut twos, mut tens) = (binades.max(1) + f64::MIN_EXP - 2 - STORED as i32, 0);
    loop {
        while digits < FULL / 2 {
            (digits, twos) = (digits << 1, twos - 1);
        }
        while digits >= FULL {
            (digits, twos) = (digits >> 1, twos + 1);
        }
        if twos > -PLACES {
            (digits, tens) = (quotient(digits, 10, &|_| ()), tens + 1);
        } else if twos <= -PLACES - 4 {
            (digits, tens) = (digits * 10, tens - 1);
        } else {
            break;
        }
    }

    // The passes have cut off far less than the last digit, so two more is enough.
    let is_negative = bits.cast_signed() < 0;
    let size = (digits >> -twos) as i32 + if is_negative == (side == Side::Lower) { 2 } else { 0 };
    Some((if is_negative { -size } else { size }, tens))
}

#[cfg(feature = "defmt")]
impl defmt::Format for Bounds {
    fn format(&self, f: defmt::Formatter<'_>) {
        for (end, (open, then)) in self.0.iter().zip([("-inf", " to "), ("inf", "")]) {
            match *end {
                End::Open => defmt::write!(f, "{=str}{=str}", open, then),
                End::Float(bytes) => {
                    defmt::write!(f, "{=f64}{=str}", f64::from_ne_bytes(bytes), then)
                }
                End::Ratio { is_negative, top, bottom } => {
                    let top = if is_negative { -i64::from(top) } else { top.into() };
                    defmt::write!(f, "{=i64}/{=u32}{=str}", top, bottom, then);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_decimals_hold_the_float_between_them() {
        let spread = (1..2047u64)
            .map(|binades| f64::from_bits(binades * 0x10_0001_2345_6789 % f64::MAX.to_bits()));
        for size in spread.chain([0.0, 1.5, 1e-310, f64::MIN_POSITIVE, 1e308]) {
            for float in [size, -size] {
                let [low, high] = [Side::Lower, Side::Upper].map(|side| {
                    let (digits, power) = decimal(float.to_bits(), side).unwrap();
                    format!("{digits}e{power}").parse::<f64>().unwrap()
                });
                assert!(
                    low <= float && float <= high && high - low <= 1e-7 * size,
                    "{low} {float} {high}"
                );
            }
        }
        assert_eq!(decimal(f64::INFINITY.to_bits(), Side::Upper), None);
    }
}
