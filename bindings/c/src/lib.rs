//! boxsort for C. The comments here become those of `include/boxsort.h`, whose first lines give the
//! contract of every pointer.

#![no_std]
#![allow(clippy::missing_safety_doc, reason = "the header states it once for all functions")]
#![deny(clippy::indexing_slicing)]

mod confirm;
#[cfg(all(target_arch = "arm", target_os = "none"))]
mod copying;
mod fraction;
mod frechet;
mod line;
mod lines;
mod memory;
mod options;
mod outcome;
mod problem;
mod search;
mod solve;
mod status;
mod stream;
mod theil_sen;
mod tracker;
mod trend;
mod window;

/// The language asks for one. `run` checks that no program links it.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

/// The precompiled `core` of a hosted system names this routine for unwinding, though nothing here unwinds.
///
/// cbindgen:ignore
#[cfg(target_os = "linux")]
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
