//! Reads series, tracks and maps for the [`boxsort`] solvers, and projects degrees to metres.
//!
//! A [`Reader`] keeps two rules.
//!
//! - Every row, column and feature is used, or is plainly not data, or is named in a note.
//! - A setting outranks a name, a name outranks the content, and the content outranks position. Where a column that
//!   was not read contradicts the reading, a note says so.
//!
//! Nothing is printed. Notes and errors are [`Message`]s, and each names the setting that would settle it.
//!
//! ```
//! use boxsort::{Options, frechet};
//! use boxsort_files::{Projection, Reach, Reader, Source};
//!
//! let route = Source::stream("route", &b"lat,lon\n47.6,9.30\n47.6,9.31\n"[..]);
//! let track = Source::stream("track", &b"lon;lat\n9,30;47,601\n9,31;47,601\n"[..]);
//!
//! let mut notes = Vec::new();
//! let mut route = Reader::new().curve(route, &mut notes)?;
//! let mut track = Reader::new().curve(track, &mut notes)?;
//! Projection::apply(&mut [route.located(), track.located()], None, Reach::Region, &mut notes)?;
//!
//! let metres = frechet::solve(route.xy(), track.xy(), &mut Vec::new(), &Options::new())?.value();
//! assert_eq!((metres.round(), notes.len()), (111.0, 0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// A file goes one way through the stages `bytes`, `text`, `records`, `layout`, `columns` and `values`, or from
// `text` to `shapes`. Whatever a stage leaves out or doubts goes into the `ledger`, and wherever it has a choice it
// follows `evidence`. Each kind of input then has a module, which adds its methods to the `Reader`.

#[cfg(test)]
mod accounting;
pub mod batch;
mod bytes;
mod candidates;
mod columns;
mod evidence;
mod extras;
mod field;
mod file;
mod graph;
mod layout;
mod ledger;
mod message;
mod movers;
mod null_island;
mod origin;
mod packed;
mod pair;
mod plane;
mod points;
mod profile;
mod projection;
mod reader;
mod records;
mod series;
mod shapes;
mod snap;
mod source;
mod streets;
mod system;
mod text;
mod times;
mod values;
pub mod write;

pub use candidates::Candidates;
pub use field::{DateOrder, DecimalMark};
pub use graph::Graph;
pub use message::{Message, Remedy};
pub use origin::Origin;
pub use plane::Ground;
pub use points::Points;
pub use profile::Profile;
pub use projection::{Coordinates, Located, Projection, Reach};
pub use reader::{Reader, Track};
pub use series::{Lines, Series};
pub use source::Source;
