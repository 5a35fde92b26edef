//! Stage 2, from bytes to text: the encoding, the line ends and the format.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::field::starts_as_wkt;
use super::{bytes::Bytes, ledger::Ledger, message::Checked};

/// How many bytes show the format.
const HEAD: usize = 4096;

const RECORD_SEPARATOR: u8 = 0x1e;

/// A file's text, in which every line ends in LF or CRLF.
pub struct Text {
    pub body: String,
    pub format: Format,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Table,
    Xml,
    GeoJson,
    Overpass,
    Wkt,
    Ozi,
}

impl Text {
    pub fn decode(Bytes { mut data, encoding }: Bytes, ledger: &mut Ledger) -> Checked<Self> {
        if encoding != UTF_8 {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&data);
            data = text.ok_or("it is broken or cut-off UTF-16")?.into_owned().into_bytes();
        }
        let mut next = 0;
        while let Some(offset) = memchr::memchr(b'\r', &data[next..]) {
            next += offset + 1;
            if data.get(next) != Some(&b'\n') {
                data[next - 1] = b'\n';
            }
        }
        while data.pop_if(|byte| *byte == 0x1a).is_some() {} // the end-of-file mark of DOS
        // A sequence of GeoJSON texts has this before each. No JSON has it within.
        if data.first() == Some(&RECORD_SEPARATOR) {
            data.iter_mut().filter(|byte| **byte == RECORD_SEPARATOR).for_each(|byte| *byte = b' ');
        }
        let format = sniff(&String::from_utf8_lossy(&data[..data.len().min(HEAD)]))?;
        let body = String::from_utf8(data).unwrap_or_else(|error| legacy(error.as_bytes(), ledger));
        Ok(Self { body, format })
    }
}

/// Decodes what is not UTF-8 as XML declares it, or else as Windows-1252.
fn legacy(bytes: &[u8], ledger: &mut Ledger) -> String {
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    if let Some(encoding) = declared(&western(&bytes[..bytes.len().min(HEAD)])) {
        return encoding.decode_without_bom_handling(bytes).0.into_owned();
    }
    let (mut accents, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        accents += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    if accents >= strays {
        ledger.doubt("it is UTF-8 with stray bytes, which are read as Windows-1252");
        let parts = |chunk: std::str::Utf8Chunk<'_>| {
            chunk.valid().to_owned() + &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0
        };
        return bytes.utf8_chunks().map(parts).collect();
    }
    // Western words seldom have three accents in a row; other scripts have little else.
    if bytes.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii())) {
        ledger.doubt("it is read as Windows-1252; if names look wrong, save it as UTF-8");
    }
    western(bytes).into_owned()
}

fn declared(head: &str) -> Option<&'static Encoding> {
    let declaration = head.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

fn sniff(head: &str) -> Checked<Format> {
    const XML: [&str; 7] = ["<?XML", "<!--", "<!DOCTYPE", "<GPX", "<KML", "<OSM", "<TRAINING"];
    let head = head.trim_start().to_ascii_uppercase();
    // A log of a receiver may start in the middle of a sentence.
    let is_nmea = |line: &str| matches!(line.as_bytes(), [b'$', b'G' | b'B', _, _, _, _, b',', ..]);
    Ok(if XML.iter().any(|start| head.starts_with(start)) {
        Format::Xml
    } else if head.starts_with('{') {
        // Each format names its content before that can have the other's word.
        let place = |key: &str| head.find(key).unwrap_or(usize::MAX);
        let content = ["\"FEATURES\"", "\"PROPERTIES\"", "\"COORDINATES\""].map(place);
        if content.iter().all(|&own| place("\"ELEMENTS\"") < own) {
            Format::Overpass
        } else {
            Format::GeoJson
        }
    } else if starts_as_wkt(&head) {
        Format::Wkt
    } else if head.starts_with("OZIEXPLORER")
        || head.lines().nth(2).is_some_and(|line| line.starts_with("ALTITUDE IS IN"))
    {
        Format::Ozi
    } else if head.lines().any(is_nmea) {
        return Err("it is NMEA; convert it with gpsbabel -i nmea -f FILE -o gpx -F out.gpx".into());
    } else {
        Format::Table
    })
}
