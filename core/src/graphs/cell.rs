//! One cell of the free space: the part of an edge e that is within the leash of an edge f.
//!
//! That part is where e meets a capsule around f, which is two discs and the slab between them.
//! Positions on e are lengths from its start.

use libm::sqrt;

use crate::geometry::{between, distance, distance_squared, dot, minus};

pub(super) type Point = [f64; 2];
pub(super) type Segment = [Point; 2];

fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// The distance from a point to a segment.
pub(super) fn gap(point: Point, [from, to]: Segment) -> f64 {
    let (run, offset) = (minus(to, from), minus(point, from));
    match dot(offset, run) {
        along if along <= 0.0 => distance(point, from),
        along if along >= dot(run, run) => distance(point, to),
        _ => cross(run, offset).abs() / sqrt(dot(run, run)),
    }
}

/// The point of a segment that is nearest to `point`.
pub(super) fn nearest(point: Point, [from, to]: Segment) -> Point {
    let along = dot(minus(point, from), minus(to, from)) / distance_squared(from, to);
    if along > 0.0 { between(from, to, along) } else { from }
}

/// The point at a length along a segment, or the nearer end.
pub(super) fn along([from, to]: Segment, length: f64) -> Point {
    if length > 0.0 { between(from, to, length / distance(from, to)) } else { from }
}

/// A distance from the position t on e, whose square is (slope·t + offset)² + floor. The distances
/// to a point and to a line both have this form.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Profile {
    pub slope: f64,
    pub offset: f64,
    pub floor: f64,
}

impl Profile {
    pub fn at(&self, t: f64) -> f64 {
        let along = self.slope * t + self.offset;
        sqrt(along * along + self.floor)
    }

    /// The first and the last position at this distance. The slope is never negative.
    #[inline]
    pub fn ends(&self, leash: f64) -> [f64; 2] {
        let half = sqrt((leash * leash - self.floor).max(0.0));
        [(-half - self.offset) / self.slope, (half - self.offset) / self.slope]
    }
}

#[derive(Clone, Debug)]
pub(super) struct Cell {
    /// The distances from e's ends to f, and from f's ends to e.
    pub sides: [[f64; 2]; 2],
    /// The distance between the edges.
    pub nearest: f64,
    /// For each end of f, its position along e and its squared distance from e's line.
    discs: [[f64; 2]; 2],
    /// The distance to f's line, as a slope and an offset; and the positions that lie beside f.
    line: [f64; 2],
    slab: [f64; 2],
}

impl Cell {
    pub fn new(e: Segment, f: Segment) -> Self {
        let sides = [e.map(|end| gap(end, f)), f.map(|end| gap(end, e))];
        let (e_len, f_len) = (distance(e[0], e[1]), distance(f[0], f[1]));
        // A point has no direction, and any will do.
        let run = |[from, to]: Segment, len: f64| {
            if len > 0.0 { (minus(to, from), len) } else { ([1.0, 0.0], 1.0) }
        };
        let ((e_run, e_norm), (f_run, f_norm)) = (run(e, e_len), run(f, f_len));

        let heights = f.map(|end| cross(e_run, minus(end, e[0])) / e_norm);
        let discs = [0, 1]
            .map(|end| [dot(minus(f[end], e[0]), e_run) / e_norm, heights[end] * heights[end]]);
        let start = minus(e[0], f[0]);
        let (sine, offset) =
            (cross(f_run, e_run) / (e_norm * f_norm), cross(f_run, start) / f_norm);
        let (cosine, along) = (dot(f_run, e_run) / (e_norm * f_norm), dot(f_run, start) / f_norm);
        let slab = if cosine != 0.0 {
            let [a, b] = [-along / cosine, (f_len - along) / cosine];
            [a.min(b).max(0.0), a.max(b).min(e_len)]
        } else if (0.0..=f_len).contains(&along) {
            [0.0, e_len]
        } else {
            [f64::INFINITY, f64::NEG_INFINITY]
        };
        let do_cross = (slab[0]..=slab[1]).contains(&(-offset / sine));
        let nearest = if do_cross {
            0.0
        } else {
            sides.as_flattened().iter().copied().fold(f64::INFINITY, f64::min)
        };
        let line = if sine < 0.0 { [-sine, -offset] } else { [sine.abs(), offset] };
        Self { sides, nearest, discs, line, slab }
    }

    fn disc(&self, end: usize) -> Profile {
        Profile { slope: 1.0, offset: -self.discs[end][0], floor: self.discs[end][1] }
    }

    fn line(&self) -> Profile {
        Profile { slope: self.line[0], offset: self.line[1], floor: 0.0 }
    }

    /// The leashes at which an end of the free part passes from one piece of the capsule to another.
    pub fn bends(&self) -> impl Iterator<Item = f64> {
        self.slab.into_iter().filter(|_| self.slab[0] <= self.slab[1]).map(|t| self.line().at(t))
    }

    /// The pieces of the capsule that e meets, each with its first and last position.
    #[inline]
    fn pieces(&self, leash: f64, mut each: impl FnMut(Profile, [f64; 2])) {
        for end in (0..2).filter(|&end| self.sides[1][end] <= leash) {
            each(self.disc(end), self.disc(end).ends(leash));
        }
        let [slope, offset] = self.line;
        let [first, last] = match slope > 0.0 {
            true => [
                ((-leash - offset) / slope).max(self.slab[0]),
                ((leash - offset) / slope).min(self.slab[1]),
            ],
            false if offset.abs() <= leash => self.slab,
            false => return,
        };
        if first <= last {
            each(self.line(), [first, last]);
        }
    }

    /// The free part of e. An end of e that is free makes it infinite on that side.
    #[inline]
    pub fn span(&self, leash: f64) -> [f64; 2] {
        let is_free = self.sides[0].map(|side| side <= leash);
        let mut span = [f64::INFINITY, f64::NEG_INFINITY];
        if is_free != [true; 2] {
            self.pieces(leash, |_, [first, last]| span = [span[0].min(first), span[1].max(last)]);
        }
        [
            if is_free[0] { f64::NEG_INFINITY } else { span[0] },
            if is_free[1] { f64::INFINITY } else { span[1] },
        ]
    }

    /// The piece on which the first (0) or last (1) free position lies, if that is inside e.
    pub fn piece(&self, leash: f64, side: usize) -> Option<Profile> {
        let (position, mut found) = (self.span(leash)[side], None);
        self.pieces(leash, |profile, ends| {
            if ends[side] == position && profile.slope > 0.0 {
                found.get_or_insert(profile);
            }
        });
        found
    }
}
