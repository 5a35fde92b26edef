//! GeoJSON, its sequences, and the JSON of Overpass.

#![no_main]

use boxsort_fuzz::{MAPS, check};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if matches!(input, [b'{' | 0x1e, ..]) {
        check(input, <[u8]>::to_vec, MAPS);
    }
});
