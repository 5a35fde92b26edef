//! Well-known text, in a file of its own and in a table.

#![no_main]

use boxsort_fuzz::{MAPS, check};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check(input, |input| [b"POINT EMPTY\n", input].concat(), MAPS);
    check(input, |input| [b"wkt|name\nPOINT EMPTY|a\n", input].concat(), MAPS);
});
