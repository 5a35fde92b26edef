//! Where an input comes from.

use std::path::{Path, PathBuf};
use std::{fmt, io::Read};

/// A file or a stream. Its content tells the format, and not its name. A path converts to it.
pub struct Source<'a> {
    pub(crate) name: String,
    pub(crate) supply: Supply<'a>,
}

pub enum Supply<'a> {
    File(PathBuf),
    Stream(Box<dyn Read + 'a>),
}

impl<'a> Source<'a> {
    /// A stream, with the name that messages call it.
    pub fn stream(name: impl Into<String>, stream: impl Read + 'a) -> Self {
        Self { name: name.into(), supply: Supply::Stream(Box::new(stream)) }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl<P: AsRef<Path>> From<P> for Source<'_> {
    fn from(path: P) -> Self {
        let path = path.as_ref();
        Self { name: path.display().to_string(), supply: Supply::File(path.into()) }
    }
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}
