//! Vectors in two or three dimensions, for the problems that measure distances.

use crate::Coordinate;

pub(crate) type Vector<const D: usize> = [f64; D];

#[inline(always)]
pub(crate) fn to_vector<T: Coordinate, const D: usize>(point: &[T; D]) -> Vector<D> {
    core::array::from_fn(|axis| point[axis].into())
}

#[inline(always)]
pub(crate) fn minus<const D: usize>(a: Vector<D>, b: Vector<D>) -> Vector<D> {
    core::array::from_fn(|axis| a[axis] - b[axis])
}

#[inline(always)]
pub(crate) fn dot<const D: usize>(a: Vector<D>, b: Vector<D>) -> f64 {
    (1..D).fold(a[0] * b[0], |sum, axis| sum + a[axis] * b[axis])
}

#[inline(always)]
pub(crate) fn distance_squared<const D: usize>(a: Vector<D>, b: Vector<D>) -> f64 {
    dot(minus(a, b), minus(a, b))
}

#[inline(always)]
pub(crate) fn distance<const D: usize>(a: Vector<D>, b: Vector<D>) -> f64 {
    libm::sqrt(distance_squared(a, b))
}

/// The point at the fraction `t` of the way from `a` to `b`.
#[inline]
pub(crate) fn between<const D: usize>(a: Vector<D>, b: Vector<D>, t: f64) -> Vector<D> {
    if t >= 1.0 { b } else { core::array::from_fn(|axis| a[axis] + t * (b[axis] - a[axis])) }
}

/// Checks the coordinates of two inputs, whose fourth powers must neither overflow nor all vanish:
/// each is finite and at most 1e60 in size, and the largest is 0 or at least 1e-60.
///
/// A fault is the input and the index of a point in it.
pub(crate) fn check_range<T: Coordinate, const D: usize>(
    inputs: [&[[T; D]]; 2],
) -> Result<(), [usize; 2]> {
    let (mut any_sizeable, mut tiny) = (false, None);
    for (input, points) in inputs.into_iter().enumerate() {
        let sizes = || points.as_flattened().iter().map(|&value| value.into().abs());
        let place = |is_bad: fn(f64) -> bool| sizes().position(is_bad).map(|at| [input, at / D]);
        // A fold without an early exit vectorises.
        if !sizes().fold(true, |all, size| all & (size <= 1e60)) {
            return Err(place(|size| size > 1e60 || size.is_nan()).unwrap_or_default());
        }
        any_sizeable = any_sizeable || sizes().any(|size| size >= 1e-60);
        tiny = tiny.or_else(|| place(|size| size > 0.0));
    }
    tiny.filter(|_| !any_sizeable).map_or(Ok(()), Err)
}
