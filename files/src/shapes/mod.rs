//! The map formats, from text to points and lines. They take the place of stages 3 to 6.

pub mod geojson;
mod gpx;
mod kml;
pub mod markup;
mod osm;
pub mod overpass;
pub mod ozi;
pub mod pbf;
mod protobuf;
mod set;
pub mod wkt;
mod xml;

pub use set::Shapes;
