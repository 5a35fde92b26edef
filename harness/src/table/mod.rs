//! A fit as a lookup table: a function in C or Rust that stands alone, or CSV.
//!
//! `float` and `fixed` each have one arithmetic three times: in C, in Rust, and as `at`, which measures the error that the file states.

mod fixed;
mod float;
mod name;
mod source;

use std::path::{Path, PathBuf};

use boxsort::fit::Piece;

use crate::failure::{Failure, Result};
use crate::output::OutputFile;
use crate::report::{brief, number};
use source::{Function, Language};

/// A point, and what its error is multiplied by.
pub type Weighted = ([f64; 2], f64);

/// A table's rounding is mentioned if it makes the fit's error this many times larger.
const NOTABLE_LOSS: f64 = 1.5;

/// What a table is made of.
pub struct Subject<'a> {
    pub source: &'a Path,
    /// In the order of x. There is one at least, and one piece.
    pub points: &'a [Weighted],
    pub pieces: &'a [Piece],
    pub value: f64,
    /// The error that was asked for, if one was.
    pub allowed: Option<f64>,
    pub is_relative: bool,
    pub is_dated: bool,
}

pub struct Written {
    /// `None` for CSV.
    pub function: Option<String>,
    /// The largest at the points, in the table's own arithmetic and the fit's measure.
    pub error: f64,
    pub warnings: Vec<String>,
}

/// A table in its own numbers.
trait Table {
    /// What it gives for an argument.
    fn at(&self, x: f64) -> f64;

    /// What each row gives at its two ends.
    fn ends(&self) -> Vec<Piece>;

    fn text(&self, language: Language, function: &Function) -> String;
}

pub struct TableFile {
    file: OutputFile,
    /// `None` for CSV.
    language: Option<Language>,
    name: String,
}

impl TableFile {
    pub fn open(path: &Path, inputs: &[PathBuf]) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let language = match extension.as_str() {
            "h" => Some(Language::C),
            "rs" => Some(Language::Rust),
            "csv" => None,
            _ => return Err(Failure::at(path.display(), "a table's name ends in .h, .rs or .csv")),
        };
        let name = name::identifier(&path.file_stem().unwrap_or_default().to_string_lossy());
        Ok(Self { file: OutputFile::open(path, inputs)?, language, name })
    }

    /// With a scale, the table is in integers and gives y times that.
    pub fn write(self, subject: &Subject, scale: Option<f64>) -> Result<Written> {
        let measure = |at: &dyn Fn(f64) -> f64| {
            let error =
                |&([x, y], weight): &Weighted| weight * (at(x) / scale.unwrap_or(1.0) - y).abs();
            subject.points.iter().map(error).fold(0.0, f64::max)
        };

        let (text, error, ends) = if let Some(language) = self.language {
            let table: Box<dyn Table> = match scale {
                Some(scale) => Box::new(fixed::Rows::new(subject, scale)?),
                None => Box::new(float::Rows::new(subject.pieces)?),
            };
            let error = measure(&|x| table.at(x));
            let function = Function { name: &self.name, comment: comment(subject, scale, error) };
            (table.text(language, &function), error, table.ends())
        } else {
            let ends = match scale {
                Some(scale) => fixed::Rows::new(subject, scale)?.ends(),
                None => subject.pieces.to_vec(),
            };
            (csv(&ends), measure(&|x| Piece::value_among(&ends, x)), ends)
        };
        self.file.write(&text)?;

        let warnings = [turning(subject.points, &ends), loss(subject, scale, error)];
        Ok(Written {
            function: self.language.map(|_| self.name),
            error,
            warnings: warnings.into_iter().flatten().collect(),
        })
    }
}

fn csv(pieces: &[Piece]) -> String {
    let row = |piece: &Piece| {
        let ([x0, y0], [x1, y1]) = (piece.start(), piece.end());
        [x0, y0, x1, y1].map(number).join(",") + "\n"
    };
    "x0,y0,x1,y1\n".to_owned() + &String::from_iter(pieces.iter().map(row))
}

fn comment(subject: &Subject, scale: Option<f64>, error: f64) -> Vec<String> {
    let Subject { points, pieces, .. } = subject;
    let source = name::harmless(&subject.source.file_name().unwrap_or_default().to_string_lossy());
    let result = scale.map_or("y".into(), |scale| format!("y times {}", number(scale)));
    let [first, last] = [0, points.len() - 1].map(|index| number(points[index].0[0]));
    let unit = if subject.is_dated { " seconds since 1970" } else { "" };
    let measure = if subject.is_relative { "as a share of y" } else { "in the unit of y" };
    vec![
        format!(
            "Gives {result}, by a fit of {} pieces to the {} points of \"{source}\".",
            pieces.len(),
            points.len()
        ),
        format!(
            "It covers x from {first} to {last}{unit}. Beyond that, it gives the nearer end's value."
        ),
        format!("Its worst error at those points is {}, {measure}.", number(error)),
        "Made by `boxsort fit`.".into(),
    ]
}

/// A warning if the points only rise or only fall, and the table does not.
fn turning(points: &[Weighted], rows: &[Piece]) -> Option<String> {
    // Points that share an x count by their mean.
    let mean =
        |same: &[Weighted]| same.iter().map(|point| point.0[1]).sum::<f64>() / same.len() as f64;
    let heights = Vec::from_iter(points.chunk_by(|a, b| a.0[0] == b.0[0]).map(mean));
    let rises = heights.windows(2).any(|pair| pair[1] > pair[0]);
    let falls = heights.windows(2).any(|pair| pair[1] < pair[0]);
    let (sign, data, table) = match (rises, falls) {
        (true, false) => (1.0, "rise", "falls"),
        (false, true) => (-1.0, "fall", "rises"),
        _ => return None,
    };

    let ends = Vec::from_iter(rows.iter().flat_map(|row| [row.start(), row.end()]));
    let mut turns = ends.windows(2).filter(|pair| sign * (pair[1][1] - pair[0][1]) < 0.0);
    let [from, to] = turns.next().map(|pair| [pair[0][0], pair[1][0]].map(number))?;
    let others = match turns.count() {
        0 => String::new(),
        count => format!(", and in {count} more places"),
    };
    Some(format!("the points only {data}, but the table {table} from x = {from} to {to}{others}"))
}

/// A warning if the table's numbers are too coarse for the fit.
fn loss(subject: &Subject, scale: Option<f64>, error: f64) -> Option<String> {
    // A float's last few bits are no news, even where the fit is exact.
    let largest =
        subject.points.iter().map(|&([_, y], weight)| weight * y.abs()).fold(0.0, f64::max);
    let expected = (NOTABLE_LOSS * subject.value).min(subject.allowed.unwrap_or(f64::INFINITY))
        + 4.0 * f64::from(f32::EPSILON) * largest;

    let advice = match scale {
        Some(_) => "a larger --scale loses less",
        None => {
            "a float has 7 digits and no size below 1e-38, so change the units or the origin, or use --scale"
        }
    };
    (error > expected).then(|| {
        format!(
            "rounding makes the table's error {}, where the fit's is {}; {advice}",
            brief(error),
            brief(subject.value)
        )
    })
}
