//! What an input may have beside its numbers. Only those that a setting asks for must be there.

use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extra {
    /// What sorts the rows into groups.
    Group,
    /// Of a series: its seasons or sites, what marks its non-detects, and their limits.
    Season,
    Censored,
    Limit,
    /// Of a track's fixes: the time, the date if that is only a clock, the number, and whether there was a fix.
    Time,
    Date,
    Sequence,
    Status,
    /// Of a street.
    Id,
    Name,
    OneWay,
    /// One of OpenStreetMap's, by its names.
    Tag(&'static str),
}

/// The extras of one feature. A line has a time for each point. Many features may share a text.
pub type Extras = Vec<(Extra, Arc<str>)>;

impl Extra {
    /// Its names in lower case and without spacing, the likeliest first.
    pub fn names(self) -> &'static str {
        match self {
            Self::Group
            | Self::Season
            | Self::Censored
            | Self::Limit
            | Self::Date
            | Self::Sequence => "",
            Self::Time => {
                "time times timestamp timestamps coordtimes datetime datetimes t ts utc epoch"
            }
            Self::Status => {
                "valid validity isvalid fix hasfix fixtype fixquality fixstatus gpsfix gpsfixtype gpsvalid"
            }
            Self::Id => "id osmid @id wayid edgeid linkid fid gid objectid",
            Self::Name => "name street streetname roadname ref",
            Self::OneWay => "oneway isoneway",
            Self::Tag(names) => names,
        }
    }

    pub fn is_of_fixes(self) -> bool {
        matches!(self, Self::Time | Self::Date | Self::Sequence | Self::Status)
    }

    pub fn of(self, extras: &Extras) -> impl Iterator<Item = &str> + Clone {
        extras.iter().filter(move |(extra, _)| *extra == self).map(|(_, text)| &**text)
    }
}

/// Whether a status is one of those with which a receiver says that it has no position. `V` is NMEA's.
pub fn says_no_fix(status: &str) -> bool {
    let words = [
        "no fix",
        "nofix",
        "no_fix",
        "invalid",
        "not valid",
        "void",
        "v",
        "none",
        "no",
        "false",
        "0",
    ];
    words.iter().any(|word| status.eq_ignore_ascii_case(word))
}
