//! Stage 5, from a layout to columns: which field holds what, and what the other fields are.

mod choice;
mod choose;
mod dating;
mod extras;
mod form;
mod guess;
mod hemisphere;
mod moment;
mod names;
mod offer;
mod picks;
mod plan;
mod spare;

pub use form::{Column, Form, Kind, NAME, Purpose, SHAPE, X, Y};
pub use names::{Identity, key};
pub use plan::{Columns, Feed, Limits, header_evidence};
pub use spare::Watched;
