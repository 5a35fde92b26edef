//! The flags that say how to read an input where the file does not.

use std::{io, num::NonZero, path::Path, thread};

use boxsort_files::{
    Coordinates, DecimalMark, Located, Points, Projection, Reach, Reader, Source, Track,
};
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::advice::warning;
use crate::failure::{Failure, Result};

#[derive(Args)]
#[command(next_help_heading = "Reading files (with two inputs, give those marked * once or twice)")]
pub struct ReadFlags {
    /// * The columns to read, by name or by number from 1
    #[arg(long, value_name = "A,B")]
    columns: Vec<String>,
    /// * The line of the header, or 0 if there is none
    #[arg(long, value_name = "LINE")]
    header: Vec<u32>,
    /// * Read only this track, feature or trip, from 1; or those with COLUMN=VALUE; or all as one
    #[arg(long, value_name = "N", value_parser = track)]
    track: Vec<Track>,
    /// A value that stands for a missing one, such as -9999; give it once for each
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    missing: Vec<String>,
    /// Drop the rows that have a missing value or no fix, and say how many
    #[arg(long)]
    skip_missing: bool,
    /// The decimal mark, for a file that leaves it open
    #[arg(long, value_name = "MARK", value_parser = one_of(MARKS))]
    decimal: Option<DecimalMark>,
    /// Threads for reading and for many inputs; -1 is one for each core, and -2 one fewer
    #[arg(long, value_name = "N", default_value = "-1", value_parser = workers, allow_negative_numbers = true)]
    pub workers: NonZero<usize>,
}

#[derive(Args)]
pub struct MapFlags {
    #[command(flatten)]
    pub files: ReadFlags,
    /// What the coordinates are, for a file that does not say; lonlat is projected to metres
    #[arg(long, value_name = "KIND", value_parser = one_of(COORDINATES))]
    pub coordinates: Option<Coordinates>,
}

/// The words that a flag takes, each with its help and its meaning.
pub type Words<T> = &'static [(&'static str, &'static str, T)];

const MARKS: Words<DecimalMark> = &[
    ("point", "As in 1,234.5", DecimalMark::Point),
    ("comma", "As in 1.234,5", DecimalMark::Comma),
];

const COORDINATES: Words<Coordinates> = &[
    ("planar", "x and y in one unit of length", Coordinates::Planar),
    ("lonlat", "Longitude and latitude in degrees", Coordinates::Degrees),
];

pub fn one_of<T: Copy + Send + Sync + 'static>(
    words: Words<T>,
) -> impl TypedValueParser<Value = T> {
    let possible = words.iter().map(|&(word, help, _)| PossibleValue::new(word).help(help));
    PossibleValuesParser::new(possible).try_map(move |given| {
        words
            .iter()
            .find(|(word, ..)| *word == given)
            .map(|&(.., meaning)| meaning)
            .ok_or("it is unknown")
    })
}

fn track(text: &str) -> std::result::Result<Track, &'static str> {
    match (text.parse(), text.split_once('=')) {
        (Ok(number), _) => Ok(Track::Number(number)),
        (_, Some((column, value))) => {
            Ok(Track::Where { column: column.trim().into(), value: value.trim().into() })
        }
        _ if text == "all" => Ok(Track::All),
        _ => Err("give a number from 1, COLUMN=VALUE, or all"),
    }
}

/// As in SciPy.
pub fn workers(text: &str) -> std::result::Result<NonZero<usize>, &'static str> {
    const MOST: usize = 1024;
    let cores = || thread::available_parallelism().map_or(1, NonZero::get);
    let count = text.parse().ok().and_then(|count: isize| match count {
        ..0 => (cores() + 1).checked_add_signed(count),
        _ => Some(count.unsigned_abs()).filter(|&count| count <= MOST),
    });
    count.and_then(NonZero::new).ok_or("give a number from 1 to 1024, or -1 for every core")
}

/// The input at a path, where `-` is standard input.
pub fn source(path: &Path) -> Source<'static> {
    let is_piped = path == Path::new("-");
    let source = if is_piped { Source::stream("standard input", io::stdin()) } else { path.into() };
    crate::memory::blame(source.name());
    source
}

impl ReadFlags {
    /// The reader for input number `index` of `inputs`.
    pub fn for_input(&self, index: usize, inputs: usize) -> Result<Reader> {
        self.reader(index, inputs, of_input("--track", &self.track, index, inputs)?)
    }

    /// The reader for the first input, whose rows may be grouped.
    pub fn grouped(&self, by: Option<&str>, inputs: usize) -> Result<Reader> {
        let reader = self.for_input(0, inputs)?;
        match (by, self.track.first()) {
            (None, _) => Ok(reader),
            (Some(_), Some(Track::Number(_))) => Err(Failure::at(
                "--by",
                "it reads every group; to leave some out, give --track COLUMN=VALUE",
            )),
            (Some(by), _) => Ok(reader.with_groups(by)),
        }
    }

    /// The reader for the second of two inputs, if that is a map. A `--track` that is given once picks the trip,
    /// and no street.
    pub fn for_map(&self) -> Result<Reader> {
        self.reader(1, 2, self.track.get(1))
    }

    fn reader(&self, index: usize, inputs: usize, track: Option<&Track>) -> Result<Reader> {
        let mut reader = Reader::new()
            .with_missing(&self.missing)
            .with_skip_missing(self.skip_missing)
            .with_workers(self.workers);
        if let Some(columns) = of_input("--columns", &self.columns, index, inputs)? {
            reader = reader.with_columns(columns.split(',').map(str::trim));
        }
        if let Some(&line) = of_input("--header", &self.header, index, inputs)? {
            reader = reader.with_header(line);
        }
        if let Some(track) = track {
            reader = reader.with_track(track.clone());
        }
        if let Some(mark) = self.decimal {
            reader = reader.with_decimal_mark(mark);
        }
        Ok(reader)
    }
}

impl MapFlags {
    /// Projects the inputs if they are degrees.
    pub fn project(&self, inputs: &mut [Located<'_>], reach: Reach) -> Result<Option<Projection>> {
        warning(|notes| Projection::apply(inputs, self.coordinates, reach, notes))
    }
}

/// The value of a flag that is given once for all inputs, or once for each.
pub fn of_input<'a, T>(
    flag: &str,
    values: &'a [T],
    index: usize,
    inputs: usize,
) -> Result<Option<&'a T>> {
    if values.len() > inputs {
        return Err(Failure::at(flag, "it is given more often than there are inputs"));
    }
    Ok(values.get(index).or(values.first()))
}

/// Whether these curves have three dimensions. They have to agree.
pub fn are_spatial<'a>(curves: impl Iterator<Item = &'a Points> + Clone) -> Result<bool> {
    let with =
        |z: bool| curves.clone().find(|curve| !curve.xy().is_empty() && curve.z().is_empty() != z);
    let Some((spatial, flat)) = with(true).zip(with(false)) else {
        return Ok(with(true).is_some());
    };
    let cause = format!(
        "it has three dimensions and {} has two; to leave z out, pass --columns x,y",
        flat.origin()
    );
    Err(Failure::at(spatial.origin(), cause))
}

pub fn in_space(curve: &Points) -> Vec<[f64; 3]> {
    curve.xy().iter().zip(curve.z()).map(|(&[x, y], &z)| [x, y, z]).collect()
}
