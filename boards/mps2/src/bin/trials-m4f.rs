//! The Cortex-M4F's programs on hard inputs. A debug build adds the others, since only this board has
//! room for their stacks then.

#![no_std]
#![no_main]

use boxsort::{Slot, lines::Line};
use runtime::trials;
use scenes::lines::COUNT;
use static_cell::ConstStaticCell;

static ARENA: ConstStaticCell<[Slot; 800]> = ConstStaticCell::new([Slot::EMPTY; 800]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let arena = ARENA.take();
    trials::float_lines(&mut [Line::new(0.0, 0.0); COUNT], arena);
    trials::route_check(arena);
    if cfg!(debug_assertions) {
        trials::integer_lines(&mut [Line::new(0, 0); COUNT], arena);
        trials::ask_and_tell(arena);
        trials::calibrate(arena);
    }
    runtime::exit(true)
}
