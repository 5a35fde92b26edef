//! Longitude and latitude to metres, with one projection for all inputs of a problem.
//!
//! A point on the WGS 84 ellipsoid is projected stereographically onto the plane that touches it at
//! the inputs' centre. The work is in three dimensions, where the antimeridian and the poles are
//! places like any other.

use crate::message::{Message, Remedy, quoted};
use crate::plane::{Ground, Plane};
use crate::{origin::Origin, system::System};

const RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 6.694_379_990_14e-3;

/// At this distance from the centre, in metres, lengths are 0.62% too long.
const REGION: f64 = 1e6;

/// What some coordinates are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coordinates {
    /// x and y in one unit of length.
    Planar,
    /// Longitude and latitude.
    Degrees,
}

/// How far the points may lie from their centre.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reach {
    /// 1,000 km, for an answer that is a length on the ground.
    Region,
    /// For an answer that is about the map itself. Beyond a region, a note gives the distortion.
    Hemisphere,
    /// The first input is a map of a region, and the others are trips that may go anywhere. A fix that
    /// is not on the globe becomes NaN. Trips in degrees on a projected map are taken to its plane instead.
    Map,
}

type Vector = [f64; 3];

/// An input's points, with what is needed to project them.
#[derive(Debug)]
pub struct Located<'a> {
    pub(crate) points: &'a mut [[f64; 2]],
    /// How many points make one row of the origin.
    pub(crate) points_per_row: usize,
    pub(crate) origin: &'a Origin,
    pub(crate) system: &'a System,
}

impl<'a> Located<'a> {
    /// Points that come from no file, and do not say what their coordinates are.
    pub fn new(points: &'a mut [[f64; 2]], origin: &'a Origin) -> Self {
        Self { points, points_per_row: 1, origin, system: &System::Unstated }
    }

    /// Takes the points from their plane to metres on the ground.
    pub fn put_on(&mut self, ground: &Ground) {
        self.points.iter_mut().for_each(|point| *point = ground.forward(*point));
    }

    fn place(&self, point: usize) -> String {
        self.origin.row(point / self.points_per_row)
    }
}

/// From degrees on WGS 84 to metres, stereographically. At a distance d from its centre, lengths are too long by about
/// (d / 12,740 km)².
#[derive(Clone, Debug)]
pub struct Projection {
    /// Unit vectors at the centre.
    east: Vector,
    north: Vector,
    up: Vector,
}

impl Projection {
    /// Projects some inputs in place, about their middle, if they are degrees. That is what `coordinates` says, or
    /// else what their files say.
    ///
    /// # Errors
    /// If the files disagree, or the points are not on the globe or reach too far.
    pub fn apply(
        inputs: &mut [Located<'_>],
        coordinates: Option<Coordinates>,
        reach: Reach,
        notes: &mut Vec<Message>,
    ) -> Result<Option<Self>, Message> {
        if reach == Reach::Map && coordinates.is_none() && onto_plane(inputs)? {
            return Ok(None);
        }
        if inputs.is_empty()
            || coordinates.map_or_else(|| stated(inputs, notes), Ok)? == Coordinates::Planar
        {
            notes.extend(
                plane_notes(inputs)
                    .into_iter()
                    .filter(|_| reach != Reach::Map && coordinates.is_none()),
            );
            return Ok(None);
        }
        notes.extend(mixed_datums(inputs));

        let (inputs, trips) =
            inputs.split_at_mut(if reach == Reach::Map { 1 } else { inputs.len() });
        let ups = verticals(inputs)?;
        let projection = Self::about(middle(&ups));

        let cosine = ups.iter().map(|&up| dot(up, projection.up)).fold(1.0, f64::min);
        if cosine < (REGION / RADIUS).cos() {
            if reach != Reach::Hemisphere {
                return Err(too_large(inputs, &ups, "1,000"));
            } else if cosine < 0.0 {
                return Err(too_large(inputs, &ups, "10,000"));
            }
            let km = cosine.acos() * RADIUS / 1e3;
            let percent = 100.0 * (2.0 / (1.0 + cosine) - 1.0);
            let cause = format!(
                "the points reach {km:.0} km from their middle, where the map's distortion makes lengths {percent:.1}% too long"
            );
            notes.push(Message::new(inputs[0].origin, cause));
        }

        for (point, up) in inputs.iter_mut().flat_map(|input| input.points.iter_mut()).zip(ups) {
            *point = projection.project(up);
        }
        for fix in trips.iter_mut().flat_map(|trip| trip.points.iter_mut()) {
            *fix = projection.forward(*fix);
        }
        Ok(Some(projection))
    }

    /// The one with this longitude and latitude as its centre.
    pub fn about([lon, lat]: [f64; 2]) -> Self {
        Self {
            east: vertical([lon + 90.0, 0.0]),
            north: vertical([lon, lat + 90.0]),
            up: vertical([lon, lat]),
        }
    }

    /// The longitude and latitude that project to 0, 0.
    pub fn centre(&self) -> [f64; 2] {
        degrees(self.up)
    }

    /// Projects a longitude and a latitude. They become NaN if they are not on the globe.
    pub fn forward(&self, point: [f64; 2]) -> [f64; 2] {
        if is_on_globe(&point) { self.project(vertical(point)) } else { [f64::NAN; 2] }
    }

    /// The longitude and latitude of a projected point.
    pub fn invert(&self, point: [f64; 2]) -> [f64; 2] {
        // On a sphere, `lift` is the inverse. Each step leaves a few hundredths of the error.
        let lift = |aim: [f64; 2]| {
            let [x, y] = aim.map(|length| length / (2.0 * RADIUS));
            let up = |i: usize| {
                2.0 * (x * self.east[i] + y * self.north[i]) + (1.0 - x * x - y * y) * self.up[i]
            };
            degrees([0, 1, 2].map(up))
        };
        let miss = |aim: [f64; 2]| {
            let at = self.project(vertical(lift(aim)));
            [0, 1].map(|i| point[i] - at[i])
        };
        let aim = (0..12).fold(point, |aim, _| {
            let [x, y] = miss(aim);
            [aim[0] + x, aim[1] + y]
        });
        // The steps diverge on the far side of the globe, where the sphere has to do.
        let has_settled = miss(aim).iter().all(|miss| miss.abs() < 1.0);
        lift(if has_settled { aim } else { point })
    }

    fn project(&self, up: Vector) -> [f64; 2] {
        let (point, centre) = (surface(up), surface(self.up));
        let offset = [0, 1, 2].map(|i| point[i] - centre[i]);
        [self.east, self.north].map(|axis| dot(offset, axis) * 2.0 / (1.0 + dot(up, self.up)))
    }
}

/// Takes trips in degrees to the plane of their map, which is first. Says whether that was the case.
fn onto_plane(inputs: &mut [Located<'_>]) -> Result<bool, Message> {
    let [map, trips @ ..] = inputs else { return Ok(false) };
    let Some(trip) = trips
        .first()
        .filter(|_| trips.iter().all(|trip| matches!(trip.system, System::Degrees(_))))
    else {
        return Ok(false);
    };

    match *map.system {
        System::Plane(code) => {
            let cause = format!(
                "a trip in degrees cannot be taken to EPSG:{code} here, since its datum or its projection is not known to within 5 m; convert the map with ogr2ogr -s_srs EPSG:{code} -t_srs EPSG:4326 NEW.geojson FILE"
            );
            let plane = Plane::of_code(code).filter(|plane| plane.is_placed);
            let plane = plane.ok_or_else(|| Message::new(map.origin, cause))?;
            for fix in trips.iter_mut().flat_map(|trip| trip.points.iter_mut()) {
                *fix = plane.forward(*fix);
            }
            Ok(true)
        }
        System::Unstated | System::Unknown(_) if !map.points.iter().all(is_on_globe) => {
            let cause = format!("it is in some plane, and {} is in degrees", trip.origin);
            Err(Message::new(map.origin, cause).with(Remedy::System))
        }
        _ => Ok(false),
    }
}

/// What the files say that their coordinates are. They have to agree.
fn stated(inputs: &[Located<'_>], notes: &mut Vec<Message>) -> Result<Coordinates, Message> {
    let is_geographic = |input: &&Located<'_>| matches!(input.system, System::Degrees(_));
    let first = &inputs[0];
    let geographic = inputs.iter().find(is_geographic);

    for input in inputs {
        let refuse = |cause: String| Message::new(input.origin, cause);
        return Err(match (input.system, first.system, geographic) {
            (System::Unknown(name), ..) if input.points.iter().all(is_on_globe) => {
                let cause = format!(
                    "its system {} is not known to be in degrees or in lengths",
                    quoted(name)
                );
                refuse(cause).with(Remedy::Coordinates)
            }
            (System::Plane(own), System::Plane(other), _) if own != other => refuse(format!(
                "it is in EPSG:{own}, and {} in EPSG:{other}; convert them to one system",
                first.origin
            )),
            (.., Some(other)) if !is_geographic(&input) => {
                let cause = format!(
                    "{} has longitudes and latitudes, and this file does not say so",
                    other.origin
                );
                refuse(cause).with(Remedy::Coordinates)
            }
            _ => continue,
        });
    }

    if geographic.is_some() {
        return Ok(Coordinates::Degrees);
    } else if inputs.iter().all(looks_geographic) {
        let cause = "the coordinates look like degrees, and are read as planar";
        notes.push(Message::new(first.origin, cause).with(Remedy::Coordinates));
    }
    Ok(Coordinates::Planar)
}

/// On the unit and the scale of the first input that names its plane.
fn plane_notes(inputs: &[Located<'_>]) -> Vec<Message> {
    let notes = |input: &Located<'_>| match input.system {
        System::Plane(code) => {
            Some(Ground::notes(&format!("EPSG:{code}"), input.points, input.origin))
        }
        _ => None,
    };
    inputs.iter().find_map(notes).unwrap_or_default()
}

fn mixed_datums(inputs: &[Located<'_>]) -> Option<Message> {
    let mut datums = inputs.iter().filter_map(|input| match input.system {
        System::Degrees(Some(datum)) => Some((input.origin, &datum.name)),
        _ => None,
    });
    let (first, one) = datums.next()?;
    let (second, other) = datums.find(|(_, other)| *other != one)?;
    let cause = format!(
        "it has the datum {one}, and {second} has {other}; they are read as one, which can shift them by up to hundreds of metres"
    );
    Some(Message::new(first, cause))
}

/// The direction that is up at each point.
fn verticals(inputs: &[Located<'_>]) -> Result<Vec<Vector>, Message> {
    let mut ups = Vec::new();
    for input in inputs {
        if let Some(point) = input.points.iter().position(|point| !is_on_globe(point)) {
            let [lon, lat] = input.points[point];
            let cause = format!("longitude {lon}, latitude {lat} is not on the globe");
            return Err(Message::new(input.place(point), cause).with(Remedy::Coordinates));
        }
        ups.extend(input.points.iter().map(|&point| vertical(point)));
    }
    Ok(ups)
}

/// The longitude and latitude of the middle of their box.
fn middle(ups: &[Vector]) -> [f64; 2] {
    let mut low = [f64::MAX; 3];
    let mut high = [f64::MIN; 3];
    for up in ups {
        low = [0, 1, 2].map(|i| low[i].min(up[i]));
        high = [0, 1, 2].map(|i| high[i].max(up[i]));
    }
    degrees([0, 1, 2].map(|i| low[i].midpoint(high[i])))
}

/// Names the point that is furthest from the others, since one bad fix is the usual cause.
fn too_large(inputs: &[Located<'_>], ups: &[Vector], km: &str) -> Message {
    let points =
        inputs.iter().flat_map(|input| input.points.iter().enumerate().map(move |at| (input, at)));
    let mean = ups.iter().fold([0.0; 3], |sum, up| [0, 1, 2].map(|i| sum[i] + up[i]));
    let nearness = ups.iter().map(|&up| dot(up, mean)).zip(points);
    let cause =
        format!("the extent is too large to project: it reaches over {km} km from the middle");
    match nearness.min_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((_, (input, (at, [lon, lat])))) => Message::new(
            input.place(at),
            format!(
                "{cause}, to longitude {lon}, latitude {lat}; if that is right, project it yourself"
            ),
        ),
        None => Message::new("the input", cause),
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
