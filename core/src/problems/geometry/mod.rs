//! Vectors, and the indices of points and edges that several problems share.

mod curve;
#[cfg(feature = "alloc")]
mod joints;
#[cfg(feature = "alloc")]
mod polyline;
mod range;
#[cfg(feature = "alloc")]
mod tree;
mod vector;

pub(crate) use curve::{Block, Curve, Direction, box_count, edge_count, scan};
pub(crate) use range::Sizes;
pub(crate) use vector::*;
#[cfg(feature = "alloc")]
pub(crate) use {joints::Joints, polyline::Polyline, tree::Tree};
