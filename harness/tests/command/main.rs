//! The command, as users run it. It is one program, since each would be linked on its own.

mod accounts;
mod common;
mod experiment;
mod fit;
mod fleets;
mod frechet;
mod graphs;
mod interface;
mod label;
mod lines;
mod many;
mod maps;
mod outputs;
mod records;
mod route;
mod speeds;
mod tables;
mod theil_sen;
