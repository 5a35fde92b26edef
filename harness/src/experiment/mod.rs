//! The paper's experiments, and one on hard lines that it lacks.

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
