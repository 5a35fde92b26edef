//! Follows the trend of a sensor that gives a wild reading now and then. Run it with `cargo run --release`.

#![no_std]
#![no_main]

use boxsort::theil_sen::{Window, window_len};
use boxsort::{Options, StaticArena};
use cortex_m_semihosting::{debug, hprintln};
use panic_semihosting as _;

const HELD: usize = 15;

/// In place of your converter.
fn read_sensor(time: u16) -> u16 {
    if time.is_multiple_of(7) { u16::MAX } else { 500 + 3 * time }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // `entry` makes this a `&'static mut`.
    static mut ARENA: StaticArena<{ window_len::<u16>(HELD) }> = StaticArena::new();
    let mut window = Window::new(HELD, ARENA).expect("the arena is sized for it");

    for time in 1..=20 {
        match window.push([time, read_sensor(time)], &Options::new()) {
            Ok(found) => hprintln!("at {} the slope is {}", time, found.value()),
            Err(error) => hprintln!("at {}: {}", time, error),
        }
    }

    debug::exit(debug::EXIT_SUCCESS);
    loop {
        cortex_m::asm::wfi();
    }
}
