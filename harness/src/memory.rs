//! Ending with a refusal, not an abort, when memory runs out.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::{process, sync::Mutex};

use crate::terminal::inert;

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
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() { give_up() } else { block }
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
