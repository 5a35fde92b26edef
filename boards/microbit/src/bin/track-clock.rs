//! Follows a crystal's drift against a reference clock, in a sliding window, with no floating point.

#![no_std]
#![no_main]

use boxsort::theil_sen::{Error, Window, window_len};
use boxsort::{Fraction, Heartbeat, Options, StaticArena};
use scenes::clock::{HELD, WARM_DRIFT, beacons};
use static_cell::ConstStaticCell;

type Arena = StaticArena<{ window_len::<i32>(HELD) }>;

static ARENA: ConstStaticCell<Arena> = ConstStaticCell::new(Arena::new());

/// The times have 64 bits, and the window holds 32. So its origin moves up after this many microseconds.
const REBASE_AFTER: i32 = 1 << 30;

/// The drift after the last beacon.
fn track(arena: &mut Arena) -> Result<Fraction, Error> {
    let heartbeat = Heartbeat::new(|_| runtime::beat());
    let options = Options::new().with_heartbeat(&heartbeat);
    let mut window = Window::new(HELD, arena)?;

    let mut origin = None;
    let mut drift = Err(Error::NoSlope);
    for beacon in beacons() {
        let reading = beacon.since(*origin.get_or_insert(beacon));
        drift = window.push(reading, &options).map(|found| found.value());

        if reading[0] > REBASE_AFTER {
            window.rebase(reading, &options)?;
            origin = Some(beacon);
        }
    }
    drift
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let drift = defmt::unwrap!(runtime::measure("track-clock/beating", || track(ARENA.take())));
    defmt::println!("answer {}", drift);

    let error = 1_000_000 * drift.numerator() - i128::from(WARM_DRIFT) * drift.denominator();
    let is_within_a_millionth = error.abs() < drift.denominator();
    runtime::exit(is_within_a_millionth)
}
