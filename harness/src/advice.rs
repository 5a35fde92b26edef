//! The library's messages, worded with the command's flags.

use boxsort_files::{DateOrder, Message, Remedy};

use crate::failure::{Failure, Result};
use crate::{report::number, terminal::tell};

type Outcome<T> = std::result::Result<T, Message>;

/// Reads a file, and shows its notes.
pub fn noting<T>(read: impl FnOnce(&mut Vec<Message>) -> Outcome<T>) -> Result<T> {
    showing("note", read)
}

/// Reads one of many files, and keeps its notes for [`note_all`].
pub fn keeping<T>(
    notes: &mut Vec<Message>,
    read: impl FnOnce(&mut Vec<Message>) -> Outcome<T>,
) -> Result<T> {
    read(notes).map_err(|error| Failure::Refused(worded(&error)))
}

/// Shows one note of each kind.
pub fn note_all(notes: Vec<Message>) {
    Message::merge(notes).iter().for_each(|note| tell("note", worded(note)));
}

/// Takes a later step, whose notes are warnings.
pub fn warning<T>(work: impl FnOnce(&mut Vec<Message>) -> Outcome<T>) -> Result<T> {
    showing("warning", work)
}

pub fn warn_of(messages: impl IntoIterator<Item = Message>) {
    messages.into_iter().for_each(|message| tell("warning", worded(&message)));
}

fn showing<T>(kind: &str, work: impl FnOnce(&mut Vec<Message>) -> Outcome<T>) -> Result<T> {
    let mut notes = Vec::new();
    let outcome = keeping(&mut notes, work);
    notes.iter().for_each(|note| tell(kind, worded(note)));
    outcome
}

fn worded(message: &Message) -> String {
    let advice = message.remedy().and_then(advice);
    advice.map_or(message.to_string(), |advice| format!("{message}; {advice}"))
}

fn advice(remedy: Remedy) -> Option<String> {
    Some(match remedy {
        Remedy::Columns => "--columns picks the columns".into(),
        Remedy::Header(Some(line)) => format!("--header {line} starts the table at line {line}"),
        Remedy::Header(None) => "--header N starts the table at line N".into(),
        Remedy::TrackNumber => "--track N picks one, and --track all joins them".into(),
        Remedy::TrackWhere => "--track COLUMN=VALUE picks one".into(),
        Remedy::SkipMissing => "--skip-missing drops such rows".into(),
        Remedy::Missing(fill) => format!("if so, give --missing={fill:?} --skip-missing"),
        Remedy::DecimalMark => "say which with --decimal point or --decimal comma".into(),
        Remedy::DateOrder(Some(DateOrder::Ymd)) => {
            "--date-order ymd reads dates with the year first".into()
        }
        Remedy::DateOrder(Some(DateOrder::Mdy)) => "--date-order mdy reads the month first".into(),
        Remedy::DateOrder(_) => "say which comes first with --date-order ymd, dmy or mdy".into(),
        Remedy::Censored => "--censored COLUMN reads them as non-detects".into(),
        Remedy::Coordinates => {
            "--coordinates planar or --coordinates lonlat says what they are".into()
        }
        Remedy::System => {
            "--crs EPSG:CODE names the map's system, and the trip is then taken to it".into()
        }
        Remedy::Snap(distance) => format!("if they should meet, give --snap {}", number(distance)),
        Remedy::Limits => "theil-sen also takes limits from a column, with --limit COLUMN".into(),
        Remedy::OneWay => "if so, give --one-way".into(),
        _ => return None,
    })
}
