//! Stage 1, from a source to bytes: the limit, unpacking, and what is no text.

use std::{fs::File, io::Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::message::Checked;
use crate::packed::{self, TOO_DENSE, unpacked_limit};
use crate::{reader::Reading, source::Supply};

/// It keeps line numbers within 32 bits, and ends an endless pipe.
const MAX_BYTES: usize = 2 << 30;
const TOO_LARGE: &str = "it is larger than the limit of 2 GiB";

/// How many bytes are looked at before the rest is read.
const HEAD: usize = 1 << 16;

/// A smaller file is read before a thread has started.
#[cfg(unix)]
const LARGE: usize = 1 << 22;

/// Binary formats: where their mark is, the mark, and what to do.
const FOREIGN: [(usize, &[u8], &str); 12] = [
    (8, b".FIT", "a FIT file; convert it with gpsbabel -i garmin_fit -f FILE -o gpx -F out.gpx"),
    (0, b"\0\0\x27\x0a", "a shapefile; convert it with ogr2ogr out.geojson FILE"),
    (3, b"o5m2", "an o5m file; convert it with osmium cat FILE -o out.osm.pbf"),
    (0, b"SQLite format", "a GeoPackage or a database; convert it with ogr2ogr out.geojson FILE"),
    (30, b"doc.kml", "a KMZ file; unpack its KML with unzip"),
    (0, b"PK\x03\x04", "a spreadsheet or an archive; save the table as CSV, or unpack it"),
    (0, b"\xd0\xcf\x11\xe0", "a spreadsheet; save the table as CSV"),
    (257, b"ustar", "an archive; unpack it with tar"),
    (0, b"\xfd7zXZ", "compressed with xz; unpack it, or pipe it in with xzcat"),
    (0, b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it, or pipe it in with zstdcat"),
    (0, b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "UTF-32; save it as UTF-8"),
];

/// All of a file that may be text, without its byte-order mark.
pub struct Bytes {
    pub data: Vec<u8>,
    /// UTF-8 stands for every encoding that extends ASCII.
    pub encoding: &'static Encoding,
}

impl Bytes {
    pub fn read(supply: Supply<'_>, how: Reading<'_>) -> Checked<Self> {
        let stored = Self::as_stored(supply, how)?;
        let Some(unpacker) = packed::unpacker(&stored.data) else { return Ok(stored) };

        let limit = unpacked_limit(stored.data.len());
        let mut unpacker = unpacker.take(limit as u64 + 1);
        let unpacked = Self::from_reader(&mut unpacker, 0)
            .map_err(|fault| format!("it is compressed, and in unpacking it: {}", fault.cause))?;
        if unpacker.limit() == 0 {
            Err(TOO_DENSE.into())
        } else if packed::unpacker(&unpacked.data).is_some() {
            Err("it is compressed twice; unpack it once".into())
        } else {
            Ok(unpacked)
        }
    }

    #[cfg_attr(not(unix), expect(unused_variables, reason = "only Unix reads on two threads"))]
    fn as_stored(supply: Supply<'_>, how: Reading<'_>) -> Checked<Self> {
        let file = match supply {
            Supply::Stream(stream) => return Self::from_reader(stream, 0),
            Supply::File(path) => File::open(path)?,
        };
        match file.metadata().map_or(Ok(0), |metadata| metadata.len().try_into()) {
            #[cfg(unix)]
            Ok(len @ LARGE..=MAX_BYTES) if how.threads().get() > 1 => Self::from_halves(file, len),
            Ok(len @ ..=MAX_BYTES) => Self::from_reader(file, len),
            _ => Err(TOO_LARGE.into()),
        }
    }

    /// Reads a large file on two threads. One that changes its length meanwhile is read again.
    #[cfg(unix)]
    fn from_halves(file: File, len: usize) -> Checked<Self> {
        use std::{os::unix::fs::FileExt, thread};
        let mut data = vec![0; len];
        let (head, rest) = data.split_at_mut(HEAD);
        file.read_exact_at(head, 0)?;
        let ((encoding, mark), (first, second)) = (sniff(head)?, rest.split_at_mut(len / 2 - HEAD));
        let is_read = thread::scope(|scope| {
            let later = thread::Builder::new()
                .spawn_scoped(scope, || file.read_exact_at(second, len as u64 / 2));
            file.read_exact_at(first, HEAD as u64).is_ok()
                && later.is_ok_and(|thread| matches!(thread.join(), Ok(Ok(()))))
        });
        if !is_read || file.read_at(&mut [0], len as u64)? > 0 {
            drop(data);
            return Self::from_reader(file, len);
        }
        data.drain(..mark);
        Ok(Self { data, encoding })
    }

    fn from_reader(mut reader: impl Read, expected: usize) -> Checked<Self> {
        let mut data = Vec::new();
        let mut fill = |data: &mut Vec<u8>, more: usize| {
            data.reserve_exact(more);
            reader.by_ref().take(more as u64).read_to_end(data).map(|read| read == more)
        };
        let mut goes_on = fill(&mut data, HEAD)?;
        let (encoding, mark) = sniff(&data)?;
        data.drain(..mark);
        while goes_on && data.len() + mark <= MAX_BYTES {
            // A pipe grows by eighths, so that it needs little more memory than a file does.
            let more = (expected + 1).checked_sub(data.len()).unwrap_or(data.len() / 8);
            goes_on = fill(&mut data, more.max(HEAD))?;
        }
        if data.len() + mark > MAX_BYTES {
            return Err(TOO_LARGE.into());
        }
        Ok(Self { data, encoding })
    }
}

/// Whether a file is OpenStreetMap's binary format, which is the only one that is read.
pub fn is_pbf(head: &[u8]) -> bool {
    head.starts_with(&[0, 0]) && head.get(6..15) == Some(b"OSMHeader")
}

/// The encoding, and the length of its byte-order mark.
fn sniff(head: &[u8]) -> Checked<(&'static Encoding, usize)> {
    if packed::unpacker(head).is_some() {
        return Ok((UTF_8, 0));
    }

    let has = |at: usize, mark: &[u8]| head.get(at..).is_some_and(|rest| rest.starts_with(mark));
    // The letters of a mark can turn up in a table, which has no control bytes.
    let is_binary = head.iter().any(|byte| matches!(byte, 0..=8 | 0x1f | 0x11));
    if let Some((.., kind)) = FOREIGN.iter().find(|(at, mark, _)| is_binary && has(*at, mark)) {
        return Err(format!("it is {kind}").into());
    }
    // In UTF-16, every other byte of a digit is zero.
    let [even, odd] = [0, 1].map(|at| head.iter().skip(at).step_by(2).filter(|&&b| b == 0).count());
    match Encoding::for_bom(head) {
        Some(marked) => Ok(marked),
        None if even + odd == 0 || is_pbf(head) => Ok((UTF_8, 0)),
        None if odd > head.len() / 4 && even <= odd / 8 => Ok((UTF_16LE, 0)),
        None if even > head.len() / 4 && odd <= even / 8 => Ok((UTF_16BE, 0)),
        None => Err("it is not text: it has zero bytes".into()),
    }
}
