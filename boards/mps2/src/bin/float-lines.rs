//! The median of 501 `f32` lines.

#![no_std]
#![no_main]

use boxsort::lines::{self, Line};
use boxsort::{Options, StaticArena};
use scenes::lines::{COUNT, fill, is_float_zero_at, to_float};
use static_cell::ConstStaticCell;

type Arena = StaticArena<{ lines::arena_len(COUNT) }>;

static ARENA: ConstStaticCell<Arena> = ConstStaticCell::new(Arena::new());
static LINES: ConstStaticCell<[Line<f32>; COUNT]> =
    ConstStaticCell::new([Line::new(0.0, 0.0); COUNT]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let (arena, input) = (ARENA.take(), LINES.take());
    fill(input, to_float);
    let options = Options::new().with_seed(scenes::SEED);
    let found = defmt::unwrap!(runtime::measure("float-lines", || lines::solve(
        input,
        COUNT / 2,
        arena,
        &options
    )));
    runtime::report(found.value(), found.counts());
    runtime::exit(is_float_zero_at(input, COUNT / 2, found.witness(), found.value()))
}
