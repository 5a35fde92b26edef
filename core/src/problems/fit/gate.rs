//! Points, and the gates that they make at an error.

use bytemuck::{Pod, Zeroable};

use crate::Coordinate;

/// A point to fit. Arrays `[x, y]` are points, and so are pairs `([x, y], weight)`. Your own records can be too.
pub trait Point: Copy {
    /// Its x.
    fn x(&self) -> f64;

    /// Its y.
    fn y(&self) -> f64;

    /// What its error is multiplied by. For a relative error, that is 1/|y|.
    #[inline]
    fn weight(&self) -> f64 {
        1.0
    }
}

impl<T: Coordinate> Point for [T; 2] {
    #[inline]
    fn x(&self) -> f64 {
        self[0].into()
    }

    #[inline]
    fn y(&self) -> f64 {
        self[1].into()
    }
}

impl<T: Coordinate> Point for ([T; 2], f64) {
    #[inline]
    fn x(&self) -> f64 {
        self.0.x()
    }

    #[inline]
    fn y(&self) -> f64 {
        self.0.y()
    }

    #[inline]
    fn weight(&self) -> f64 {
        self.1
    }
}

/// Within these sizes no slope, and no product of a slope and a run, leaves the range of `f64`.
pub(super) const SIZES: core::ops::RangeInclusive<f64> = 1e-60..=1e60;

pub(super) fn is_in_range(point: &impl Point) -> bool {
    let is_fit = |number: f64| number == 0.0 || SIZES.contains(&number.abs());
    is_fit(point.x()) && is_fit(point.y())
}

/// An end of a gate, or a place between two such on the edge of the tunnel that joins them.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Vertex {
    /// It counts from the first point's, so that a place between two Unix times keeps its digits.
    pub x: f64,
    pub y: f64,
    /// The index of the point that sets it.
    pub point: u32,
    /// 1 if it lies between that point's gate and the one before, and else 0.
    pub is_between: u32,
}

impl Vertex {
    /// Its mirror image in the x axis.
    #[inline]
    pub fn mirrored(self) -> Self {
        Self { y: -self.y, ..self }
    }
}

/// The heights at one x that are within the error of all points there.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Gate {
    pub floor: Vertex,
    pub ceiling: Vertex,
}

impl Gate {
    /// The gate of one point, which reaches so far up and down.
    #[inline]
    pub fn around([x, y]: [f64; 2], reach: f64, index: usize) -> Self {
        let end = |y| Vertex { x, y, point: index as u32, is_between: 0 };
        Self { floor: end(y - reach), ceiling: end(y + reach) }
    }

    /// Leaves only the heights that another gate has too. It may then be closed, with its floor above its ceiling.
    #[inline]
    pub fn narrow(&mut self, other: &Self) {
        if other.floor.y > self.floor.y {
            self.floor = other.floor;
        }
        if other.ceiling.y < self.ceiling.y {
            self.ceiling = other.ceiling;
        }
    }

    #[inline]
    pub fn is_closed(&self) -> bool {
        self.floor.y > self.ceiling.y
    }

    pub fn middle(&self) -> f64 {
        self.floor.y.midpoint(self.ceiling.y)
    }

    /// Its mirror image, whose floor is that of its ceiling.
    #[inline]
    pub fn mirrored(&self) -> Self {
        Self { floor: self.ceiling.mirrored(), ceiling: self.floor.mirrored() }
    }
}

/// Ends of gates that no single piece passes, with a ceiling that is too low for the floors around it; or the mirror image of that.
#[derive(Clone, Copy, Debug)]
pub(super) struct Obstacle {
    /// For a step, or within one gate, the two are the same.
    pub floors: [Vertex; 2],
    pub ceiling: Vertex,
}

impl Obstacle {
    /// The two ends of one gate.
    pub fn of_closed(gate: &Gate) -> Self {
        Self { floors: [gate.floor; 2], ceiling: gate.ceiling }
    }

    /// By how much the error has to grow for it to clear. `None` if that depends on earlier pieces too.
    ///
    /// Each end moves outwards at 1/weight of the error's rate, so the mirror image has the same shortfall.
    pub fn shortfall(&self, points: &[impl Point]) -> Option<f64> {
        let Self { floors: [left, right], ceiling } = self;
        let rate = |end: &Vertex| {
            points
                .get(end.point as usize)
                .filter(|_| end.is_between == 0)
                .map(|point| point.weight().recip())
        };

        let share = if left.x == right.x { 0.0 } else { (ceiling.x - left.x) / (right.x - left.x) };
        let excess = (left.y - ceiling.y) + share * (right.y - left.y);
        Some(excess / ((1.0 - share) * rate(left)? + share * rate(right)? + rate(ceiling)?))
    }

    /// Calls a function with the indices of its points, in order.
    pub fn with_points(&self, visit: impl FnOnce(&[usize])) {
        let [left, right, between] =
            [self.floors[0], self.floors[1], self.ceiling].map(|end| end.point as usize);
        if left == right || left == between || right == between {
            visit(&[left.min(between), right.max(between)]);
        } else {
            visit(&[left, between, right]);
        }
    }
}
