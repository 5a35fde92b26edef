//! The library, through its public API. It is one program, so that the solvers are compiled once.

mod allocation;
mod batches;
mod checker;
mod classics;
mod common;
mod engine;
mod envelope;
mod fit;
mod heartbeat;
mod label;
mod less;
mod liars;
mod lines;
mod noise;
mod other_crates;
mod predict;
mod quadratic;
mod records;
mod solve;
mod theil_sen;
mod unknown;
mod value;
mod window;
