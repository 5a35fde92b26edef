//! A file's text, mapped into memory where that saves a copy.
//!
//! Copying a large file takes as long as parsing it. This is the command's only `unsafe`.

#![allow(unsafe_code)]

use std::{fs::File, ops::Deref};

use memmap2::Mmap;
use rayon::prelude::*;

pub struct Text(Storage);

enum Storage {
    Owned(String),
    /// Checked to be UTF-8.
    Mapped(Mmap),
}

impl Text {
    /// Maps a file, if it is UTF-8 and has neither of these bytes.
    pub fn map(file: &File, [one, other]: [u8; 2]) -> Option<Self> {
        // SAFETY: this program never writes to an input. Like every tool that maps its input, it
        // relies on no other program rewriting the file in the moment that it is read.
        let map = unsafe { Mmap::map(file) }.ok()?;
        let is_ascii = map.par_chunks(1 << 17).try_fold(
            || true,
            |all, part| memchr::memchr2(one, other, part).is_none().then(|| all && part.is_ascii()),
        );
        let is_ascii = is_ascii.try_reduce(|| true, |a, b| Some(a && b))?;
        (is_ascii || str::from_utf8(&map).is_ok()).then_some(Self(Storage::Mapped(map)))
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self(Storage::Owned(text))
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        match &self.0 {
            Storage::Owned(text) => text,
            // SAFETY: `map` has checked it.
            Storage::Mapped(map) => unsafe { str::from_utf8_unchecked(map) },
        }
    }
}
