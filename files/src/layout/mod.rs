//! Stage 4, from records to a layout: the delimiter, the header, and which lines are rows.

mod find;
mod footer;
mod grid;
mod head;
mod header;
mod lines;
mod preamble;
mod roles;

pub use find::find;
pub use grid::Layout;
pub use header::Wanted;
pub use lines::Row;
