//! Compressed files, and what they may unpack to.

use std::io::Read;

use bzip2::bufread::MultiBzDecoder;
use flate2::bufread::MultiGzDecoder;

/// A compressed file may unpack to so many bytes, and to so many times its own size more. Maps and logs shrink 5 to 30 times.
const FREE_BYTES: usize = 16 << 20;
const MOST_SHRINKING: usize = 200;

pub const TOO_DENSE: &str = "it unpacks to more than the limit of 16 MiB and 200 times its own size; \
    if that is as it should be, unpack it first";

/// The most that so many compressed bytes may unpack to.
pub fn unpacked_limit(packed: usize) -> usize {
    FREE_BYTES.saturating_add(packed.saturating_mul(MOST_SHRINKING))
}

/// What gzip or bzip2 has packed into these bytes, if they start with the mark of either.
pub fn unpacker(data: &[u8]) -> Option<Box<dyn Read + '_>> {
    match data {
        [0x1f, 0x8b, ..] => Some(Box::new(MultiGzDecoder::new(data))),
        // The size of the blocks comes next, and then the mark of a block or of the end.
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', b'&', ..] | [b'B', b'Z', b'h', _, 0x17, ..] => {
            Some(Box::new(MultiBzDecoder::new(data)))
        }
        _ => None,
    }
}
