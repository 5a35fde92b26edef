//! What a subcommand may want of a file beside its numbers. Only a group that is asked for must be there.

use super::field::{DateOrder, is_missing, spell, stamp, uncommented};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extra {
    /// What `--by` names.
    Group,
    Time,
    Id,
    Name,
    OneWay,
}

/// The extras of one feature. A line has a time for each point.
pub type Extras = Vec<(Extra, String)>;

impl Extra {
    /// Its names in lower case and without spacing, the likeliest first.
    pub fn names(self) -> &'static str {
        match self {
            Self::Group => "",
            Self::Time => "time times timestamp timestamps coordtimes datetime t ts utc epoch",
            Self::Id => "id osmid @id wayid edgeid linkid fid gid objectid",
            Self::Name => "name street streetname roadname ref",
            Self::OneWay => "oneway isoneway",
        }
    }

    pub fn of(self, extras: &Extras) -> impl Iterator<Item = &str> {
        extras.iter().filter(move |(extra, _)| *extra == self).map(|(_, text)| text.as_str())
    }
}

/// A time as a number, or NaN. Only the step from one fix to the next matters, so the order of day and
/// month does not.
pub fn seconds(text: &str) -> f64 {
    let text = Some(uncommented(text)).filter(|text| !is_missing(text));
    let moment = |text| {
        [DateOrder::Dmy, DateOrder::Mdy].iter().find_map(|&order| stamp(text)?.seconds(order))
    };
    let number = text.and_then(|text| spell(text).map(|number| number.0).or_else(|| moment(text)));
    number.filter(|number| number.is_finite()).unwrap_or(f64::NAN)
}
