//! What every program needs around its work: a log, an exit code and a stack gauge.

#![no_std]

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

/// Runs `work`, and logs the most stack that it took, interrupts included.
pub fn with_stack_gauge<T>(work: impl FnOnce() -> T) -> T {
    const PAINT: u32 = 0xC5C5_C5C5;

    #[inline(never)]
    fn in_own_frame<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    let bottom = cortex_m_rt::heap_start();

    let words = (cortex_m::register::msp::read() as usize - bottom as usize) / 4;
    // Leaves out the words that the painting itself may use.
    let free = 0..words.saturating_sub(16);
    for index in free.clone() {
        // SAFETY: there is no heap, so nothing lives between the statics and the stack pointer.
        unsafe { bottom.add(index).write_volatile(PAINT) };
    }
    let result = in_own_frame(work);
    // SAFETY: as above, and every one of these words has been written.
    let untouched =
        free.take_while(|&index| unsafe { bottom.add(index).read_volatile() } == PAINT).count();
    defmt::assert!(untouched > 0, "the stack overflowed");
    defmt::println!("stack {}", 4 * (words - untouched));
    result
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
