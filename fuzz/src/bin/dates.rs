//! Dates and times. The first line of an input names their columns, and each further line is one moment.

#![no_main]

use boxsort_fuzz::{SERIES, TRIPS, check};

/// Adds these columns to each line.
fn table(input: &[u8], names: &[u8], values: &[u8]) -> Vec<u8> {
    let lines = input.split(|&byte| byte == b'\n').enumerate();
    lines
        .flat_map(|(index, line)| [line, if index == 0 { names } else { values }].concat())
        .collect()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check(input, |input| table(input, b";value\n", b";1\n"), &[SERIES]);
    check(input, |input| table(input, b";x;y\n", b";1;2\n"), &[TRIPS]);
});
