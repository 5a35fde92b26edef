//! What an unfinished solver knows about its answer.

use core::fmt;

use crate::Fraction;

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
        (self.low()..=self.high()).fmt(f)
    }
}

/// As in "1.5 to 2".
impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.low(), self.high())
    }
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
