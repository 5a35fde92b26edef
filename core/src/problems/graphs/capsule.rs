//! The free part of one cell: the places on an edge e that are within the leash of an edge f.
//!
//! That is where e meets a *capsule* around f, which is a disc at each end and the band between them. A
//! capsule is convex, so it is one stretch.

use libm::sqrt;

use crate::problems::geometry::{Point, dot, larger, minus, smaller};
use crate::problems::leash::{Segment, Stretch};

/// A distance from the place t on e, whose square is (slope·t + offset)² + floor. The distances to a point
/// and to a line both have this form. The slope is never negative.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Profile {
    pub slope: f64,
    pub offset: f64,
    pub floor: f64,
}

impl Profile {
    pub fn at(&self, place: f64) -> f64 {
        let along = self.slope * place + self.offset;
        sqrt(along * along + self.floor)
    }

    /// The places on e's line at this distance, or where it is least. The slope must not be 0.
    pub fn stretch(&self, leash: f64) -> Stretch {
        let half = sqrt(larger(leash * leash - self.floor, 0.0));
        Stretch {
            first: (-half - self.offset) / self.slope,
            last: (half - self.offset) / self.slope,
        }
    }
}

pub(super) struct Capsule<'a> {
    e: &'a Segment<2>,
    f: &'a Segment<2>,
}

impl<'a> Capsule<'a> {
    pub fn new(e: &'a Segment<2>, f: &'a Segment<2>) -> Self {
        Self { e, f }
    }

    /// The free part of e.
    #[inline]
    pub fn stretch(&self, leash: f64) -> Stretch {
        let mut all = Stretch::empty();
        for part in
            [self.disc(self.f.start, leash).1, self.disc(self.f.end, leash).1, self.band(leash).1]
        {
            if !part.is_empty() {
                all = all.hull(part);
            }
        }
        all
    }

    /// Each of the two discs and the band that e meets, with its places in that.
    pub fn parts(&self, leash: f64) -> impl Iterator<Item = (Profile, Stretch)> {
        let parts =
            [self.disc(self.f.start, leash), self.disc(self.f.end, leash), self.band(leash)];
        parts.into_iter().filter(|(_, part)| !part.is_empty())
    }

    #[inline]
    fn disc(&self, centre: Point, leash: f64) -> (Profile, Stretch) {
        let foot = self.e.foot(centre);
        let profile = Profile { slope: 1.0, offset: -foot.along, floor: foot.off };
        (profile, self.e.stretch(foot, leash * leash))
    }

    #[inline]
    fn band(&self, leash: f64) -> (Profile, Stretch) {
        let line = self.line();
        let near_line = solve(line.slope, line.offset, Stretch { first: -leash, last: leash });
        (line, near_line.within(self.beside()))
    }

    /// The leashes at which an end of the free part passes between the band and a disc.
    pub fn bends(&self) -> Option<[f64; 2]> {
        let beside = self.beside();
        (!beside.is_empty()).then(|| [beside.first, beside.last].map(|place| self.line().at(place)))
    }

    /// The distance to f's line.
    #[inline]
    fn line(&self) -> Profile {
        let across = [-self.f.direction[1], self.f.direction[0]];
        let slope = dot(across, self.e.direction);
        let offset = dot(across, minus(self.e.start, self.f.start));
        Profile {
            slope: slope.abs(),
            offset: if slope < 0.0 { -offset } else { offset },
            floor: 0.0,
        }
    }

    /// The places on e that lie beside f.
    #[inline]
    fn beside(&self) -> Stretch {
        if self.f.direction == [0.0; 2] {
            return Stretch::empty();
        }
        let slope = dot(self.f.direction, self.e.direction);
        let offset = dot(self.f.direction, minus(self.e.start, self.f.start));
        let on_line = solve(slope, offset, Stretch { first: 0.0, last: self.f.length });
        on_line.within(Stretch { first: 0.0, last: self.e.length })
    }
}

/// The t for which slope·t + offset is among some values.
#[inline]
fn solve(slope: f64, offset: f64, values: Stretch) -> Stretch {
    if slope != 0.0 {
        let a = (values.first - offset) / slope;
        let b = (values.last - offset) / slope;
        Stretch { first: smaller(a, b), last: larger(a, b) }
    } else if (values.first..=values.last).contains(&offset) {
        Stretch { first: f64::NEG_INFINITY, last: f64::INFINITY }
    } else {
        Stretch::empty()
    }
}
