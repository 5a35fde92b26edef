//! Cuts a noisy signal into a few straight pieces, reading by reading.

#![no_std]
#![no_main]

use boxsort::fit::{Error, Piece, Shape, Stream, stream_len};
use boxsort::{Heartbeat, Options, StaticArena};
use scenes::signal::{self, ERROR, VERTICES};
use static_cell::ConstStaticCell;

type Arena = StaticArena<{ stream_len(VERTICES) }>;

static ARENA: ConstStaticCell<Arena> = ConstStaticCell::new(Arena::new());
static LOG: ConstStaticCell<[Piece; 64]> = ConstStaticCell::new([Piece::EMPTY; 64]);

/// Returns the number of pieces. A logger would write each to its flash.
fn compress(arena: &mut Arena, log: &mut [Piece]) -> Result<usize, Error> {
    let heartbeat = Heartbeat::new(|_| runtime::beat());
    let options = Options::new().with_heartbeat(&heartbeat);

    let mut count = 0;
    signal::compress(&mut Stream::new(ERROR, Shape::Joined, arena)?, &options, |piece| {
        if let Some(free) = log.get_mut(count) {
            *free = piece;
        }
        count += 1;
    })?;
    Ok(count)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let log = LOG.take();
    let count =
        defmt::unwrap!(runtime::measure("compress/beating", || compress(ARENA.take(), log)));
    defmt::println!("answer {=usize} pieces", count);
    runtime::exit(log.get(..count).is_some_and(signal::is_within_error))
}
