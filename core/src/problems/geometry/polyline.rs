//! A curve that owns its points and its boxes.

use alloc::{vec, vec::Vec};

use super::{Corners, Curve, box_count};
use crate::Coordinate;
use crate::base::heartbeat::{Pulse, Stopped};

#[derive(Clone, Debug)]
pub(crate) struct Polyline<T = f64, const D: usize = 2> {
    points: Vec<[T; D]>,
    boxes: Vec<Corners<T, D>>,
    longest_squared: f64,
}

impl<T: Coordinate, const D: usize> Polyline<T, D> {
    /// There must be a point.
    pub fn new(points: Vec<[T; D]>, heart: impl Pulse) -> Result<Self, Stopped> {
        let last = &points[points.len() - 1];
        let mut boxes = vec![[*last; 2]; box_count(points.len())];
        let longest_squared = Curve::new(&points, last, &mut boxes, heart)?.longest_squared;
        Ok(Self { points, boxes, longest_squared })
    }

    #[inline]
    pub fn points(&self) -> &[[T; D]] {
        &self.points
    }

    #[inline]
    pub fn curve(&self) -> Curve<'_, T, D> {
        let Self { points, boxes, longest_squared } = self;
        Curve { points, last: &points[points.len() - 1], boxes, longest_squared: *longest_squared }
    }
}
