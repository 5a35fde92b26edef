//! What every program needs around its work: a log, an exit code and gauges.

#![no_std]

mod gauge;
pub mod timer;
pub mod trials;

pub use gauge::{beat, measure, uncounted};

use boxsort::Counts;
use cortex_m_semihosting::debug;
use defmt_semihosting as _;

/// Ends the program with exit code 0 or 1.
pub fn exit(success: bool) -> ! {
    debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    loop {
        cortex_m::asm::wfi();
    }
}

/// Logs the lines that `boards/run` compares with the desktop's.
pub fn report(answer: impl defmt::Format, counts: Counts) {
    defmt::println!("answer {}", answer);
    defmt::println!("{}", counts);
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    defmt::println!("panicked");
    exit(false)
}

#[cortex_m_rt::exception]
unsafe fn HardFault(_: &cortex_m_rt::ExceptionFrame) -> ! {
    exit(false)
}
