//! Which field each wanted column is read from. Each way to tell makes a claim, and the strongest stands.
//!
//! Of equal claims the first stands, as [`strongest`] has it.

use super::choice::{Choice, Fields, open};
use super::form::{Column, Kind, X};
use super::offer::{Find, Offer};
use super::picks::{self, listed};
use crate::evidence::{Evidence, strongest};
use crate::ledger::Ledger;
use crate::message::{Checked, Fault, Remedy, quoted};

/// Whole names, names among other words, and directions that come in a pair.
const FINDS: [Find; 3] = [
    Column::find,
    |column, names| column.find(names).or_else(|| column.find_within(names)),
    |column, names| column.find(names).or_else(|| column.find_by_twin(names)),
];

impl Offer<'_> {
    pub fn choose(&self, picks: &[String], ledger: &mut Ledger) -> Checked<Choice> {
        // A header leaves nothing to position. Names that come from a mere comment do.
        let has_header = self.layout.header.is_some();
        let claims = [
            (Evidence::Setting, self.by_picks(picks, ledger)?),
            (Evidence::Name, self.by_shapes()),
            (Evidence::Name, self.by_names()),
            (Evidence::Content, self.by_the_only_column()),
            (Evidence::Content, self.by_elimination().filter(|_| has_header)),
            (Evidence::Content, self.around_the_time().filter(|_| !has_header)),
            (Evidence::Position, Some(self.by_position()).filter(|_| !has_header)),
        ];
        let (evidence, mut choice) = strongest(claims).ok_or_else(|| self.no_claim())?;

        if evidence < Evidence::Setting {
            self.refuse_namesakes(&choice.fields)?;
            self.complete(&mut choice);
        }
        if let Some(doubt) = choice.doubt.take() {
            ledger.doubt(doubt);
        }
        Ok(choice)
    }

    fn by_picks(&self, picks: &[String], ledger: &mut Ledger) -> Checked<Option<Choice>> {
        // On shapes, picking x,y only leaves out z.
        if picks.is_empty() || (picks == ["x", "y"] && self.by_shapes().is_some()) {
            return Ok(None);
        }
        let picks: Vec<&str> = picks.iter().map(String::as_str).collect();
        let picked = picks::locate(self.layout, &picks, ledger)?;
        picks::choose(self.layout, self.forms, &picked).map(Some)
    }

    /// Well-known text names itself. Beside a column that is plainly called x it claims nothing.
    fn by_shapes(&self) -> Option<Choice> {
        let has_x = [X, X.in_degrees()].iter().any(|x| x.find(&self.names).is_some());
        self.shape.filter(|_| !has_x)?;
        let form = self.forms.iter().position(|form| form.starts_with(Kind::Shape))?;
        Some(Choice::new(form, self.named(&self.forms[form], Column::find, false)))
    }

    /// The first form whose required columns all have names, in the plane or in degrees.
    fn by_names(&self) -> Option<Choice> {
        let ways = FINDS.into_iter().flat_map(|find| self.numeric().map(move |form| (form, find)));
        let mut choices = ways.flat_map(|(form, find)| {
            [false, true]
                .map(|degrees| Choice::new(form, self.named(&self.forms[form], find, degrees)))
        });
        choices.find(|choice| open(&self.forms[choice.form], &choice.fields).is_empty())
    }

    fn no_claim(&self) -> Fault {
        let cause =
            format!("the header has {}, and not {}", listed(self.layout), self.forms[0].names());
        Fault::new(cause).with(Remedy::Columns)
    }

    fn refuse_namesakes(&self, fields: &Fields) -> Checked<()> {
        let count = |name: &String| {
            self.names.iter().filter(|other| other.eq_ignore_ascii_case(name)).count()
        };
        let mut chosen = fields.iter().filter_map(|&at| self.names.get(at?));
        chosen.find(|name| !name.is_empty() && count(name) > 1).map_or(Ok(()), |name| {
            let cause =
                format!("two columns are called {}, and have to be picked by number", quoted(name));
            Err(Fault::new(cause).with(Remedy::Columns))
        })
    }

    /// Adds what goes with the required columns: the points' names, and the parts of a time.
    fn complete(&self, choice: &mut Choice) {
        let form = &self.forms[choice.form];
        let next = form.required();

        // The only column of words holds the names, whatever it is called.
        let takes_names = form.columns.get(next).is_some_and(|column| column.kind == Kind::Text);
        let (_, with_words) = self.free(&choice.fields);
        if takes_names && let [words] = with_words[..] {
            choice.fields[next].get_or_insert(words);
        }
        choice.parts = self.parts_of(choice.fields[0].filter(|_| form.starts_with(Kind::Time)));
    }
}
