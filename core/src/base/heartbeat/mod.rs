//! The heartbeat: a caller's hook, and the bounds that a solver has reached when that stops it.

mod bounds;
pub(crate) mod cost;
mod hook;
mod pulse;

pub use bounds::Bounds;
pub(crate) use bounds::End;
pub(crate) use hook::{AnyHeartbeat, Heart, Stopped};
pub use hook::{Heartbeat, Progress};
pub(crate) use pulse::Pulse;
#[cfg(feature = "alloc")]
pub(crate) use pulse::relay;
