//! The bottom layer: memory, errors, the heartbeat and arithmetic. It knows nothing of searches.

pub(crate) mod digits;
pub(crate) mod error;
pub(crate) mod fault;
pub(crate) mod fraction;
pub(crate) mod heartbeat;
pub(crate) mod random;
pub(crate) mod slices;
pub(crate) mod word;

pub(crate) use crate::{arena, number};
