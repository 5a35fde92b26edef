//! Exact answers. C has no 128-bit integer on a small core, so each part is two halves.

use crate::memory::{one, output};
use crate::status::Status;

/// The number high * 2^64 + low.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Int128 {
    low: u64,
    high: i64,
}

/// A fraction in lowest terms. The denominator is positive, or 0 for an infinite bound.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Fraction {
    numerator: Int128,
    denominator: Int128,
}

impl Fraction {
    pub(crate) fn new(numerator: i128, denominator: i128) -> Self {
        let halves = |whole: i128| Int128 { low: whole as u64, high: (whole >> 64) as i64 };
        Self { numerator: halves(numerator), denominator: halves(denominator) }
    }

    pub(crate) fn read(&self) -> Result<boxsort::Fraction, Status> {
        let [numerator, denominator] = self.parts();
        boxsort::Fraction::new(numerator, denominator).ok_or(Status::InvalidArgument)
    }

    fn parts(&self) -> [i128; 2] {
        [self.numerator, self.denominator]
            .map(|part| i128::from(part.high) << 64 | i128::from(part.low))
    }
}

impl Default for Fraction {
    fn default() -> Self {
        Self::new(0, 1)
    }
}

impl From<boxsort::Fraction> for Fraction {
    fn from(fraction: boxsort::Fraction) -> Self {
        Self::new(fraction.numerator(), fraction.denominator())
    }
}

/// A fraction's parts as 64-bit numbers. That can fail, as out of range, only for the Theil-Sen slope
/// or intercept of 32-bit points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_fraction_parts(
    fraction: *const Fraction,
    numerator: *mut i64,
    denominator: *mut i64,
) -> Status {
    Status::of(|| {
        // SAFETY: the header's contract.
        let (fraction, top, bottom) =
            unsafe { (one(fraction)?, output(numerator)?, output(denominator)?) };
        let [Ok(numerator), Ok(denominator)] = fraction.parts().map(i64::try_from) else {
            return Err(Status::OutOfRange.into());
        };
        top.write(numerator);
        bottom.write(denominator);
        Ok(())
    })
}

/// A fraction, rounded; or NaN for a bad pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_fraction_to_double(fraction: *const Fraction) -> f64 {
    // SAFETY: the header's contract.
    unsafe { one(fraction) }
        .map(Fraction::parts)
        .map_or(f64::NAN, |[top, bottom]| top as f64 / bottom as f64)
}
