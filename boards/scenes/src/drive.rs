//! A planned route, and a driven track that leaves it once. The unit is the metre.

use crate::Noise;

pub const ROUTE: usize = 100;
pub const TRACK: usize = 3 * (ROUTE - 1) + 1;

/// The route heads east. The track has three fixes an edge, each up to 2 m off, and one detour.
pub fn fill(route: &mut [[f32; 2]; ROUTE], track: &mut [[f32; 2]; TRACK]) {
    let mut noise = Noise::new();
    let mut north = 0.0;
    for (index, vertex) in route.iter_mut().enumerate() {
        north += noise.signed(4) as f32;
        *vertex = [60.0 * index as f32, north];
    }
    for (index, fix) in track.iter_mut().enumerate() {
        let (from, to) = (route[index / 3], route[index.div_ceil(3)]);
        let along = |axis: usize| from[axis] + (to[axis] - from[axis]) * (index % 3) as f32 / 3.0;
        *fix = [0, 1].map(|axis| along(axis) + noise.signed(8) as f32 / 128.0);
    }
    track[200][1] += 14.0;
}

/// The track never turns back, so the distance is that of its furthest fix from the route.
pub fn is_distance(route: &[[f32; 2]], track: &[[f32; 2]], distance: f64) -> bool {
    let squared = |fix: &[f32; 2], edge: &[[f32; 2]]| {
        let from_start = |to: [f32; 2]| [0, 1].map(|k| f64::from(to[k]) - f64::from(edge[0][k]));
        let ([x, y], [dx, dy]) = (from_start(*fix), from_start(edge[1]));
        let t = ((x * dx + y * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        (x - t * dx) * (x - t * dx) + (y - t * dy) * (y - t * dy)
    };
    let nearest = |fix| route.windows(2).map(|edge| squared(fix, edge)).fold(f64::MAX, f64::min);
    (track.iter().map(nearest).fold(0.0, f64::max) - distance * distance).abs() < 1e-8
}
