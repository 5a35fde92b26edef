//! Stage 6, from columns to values: numbers, moments and text, and the groups that rows fall into.

mod cells;
mod dates;
mod groups;
mod numbers;
mod plain;
mod rows;
mod run;
mod table;

pub use groups::Groups;
pub use rows::read;
pub use table::Table;
