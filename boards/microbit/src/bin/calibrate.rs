//! A sensor's gain and offset from 240 readings of a 16-bit converter, with outliers, with no floating point.

#![no_std]
#![no_main]

use boxsort::{Options, StaticArena, theil_sen};
use scenes::sensor::{COUNT, fill, is_median};
use static_cell::ConstStaticCell;

type Arena = StaticArena<{ theil_sen::arena_len::<u16>(COUNT) }>;

static ARENA: ConstStaticCell<Arena> = ConstStaticCell::new(Arena::new());
static READINGS: ConstStaticCell<[[u16; 2]; COUNT]> = ConstStaticCell::new([[0; 2]; COUNT]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let (arena, readings) = (ARENA.take(), READINGS.take());
    fill(readings);
    let found = runtime::measure("calibrate", || {
        // Options that the compiler sees here let it drop the engine, which only runs with narrowing off.
        theil_sen::solve(readings, arena, &Options::new().with_seed(scenes::SEED))
    });
    let found = defmt::unwrap!(found);
    runtime::report(found.value(), found.counts());
    defmt::println!("offset {}", found.witness().intercept());
    runtime::exit(is_median(readings, found.value(), found.witness()))
}
