//! What the problems that measure distances share.

pub(crate) mod closing;
pub(crate) mod curve;
mod edge;
#[cfg(feature = "alloc")]
mod joints;
mod passage;
mod range;
#[cfg(feature = "alloc")]
mod tree;
mod vector;

pub(crate) use edge::{Edge, Foot};
#[cfg(feature = "alloc")]
pub(crate) use joints::Joints;
pub(crate) use passage::{Closed, NOBODY, Passage};
pub(crate) use range::Sizes;
#[cfg(feature = "alloc")]
pub(crate) use tree::{Corners, Tree, around};
pub(crate) use vector::*;
