//! OpenStreetMap's binary format. An input is a whole file, or else the content of one block, since few changes to a
//! compressed block leave it readable.

#![no_main]

use boxsort_fuzz::{STREETS, check};

/// A field of Protocol Buffers with this key, and the length of what follows.
fn key_and_len(key: u8, len: usize) -> [u8; 4] {
    [key, len as u8 | 0x80, (len >> 7) as u8 | 0x80, (len >> 14) as u8]
}

/// A block that is not compressed, behind its header.
fn blob(kind: &[u8], block: &[u8]) -> Vec<u8> {
    let blob = [&key_and_len(0x0a, block.len()), block].concat();
    let header = [&[0x0a, kind.len() as u8], kind, &key_and_len(0x18, blob.len())].concat();
    [&(header.len() as u32).to_be_bytes(), &header[..], &blob].concat()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let file = |input: &[u8]| match input {
        [0, 0, ..] => input.to_vec(),
        _ => [blob(b"OSMHeader", b""), blob(b"OSMData", input)].concat(),
    };
    check(input, file, &[STREETS]);
});
