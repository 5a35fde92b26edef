//! Longitude and latitude to metres, with one projection for all inputs of a command.
//!
//! A point on the WGS 84 ellipsoid is projected stereographically onto the plane that touches it at
//! the inputs' centre. The work is in three dimensions, where the antimeridian and the poles are
//! places like any other.

use super::{Coordinates, Origin};
use crate::failure::{Failure, Result};
use crate::output::warn;

const RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 6.694_379_990_14e-3;

/// At this distance from the centre, in metres, lengths are 0.62% too long.
const MAX_REACH: f64 = 1e6;

type Vector = [f64; 3];

/// An input's points, with what is needed to project them.
pub struct Located<'a> {
    pub points: &'a mut [[f64; 2]],
    /// How many points make one row of the origin.
    pub points_per_row: usize,
    pub origin: &'a Origin,
    /// What the file says that its coordinates are.
    pub coordinates: Option<Coordinates>,
    /// The EPSG code of its projected system, if it names one.
    pub plane: Option<u32>,
}

pub struct Projection {
    /// Unit vectors at the centre.
    east: Vector,
    north: Vector,
    up: Vector,
}

impl Projection {
    /// Projects the inputs in place if they are longitudes and latitudes.
    pub fn apply(inputs: &mut [Located<'_>], flag: Option<Coordinates>) -> Result<Option<Self>> {
        let is_geographic =
            |input: &Located<'_>| flag.or(input.coordinates) == Some(Coordinates::Lonlat);
        let Some(geographic) = inputs.iter().find(|input| is_geographic(input)) else {
            if let ([a, b], None) = (&*inputs, flag)
                && let Some((one, other)) = a.plane.zip(b.plane).filter(|(one, other)| one != other)
            {
                let cause = format!("it is in EPSG:{other}, and {} in EPSG:{one}", a.origin);
                return Err(Failure::at(b.origin, cause + "; convert them to one system"));
            }
            if flag.is_none() && inputs.iter().all(looks_geographic) {
                warn(
                    "the coordinates look like degrees, and are read as planar; --coordinates says which they are",
                );
            }
            return Ok(None);
        };
        if let Some(other) = inputs.iter().find(|input| !is_geographic(input)) {
            let cause = format!(
                "{} has longitudes and latitudes, and this file does not say so; choose for both with --coordinates",
                geographic.origin
            );
            return Err(Failure::at(other.origin, cause));
        }

        let mut ups = Vec::new();
        for input in inputs.iter() {
            if let Some(at) = input.points.iter().position(|point| !is_on_globe(point)) {
                let [lon, lat] = input.points[at];
                let cause = format!(
                    "longitude {lon}, latitude {lat} is not on the globe; for a plane, give --coordinates planar"
                );
                return Err(Failure::at(input.origin.row(at / input.points_per_row), cause));
            }
            ups.extend(input.points.iter().map(|&point| vertical(point)));
        }
        let (mut low, mut high) = ([f64::MAX; 3], [f64::MIN; 3]);
        for up in &ups {
            (low, high) =
                ([0, 1, 2].map(|i| low[i].min(up[i])), [0, 1, 2].map(|i| high[i].max(up[i])));
        }
        let [lon, lat] = degrees([0, 1, 2].map(|i| low[i].midpoint(high[i])));
        let projection = Self {
            east: vertical([lon + 90.0, 0.0]),
            north: vertical([lon, lat + 90.0]),
            up: vertical([lon, lat]),
        };
        if ups.iter().any(|&up| dot(up, projection.up) < (MAX_REACH / RADIUS).cos()) {
            return Err(too_large(inputs, &ups));
        }
        for (point, up) in inputs.iter_mut().flat_map(|input| input.points.iter_mut()).zip(ups) {
            *point = projection.project(up);
        }
        Ok(Some(projection))
    }

    /// The longitude and latitude that project to 0, 0.
    pub fn centre(&self) -> [f64; 2] {
        degrees(self.up)
    }

    /// The longitude and latitude of a projected point.
    pub fn invert(&self, point: [f64; 2]) -> [f64; 2] {
        // Each step leaves a few hundredths of the error.
        let mut up = self.up;
        for _ in 0..12 {
            let at = self.project(up);
            let step = [0, 1, 2]
                .map(|i| (point[0] - at[0]) * self.east[i] + (point[1] - at[1]) * self.north[i]);
            up = vertical(degrees([0, 1, 2].map(|i| up[i] + step[i] / RADIUS)));
        }
        degrees(up)
    }

    fn project(&self, up: Vector) -> [f64; 2] {
        let (point, centre) = (surface(up), surface(self.up));
        let offset = [0, 1, 2].map(|i| point[i] - centre[i]);
        [self.east, self.north].map(|axis| dot(offset, axis) * 2.0 / (1.0 + dot(up, self.up)))
    }
}

/// Names the point that is furthest from the others, since one bad fix is the usual cause.
fn too_large(inputs: &[Located<'_>], ups: &[Vector]) -> Failure {
    let points =
        inputs.iter().flat_map(|input| input.points.iter().enumerate().map(move |at| (input, at)));
    let mean = ups.iter().fold([0.0; 3], |sum, up| [0, 1, 2].map(|i| sum[i] + up[i]));
    let nearness = ups.iter().map(|&up| dot(up, mean)).zip(points);
    let cause = "the extent is too large to project: it reaches over 1,000 km from the middle";
    match nearness.min_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((_, (input, (at, [lon, lat])))) => Failure::at(
            input.origin.row(at / input.points_per_row),
            format!(
                "{cause}, to longitude {lon}, latitude {lat}; if that is right, project it yourself"
            ),
        ),
        None => Failure::at("the input", cause),
    }
}

fn is_on_globe([lon, lat]: &[f64; 2]) -> bool {
    (-180.0..=360.0).contains(lon) && (-90.0..=90.0).contains(lat)
}

/// Whether the points fill less than a degree, and lie well away from the origin.
fn looks_geographic(input: &Located<'_>) -> bool {
    let first = input.points.first().copied().unwrap_or_default();
    let is_near =
        |point: &[f64; 2]| is_on_globe(point) && (0..2).all(|i| (point[i] - first[i]).abs() < 0.5);
    input.points.len() > 2 && first[1].abs() > 5.0 && input.points.iter().all(is_near)
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The direction that is up at a longitude and latitude.
fn vertical([lon, lat]: [f64; 2]) -> Vector {
    // 180 and −180 must give one point, for edges that meet there.
    let lon = if lon >= 180.0 { lon - 360.0 } else { lon };
    let (lon, lat) = (lon.to_radians(), lat.to_radians());
    [lat.cos() * lon.cos(), lat.cos() * lon.sin(), lat.sin()]
}

fn degrees([x, y, z]: Vector) -> [f64; 2] {
    [y.atan2(x), z.atan2(x.hypot(y))].map(f64::to_degrees)
}

/// The point of the ellipsoid at which this direction is up.
fn surface([x, y, z]: Vector) -> Vector {
    let normal = RADIUS / (1.0 - ECCENTRICITY_SQUARED * z * z).sqrt();
    [normal * x, normal * y, normal * (1.0 - ECCENTRICITY_SQUARED) * z]
}
