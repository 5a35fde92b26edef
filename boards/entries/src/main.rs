//! Tries every public function that needs no allocator, on hard input, with a heartbeat wherever one can be given.
//!
//! Each trial names the functions that it calls. The runner holds the figures to the two bounds, and fails if the library's list of
//! its API has a function that no trial names. An input whose name ends in "unpaced" is for a call that has no heartbeat
//! and may take long, and only its stack counts.

#![no_std]
#![no_main]

mod engine;
mod fits;
mod front_door;
mod inputs;
mod problems;
mod values;

use core::hint::black_box;

use boxsort::{Beating, Heartbeat, Slot, StaticArena};

type Options<'h> = boxsort::Options<Beating<'h>>;

/// What every trial has to work with.
struct Bench<'a> {
    options: &'a Options<'a>,
    arena: &'a mut [Slot],
}

/// Measures some work, which calls these `entries` on this kind of `input`.
fn trial(entries: &str, input: &str, work: impl FnOnce()) {
    let name = defmt::unwrap!(heapless::format!(400; "{entries}/{input}").ok());
    runtime::measure(
        &name
            .chars()
            .map(|letter| if letter == ' ' { '+' } else { letter })
            .collect::<heapless::String<400>>(),
        work,
    );
}

/// Makes a call whose result does not matter, as a caller that feeds its own watchdog before and after would.
#[inline(always)]
fn call<T>(work: impl FnOnce() -> T) {
    black_box(&between_beats(work));
}

/// Marks work off from that around it. An oracle's time is the caller's own, so it goes through here too.
#[inline(always)]
fn between_beats<T>(work: impl FnOnce() -> T) -> T {
    let _ = runtime::beat();
    let result = work();
    let _ = runtime::beat();
    result
}

/// Unwraps a result in its place, since moving a large one would count against the stack.
macro_rules! ok {
    ($result:expr) => {
        match &mut $result {
            Ok(value) => {
                let _ = runtime::beat();
                value
            }
            Err(_) => defmt::panic!("line {=u32} of {=str} failed", line!(), file!()),
        }
    };
}
pub(crate) use ok;

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut LARGE: StaticArena<6000> = StaticArena::new();
    static mut ARENA: [Slot; 1000] = [Slot::EMPTY; 1000];

    let heartbeat = Heartbeat::new(|_| runtime::beat());
    let options = &boxsort::Options::new().with_heartbeat(&heartbeat);
    let bench = &mut Bench { options, arena: ARENA };

    trial("lines::solve", "first-use-of-a-large-arena", || {
        call(|| boxsort::lines::solve(&mut [boxsort::lines::Line::new(1, 2)], 0, LARGE, options));
    });
    problems::try_all(bench);
    fits::try_all(bench);
    engine::try_all(bench);
    values::try_all(bench);
    front_door::try_all(bench);
    runtime::exit(true)
}
