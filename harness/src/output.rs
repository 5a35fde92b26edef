//! Writing answers: to standard output, and to files.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};

pub fn print(text: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).map_err(|error| {
        match error.kind() {
            ErrorKind::BrokenPipe => Failure::OutputClosed,
            _ => Failure::at("standard output", error),
        }
    })
}

/// A file that is known to be writable before the work starts, and appears whole or not at all. One that
/// it replaces passes on its permissions.
pub struct OutputFile {
    path: PathBuf,
    /// A device or a pipe, which cannot be replaced.
    stream: Option<File>,
}

impl OutputFile {
    pub fn open(path: &Path, inputs: &[PathBuf]) -> Result<Self> {
        let fail = |cause: &dyn Display| Failure::at(path.display(), cause);
        let cannot_write = |error: io::Error| fail(&format_args!("cannot write it: {error}"));
        if path == Path::new("-") {
            return Err(fail(&"standard output is for the answer; name a file"));
        }
        let mut file = Self { path: path.to_owned(), stream: None };
        if let Ok(existing) = fs::metadata(path) {
            if existing.is_file() && inputs.iter().any(|input| is_same_file(input, path)) {
                return Err(fail(&"this is an input, and would be overwritten; name another file"));
            }
            let opened = File::options().write(true).open(path).map_err(cannot_write)?;
            if !existing.is_file() {
                return Ok(Self { stream: Some(opened), ..file });
            }
            file.path = fs::canonicalize(path).map_err(cannot_write)?;
        }
        // The trial is removed at once, so that an interrupted run leaves nothing behind.
        file.temporary().map_err(|error| match error.kind() {
            ErrorKind::NotFound => fail(&"cannot write it: its folder does not exist"),
            kind => cannot_write(kind.into()),
        })?;
        Ok(file)
    }

    /// Like [`Self::open`], but a slip among the arguments cannot destroy a file of data.
    pub fn open_picture(path: &Path, inputs: &[PathBuf]) -> Result<Self> {
        let file = Self::open(path, inputs)?;
        let is_picture = || {
            let mut start = [0; 4];
            file.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"))
                || File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
                    && &start == b"<svg"
        };
        if fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() > 0) && !is_picture() {
            return Err(Failure::at(
                path.display(),
                "it exists and is no picture; name another file",
            ));
        }
        Ok(file)
    }

    fn temporary(&self) -> io::Result<NamedTempFile> {
        let folder = self.path.parent().filter(|parent| !parent.as_os_str().is_empty());
        let replaced = fs::metadata(&self.path).ok();
        let create = |path: &Path| {
            let mut options = File::options();
            // Nobody else may open it before it has its permissions.
            #[cfg(unix)]
            if replaced.is_some() {
                std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
            }
            options.write(true).create_new(true).open(path)
        };

        let temporary =
            tempfile::Builder::new().make_in(folder.unwrap_or(Path::new(".")), create)?;
        if let Some(replaced) = replaced {
            #[cfg(unix)]
            keep_owner(temporary.as_file(), &replaced);
            temporary.as_file().set_permissions(replaced.permissions())?;
        }
        Ok(temporary)
    }

    pub fn write(mut self, text: &str) -> Result<()> {
        let written = match self.stream.take() {
            Some(mut stream) => stream.write_all(text.as_bytes()),
            None => self.temporary().and_then(|mut temporary| {
                temporary.write_all(text.as_bytes())?;
                temporary.persist(&self.path).map(drop).map_err(|failed| failed.error)
            }),
        };
        written
            .map_err(|error| Failure::at(self.path.display(), format!("cannot write it: {error}")))
    }
}

/// Only root may give a file away, and anyone may keep a group of their own.
#[cfg(unix)]
fn keep_owner(file: &File, replaced: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, Some(replaced.uid()), None);
    let _ = fchown(file, None, Some(replaced.gid()));
}

fn is_same_file(input: &Path, output: &Path) -> bool {
    use same_file::Handle;
    let input = match input.to_str() {
        Some("-") => Handle::stdin(),
        // Opening a pipe to look at it would use it up.
        _ if !input.is_file() => return false,
        _ => Handle::from_path(input),
    };
    matches!((input, Handle::from_path(output)), (Ok(a), Ok(b)) if a == b)
}
