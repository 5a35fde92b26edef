//! `boxsort label`

use std::path::PathBuf;

use boxsort::label::{self, Candidate, Error, Placement};
use boxsort_files::{Candidates, Points, Projection, Reach};
use clap::Args;
use serde_json::{Value, json};

use super::{flags::SolverFlags, range};
use crate::advice::noting;
use crate::failure::{Failure, Result};
use crate::input::{MapFlags, source};
use crate::picture;
use crate::progress::solve_or_bisect;
use crate::report::{Report, number, with_point};

/// How many labels and contacts the lines for a person show.
const SHOWN: usize = 20;

/// Find the largest scale at which every point gets a label and no two overlap
#[derive(Args)]
#[command(after_help = "Example:\n  boxsort label towns.csv --candidates sizes.csv --svg map.svg")]
pub struct Command {
    /// Columns x,y and optionally name, or GPX, KML, GeoJSON or WKT; - is standard input
    points: PathBuf,
    /// Columns width,height, optionally pin_x,pin_y and name [default: 1×12, 2×6, 3×4, 4×3, 6×2, 12×1]
    #[arg(long, value_name = "FILE")]
    candidates: Option<PathBuf>,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    read: MapFlags,
}

struct Input {
    points: Points,
    candidates: Candidates,
    projection: Option<Projection>,
}

impl Command {
    pub fn run(self) -> Result<()> {
        let paths: Vec<PathBuf> =
            [&self.points].into_iter().chain(&self.candidates).cloned().collect();
        let picture = self.solver.open_picture(&paths)?;
        let reader = self.read.files.for_input(0, 1)?;
        let mut points = noting(|notes| reader.places(source(&self.points), notes))?;
        let projection = self.read.project(&mut [points.located()], Reach::Hemisphere)?;
        let read = |path: &PathBuf| noting(|notes| reader.candidates(source(path), &points, notes));
        let candidates = self.candidates.as_ref().map(read);
        let input =
            Input { candidates: candidates.transpose()?.unwrap_or_default(), points, projection };

        let xy = input.points.xy();
        let candidates = |point| input.candidates_of(point);
        let (scale, placement, mut report) = solve_or_bisect!(
            self.solver,
            |options| label::solve(xy, candidates, options),
            label::bisect(xy, candidates, options)
        )
        .map_err(|error| input.explain(error))?;
        report.field("value", scale);
        report.line("scale", number(scale));
        report.projection(input.projection.as_ref());

        let choices = placement.iter().flat_map(Placement::choices);
        let labels: Vec<Candidate> =
            choices.enumerate().map(|(point, &choice)| candidates(point)[choice]).collect();
        if let Some(placement) = &placement {
            input.describe(&labels, placement, &mut report);
            if self.solver.json {
                report.witness_list(
                    "labels",
                    (0..labels.len()).map(|point| input.label_json(point, placement, scale)),
                );
                report.witness("contacts", json!(placement.contacts()));
            }
        }
        if let Some(file) = picture {
            let contacts = placement.as_ref().map_or(&[][..], Placement::contacts);
            file.write(&picture::label::draw(&input.points, &labels, contacts, scale))?;
        }
        report.print(self.solver.json)
    }
}

impl Input {
    fn candidates_of(&self, point: usize) -> &[Candidate] {
        self.candidates.of(self.points.name(point))
    }

    fn point(&self, point: usize) -> String {
        let place = self.points.origin().row(point);
        self.points
            .name(point)
            .map_or(format!("the point at {place}"), |name| format!("\"{name:.40}\" ({place})"))
    }

    fn describe(&self, labels: &[Candidate], placement: &Placement, report: &mut Report) {
        let name = |point: usize| {
            self.points.name(point).map_or(format!("point {}", point + 1), String::from)
        };
        for &[a, b] in placement.contacts().iter().take(SHOWN) {
            report.line("touching", format_args!("{} and {}", name(a), name(b)));
        }
        for (point, label) in labels.iter().enumerate().take(SHOWN) {
            let ([width, height], [x, y]) = (label.size().map(number), label.pin().map(number));
            report.line(
                "label",
                format_args!("{}: {width} × {height}, pinned at ({x}, {y})", name(point)),
            );
        }
        if labels.len().max(placement.contacts().len()) > SHOWN {
            report.line(
                "",
                format_args!("… --json lists all {} labels, and all that touch", labels.len()),
            );
        }
    }

    fn label_json(&self, point: usize, placement: &Placement, scale: f64) -> Value {
        let (at, choice) = (self.points.xy()[point], placement.choices()[point]);
        let label = self.candidates_of(point)[choice];
        let object = json!({
            "name": self.points.name(point),
            "candidate": self.candidates.rows(self.points.name(point))[choice],
            "size": label.size(),
            "pin": label.pin(),
            "corners": label.corners(at, scale),
        });
        with_point(object, &at, self.projection.as_ref())
    }

    fn explain(&self, error: Error) -> Failure {
        let row = |point, candidate: usize| {
            self.candidates.origin().row(self.candidates.rows(self.points.name(point))[candidate])
        };
        match error {
            Error::Coincident { points: [a, b], .. } => Failure::NoAnswer(format!(
                "{} and {} lie in one place",
                self.point(a),
                self.point(b)
            )),
            Error::Unbounded => Failure::NoAnswer(format!(
                "{}: the scale is unbounded: {error}",
                self.points.origin()
            )),
            Error::OutOfRange { index, .. } => {
                Failure::at(self.points.origin().row(index), range::EXACT)
            }
            Error::NoCandidates { point, .. } => Failure::at(
                self.candidates.origin(),
                format!(
                    "no row is for {}; a row without a name is for every point",
                    self.point(point)
                ),
            ),
            Error::BadSize { point, candidate, .. } => Failure::at(
                row(point, candidate),
                "the width and the height must be positive, from 1e-60 to 1e60",
            ),
            Error::BadPin { point, candidate, .. } => Failure::at(
                row(point, candidate),
                "the pin is outside the label: it must be from 0 to the width, and from 0 to the height",
            ),
            Error::NotNested { point, candidates: [a, b], .. } => Failure::at(
                row(point, a.max(b)),
                format!(
                    "the left parts of this candidate and of {} are not nested, for {}",
                    row(point, a.min(b)),
                    self.point(point)
                ),
            ),
            Error::MixedPins { point, .. } => Failure::Refused(format!(
                "{} shares its x with another point, so all or none of its candidates must be pinned on their right edge",
                self.point(point)
            )),
            _ => Failure::at(self.points.origin(), error),
        }
    }
}
