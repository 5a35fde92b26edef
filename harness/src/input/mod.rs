//! The one reader behind every subcommand.
//!
//! A file goes one way through the stages `bytes`, `text`, `records`, `layout`, `columns` and
//! `values`, or from `text` to `shapes`. Whatever a stage leaves out goes into the `ledger`.

#[cfg(test)]
mod accounting;
mod bytes;
pub mod candidates;
mod columns;
mod extras;
mod field;
mod file;
mod flags;
pub mod graph;
mod layout;
mod ledger;
mod origin;
mod pair;
pub mod points;
mod projection;
mod records;
mod shapes;
pub mod snap;
pub mod streets;
mod system;
mod text;
mod values;

pub use columns::{Column, Form, Purpose};
pub use extras::Extra;
pub use field::{DAY, DateOrder};
pub use file::read_table;
pub use flags::{MapFlags, ReadFlags, Reading, of_input};
pub use origin::quoted;
pub use pair::files as graph_files;
pub use projection::{Projection, Reach};
pub use values::Table;
