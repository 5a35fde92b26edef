//! What one field can be, seen alone. Every stage may ask.

mod kind;
mod number;
mod stamp;

pub use kind::{is_error_value, is_missing, is_value, is_wkt, is_word, starts_as_wkt, uncommented};
pub use number::{Evidence, Mark, dressed, evidence, spell, without_unit};
pub use stamp::{DAY, DateOrder, Stamp, compact, is_zone, stamp};
