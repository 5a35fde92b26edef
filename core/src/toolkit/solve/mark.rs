//! A value of λ that a solve has met, and what is special about it.

use core::cmp::Ordering;

use crate::base::heartbeat::Heart;
use crate::{Bracket, Root, Value};

/// A value, and why it might be λ\*. Marks are ordered by their values alone.
#[derive(Clone, Copy, Debug)]
pub struct Mark<V> {
    pub value: V,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Nothing that has to be remembered. Whether it has a small denominator can be seen from its value.
    Plain,
    /// The caller gave it as an end.
    Given,
    /// Two keys meet here.
    Root,
    /// Two keys meet at an irrational value, for which this fraction stands.
    NearRoot,
}

/// A bracket whose ends are marks. The oracle says no at its low end and yes at its high one, unless they were given.
pub type Cell<V> = Bracket<Mark<V>>;

impl<V> Mark<V> {
    pub const fn plain(value: V) -> Self {
        Self { value, kind: Kind::Plain }
    }
}

impl<V: Value> Root<()> for Mark<V> {
    fn order(&self, other: &Self, _: &()) -> Ordering {
        self.value.order(&other.value, &())
    }

    fn order_paying(&self, other: &Self, _: &(), heart: impl Heart) -> Ordering {
        self.value.order_paying(&other.value, &(), heart)
    }

    fn is_valid(&self) -> bool {
        self.value.is_valid()
    }
}

impl<V: Value> Cell<V> {
    pub(super) fn values(&self) -> Bracket<V> {
        self.map(|mark| mark.value)
    }

    /// Whether a value lies strictly inside.
    pub(super) fn has(&self, value: V) -> bool {
        value.is_valid() && self.locate(&(), &Mark::plain(value)).is_none()
    }

    /// Gives an end that has the value of this root its kind.
    pub(super) fn recognise(&mut self, root: Mark<V>) {
        *self = self.map(|&end| if end.value == root.value { root } else { end });
    }
}

/// The room for the queries of one round.
#[derive(Debug)]
pub struct Batch<'b, V> {
    values: &'b mut [V],
    len: usize,
    /// That of the latest query.
    kind: Kind,
}

impl<'b, V: Value> Batch<'b, V> {
    pub fn new(values: &'b mut [V]) -> Self {
        Self { values, len: 0, kind: Kind::Plain }
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// How many more queries fit.
    pub fn room(&self) -> usize {
        self.values.len() - self.len
    }

    pub fn latest(&self) -> Option<Mark<V>> {
        let &value = self.values.get(self.len.checked_sub(1)?)?;
        Some(Mark { value, kind: self.kind })
    }

    /// Adds a query, if there is room.
    pub fn push(&mut self, mark: Mark<V>) {
        if let Some(free) = self.values.get_mut(self.len) {
            *free = mark.value;
            self.kind = mark.kind;
            self.len += 1;
        }
    }

    /// Adds a query if its answer is open in this cell, and it does not repeat the one before.
    pub fn offer(&mut self, mark: Mark<V>, cell: &Cell<V>) {
        if cell.has(mark.value) && self.latest().is_none_or(|latest| latest.value != mark.value) {
            self.push(mark);
        }
    }

    pub fn into_queries(self) -> &'b [V] {
        self.values.get(..self.len).unwrap_or_default()
    }
}
