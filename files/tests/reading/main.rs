//! The library as a program uses it. The command's tests have the formats and their spellings.

mod common;
mod costly;
mod dates;
mod headers;
mod marks;
mod packed;
mod picks;
mod planes;
mod preambles;
mod shuffling;
mod streets;
mod tracks;
