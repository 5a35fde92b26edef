//! Stage 6, from columns to values: numbers, moments and text, and the groups that rows fall into.

mod asked;
mod cells;
mod dates;
mod fixes;
mod groups;
mod labels;
mod numbers;
mod plain;
mod rows;
mod run;
mod table;
mod tracks;

pub use groups::{Groups, JOINT};
pub use rows::read;
pub use table::{Table, retain};
