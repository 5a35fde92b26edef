//! Finding the wanted columns by the names in a header.

use super::dates;
use super::layout::{Column, Kind, Layout, Need};
use super::mapping::{Found, listed};
use super::shape::{Shape, is_value};
use crate::input::origin::quoted;

type Fields = Vec<Option<usize>>;

pub struct Header<'a> {
    pub names: &'a [String],
    pub shape: &'a Shape,
    /// The field with the time of day, which belongs to the dates.
    pub clock: Option<usize>,
}

impl Header<'_> {
    /// Tries whole names, then names among other words, then whatever is left. Also says whether
    /// the choice is a guess.
    pub fn map(&self, layouts: &[Layout]) -> Result<(Found, bool), String> {
        let whole: fn(&Column, &[String]) -> Option<usize> = Column::find;
        let loose = |column: &Column, names: &[String]| {
            column.find(names).or_else(|| column.find_within(names))
        };
        for (find, is_loose) in [(whole, false), (loose, true)] {
            let all = layouts.iter().map(|layout| self.named(layout, find)).enumerate();
            let mut complete = all.filter(|(at, fields)| is_complete(&layouts[*at], fields));
            if let Some((at, mut fields)) = complete.next() {
                self.refuse_twins(&fields)?;
                let is_rival = |(_, other): (usize, Fields)| !fields.contains(&other[0]);
                let is_guess = is_loose || complete.any(is_rival);
                self.add_name(&layouts[at], &mut fields);
                return Ok(((at, fields), is_guess));
            }
        }
        let mut unnamed = layouts.iter().enumerate().filter(|(_, layout)| !layout.needs_header);
        let found = unnamed.find_map(|(at, layout)| Some((at, self.by_elimination(layout)?)));
        found.map(|found| (found, true)).ok_or_else(|| {
            let (has, wanted) = (listed(self.names), layouts[0].names());
            format!("the header has {has}, and not {wanted}; pick the columns with --columns")
        })
    }

    /// `pos_z` is a third coordinate beside `pos_x`, and `accel_z` is not.
    fn named(&self, layout: &Layout, find: fn(&Column, &[String]) -> Option<usize>) -> Fields {
        let is_like_x = |column: &Column, at: usize| {
            let like_x = |x: usize| self.names[x].to_lowercase().replacen('x', column.name(), 1);
            find(&layout.columns[0], self.names).map(like_x) == Some(self.names[at].to_lowercase())
        };
        let field = |column: &Column| match column.need {
            Need::Required => find(column, self.names),
            _ => column
                .find(self.names)
                .or_else(|| find(column, self.names).filter(|&at| is_like_x(column, at))),
        };
        layout.columns.iter().map(|c| field(c).filter(|&at| Some(at) != self.clock)).collect()
    }

    fn refuse_twins(&self, fields: &Fields) -> Result<(), String> {
        let is_twice = |name: &&String| {
            self.names.iter().filter(|other| other.eq_ignore_ascii_case(name)).count() > 1
        };
        match fields.iter().flatten().map(|&field| &self.names[field]).find(is_twice) {
            Some(name) => Err(format!(
                "two columns are called {}; pick by number with --columns",
                quoted(name)
            )),
            None => Ok(()),
        }
    }

    /// Other names will do where they leave no choice.
    fn by_elimination(&self, layout: &Layout) -> Option<Fields> {
        let mut fields = self.named(layout, Column::find);
        let [mut candidates, words] = self.free(layout, &fields);
        let open: Vec<usize> = (0..layout.required()).filter(|&at| fields[at].is_none()).collect();
        // With too few columns of values, one is mistyped; reading it will say where.
        if candidates.len() < open.len() {
            candidates.extend(words);
            candidates.sort_unstable();
        }
        if candidates.len() != open.len() {
            return None;
        }
        open.iter().zip(candidates).for_each(|(&column, field)| fields[column] = Some(field));
        self.add_name(layout, &mut fields);
        Some(fields)
    }

    /// The only column of words holds the points' names, whatever it is called.
    fn add_name(&self, layout: &Layout, fields: &mut Fields) {
        let name = layout.columns.get(layout.required()).filter(|column| column.kind == Kind::Text);
        if let (Some(_), &[word]) = (name, &self.free(layout, fields)[1][..]) {
            fields[layout.required()].get_or_insert(word);
        }
    }

    /// The fields that are not taken: those with values, and those with words.
    fn free(&self, layout: &Layout, taken: &Fields) -> [Vec<usize>; 2] {
        let holds = |at: usize, test: fn(&str) -> bool| {
            self.shape.rows.iter().any(|row| row.get(at).is_some_and(|field| test(field)))
        };
        // An index of dates is the time of a time series.
        let is_series = layout.columns[0].kind == Kind::Time && holds(0, dates::is_spelled_out);
        let has_index = ["", "#", "Unnamed: 0"].contains(&&*self.names[0]) && !is_series;
        let free = (usize::from(has_index)..self.names.len())
            .filter(|&at| Some(at) != self.clock && !taken.contains(&Some(at)));
        <[_; 2]>::from(free.partition(|&at| holds(at, is_value)))
    }
}

fn is_complete(layout: &Layout, fields: &Fields) -> bool {
    let required = &fields[..layout.required()];
    (0..required.len()).all(|at| required[at].is_some() && !required[..at].contains(&required[at]))
}
