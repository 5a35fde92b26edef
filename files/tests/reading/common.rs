//! Reading from text.

use boxsort_files::{Message, Points, Reader, Remedy, Source};

pub type Read<T> = Result<(T, Vec<Message>), Message>;

pub fn source(text: &str) -> Source<'_> {
    Source::stream("f", text.as_bytes())
}

pub fn picking(columns: &str) -> Reader {
    Reader::new().with_columns(columns.split(',').filter(|name| !name.is_empty()))
}

/// Its points, with dates as days after the first.
pub fn series(reader: &Reader, text: &str) -> Read<Vec<[f64; 2]>> {
    let mut notes = Vec::new();
    let series = reader.series(source(text), &mut notes)?;
    let x = |x: f64| if series.is_dated() { (x - series.x()[0]) / 86_400.0 } else { x };
    Ok((series.x().iter().zip(series.y()).map(|(&own, &y)| [x(own), y]).collect(), notes))
}

pub fn curve(reader: &Reader, text: &str) -> Read<Points> {
    let mut notes = Vec::new();
    Ok((reader.curve(source(text), &mut notes)?, notes))
}

/// Checks that a series is the values 1 and 2, so many days apart, and gets no note.
#[track_caller]
pub fn assert_days(reader: &Reader, text: &str, days: f64) {
    assert_eq!(series(reader, text), Ok((vec![[0.0, 1.0], [days, 2.0]], vec![])), "{text}");
}

/// Checks that there is one message, with these words and this remedy.
#[track_caller]
pub fn assert_says(messages: &[Message], words: &str, remedy: Option<Remedy>) {
    let is_it =
        |message: &Message| message.to_string().contains(words) && message.remedy() == remedy;
    assert!(matches!(messages, [only] if is_it(only)), "{words} is not {messages:?}");
}
