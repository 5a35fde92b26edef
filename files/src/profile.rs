//! Who travels a map.

/// A kind of traveller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Profile {
    /// Roads and ferries.
    Car,
    /// Roads but motorways, paths and ferries. `oneway:bicycle` and cycle lanes outrank `oneway`.
    Bike,
    /// Roads but motorways, paths, steps and ferries. `oneway` does not bind a walker.
    Foot,
}
