//! One series of a table, and the words for what it lacks.

use boxsort::theil_sen::Error;
use boxsort::{Options, Schedule};
use boxsort_analysis::trend::{self, Doubt, Request, Row, Trend};
use boxsort_files::Series as Table;

use crate::commands::range;
use crate::failure::{Failure, Result};

pub struct Series<'a> {
    pub table: &'a Table,
    /// The table's x, or the dates that its decimal years stand for.
    pub x: &'a [f64],
    /// `None` for all.
    pub picked: Option<&'a [usize]>,
    pub request: &'a Request,
}

impl Series<'_> {
    /// The table's row that has the reading with this index.
    pub fn in_table(&self, index: usize) -> usize {
        self.picked.map_or(index, |rows| rows[index])
    }

    pub fn rows(&self) -> impl Iterator<Item = Row> + Clone {
        let table = self.table;
        let (x, y, labels, is_dated) =
            (self.x, table.y(), table.seasons(), self.request.clock.is_some());
        (0..self.picked.map_or(x.len(), <[_]>::len)).map(move |index| {
            let at = self.in_table(index);
            let mut row = Row::new(x[at], y[at]);
            row.is_detected = table.is_detected(at);
            row.label = labels.get(at).copied().unwrap_or(0);
            if is_dated {
                row.local_time = row.x + table.zone(at);
            }
            row
        })
    }

    pub fn analyse(&self, options: &Options<impl Schedule>) -> Result<Trend> {
        let origin = self.table.origin();
        let explain = |error| match error {
            Error::LagsWithNonDetects => {
                Failure::at(origin, format_args!("{error}; leave out --lags"))
            }
            Error::OutOfRange { index, .. } => {
                Failure::at(origin.row(self.in_table(index)), range::EXACT)
            }
            _ => Failure::at(origin, error),
        };
        trend::analyse(self.rows(), self.request, &mut Vec::new(), options).map_err(explain)
    }

    /// Why there is no slope, if there is none.
    pub fn lack(&self, trend: &Trend) -> Option<String> {
        let cause = trend.doubts.first().filter(|_| trend.slope.is_none())?;
        let test = trend.test.filter(|test| test.variance() > 0.0);
        let rest = test.map(|test| format!("; its test has S {} and p {}", test.s(), test.p()));
        Some(format!("{}: {}{}", self.table.origin(), worded(*cause), rest.unwrap_or_default()))
    }
}

pub fn worded(doubt: Doubt) -> String {
    let advice = match doubt {
        Doubt::NoVariance => "; try fewer --lags",
        Doubt::Seasons => {
            "; --season month allows for them, with --correlated if they follow each other"
        }
        Doubt::Autocorrelated => "; --lags K corrects for K lags",
        Doubt::SeasonsFollow => "; --correlated allows for that",
        _ => "",
    };
    format!("the series {doubt}{advice}")
}
