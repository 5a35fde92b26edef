//! A noisy signal to compress, and a check that the pieces keep to it.

use boxsort::fit::{Error, Piece, Stream};
use boxsort::{Options, Schedule};

use crate::Noise;

pub const COUNT: usize = 2000;

/// In counts. The noise takes up 16 of them.
pub const ERROR: f64 = 24.0;

/// The vertices that each hull has room for.
pub const VERTICES: usize = 16;

/// Points `[tick, counts]`: a level whose rate changes now and then, with noise.
pub fn readings() -> impl Iterator<Item = [i32; 2]> {
    let mut noise = Noise::new();
    let (mut level, mut rate) = (30_000, 0);
    (0..COUNT as i32).map(move |tick| {
        if noise.signed(5) == 0 {
            rate = noise.signed(3);
        }
        level += rate;
        [tick, level + noise.signed(4)]
    })
}

/// Pushes all readings, and hands on each piece.
pub fn compress(
    stream: &mut Stream<'_>,
    options: &Options<impl Schedule>,
    mut keep: impl FnMut(Piece),
) -> Result<(), Error> {
    for reading in readings() {
        stream.push(reading, options)?.into_iter().for_each(&mut keep);
    }
    stream.finish(options).for_each(keep);
    Ok(())
}

pub fn is_within_error(pieces: &[Piece]) -> bool {
    readings().all(|[x, y]| (Piece::value_among(pieces, x.into()) - f64::from(y)).abs() <= ERROR)
}
