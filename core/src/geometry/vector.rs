//! Vectors of any dimension, in single or double precision.

use core::array::from_fn;
use core::ops::{Add, Div, Mul, Sub};

use crate::Coordinate;
use crate::heartbeat::cost;

pub(crate) type Vector<const D: usize> = [f64; D];

pub(crate) trait Real:
    Copy
    + PartialOrd
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    const ZERO: Self;
    const ONE: Self;
    const HALF: Self;
    const INFINITY: Self;
    /// The square of a shorter length is not a normal number, so it is as good as 0.
    const SHORTEST: Self;
    /// The price of a few distances in software, or of an [`Edge`](super::Edge) or a foot.
    const COST: u32;

    fn of<T: Coordinate>(value: T) -> Self;
    fn sqrt(self) -> Self;
}

macro_rules! reals {
    ($($real:ty: $shortest:literal, $cost:expr, $of:path, $sqrt:path;)*) => {$(
        impl Real for $real {
            const ZERO: Self = 0.0;
            const ONE: Self = 1.0;
            const HALF: Self = 0.5;
            const INFINITY: Self = Self::INFINITY;
            const SHORTEST: Self = $shortest;
            const COST: u32 = $cost;

            #[inline(always)]
            fn of<T: Coordinate>(value: T) -> Self {
                $of(value)
            }

            #[inline(always)]
            fn sqrt(self) -> Self {
                $sqrt(self)
            }
        }
    )*};
}
reals! {
    f32: 1e-18, cost::TEST, T::single, libm::sqrtf;
    f64: 1e-140, cost::COMPARISON, T::into, libm::sqrt;
}

/// Unlike `f64::max`, this is one instruction. For a NaN it gives `b`.
#[inline(always)]
pub(crate) fn larger<R: PartialOrd>(a: R, b: R) -> R {
    if a > b { a } else { b }
}

#[inline(always)]
pub(crate) fn smaller<R: PartialOrd>(a: R, b: R) -> R {
    if a < b { a } else { b }
}

#[inline]
pub(crate) fn to_vector<T: Coordinate, R: Real, const D: usize>(point: &[T; D]) -> [R; D] {
    from_fn(|axis| R::of(point[axis]))
}

#[inline]
pub(crate) fn minus<R: Real, const D: usize>(a: [R; D], b: [R; D]) -> [R; D] {
    from_fn(|axis| a[axis] - b[axis])
}

#[inline]
pub(crate) fn dot<R: Real, const D: usize>(a: [R; D], b: [R; D]) -> R {
    (1..D).fold(a[0] * b[0], |sum, axis| sum + a[axis] * b[axis])
}

#[inline]
pub(crate) fn distance_squared<R: Real, const D: usize>(a: [R; D], b: [R; D]) -> R {
    let gap = minus(a, b);
    dot(gap, gap)
}

#[inline]
pub(crate) fn distance<const D: usize>(a: Vector<D>, b: Vector<D>) -> f64 {
    libm::sqrt(distance_squared(a, b))
}

/// The point at the fraction `t` of the way from `a` to `b`.
#[inline]
pub(crate) fn between<const D: usize>(a: Vector<D>, b: Vector<D>, t: f64) -> Vector<D> {
    if t >= 1.0 { b } else { from_fn(|axis| a[axis] + t * (b[axis] - a[axis])) }
}

/// The lowest and the highest corner of the box around two boxes.
#[inline]
pub(crate) fn union<T: Copy + PartialOrd, const D: usize>(
    a: &[[T; D]; 2],
    b: &[[T; D]; 2],
) -> [[T; D]; 2] {
    [
        from_fn(|axis| smaller(a[0][axis], b[0][axis])),
        from_fn(|axis| larger(a[1][axis], b[1][axis])),
    ]
}

/// The squares of the least and the greatest distance between two boxes.
#[inline]
pub(crate) fn apart<R: Real, const D: usize>(a: &[[R; D]; 2], b: &[[R; D]; 2]) -> [R; 2] {
    let (mut near, mut far) = (R::ZERO, R::ZERO);
    for axis in 0..D {
        let (one, other) = (a[0][axis] - b[1][axis], b[0][axis] - a[1][axis]);
        let (gap, span) = (larger(larger(one, other), R::ZERO), smaller(one, other));
        (near, far) = (near + gap * gap, far + span * span);
    }
    [near, far]
}
