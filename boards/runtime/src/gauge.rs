//! Measuring a piece of work: its stack, its time, and the longest time between its heartbeats.
//!
//! Under QEMU's `-icount` the clock counts instructions. A loop of known length gives the rate.

use core::ops::ControlFlow;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::timer;

const PAINT: u32 = 0xC5C5_C5C5;

/// The ticks that are not counted, the time of the last heartbeat, and the longest gap so far.
static SKIPPED: AtomicU32 = AtomicU32::new(0);
static LAST: AtomicU32 = AtomicU32::new(0);
static GAP: AtomicU32 = AtomicU32::new(0);

fn now() -> u32 {
    timer::now().wrapping_sub(SKIPPED.load(Relaxed))
}

/// A hook for a heartbeat, which notes the gap since the last.
pub fn beat() -> ControlFlow<()> {
    let time = now();
    GAP.store(GAP.load(Relaxed).max(time.wrapping_sub(LAST.load(Relaxed))), Relaxed);
    LAST.store(time, Relaxed);
    ControlFlow::Continue(())
}

/// Does something, such as sleeping, that is no part of the work.
pub fn uncounted<T>(work: impl FnOnce() -> T) -> T {
    let (start, result) = (now(), work());
    SKIPPED.store(timer::now().wrapping_sub(start), Relaxed);
    result
}

/// Runs `work`, and logs what it took under this name. The stack includes that of interrupts.
pub fn measure<T>(name: &str, work: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn in_own_frame<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    let words = (cortex_m::register::msp::read() as usize - cortex_m_rt::heap_start() as usize) / 4;
    let (rate, start) = begin();
    let result = in_own_frame(work);
    end(name, words, rate, start);
    result
}

/// Paints the free stack. Returns the ticks of a million instructions, and the time.
#[inline(never)]
fn begin() -> (u32, u32) {
    let bottom = cortex_m_rt::heap_start();
    // Leaves out the words that the painting itself may use.
    for index in
        0..((cortex_m::register::msp::read() as usize - bottom as usize) / 4).saturating_sub(32)
    {
        // SAFETY: there is no heap, so nothing lives between the statics and the stack pointer.
        unsafe { bottom.add(index).write_volatile(PAINT) };
    }
    timer::start();
    let before = now();
    // SAFETY: the loop touches only its counter and the flags.
    unsafe {
        core::arch::asm!("2: subs {0}, #1", "bne 2b", inout(reg) 500_000 => _, options(nomem, nostack))
    };
    let start = now();
    LAST.store(start, Relaxed);
    GAP.store(0, Relaxed);
    (start.wrapping_sub(before), start)
}

#[inline(never)]
fn end(name: &str, words: usize, rate: u32, start: u32) {
    let _ = beat();
    // SAFETY: as above. The first word that is not paint ends the reading.
    let is_paint =
        |&index: &usize| unsafe { cortex_m_rt::heap_start().add(index).read_volatile() } == PAINT;
    let untouched = (0..words).take_while(is_paint).count();
    defmt::assert!(untouched > 0, "the stack overflowed");
    let (stack, ticks, gap) =
        (4 * (words - untouched), LAST.load(Relaxed).wrapping_sub(start), GAP.load(Relaxed));
    defmt::println!(
        "measured {=str} stack {=usize} ticks {=u32} gap {=u32} million {=u32}",
        name,
        stack,
        ticks,
        gap,
        rate
    );
}
