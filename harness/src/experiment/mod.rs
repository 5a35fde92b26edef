//! The paper's experiments, and two that it lacks: on hard lines, and on what the weights do.

mod adversary;
mod instances;
mod kind;
mod measure;
mod page;
mod paper;
mod plot;
mod results;

pub use kind::Kind;
pub use measure::measure;
pub use results::Results;
