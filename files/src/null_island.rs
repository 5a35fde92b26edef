//! Longitude 0, latitude 0, which many receivers write when they have no fix.

pub const CAUSE: &str =
    "a point at longitude 0, latitude 0 is far from the rest, and stands for no fix";

/// No street is nearer to it than five degrees, so a track that comes within one is truly there.
const NEAR: f64 = 1.0;

/// A track that is drawn in whole degrees may start there, and then goes on by steps like its first.
const STEPS: f64 = 3.0;

pub fn is_at(point: [f64; 2]) -> bool {
    point == [0.0; 2]
}

/// Whether some of a track's points are there, and are far from all the others.
pub fn stands_for_no_fix(points: impl Iterator<Item = [f64; 2]> + Clone) -> bool {
    if !points.clone().any(is_at) {
        return false;
    }

    let others = points.filter(|&point| !is_at(point));
    let nearest = others.clone().map(|[lon, lat]| lon.hypot(lat)).fold(f64::INFINITY, f64::min);
    let steps = others.clone().zip(others.skip(1)).map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]));
    steps.reduce(f64::min).is_some_and(|shortest| nearest > NEAR.max(STEPS * shortest))
}
