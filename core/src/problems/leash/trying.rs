//! What the tests of the three problems share.

use std::{ops::ControlFlow, vec::Vec};

use proptest::{prelude::*, sample::select};

use crate::{Bounds, Progress};

/// Moves points by a large offset. Returns them, and what rounding has left of them at their old place.
pub fn far_and_near(points: &[[f64; 2]], offset: f64) -> [Vec<[f64; 2]>; 2] {
    let far: Vec<_> = points.iter().map(|point| point.map(|value| value + offset)).collect();
    let near = far.iter().map(|point| point.map(|value| value - offset)).collect();
    [far, near]
}

/// The sizes of UTM metres, of Web Mercator's, and of those in centimetres.
pub fn offset() -> impl Strategy<Value = f64> {
    select(vec![4.5e6, -2e7, 2e9])
}

/// Stops a solve at ever later beats, until it ends. Each stop must have bounds around the value.
pub fn stop_everywhere(
    value: f64,
    solve: impl Fn(&mut dyn FnMut(&Progress) -> ControlFlow<()>) -> Result<f64, Bounds>,
) {
    let mut stop_at = 1;
    loop {
        let mut beats = 0;
        let ended = solve(&mut |_| {
            beats += 1;
            if beats < stop_at { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        match ended {
            Ok(found) => return assert!((found - value).abs() <= 1e-9 * value),
            Err(bounds) => assert!((bounds.low()..=bounds.high()).contains(&value), "{bounds}"),
        }
        stop_at += 1 + stop_at / 4;
    }
}
