//! The one reader behind every subcommand.

pub mod candidates;
mod flags;
mod geo;
pub mod graph;
mod origin;
pub mod points;
mod projection;
mod source;
mod table;
mod text;

pub use flags::{Coordinates, DateOrder, MapFlags, ReadFlags, Reading};
pub use origin::{Origin, quoted};
pub use projection::{Located, Projection};
pub use source::Source;
pub use table::{Column, DAY, Layout, Table};
