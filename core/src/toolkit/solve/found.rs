//! What a solve gives.

/// λ\*, and the oracle's evidence for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Found<V> {
    pub(super) value: V,
    pub(super) low: V,
    pub(super) high: V,
    pub(super) is_exact: bool,
    pub(super) oracle_calls: u64,
}

impl<V: Copy> Found<V> {
    /// λ\*. It is [`high`](Self::high), unless a root, a fraction or a given end is confirmed at [`low`](Self::low).
    pub const fn value(&self) -> V {
        self.value
    }

    /// A value at which the oracle has said no, or else the low end that was given.
    pub const fn low(&self) -> V {
        self.low
    }

    /// A value at which the oracle has said yes, or else the high end that was given.
    pub const fn high(&self) -> V {
        self.high
    }

    /// Whether the value is a root of two keys, a fraction within the denominator, or a given end, and the oracle
    /// has confirmed it from just beside it. So it is λ\* if that is such a value at all. Otherwise it is only within the tolerance.
    pub const fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The answers that it took.
    pub const fn oracle_calls(&self) -> u64 {
        self.oracle_calls
    }
}
