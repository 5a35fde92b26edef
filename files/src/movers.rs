//! Whether the rows of one track are those of several movers.

use std::collections::HashMap;
use std::hash::Hash;

/// Whether the keys of some points take turns: each has two points on average, they are not in blocks, and the way
/// through all is over twice as long as the keys' own ways together. A mere attribute would make it no shorter.
pub fn take_turns<K: Hash + Eq + Copy>(rows: impl Iterator<Item = (K, [f64; 2])>) -> bool {
    let step = |a: [f64; 2], b: [f64; 2]| (a[0] - b[0]).abs() + (a[1] - b[1]).abs();
    let mut latest = HashMap::new();
    let mut before: Option<(K, [f64; 2])> = None;
    let mut count = 0;
    let mut blocks = 0;
    let mut through_all = 0.0;
    let mut own = 0.0;

    for (key, point) in rows {
        count += 1;
        blocks += usize::from(before.is_none_or(|(other, _)| other != key));
        through_all += before.map_or(0.0, |(_, other)| step(other, point));
        own += latest.insert(key, point).map_or(0.0, |other| step(other, point));
        before = Some((key, point));
    }

    // With no way of their own, the keys are places that one mover comes back to.
    2 * latest.len() <= count && blocks > latest.len() && 0.0 < own && 2.0 * own < through_all
}
