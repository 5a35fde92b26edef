//! The limit on the work of a matching. It counts heartbeats, so that it falls in the same place on every machine.

use boxsort::Bounds;

use crate::report::number;

/// Every input gets so many. They take about five seconds, which harm nobody.
pub const FREE_BEATS: usize = 50_000;

/// `cause` also names a remedy.
pub fn refusal(bounds: Bounds, cause: &str) -> String {
    let (low, high) = (bounds.low().max(0.0), bounds.high());
    let distance = if high.is_finite() {
        format!("from {} to {}", number(low), number(high))
    } else {
        format!("of at least {}", number(low))
    };
    format!("the limit on work is reached, with a distance {distance}. {cause}, or pass --no-limit")
}
