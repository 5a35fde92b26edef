//! The allocator: a refusal in place of an abort when memory runs out, and huge pages for large
//! blocks.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::{process, sync::Mutex};

use crate::terminal::inert;

/// A block of this size holds a whole huge page of 2 MiB wherever it lies.
const LARGE: usize = 4 << 20;

/// The file that was opened last, with the colon that follows it in a message.
static FILE: Mutex<String> = Mutex::new(String::new());

#[global_allocator]
static ALLOCATOR: Guarded = Guarded;

/// Names the file that is too large if memory runs out from now on.
pub fn blame(file: &str) {
    let name = format!("{}: ", inert(file));
    FILE.lock().into_iter().zip([name]).for_each(|(mut file, name)| *file = name);
}

/// The system's allocator. Stable Rust has no other hook for a failed allocation.
struct Guarded;

#[expect(unsafe_code, reason = "an allocator is an unsafe trait")]
// SAFETY: each call goes to `System` unchanged, and `checked` does not unwind.
unsafe impl GlobalAlloc for Guarded {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn checked(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        give_up()
    } else if size >= LARGE {
        ask_for_huge_pages(block, size);
    }
    block
}

/// Faults on small pages take a third of the time to read a file.
#[cold]
#[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
fn ask_for_huge_pages(block: *mut u8, size: usize) {
    #[cfg(target_os = "linux")]
    #[expect(unsafe_code, reason = "a system call")]
    // SAFETY: this advice changes neither the content nor the validity of any memory.
    unsafe {
        let before = block.addr() % 4096;
        libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE);
    }
}

/// It allocates nothing. A second thread that gets here waits for the lock, and so for the exit.
#[cold]
fn give_up() -> ! {
    let file = FILE.lock();
    let name = file.as_ref().map_or("", |name| name.as_str());
    let _ = writeln!(
        io::stderr(),
        "error: {name}the input is too large for the memory that is available"
    );
    process::exit(2)
}
