//! What a checker finds.

use core::fmt;

/// The kinds of mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MistakeKind {
    /// The comparison gives an order that the keys do not have, most often the reverse.
    WrongOrder,
    /// The keys change places, but not at the root that the comparison gives.
    WrongRoot,
    /// The keys change places, and the comparison gives no root.
    MissingRoot,
    /// A root is no value, or is not strictly inside the bracket.
    RootOutsideBracket,
    /// The comparison gives more than [`MAX_ROOTS`](crate::Problem::MAX_ROOTS) roots.
    TooManyRoots,
    /// [`Root::order`](crate::Root::order) disagrees with the roots' values.
    RootsOutOfOrder,
    /// The oracle puts a root on a lower side of λ\* than a smaller root.
    OracleNotMonotone,
}

/// A mistake, with the items that show it. Its `Debug` form is its message, for a test's sake.
#[derive(Clone, Copy, PartialEq)]
pub struct Mistake {
    kind: MistakeKind,
    items: [usize; 2],
    at: f64,
}

impl Mistake {
    pub(super) fn new(kind: MistakeKind, items: [usize; 2], at: f64) -> Self {
        Self { kind, items, at }
    }

    /// Its kind.
    pub const fn kind(&self) -> MistakeKind {
        self.kind
    }

    /// The indices of the two items whose comparison is wrong, or has the root in question.
    pub const fn items(&self) -> [usize; 2] {
        self.items
    }

    /// That root, or else a value of λ at which the order is wrong.
    pub const fn at(&self) -> f64 {
        self.at
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { kind, items: [a, b], at } = self;
        let cause = match kind {
            MistakeKind::WrongOrder => {
                "the comparison gives an order that the keys do not have; is it reversed?"
            }
            MistakeKind::WrongRoot => {
                "the keys do not change places at this root; is it rounded or cut?"
            }
            MistakeKind::MissingRoot => {
                "the keys have changed places, and the comparison gives no root"
            }
            MistakeKind::RootOutsideBracket => {
                "this root is not a value strictly inside the bracket"
            }
            MistakeKind::TooManyRoots => "this root is one more than MAX_ROOTS allows",
            MistakeKind::RootsOutOfOrder => "this root is ordered after a larger one",
            MistakeKind::OracleNotMonotone => {
                "the oracle's answers fall back at this root; it must say Below for small values"
            }
        };
        write!(f, "items {a} and {b}, at λ = {at}: {cause}")
    }
}

impl fmt::Debug for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Mistake {}
