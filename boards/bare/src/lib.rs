//! A panic handler that cannot be linked. The linker drops it only if nothing can reach it.

#![no_std]

use core::hint::black_box;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        /// Defined nowhere.
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}

/// A slice of which the compiler knows nothing, not even its length.
pub fn unknown<'a, T>() -> &'a mut [T] {
    black_box(&mut [])
}
