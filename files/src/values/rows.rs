//! Reading the rows of a table whose columns are known.

use super::cells::{Cells, Fills};
use super::groups::{Groups, JOINT};
use super::run::{Run, each_row};
use super::table::{Table, Values};
use super::{asked::Asked, dates, fixes::Fixes, plain::Plain, tracks};
use crate::columns::{Columns, Feed, Kind};
use crate::field::{DecimalMark, SPELLING, is_missing, is_word, lacks_limit};
use crate::layout::{Layout, Row};
use crate::ledger::{Fate, Ledger, Reason};
use crate::message::{Checked, Fault, Remedy, quoted};
use crate::{extras::Extra, reader::Reading, records::BLANKS};

/// Each row costs a step for each field that is followed, even if it ends long before. This keeps that within the file's size.
const FOLLOWED_A_BYTE: usize = 100;

struct RowReader<'r, 'a> {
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
    let followed = columns.followed().count();
    if followed > FOLLOWED_A_BYTE
        && followed as f64 > FOLLOWED_A_BYTE as f64 * layout.bytes_a_line()
    {
        return Err(
            "its header has over 100 columns for each byte of a row, which is the limit".into()
        );
    }

    let joins_words =
        layout.delimiter() == BLANKS && layout.sample.iter().any(|row| row.len() != layout.width);
    let reader = RowReader { layout, columns, how, fills: Fills::new(how.missing), joins_words };
    let plain = Plain::new(layout, columns, how);
    let runs = layout.fold(
        how.threads().get(),
        ledger,
        || Run::new(columns),
        |run, text, line| plain.as_ref()?.row(run, text, line),
        |run, row, ledger| reader.step(run, &row, ledger),
    )?;
    let run = runs.into_iter().reduce(Run::append).filter(|run| !run.lines.is_empty());
    let Run { lines, skipped, skipped_groups, cells, mut changes, ends_in_total } =
        run.ok_or_else(|| reader.why_no_rows(ledger))?;
    if let Some(&last) = lines.last().filter(|_| ends_in_total) {
        ledger.doubt(Fault::at(last, "this looks like a total, and is read as data"));
    }

    let kinds = columns.extras.iter().map(|&(extra, _)| extra);
    let extras: Vec<_> = kinds.zip(changes.split_off(columns.watched.len())).collect();
    let names = columns.extras.iter().map(|&(_, field)| layout.name(field)).collect();
    let asked = Asked { extras: &extras, names, lines: &lines };
    let groups =
        asked.groups(Extra::Group).map(|groups| Groups { skipped: skipped_groups, ..groups });
    let seasons = asked.seasons()?;
    let is_limit = asked.is_limit(cells.last().map_or(&[], |cells| &cells.limits))?;

    let row_numbers = || {
        let number = |(row, &line)| (row + skipped.partition_point(|&gap| gap < line)) as f64;
        groups
            .as_ref()
            .map_or_else(|| (0usize..).zip(&lines).map(number).collect(), Groups::row_numbers)
    };
    let values = reader.settle(cells, &lines, row_numbers, ledger)?;

    // A shape takes its time along as text.
    let is_text = |extra: Extra| {
        !matches!(extra, Extra::Group | Extra::Season | Extra::Censored | Extra::Limit)
            && (!extra.is_of_fixes() || columns.feeds[0].kind == Kind::Shape)
    };
    let texts = extras.iter().filter(|(extra, _)| is_text(*extra));
    let texts = texts
        .map(|(extra, changes)| {
            (*extra, each_row(changes, lines.len()).map(String::from).collect())
        })
        .collect();
    let mut table = Table {
        origin: ledger.origin(lines),
        form: columns.form,
        is_geographic: columns.is_geographic,
        groups,
        seasons,
        is_limit,
        times: Default::default(),
        columns: values,
        extras: texts,
    };
    tracks::select(&mut table, columns, changes, &Fixes { extras: &extras, how }, ledger)?;
    Ok(table)
}

impl<'a> RowReader<'_, 'a> {
    fn why_no_rows(&self, ledger: &Ledger) -> String {
        match &self.columns.filter {
            Some((field, value)) => {
                format!("no row has {value} in column {}", self.layout.name(*field))
            }
            None if ledger.has(Reason::Comment) => {
                "every row starts like a comment; if they are data, quote their first fields".into()
            }
            None => "there are no rows of data".into(),
        }
    }

    #[inline(always)]
    fn step(&self, run: &mut Run<'a>, row: &Row<'_, 'a>, ledger: &mut Ledger) -> Checked<()> {
        let Columns { feeds, filter, .. } = self.columns;
        if filter.as_ref().is_some_and(|(field, value)| row.cell(*field) != value) {
            return Ok(());
        } else if row.has_gap && self.columns.has_spare_fields {
            let cause = "the row is short, and blanks do not show which value is missing";
            if self.layout.header.is_some() && self.how.picks.is_empty() {
                return self.skip(run, row, cause, ledger);
            }
            ledger.doubt(Fault::at(row.line, format_args!("{cause}; it is taken to be the last")));
        }
        for (feed, cells) in feeds.iter().zip(&mut run.cells) {
            let Err(cause) = cells.push(feed, row, &self.fills, self.joins_words) else {
                continue;
            };
            let mut needed = feeds.iter().filter(|feed| feed.is_needed);
            return match needed.find_map(|feed| Some((&feed.name, self.fills.gap(feed, row)?))) {
                Some((name, "")) => {
                    self.skip(run, row, &format!("the value for {name} is missing"), ledger)
                }
                Some((name, gap)) => {
                    self.skip(run, row, &format!("the value for {name} is missing ({gap})"), ledger)
                }
                None => Err(unreadable(feed, row, &cause, !run.lines.is_empty())),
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
            return Err(Fault::at(row.line, cause).with(Remedy::SkipMissing));
        }
        ledger.admit(Fate::Left(Reason::Missing), format_args!("line {}", row.line));
        run.drop_row(row.line);
        run.skipped.push(row.line);
        let group = self.columns.extras.iter().filter(|(extra, _)| *extra == Extra::Group);
        let cells: Vec<_> = group.map(|&(_, field)| row.cell(field)).collect();
        if !cells.is_empty() {
            run.skipped_groups.push((run.lines.len(), cells.join(JOINT)));
        }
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
        let feeds = &self.columns.feeds;
        let marks = cells
            .iter()
            .zip(feeds)
            .map(|(cells, feed)| cells.numbers.mark(self.how.decimal, &feed.name));
        let marks: Vec<_> = marks.collect::<Checked<_>>()?;
        let shared = marks
            .iter()
            .flatten()
            .next()
            .copied()
            .filter(|&first| marks.iter().flatten().all(|&mark| mark == first));
        let mut all = Vec::new();
        for ((Cells { mut numbers, stamps, texts, .. }, feed), mark) in
            cells.into_iter().zip(feeds).zip(&marks)
        {
            // Semicolons come from places where 1.234 may well be a thousand and more. Degrees are not.
            let trusted: &[DecimalMark] = match (feed.axis, self.layout.delimiter()) {
                (Some(_), _) => &[DecimalMark::Point, DecimalMark::Comma],
                (_, b';') => &[],
                _ => &[DecimalMark::Point],
            };
            numbers.settle(mark.or(shared), trusted, lines)?;
            numbers.doubt_fill(&feed.name, lines, ledger);
            all.push(match feed.kind {
                Kind::Number if feed.field.is_none() && feed.is_needed => {
                    Values::Numbers(row_numbers())
                }
                Kind::Number => Values::Numbers(numbers.values),
                Kind::Time => {
                    let order = feed.dating.and_then(|dating| dating.order);
                    Values::Seconds(
                        dates::seconds(&stamps, order, lines, ledger)?,
                        dates::zones(&stamps),
                    )
                }
                Kind::Text | Kind::Shape => Values::Texts(texts),
            });
        }
        Ok(all)
    }
}

#[cold]
fn unreadable(feed: &Feed, row: &Row<'_, '_>, cause: &str, follows_rows: bool) -> Fault {
    let (line, cell) = (row.line, feed.field.map_or("", |field| row.cell(field)));
    if feed.takes_limits
        && lacks_limit(cell)
        && feed.limits.is_none_or(|limits| is_missing(row.cell(limits.field)))
    {
        let cause =
            format!("in column {}, {} is a non-detect with no limit", feed.name, quoted(cell));
        let fault = Fault::at(line, cause + "; it can be written like <0.5");
        return fault.with(feed.limits.is_none().then_some(Remedy::Limits));
    }

    if follows_rows && row.fields.len() > 1 && row.fields.iter().all(|field| is_word(field)) {
        let cause = "this line has only words, and may be the header of another table";
        return Fault::at(line, cause).with(Remedy::Header(Some(line)));
    }

    let hint = if feed.dating.is_some() { format!("; {SPELLING}") } else { String::new() };
    Fault::at(line, format!("in column {}, {cause}{hint}", feed.name))
}
