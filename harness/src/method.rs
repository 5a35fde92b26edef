//! The ways to search, by name.

use boxsort::{Options, Scheduler};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::report;

/// A scheduler of the engine, or the baseline beside it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Engine(Scheduler),
    Bisection,
}

impl Method {
    pub fn all() -> impl Iterator<Item = Self> {
        Scheduler::ALL.iter().copied().map(Self::Engine).chain([Self::Bisection])
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Engine(scheduler) => scheduler.name(),
            Self::Bisection => "bisection",
        }
    }

    pub fn parser() -> impl TypedValueParser<Value = Self> {
        PossibleValuesParser::new(Self::all().map(Self::name))
            .try_map(|name| Self::all().find(|method| method.name() == name).ok_or("unknown"))
    }

    /// Options that time the oracle. Bisection reads no scheduler from them.
    pub fn options(self, seed: u64, narrowing: bool) -> Options<Scheduler> {
        let scheduler =
            if let Self::Engine(scheduler) = self { scheduler } else { Scheduler::Boxsort };
        let options = Options::new().with_seed(seed).with_narrowing(narrowing);
        options.with_clock(report::clock).with_scheduler(scheduler)
    }
}
