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
    /// Maps a file, if it is UTF-8 and every line ends in LF or CRLF.
    pub fn map(file: &File) -> Option<Self> {
        // SAFETY: this program never writes to an input. Like every tool that maps its input, it
        // relies on no other program rewriting the file in the moment that it is read.
        let map = unsafe { Mmap::map(file) }.ok()?;
        let parts = map.par_chunks(1 << 17).zip(map.get(1..)?.par_chunks(1 << 17));
        // Without a branch, this takes many bytes at a time.
        let scan = |(bytes, next): (&[u8], &[u8])| {
            let is_odd = |byte: u8, next: u8| (byte == b'\r') & (next != b'\n');
            let add = |all: u8, (&byte, &next): (&u8, &u8)| {
                all | byte & 0x80 | u8::from(is_odd(byte, next))
            };
            bytes.iter().zip(next).fold(0, add)
        };
        let found = parts.map(scan).reduce(|| 0, |a, b| a | b);
        if found & 1 != 0 || matches!(map.last(), Some(b'\r' | b'\x1a')) {
            return None;
        }
        let is_ascii = found == 0 && map.last().is_some_and(u8::is_ascii);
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
