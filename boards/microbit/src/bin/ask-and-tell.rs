//! The oracle is a test rig that answers from an interrupt. The main loop sleeps in between.

#![no_std]
#![no_main]

use core::cell::Cell;

use boxsort::{Answer, Bracket, Options, Scheduler, Search, SearchError, StaticArena};
use cortex_m::interrupt::{self, Mutex};
use cortex_m::peripheral::syst::SystClkSource;
use defmt::{assert, unwrap};
use scenes::hook::{self, COUNT, Hook, Weight};
use static_cell::ConstStaticCell;

type Arena = StaticArena<{ Scheduler::Boxsort.arena_len(COUNT) }>;

static ARENA: ConstStaticCell<Arena> = ConstStaticCell::new(Arena::new());
static WEIGHTS: ConstStaticCell<[Weight; COUNT]> = ConstStaticCell::new([Weight::Left(0); COUNT]);

/// The mailboxes between the main loop and the rig.
static LOAD: Mutex<Cell<Option<i32>>> = Mutex::new(Cell::new(None));
static HELD: Mutex<Cell<Option<bool>>> = Mutex::new(Cell::new(None));

#[cortex_m_rt::exception]
fn SysTick() {
    interrupt::free(|cs| {
        if let Some(grams) = LOAD.borrow(cs).take() {
            HELD.borrow(cs).set(Some(hook::holds(grams)));
        }
    });
}

fn sleep_until_tested() -> bool {
    loop {
        // With interrupts masked none can slip in between the look and the sleep. A pending one
        // still ends the sleep, and runs when the mask is lifted.
        let held = interrupt::free(|cs| {
            let held = HELD.borrow(cs).take();
            if held.is_none() {
                cortex_m::asm::wfi();
            }
            held
        });
        if let Some(held) = held {
            return held;
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut timer = unwrap!(cortex_m::Peripherals::take()).SYST;
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(16_000);
    timer.clear_current();
    timer.enable_interrupt();
    timer.enable_counter();

    let (arena, weights) = (ARENA.take(), WEIGHTS.take());
    hook::fill(weights);
    let (heaviest, counts) = unwrap!(runtime::measure("ask-and-tell", || {
        let options = Options::new().with_seed(scenes::SEED);
        let mut search = Search::new(&Hook, weights, Bracket::UNBOUNDED, arena, &options)?;
        while let Some(grams) = search.ask()? {
            interrupt::free(|cs| LOAD.borrow(cs).set(Some(grams)));
            search.tell(if runtime::uncounted(sleep_until_tested) {
                Answer::Below
            } else {
                Answer::Above
            })?;
        }
        Ok::<_, SearchError>((search.bracket().low().copied(), search.counts()))
    }));

    runtime::report(heaviest, counts);
    assert!(heaviest == hook::heaviest(weights));
    runtime::exit(true)
}
