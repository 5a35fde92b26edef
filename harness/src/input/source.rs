//! From a path to text: limits, encodings and line ends.

use std::io::{self, Read};
use std::{fs::File, path::Path};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::text::Text;
use crate::failure::{Failure, Result};
use crate::output::warn;

const MAX_BYTES: u64 = 2 << 30;

/// The longest row of a table. A GPX, GeoJSON or WKT file may be all on one line.
pub const MAX_LINE: usize = 1 << 20;

/// How many bytes show the format.
const HEAD: usize = 4096;

/// The text of an input, with every line ending in LF or CRLF.
pub struct Source {
    pub name: String,
    pub text: Text,
    pub format: Format,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Table,
    Gpx,
    GeoJson,
    Wkt,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Self::from_reader("standard input", io::stdin().lock());
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Failure::at(&name, error))?;
        let len = file.metadata().map_or(0, |metadata| metadata.len());
        if len > MAX_BYTES {
            return Err(Failure::at(name, TOO_LARGE));
        }
        // A large file is used where it lies, unless it has to be decoded or mended.
        if len > MAX_LINE as u64
            && let Some(text) = Text::map(&file)
            && let Some(head) = text.as_bytes().get(..MAX_LINE)
            && sniff_encoding(head) == Ok((UTF_8, 0))
        {
            let format = sniff_format(&String::from_utf8_lossy(&head[..HEAD]));
            return Ok(Self { name, text, format });
        }
        Self::from_reader(&name, file)
    }

    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self> {
        let (text, format) = load(name, reader).map_err(|cause| Failure::at(name, cause))?;
        Ok(Self { name: name.into(), text: text.into(), format })
    }
}

const TOO_LARGE: &str = "it is larger than the limit of 2 GiB";

/// Reads in chunks, so that an endless or binary stream is refused early.
fn load(name: &str, mut reader: impl Read) -> io::Result<(String, Format)> {
    let mut bytes = Vec::new();
    let mut read_chunk =
        |bytes: &mut Vec<u8>| reader.by_ref().take(MAX_LINE as u64).read_to_end(bytes);
    read_chunk(&mut bytes)?;
    let (encoding, mark) = sniff_encoding(&bytes).map_err(io::Error::other)?;
    let head = &bytes[mark..bytes.len().min(HEAD)];
    let format = sniff_format(&encoding.decode_without_bom_handling(head).0);
    while read_chunk(&mut bytes)? > 0 {
        if bytes.len() as u64 > MAX_BYTES {
            return Err(io::Error::other(TOO_LARGE));
        }
        // A row that this lets through is still caught by the table, which knows the exact limit.
        let tail = &bytes[bytes.len().saturating_sub(2 * MAX_LINE + 2)..];
        if format == Format::Table && memchr::memrchr2(b'\n', b'\r', tail).is_none() {
            let line = memchr::memchr_iter(b'\n', &bytes).count() + 1;
            return Err(io::Error::other(format!("line {line} is longer than the limit of 1 MiB")));
        }
    }
    bytes.drain(..mark);
    let mut text = if encoding == UTF_8 {
        String::from_utf8(bytes).unwrap_or_else(|error| decode_legacy(name, error.as_bytes()))
    } else {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
        text.ok_or_else(|| io::Error::other("it is broken or cut-off UTF-16"))?.into_owned()
    };
    text = unify_line_ends(&text).unwrap_or(text);
    text.truncate(text.trim_end_matches('\x1a').len()); // the end-of-file mark of DOS
    Ok((text, format))
}

/// Decodes what is not UTF-8 as Windows-1252, with a warning if it may be something else.
fn decode_legacy(name: &str, bytes: &[u8]) -> String {
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (mut accents, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        accents += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    if accents >= strays {
        warn(format_args!("{name}: it is UTF-8 with stray bytes, which are read as Windows-1252"));
        let parts =
            bytes.utf8_chunks().map(|chunk| [chunk.valid().into(), western(chunk.invalid())]);
        return parts.flatten().collect();
    }
    // Western words seldom have three accents in a row; other scripts have little else.
    if bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii())) {
        warn(format_args!(
            "{name}: it is read as Windows-1252; if names look wrong, save it as UTF-8"
        ));
    }
    western(bytes).into_owned()
}

/// The text with every line ending in LF, if any does not yet.
pub fn unify_line_ends(text: &str) -> Option<String> {
    memchr::memchr(b'\r', text.as_bytes())?;
    let (mut unified, mut start) = (String::with_capacity(text.len()), 0);
    for at in memchr::memchr_iter(b'\r', text.as_bytes()) {
        unified.push_str(&text[start..at]);
        start = at + 1;
        if !text[start..].starts_with('\n') {
            unified.push('\n');
        }
    }
    Some(unified + &text[start..])
}

/// The encoding and the length of its byte-order mark. UTF-8 stands for Windows-1252 too.
fn sniff_encoding(head: &[u8]) -> std::result::Result<(&'static Encoding, usize), &'static str> {
    let zeros =
        |first: usize| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd, most) = (zeros(0), zeros(1), head.len() / 4);
    match head {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            Err("it is a spreadsheet or an archive; save the table as CSV")
        }
        [0x1f, 0x8b, ..] => Err("it is compressed; unpack it, or pipe it in with zcat"),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err("it is UTF-32; save it as UTF-8"),
        _ => match Encoding::for_bom(head) {
            Some(marked) => Ok(marked),
            None if even + odd == 0 => Ok((UTF_8, 0)),
            None if odd > most && even <= odd / 8 => Ok((UTF_16LE, 0)),
            None if even > most && odd <= even / 8 => Ok((UTF_16BE, 0)),
            None => Err("it is not text: it has zero bytes"),
        },
    }
}

fn sniff_format(head: &str) -> Format {
    let head = head.trim_start().to_ascii_uppercase();
    if head.starts_with("<?XML") || head.starts_with("<GPX") || head.starts_with("<!--") {
        Format::Gpx
    } else if head.starts_with('{') {
        Format::GeoJson
    } else if is_wkt(&head) {
        Format::Wkt
    } else {
        Format::Table
    }
}

/// Whether a text starts as a geometry in well-known text does.
pub fn is_wkt(text: &str) -> bool {
    const WORDS: [&str; 4] = ["POINT", "LINESTRING", "POLYGON", "GEOMETRYCOLLECTION"];
    let text = text.to_ascii_uppercase();
    let shape = text.strip_prefix("MULTI").unwrap_or(&text);
    let opens = |rest: &str| {
        let rest = rest.trim_start_matches([' ', '\t', '\r', '\n', 'Z', 'M']);
        // "Point (north)" is a name, and "Polygon (m)" a header.
        let inner = rest.strip_prefix('(').map(str::trim_start);
        let is_geometry = |inner: &str| {
            !inner.starts_with(char::is_alphabetic) || shape.starts_with("GEOMETRYCOLLECTION")
        };
        inner.is_some_and(is_geometry) || rest.starts_with("EMPTY")
    };
    text.starts_with("SRID=")
        || WORDS.iter().any(|word| shape.strip_prefix(word).is_some_and(opens))
}
