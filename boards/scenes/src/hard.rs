//! Inputs that are hard for time, stack or the gaps between heartbeats, of the programs' sizes.

use boxsort::lines::Line;

use crate::{Noise, drive, sensor};

/// How many kinds of input each function makes. Kind 0 is the program's own.
pub const KINDS: usize = 5;

/// Lines through one point, equal ones, ones with no change of sign, and ones of all magnitudes.
pub fn lines<T: boxsort::Coordinate>(kind: usize, lines: &mut [Line<T>], convert: fn(i32) -> T) {
    crate::lines::fill(lines, convert);
    let mut noise = Noise::new();
    for (line, index) in lines.iter_mut().zip(0..).filter(|_| kind > 0) {
        let [slope, intercept] = match kind {
            1 => [1 + index, -3 * index],
            2 => [1 + index % 2, 7],
            3 => [index % 2 * (index % 4 - 2), noise.signed(8)],
            _ => [(); 2].map(|()| noise.signed(31) >> (noise.signed(4) & 31)),
        };
        *line = Line::new(convert(slope), convert(intercept));
    }
}

/// Readings on one line, with few values, in reverse on a parabola, and all over the range.
pub fn readings(kind: usize, readings: &mut [[u16; 2]]) {
    sensor::fill(readings);
    let mut noise = Noise::new();
    for (reading, index) in readings.iter_mut().zip(0..).filter(|_| kind > 0) {
        *reading = match kind {
            1 => [index, 3 * index],
            2 => [(); 2].map(|()| noise.signed(1) as u16),
            3 => [u16::MAX - index, index * index],
            _ => [(); 2].map(|()| noise.signed(15) as u16),
        };
    }
}

/// Curves that both stand still, that zigzag, that lie on a grid, and a ring around a point.
pub fn curves(
    kind: usize,
    route: &mut [[f32; 2]; drive::ROUTE],
    track: &mut [[f32; 2]; drive::TRACK],
) {
    drive::fill(route, track);
    let mut noise = Noise::new();
    for (curve, size) in
        [(&mut route[..], 1.0), (&mut track[..], 100.0)].into_iter().filter(|_| kind > 0)
    {
        let last = curve.len() - 1;
        for (index, point) in curve.iter_mut().enumerate() {
            let shake = [(); 2].map(|()| noise.signed(12) as f32 / 4096.0);
            let side = if index % 2 == 0 { 50.0 } else { -50.0 };
            *point = match kind {
                _ if index == 0 || index == last => [0.0; 2],
                1 => shake,
                2 => [side + shake[0], shake[1]],
                3 => shake.map(|part| (3.0 * part) as i32 as f32),
                _ => [size * (1.0 - shake[0] * shake[0]), size * 2.0 * shake[0]]
                    .map(|part| part / (1.0 + shake[0] * shake[0])),
            };
        }
    }
}
