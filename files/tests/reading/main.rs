//! The library as a program uses it. The command's tests have the formats and their spellings.

mod common;
mod dates;
mod headers;
mod planes;
mod shuffling;
mod streets;
mod tracks;
