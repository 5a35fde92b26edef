//! The Cortex-M0's programs on hard inputs.

#![no_std]
#![no_main]

use boxsort::{Slot, lines::Line};
use runtime::trials;
use scenes::lines::COUNT;
use static_cell::ConstStaticCell;

static ARENA: ConstStaticCell<[Slot; COUNT]> = ConstStaticCell::new([Slot::EMPTY; COUNT]);
static LINES: ConstStaticCell<[Line<i32>; COUNT]> = ConstStaticCell::new([Line::new(0, 0); COUNT]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let arena = ARENA.take();
    trials::integer_lines(LINES.take(), arena);
    trials::ask_and_tell(arena);
    trials::calibrate(arena);
    runtime::exit(true)
}
