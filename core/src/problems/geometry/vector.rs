//! Vectors and boxes of any dimension, in single or double precision.

use core::array::from_fn;

use crate::Coordinate;
use crate::base::heartbeat::cost;
use crate::base::number::Float;

#[cfg(feature = "alloc")]
pub(crate) type Point = [f64; 2];

/// The lowest and the highest corner of a box.
pub(crate) type Corners<T = f64, const D: usize = 2> = [[T; D]; 2];

/// A float in which distances are taken.
pub(crate) trait Real: Float {
    /// The square of a shorter length is not a normal number, so it is as good as 0.
    const SHORTEST: Self;
    /// The price of a few distances in software, or of a direction or a foot.
    const COST: u32;

    fn of<T: Coordinate>(value: T) -> Self;
    fn sqrt(self) -> Self;
}

impl Real for f32 {
    const SHORTEST: Self = 1e-18;
    const COST: u32 = cost::TEST;

    #[inline(always)]
    fn of<T: Coordinate>(value: T) -> Self {
        value.single()
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        libm::sqrtf(self)
    }
}

impl Real for f64 {
    const SHORTEST: Self = 1e-140;
    const COST: u32 = cost::COMPARISON;

    #[inline(always)]
    fn of<T: Coordinate>(value: T) -> Self {
        value.into()
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        libm::sqrt(self)
    }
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
pub(crate) fn distance<const D: usize>(a: [f64; D], b: [f64; D]) -> f64 {
    libm::sqrt(distance_squared(a, b))
}

/// The point at the fraction `t` of the way from `a` to `b`.
#[inline]
pub(crate) fn between<const D: usize>(a: [f64; D], b: [f64; D], t: f64) -> [f64; D] {
    if t >= 1.0 { b } else { from_fn(|axis| a[axis] + t * (b[axis] - a[axis])) }
}

/// The box around two boxes.
#[inline]
pub(crate) fn union<T: Copy + PartialOrd, const D: usize>(
    [a_low, a_high]: &Corners<T, D>,
    [b_low, b_high]: &Corners<T, D>,
) -> Corners<T, D> {
    let low = from_fn(|axis| smaller(a_low[axis], b_low[axis]));
    let high = from_fn(|axis| larger(a_high[axis], b_high[axis]));
    [low, high]
}

/// The box around an edge.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn around([a, b]: [Point; 2]) -> Corners {
    union(&[a; 2], &[b; 2])
}

/// The square of the least distance between two boxes.
#[inline]
pub(crate) fn least_squared<R: Real, const D: usize>(
    [a_low, a_high]: &Corners<R, D>,
    [b_low, b_high]: &Corners<R, D>,
) -> R {
    let gap: [R; D] = from_fn(|axis| {
        let apart = larger(a_low[axis] - b_high[axis], b_low[axis] - a_high[axis]);
        larger(apart, R::from(0.0))
    });
    dot(gap, gap)
}

/// The square of the greatest distance between two boxes.
#[inline]
pub(crate) fn greatest_squared<const D: usize>(
    [a_low, a_high]: &Corners<f64, D>,
    [b_low, b_high]: &Corners<f64, D>,
) -> f64 {
    let span: [f64; D] =
        from_fn(|axis| larger(a_high[axis] - b_low[axis], b_high[axis] - a_low[axis]));
    dot(span, span)
}
