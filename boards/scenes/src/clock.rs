//! A crystal that drifts, and the beacons of a reference clock that it is compared with.

use crate::Noise;

/// How many beacons are fitted at a time.
pub const HELD: usize = 31;

/// Microseconds between two beacons. Those that are held then span over 2³⁰.
const PERIOD: i64 = 60_000_000;

/// The crystal is slow by 40 parts in a million.
const LOST_PER_PERIOD: i64 = 2400;

/// Both clocks' microseconds at a beacon.
#[derive(Clone, Copy)]
pub struct Beacon {
    pub reference: i64,
    /// The local counter when the beacon is sent, and when it is heard. It wraps every 72 minutes.
    pub sent: u32,
    pub heard: u32,
}

/// Ten hours of them. One in eight is held up by as much as 30 ms, and the others by up to 16 µs.
pub fn beacons() -> impl Iterator<Item = Beacon> {
    let mut noise = Noise::new();
    let mut reference = 1_800_000_000_000_000;
    let mut sent = 4_000_000_000u32;
    (0..600).map(move |_| {
        reference += PERIOD;
        sent = sent.wrapping_add((PERIOD - LOST_PER_PERIOD) as u32);

        let delay = if noise.signed(2) == 0 { noise.signed(15) } else { noise.signed(4) };
        Beacon { reference, sent, heard: sent.wrapping_add(delay.unsigned_abs()) }
    })
}
