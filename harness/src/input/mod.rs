//! The one reader behind every subcommand.

mod flags;
mod origin;
mod source;
mod table;

pub use flags::ReadFlags;
pub use source::Source;
pub use table::{Column, Layout, Table};
