//! GPX, KML and OpenStreetMap's XML.

#![no_main]

use boxsort_fuzz::{MAPS, check};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check(input, |input| [b"<?xml version=\"1.0\"?>", input].concat(), MAPS);
});
