//! One way to read the columns of a table.

use super::form::Form;
use super::moment::Parts;
use crate::message::Fault;

/// One for each column of a form. In a choice that stands, only the x of a series may be required and have none: it then counts the rows.
pub type Fields = Vec<Option<usize>>;

pub struct Choice {
    /// The index of the form that the table has.
    pub form: usize,
    pub fields: Fields,
    /// What goes with the first field, if that is a time.
    pub parts: Parts,
    /// What has to be noted if this choice stands.
    pub doubt: Option<Fault>,
}

impl Choice {
    pub fn new(form: usize, fields: Fields) -> Self {
        Self { form, fields, parts: Parts::new(), doubt: None }
    }
}

/// The required columns that have no field of their own.
pub fn open(form: &Form, fields: &Fields) -> Vec<usize> {
    (0..form.required())
        .filter(|&at| fields[at].is_none() || fields[..at].contains(&fields[at]))
        .collect()
}
