//! What a search has found out about λ\*.

use crate::Bracket;

/// λ\*, or why it is not known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Optimum<V> {
    /// It is this value: a root, or one that the oracle has named.
    At(V),
    /// It is this end of the bracket that the caller gave, or else that bracket did not hold it.
    AtGivenEnd(V),
    /// It is no root, and lies strictly inside this bracket. It has to be read off the order there.
    Between(Bracket<V>),
}

impl<V: Copy + PartialEq> Optimum<V> {
    /// For the `value` that was confirmed among these `ends`, of a search that started from `given`.
    pub(crate) fn new(value: Option<V>, ends: &Bracket<V>, given: &Bracket<V>) -> Self {
        match value {
            None => Self::Between(*ends),
            Some(value) if [given.low(), given.high()].contains(&Some(&value)) => {
                Self::AtGivenEnd(value)
            }
            Some(value) => Self::At(value),
        }
    }

    /// λ\*, unless it is neither a root nor a given end.
    pub const fn value(&self) -> Option<V> {
        match *self {
            Self::At(value) | Self::AtGivenEnd(value) => Some(value),
            Self::Between(_) => None,
        }
    }
}
