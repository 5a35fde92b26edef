//! The output folder: rows as they finish, then plots and a report.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::{Kind, measure::Row, page, plot};
use crate::failure::{Failure, Result};
use crate::output::OutputFile;

const TABLE: &str = "results.csv";
const REPORT: &str = "report.html";
const HEADER: [&str; 11] = [
    "problem",
    "n",
    "scheduler",
    "mean_seconds",
    "mean_turns",
    "mean_oracle_calls",
    "sd_seconds",
    "sd_turns",
    "sd_oracle_calls",
    "mean_comparisons",
    "runs",
];

pub struct Results {
    folder: PathBuf,
    table: csv::Writer<File>,
    rows: Vec<Row>,
}

fn plot_name(kind: Kind, figure: usize) -> String {
    format!("{}-{}.svg", kind.name(), plot::FIGURES[figure].replace(' ', "-"))
}

impl Results {
    /// Checks that every file can be written, and that there are no earlier results unless
    /// `overwrite` is set. Their plots and report go, since the new table does not back them.
    pub fn create(folder: &Path, overwrite: bool) -> Result<Self> {
        fs::create_dir_all(folder).map_err(|error| {
            Failure::at(folder.display(), format!("cannot make this folder: {error}"))
        })?;
        let plots = Kind::ALL
            .into_iter()
            .chain(Kind::WEIGHTS)
            .flat_map(|kind| (0..3).map(move |figure| plot_name(kind, figure)));
        let paths: Vec<_> = [TABLE.into(), REPORT.into()]
            .into_iter()
            .chain(plots)
            .map(|name: String| folder.join(name))
            .collect();
        for path in &paths {
            if path.exists() && !overwrite {
                return Err(Failure::at(
                    path.display(),
                    "it exists; choose another --out, or give --overwrite",
                ));
            }
            OutputFile::open(path, &[])?;
        }
        for path in paths[1..].iter().filter(|path| path.is_file()) {
            fs::remove_file(path).map_err(|error| Failure::at(path.display(), error))?;
        }
        let table = csv::Writer::from_path(folder.join(TABLE))
            .map_err(|error| Failure::at(folder.join(TABLE).display(), error))?;
        let mut results = Self { folder: folder.into(), table, rows: Vec::new() };
        results.write(&HEADER.map(String::from))?;
        Ok(results)
    }

    pub fn add(&mut self, row: Row) -> Result<()> {
        let mut record =
            vec![row.kind.name().into(), row.size.to_string(), row.method.name().into()];
        for [seconds, turns, calls] in
            [row.figures.map(|figure| figure.mean), row.figures.map(|figure| figure.deviation)]
        {
            record.extend([format!("{seconds:.9}"), format!("{turns:.2}"), format!("{calls:.2}")]);
        }
        record.extend([format!("{:.1}", row.comparisons), row.runs.to_string()]);
        self.rows.push(row);
        self.write(&record)
    }

    fn write(&mut self, record: &[String]) -> Result<()> {
        let written = self.table.write_record(record).and_then(|()| Ok(self.table.flush()?));
        written.map_err(|error| Failure::at(self.folder.join(TABLE).display(), error))
    }

    /// Writes the plots and the report for the rows so far, and returns the report's path.
    pub fn draw(&self, seed: u64) -> Result<PathBuf> {
        let mut sections = Vec::new();
        for rows in self.rows.chunk_by(|a, b| a.kind == b.kind) {
            let plots = [2, 1, 0].map(|figure| (figure, plot::draw(rows, figure)));
            for (figure, svg) in &plots {
                OutputFile::open(&self.folder.join(plot_name(rows[0].kind, *figure)), &[])?
                    .write(svg)?;
            }
            sections.push(page::section(rows, &plots.map(|(_, svg)| svg)));
        }
        OutputFile::open(&self.folder.join(REPORT), &[])?.write(&page::whole(&sections, seed))?;
        Ok(self.folder.join(REPORT))
    }
}
