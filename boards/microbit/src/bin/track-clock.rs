//! Tells the time of a reference clock from a local counter that drifts and wraps, with no floating point.

#![no_std]
#![no_main]

use boxsort::theil_sen::{Error, FixedLine, Tracker, tracker_len};
use boxsort::{Heartbeat, Options, StaticArena};
use scenes::clock::{HELD, beacons};
use static_cell::ConstStaticCell;

type Arena = StaticArena<{ tracker_len(HELD) }>;

static ARENA: ConstStaticCell<Arena> = ConstStaticCell::new(Arena::new());

/// In microseconds.
const MOST_ERROR: u64 = 20;

/// Predicts the time of each beacon from those before it. Returns the worst error once the tracker is full.
fn track(arena: &mut Arena) -> Result<u64, Error> {
    let heartbeat = Heartbeat::new(|_| runtime::beat());
    let options = Options::new().with_heartbeat(&heartbeat);
    let mut tracker = Tracker::new(HELD, [u32::BITS, i64::BITS], arena)?;

    let mut line: Option<FixedLine> = None;
    let mut worst = 0;
    for (index, beacon) in beacons().enumerate() {
        if index >= HELD {
            let predicted = line.and_then(|line| line.at(beacon.sent.into(), 0));
            worst = worst.max(predicted.map_or(u64::MAX, |time| time.abs_diff(beacon.reference)));
        }
        line = tracker.push([beacon.heard.into(), beacon.reference], &options).ok();
    }
    Ok(worst)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let worst = defmt::unwrap!(runtime::measure("track-clock/beating", || track(ARENA.take())));
    defmt::println!("answer {=u64} microseconds at worst", worst);
    runtime::exit(worst <= MOST_ERROR)
}
