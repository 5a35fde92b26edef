//! What one field can be, seen alone. Every stage may ask.

mod clock;
mod date;
mod digits;
mod kind;
mod limit;
mod number;
mod stamp;
mod unit;

pub use clock::is_zone;
pub use date::{DAY, Date, DateOrder, Spelling, quarter};
pub use digits::Digits;
pub use kind::{is_date, is_error_value, is_missing, is_value, is_wkt, is_word};
pub use kind::{starts_as_wkt, uncommented};
pub use limit::{Marks, is_excess_sign, is_non_detect, lacks_limit, limit};
pub use number::{DecimalMark, MarkSign, dressed, mark_sign, spell, without_unit};
pub use stamp::{SPELLING, Stamp, stamp};
pub use unit::is_unit;
