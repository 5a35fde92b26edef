//! The integer median of lines and nothing else. It is linked and measured, not run.
//!
//! With no log and no check to share them with, the compiler's helper routines all count against
//! the search.

#![no_std]
#![no_main]

use core::hint::black_box;

use boxsort::{Options, Slot, lines};

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        let (input, arena) = (bare::unknown::<lines::Line<i32>>(), bare::unknown::<Slot>());
        let (rank, options) = (black_box(0), Options::new().with_seed(black_box(0)));
        if !cfg!(feature = "without-search") {
            black_box(&lines::solve(input, rank, arena, &options));
        }
    }
}
