//! Tables of every kind.

#![no_main]

use boxsort_fuzz::{PLACES, SERIES, STREETS, TRIPS, check};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // A compressed file has limits of its own.
    if !matches!(input, [0x1f, ..] | [b'B', b'Z', ..]) {
        check(input, <[u8]>::to_vec, &[SERIES, PLACES, TRIPS, STREETS]);
    }
});
