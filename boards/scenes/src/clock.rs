//! A crystal that drifts as it warms up, and the beacons of a reference clock that it is compared with.

use crate::Noise;

/// How many beacons are fitted at a time.
pub const HELD: usize = 63;

/// Seconds between two beacons.
const PERIOD: u64 = 8;

/// The crystal is slow by so many parts in a million at first, and by so many when it is warm.
const COLD_DRIFT: u64 = 40;
pub const WARM_DRIFT: u64 = 55;

/// Both clocks' microseconds when a beacon is heard.
#[derive(Clone, Copy)]
pub struct Beacon {
    pub local: u64,
    pub reference: u64,
}

/// Over an hour of them, which is more than 32 bits hold. One in eight is held up by as much as 30 ms.
pub fn beacons() -> impl Iterator<Item = Beacon> {
    let mut noise = Noise::new();
    let mut sent = Beacon { local: 5_000_000_000, reference: 1_800_000_000_000_000 };
    (0..600).map(move |index| {
        let drift = if index < 300 { COLD_DRIFT } else { WARM_DRIFT };
        sent.local += PERIOD * 1_000_000;
        sent.reference += PERIOD * (1_000_000 + drift);

        let delay = if noise.signed(2) == 0 { noise.signed(15) } else { noise.signed(5) };
        Beacon { local: sent.local + u64::from(delay.unsigned_abs()), ..sent }
    })
}

impl Beacon {
    /// The local time since `origin`, and how much more the reference has counted.
    pub fn since(self, origin: Self) -> [i32; 2] {
        let local = self.local.wrapping_sub(origin.local);
        let reference = self.reference.wrapping_sub(origin.reference);
        [local as i32, reference.wrapping_sub(local) as i32]
    }
}
