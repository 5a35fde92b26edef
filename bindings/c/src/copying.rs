//! The routines by which Arm's compilers copy and clear aligned memory, for our own use.
//!
//! Those that come with Rust are made for long and unaligned blocks, and take 1 kB of flash. Ours only ever move a few words. Like all
//! other symbols but `boxsort_*`, they are hidden from the application.

use core::mem::MaybeUninit;

/// The accesses are volatile, or the compiler would turn each loop back into a call of the routine itself.
///
/// cbindgen:ignore
#[unsafe(no_mangle)]
unsafe extern "aapcs" fn __aeabi_memcpy4(mut to: *mut u32, mut from: *const u32, bytes: usize) {
    // SAFETY: the compiler passes two aligned blocks of so many bytes.
    unsafe {
        for _ in 0..bytes / 4 {
            to.cast::<MaybeUninit<u32>>()
                .write_volatile(from.cast::<MaybeUninit<u32>>().read_volatile());
            (to, from) = (to.add(1), from.add(1));
        }
        for index in 0..bytes % 4 {
            to.cast::<MaybeUninit<u8>>()
                .add(index)
                .write_volatile(from.cast::<MaybeUninit<u8>>().add(index).read_volatile());
        }
    }
}

/// cbindgen:ignore
#[unsafe(no_mangle)]
unsafe extern "aapcs" fn __aeabi_memcpy8(to: *mut u32, from: *const u32, bytes: usize) {
    // SAFETY: as above.
    unsafe { __aeabi_memcpy4(to, from, bytes) }
}

/// cbindgen:ignore
#[unsafe(no_mangle)]
unsafe extern "aapcs" fn __aeabi_memclr8(to: *mut u32, bytes: usize) {
    // SAFETY: the compiler passes an aligned block of so many bytes.
    unsafe {
        (0..bytes / 4).for_each(|index| to.add(index).write_volatile(0));
        (bytes / 4 * 4..bytes).for_each(|index| to.cast::<u8>().add(index).write_volatile(0));
    }
}
