//! Reading the rows of a table whose columns are known.

use std::{iter::repeat_n, mem::replace};

use super::cells::{Cells, Fills};
use super::table::{Table, Values};
use super::{dates, groups::Groups, plain::Plain, run::Run};
use crate::input::columns::{Columns, Kind, Purpose};
use crate::input::extras::Extra;
use crate::input::field::Mark;
use crate::input::flags::{Reading, Track};
use crate::input::layout::{Layout, Row};
use crate::input::ledger::{Fate, Ledger, Reason};
use crate::input::origin::{Checked, Fault};
use crate::input::records::BLANKS;

const NO_TRIPS: &str =
    "it has no column of trip ids, so all its rows are read; --track COLUMN=VALUE names one";
const NAMELESS: &str =
    "rows with no value for --by are read as one group; if the name above is meant, fill it in";
const SKIP_HINT: &str = "--skip-missing drops such rows";

struct Reader<'r, 'a> {
    layout: &'r Layout<'a>,
    columns: &'r Columns,
    how: Reading<'r>,
    fills: Fills<'r>,
    /// Whether names between blanks have more words in some rows than in others.
    joins_words: bool,
}

pub fn read(
    layout: &Layout<'_>,
    columns: &Columns,
    how: Reading<'_>,
    ledger: &mut Ledger,
) -> Checked<Table> {
    let joins_words =
        layout.delimiter() == BLANKS && layout.sample.iter().any(|row| row.len() != layout.width);
    let reader = Reader { layout, columns, how, fills: Fills::new(how.missing), joins_words };
    let plain = Plain::new(layout, columns, how);
    let runs = layout.fold(
        ledger,
        || Run::new(columns),
        |run, text, line| plain.as_ref()?.row(run, text, line),
        |run, row, ledger| reader.step(run, &row, ledger),
    )?;
    let run = runs.into_iter().reduce(Run::append).filter(|run| !run.lines.is_empty());
    let Run { lines, skipped, skipped_groups, cells, mut changes, ends_in_total } =
        run.ok_or(match &columns.filter {
            Some((field, value)) => format!("no row has {value} in column {}", layout.name(*field)),
            None if ledger.has(Reason::Comment) => {
                "every row starts like a comment; if they are data, quote their first fields".into()
            }
            None => "there are no rows of data".into(),
        })?;
    if ends_in_total {
        ledger.doubt(lines.last().copied(), "this looks like a total, and is read as data");
    }
    let (form, is_geographic, rows) = (columns.form, columns.is_geographic, lines.len());
    let (mut extras, mut by) = (Vec::new(), None);
    for (&(extra, field), changes) in
        columns.extras.iter().zip(changes.split_off(columns.watched.len()))
    {
        if extra == Extra::Group {
            by = Some(Groups::new(
                &layout.name(field),
                changes.iter().map(|(row, cell)| (*row, &**cell)),
                rows,
            ));
        } else {
            let ends = changes.iter().skip(1).map(|(row, _)| *row).chain([rows]);
            let texts = changes
                .iter()
                .zip(ends)
                .flat_map(|((start, cell), end)| repeat_n(cell.to_string(), end - start));
            extras.push((extra, texts.collect()));
        }
    }
    let by = by.map(|by| Groups { skipped: skipped_groups, ..by });
    let row_numbers = || {
        let number = |(row, &line)| (row + skipped.partition_point(|&gap| gap < line)) as f64;
        by.as_ref()
            .map_or_else(|| (0usize..).zip(&lines).map(number).collect(), Groups::row_numbers)
    };
    let values = reader.settle(cells, &lines, row_numbers, ledger)?;
    let mut table = Table {
        origin: ledger.origin(lines),
        form,
        is_geographic,
        groups: None,
        columns: values,
        extras,
    };

    let x_repeats = columns.purpose == Purpose::Series
        && !changes.is_empty()
        && !is_monotone(table.numbers(0), by.as_ref());
    let groups = Groups::account(
        columns.watched.iter().zip(changes),
        (columns.purpose, rows, x_repeats),
        by.as_ref(),
        ledger,
    );
    if let Some(own) = &by {
        let nameless = (0..rows).find(|&row| own.key(row).is_empty());
        if let Some(row) = nameless {
            ledger.doubt(Some(table.origin.lines[row]), NAMELESS);
        }
        groups.inspect(|groups| groups.doubt("--track COLUMN=VALUE", ledger));
        return Ok(Table { groups: by, ..table });
    }
    match (how.track, groups) {
        (Some(&Track::Number(number)), Some(groups)) => table.keep(&groups, groups.pick(number)?),
        (Some(Track::Number(2..)), None) => ledger.doubt(None, NO_TRIPS),
        (Some(Track::All), _) => {}
        (_, Some(groups)) if x_repeats => groups.doubt("--track N", ledger),
        (_, groups) => table.groups = groups,
    }
    Ok(table)
}

/// Whether x only rises, or only falls, within each group.
fn is_monotone(x: &[f64], by: Option<&Groups>) -> bool {
    [1.0, -1.0].into_iter().any(|sign| {
        let mut last = vec![f64::NEG_INFINITY; by.map_or(1, |groups| groups.count)];
        let group = |row: usize| by.map_or(0, |groups| groups.of_row[row] as usize);
        x.iter().enumerate().all(|(row, x)| replace(&mut last[group(row)], sign * x) < sign * x)
    })
}

impl<'a> Reader<'_, 'a> {
    #[inline(always)]
    fn step(&self, run: &mut Run<'a>, row: &Row<'_, 'a>, ledger: &mut Ledger) -> Checked<()> {
        let Columns { sources, filter, .. } = self.columns;
        if filter.as_ref().is_some_and(|(field, value)| row.cell(*field) != value) {
            return Ok(());
        } else if row.has_gap && self.columns.has_spare_fields {
            let cause = "the row is short, and blanks do not show which value is missing";
            if self.layout.header.is_some() && self.how.columns.is_none() {
                return self.skip(run, row, cause, ledger);
            }
            ledger.doubt(Some(row.line), format_args!("{cause}; it is taken to be the last"));
        }
        for (source, cells) in sources.iter().zip(&mut run.cells) {
            let Err(cause) = cells.push(source, row, &self.fills, self.joins_words) else {
                continue;
            };
            let mut needed = sources.iter().filter(|source| source.is_needed);
            return match needed
                .find_map(|source| Some((&source.name, self.fills.gap(source, row)?)))
            {
                Some((name, "")) => {
                    self.skip(run, row, &format!("the value for {name} is missing"), ledger)
                }
                Some((name, gap)) => {
                    self.skip(run, row, &format!("the value for {name} is missing ({gap})"), ledger)
                }
                None => Err(Fault::at(row.line, format!("in column {}, {cause}", source.name))),
            };
        }
        for (index, field) in self.columns.followed().enumerate() {
            run.watch(index, row.fields.get(field).cloned().unwrap_or_default());
        }
        run.keep_row(row.line, row.cell(0));
        Ok(())
    }

    #[cold]
    fn skip(
        &self,
        run: &mut Run<'_>,
        row: &Row<'_, '_>,
        cause: &str,
        ledger: &mut Ledger,
    ) -> Checked<()> {
        if !self.how.skip_missing {
            return Err(Fault::at(row.line, format!("{cause}; {SKIP_HINT}")));
        }
        ledger.admit(Fate::Left(Reason::Missing), format_args!("line {}", row.line));
        run.drop_row(row.line);
        run.skipped.push(row.line);
        let group = self.columns.extras.iter().filter(|(extra, _)| *extra == Extra::Group);
        run.skipped_groups
            .extend(group.map(|&(_, field)| (run.lines.len(), row.cell(field).into())));
        Ok(())
    }

    /// Settles what only a whole column can show: its decimal mark, or the order of its dates.
    fn settle(
        &self,
        cells: Vec<Cells>,
        lines: &[u32],
        row_numbers: impl Fn() -> Vec<f64>,
        ledger: &mut Ledger,
    ) -> Checked<Vec<Values>> {
        let sources = &self.columns.sources;
        let marks = cells
            .iter()
            .zip(sources)
            .map(|(cells, source)| cells.numbers.mark(self.how.decimal, &source.name));
        let marks: Vec<_> = marks.collect::<Checked<_>>()?;
        let shared = marks
            .iter()
            .flatten()
            .next()
            .copied()
            .filter(|&first| marks.iter().flatten().all(|&mark| mark == first));
        let mut all = Vec::new();
        for ((Cells { mut numbers, stamps, texts }, source), mark) in
            cells.into_iter().zip(sources).zip(&marks)
        {
            // Semicolons come from places where 1.234 may well be a thousand and more. Degrees are not.
            let trusted: &[Mark] = match (source.axis, self.layout.delimiter()) {
                (Some(_), _) => &[Mark::Point, Mark::Comma],
                (_, b';') => &[],
                _ => &[Mark::Point],
            };
            numbers.settle(mark.or(shared), trusted, lines)?;
            numbers.doubt_fill(&source.name, lines, ledger);
            all.push(match source.kind {
                Kind::Number if source.field.is_none() && source.is_needed => {
                    Values::Numbers(row_numbers())
                }
                Kind::Number => Values::Numbers(numbers.values),
                Kind::Time => {
                    Values::Seconds(dates::seconds(&stamps, self.how.date_order, lines, ledger)?)
                }
                Kind::Text | Kind::Shape => Values::Texts(texts),
            });
        }
        Ok(all)
    }
}
