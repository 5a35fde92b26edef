//! What is decided about a table before its values are read.

use super::choice::Choice;
use super::dating::Dating;
use super::extras;
use super::form::{Column, Form, Kind, Need, Purpose};
use super::hemisphere::Axis;
use super::moment::{self, Parts};
use super::names::Fit;
use super::offer::Offer;
use super::picks::locate;
use super::spare::{Spare, Watched};
use crate::evidence::Evidence;
use crate::extras::Extra;
use crate::field::Marks;
use crate::layout::Layout;
use crate::ledger::{Fate, Ledger, Reason};
use crate::message::Checked;
use crate::reader::{Reading, Track};

/// A larger number that no line has the fields for is taken for a name, such as a year.
const MOST_COUNTED: usize = 999;

pub struct Columns {
    /// The index of the form that the table has.
    pub form: usize,
    pub purpose: Purpose,
    /// One for each column of that form.
    pub feeds: Vec<Feed>,
    pub is_geographic: bool,
    pub has_spare_fields: bool,
    pub watched: Vec<Watched>,
    pub extras: Vec<(Extra, usize)>,
    /// Only the rows with this in that field are wanted.
    pub filter: Option<(usize, String)>,
}

/// Where the values of one column are.
pub struct Feed {
    /// What messages call it.
    pub name: String,
    /// `Time` only if it holds dates or times.
    pub kind: Kind,
    /// If the form allows it to hold those.
    pub dating: Option<Dating>,
    pub field: Option<usize>,
    /// Whether each row must have a value. With no field, that is the row's number.
    pub is_needed: bool,
    pub parts: Parts,
    /// If it holds degrees.
    pub axis: Option<Axis>,
    /// The field with the letter that gives its degrees their sign.
    pub letters: Option<usize>,
    /// Whether a value may be written as a limit.
    pub takes_limits: bool,
    /// Where the limits are, if they have a column of their own.
    pub limits: Option<Limits>,
}

#[derive(Clone, Copy)]
pub struct Limits {
    pub field: usize,
    /// The field that marks the non-detects, if a setting names one.
    pub marks: Option<(usize, Marks)>,
}

impl Limits {
    fn among(asked: &[(Extra, usize)], layout: &Layout<'_>) -> Option<Self> {
        let field_of = |wanted| asked.iter().find(|(extra, _)| *extra == wanted).map(|own| own.1);
        let marks =
            field_of(Extra::Censored).map(|field| (field, Marks::under(&layout.name(field))));
        Some(Self { field: field_of(Extra::Limit)?, marks })
    }
}

/// What speaks for a line being the header: it has the names that the settings give, or those of a form.
pub fn header_evidence(names: &[String], forms: &[Form], how: Reading<'_>) -> Option<Evidence> {
    let is_name = |pick: &&str| {
        !pick.parse().is_ok_and(|number: usize| number <= names.len().max(MOST_COUNTED))
    };
    let has = |pick: &str| names.iter().any(|name| Fit::of(name, pick) > Fit::None);
    let picks = || how.picks.iter().map(String::as_str).filter(is_name);
    let mut asked =
        [how.by, how.seasons, how.censored, how.limits].into_iter().flatten().filter(is_name);
    let has_asked = asked.any(|name| has(name) || name.split(',').all(|part| has(part.trim())));
    let has_picks = picks().all(has);
    if has_picks && (picks().next().is_some() || has_asked) {
        return Some(Evidence::Setting);
    }

    let has_all = |form: &Form, spelled: fn(Column) -> Column| {
        form.columns[..form.required()].iter().all(|&column| spelled(column).find(names).is_some())
    };
    let has_form = forms
        .iter()
        .any(|form| has_all(form, |column| column) || has_all(form, Column::in_degrees));
    let has_year = forms[0].starts_with(Kind::Time) && moment::has_year_and_month(names);
    (has_form || has_year || has_asked).then_some(Evidence::Name)
}

impl Feed {
    pub fn fields(&self) -> impl Iterator<Item = usize> {
        self.field.into_iter().chain(self.parts.iter().map(|(at, _)| *at)).chain(self.letters)
    }

    fn new(column: &Column, field: Option<usize>, layout: &Layout<'_>) -> Self {
        let own_name = field.and_then(|at| layout.names().get(at)).filter(|name| !name.is_empty());
        Self {
            name: own_name.cloned().unwrap_or_else(|| column.name()),
            kind: column.kind,
            dating: None,
            field,
            is_needed: column.need == Need::Required
                || (column.need == Need::IfNamed && field.is_some()),
            parts: Parts::new(),
            axis: None,
            letters: None,
            takes_limits: false,
            limits: None,
        }
    }

    /// Finds out whether a column that may hold times does.
    fn date(&mut self, parts: Parts, layout: &Layout<'_>, how: Reading<'_>, ledger: &mut Ledger) {
        let dating =
            self.field.and_then(|field| Dating::of(layout, field, &self.name, how, ledger));
        if dating.is_none() && parts.is_empty() {
            self.kind = Kind::Number;
        }
        self.dating = Some(dating.unwrap_or(Dating { digits: None, order: how.date_order }));
        self.parts = parts;

        if self.field.is_none() {
            let within = if how.by.is_some() { " in its group" } else { "" };
            ledger.doubt(format!("with one column, x is the number of the row{within}, from 0"));
        }
    }
}

impl Columns {
    /// The fields whose changes are kept: those that are watched, and then the extras.
    pub fn followed(&self) -> impl Iterator<Item = usize> {
        let watched = self.watched.iter().map(|watched| watched.field);
        watched.chain(self.extras.iter().map(|(_, field)| *field))
    }

    pub fn of(
        layout: &Layout<'_>,
        forms: &[Form],
        how: Reading<'_>,
        ledger: &mut Ledger,
    ) -> Checked<Self> {
        let asked = extras::asked(layout, forms[0].purpose, how, ledger)?;
        let reserved: Vec<usize> = asked.iter().map(|&(_, field)| field).collect();
        let mut choice = Offer::new(layout, forms, &reserved).choose(how.picks, ledger)?;
        let index = choice.form;
        let form = &forms[index];
        let is_geographic = orient(form, &mut choice.fields, layout.names());
        let mut feeds = feeds(choice, form, is_geographic, layout, how, ledger);

        if let Some(limits) = Limits::among(&asked, layout) {
            for feed in feeds.iter_mut().filter(|feed| feed.takes_limits) {
                if feed.field == Some(limits.field) {
                    return Err(format!(
                        "column {} cannot hold both the values and their limits",
                        feed.name
                    )
                    .into());
                }
                feed.limits = Some(limits);
            }
        }

        let filter = match how.track {
            Some(Track::Where { column, value }) => {
                Some((locate(layout, &[column], ledger)?[0], value.clone()))
            }
            _ => None,
        };
        let is_used = |field: &usize| {
            feeds.iter().any(|feed| feed.fields().any(|own| own == *field))
                || reserved.contains(field)
                || filter.as_ref().is_some_and(|(own, _)| own == field)
        };
        let fields: Vec<usize> = (0..layout.width).filter(|field| !is_used(field)).collect();
        let is_picked = !how.picks.is_empty();
        let used: Vec<usize> = feeds.iter().filter_map(|feed| feed.field).collect();
        let spare = Spare {
            layout,
            form,
            used: &used,
            parts: &feeds[0].parts,
            fields: &fields,
            is_picked,
            is_geographic,
        };

        let extras = [extras::offered(&spare, how.extras), asked].concat();
        // The id of a track's points may still tell its trips apart.
        let is_extra = |at: &usize| {
            extras.iter().any(|(extra, field)| {
                field == at && (form.purpose != Purpose::Track || extra.is_of_fixes())
            })
        };
        let others: Vec<usize> = fields.iter().copied().filter(|at| !is_extra(at)).collect();
        let watched = Spare { fields: &others, ..spare }.account(ledger)?;

        let has_spare_fields = !fields.is_empty();
        Ok(Self {
            form: index,
            purpose: form.purpose,
            feeds,
            is_geographic,
            has_spare_fields,
            watched,
            extras,
            filter,
        })
    }
}

fn feeds(
    Choice { fields, mut parts, .. }: Choice,
    form: &Form,
    is_geographic: bool,
    layout: &Layout<'_>,
    how: Reading<'_>,
    ledger: &mut Ledger,
) -> Vec<Feed> {
    let mut feeds = Vec::new();
    for (column, mut field) in form.columns.iter().zip(fields) {
        // Beside degrees, a third number is an altitude, which is too rough to measure with.
        if let Some(height) = field.take_if(|_| is_geographic && column.need == Need::IfNamed) {
            let fate =
                if how.picks.is_empty() { Fate::NotData } else { Fate::Left(Reason::Height) };
            ledger.admit(fate, layout.name(height));
        }

        let mut feed = Feed::new(column, field, layout);
        feed.takes_limits = form.purpose == Purpose::Series && column.kind == Kind::Number;
        if column.kind == Kind::Time {
            feed.date(std::mem::take(&mut parts), layout, how, ledger);
        }
        feed.axis = column.axis.filter(|_| is_geographic);
        feed.letters = feed.axis.zip(field).and_then(|(axis, at)| axis.letters(at, layout, ledger));
        feeds.push(feed);
    }
    feeds
}

/// Whether the names of the coordinates say that they are degrees. If so, longitudes and latitudes
/// go to their places, in whichever order they came.
fn orient(form: &Form, fields: &mut [Option<usize>], names: &[String]) -> bool {
    let places = || (0..fields.len()).filter_map(|at| Some((at, form.columns[at].axis?)));
    let mut left: Vec<_> = places().filter_map(|(at, _)| fields[at]).collect();
    let mut take = |axis: Axis| {
        let found =
            left.iter().position(|&at| names.get(at).is_some_and(|name| axis.is_in(name)))?;
        Some(left.remove(found))
    };
    let moves: Option<Vec<_>> = places().map(|(at, axis)| Some((at, take(axis)?))).collect();
    moves.iter().flatten().for_each(|&(at, field)| fields[at] = Some(field));
    moves.is_some_and(|moves| !moves.is_empty())
}
