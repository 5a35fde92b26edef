//! Ready [`Problem`](crate::Problem)s for the [`engine`](crate::engine), so that only the oracle is left to write.
//!
//! A *key* is a quantity that depends on λ, such as the position of a runner at time λ. Each of these
//! problems sorts items by their keys.
//!
//! | keys | of | problem | its roots |
//! |---|---|---|---|
//! | a + b·λ | floats, or integers of up to 32 bits | [`Linear::new`] | [`Crossing`], exact |
//! | a + b·λ | `i64` | [`Linear::wide`] | [`Fraction`](crate::Fraction), exact |
//! | a + b·λ + c·λ² | `i64` | [`Quadratic`] | [`Surd`], exact |
//! | a + b·λ + c·λ² | `f64` | [`Quadratic`] | `f64`, rounded |
//!
//! If you need only λ\* and not the order, give the keys to [`solve`](mod@crate::solve). If you need only the
//! least or the greatest of linear keys, an [`Envelope`] takes far fewer oracle calls than a sort.

pub use super::linear::{Crossing, Envelope, Linear, LinearKeys, WideLinear};
pub use super::quadratic::{Quadratic, Surd};
