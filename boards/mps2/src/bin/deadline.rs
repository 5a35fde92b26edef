//! A hard Fréchet solve that feeds the board's watchdog, and stops at a deadline with true bounds.

#![no_std]
#![no_main]

use core::ops::ControlFlow;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use boxsort::{Heartbeat, Options, StaticArena, frechet};
use defmt::{assert, println, unwrap};
use runtime::timer;
use scenes::drive::{ROUTE, TRACK};
use static_cell::ConstStaticCell;

/// In ticks of the 25 MHz clock. The emulator does 40 instructions in one, so these are 20,000
/// instructions and five million.
const PATIENCE: u32 = 500;
const DEADLINE: u32 = 125_000;

/// A constant, so that the code for the other options is not linked.
const OPTIONS: Options = Options::new().with_seed(scenes::SEED);

type Arena = StaticArena<{ frechet::arena_len::<2>(ROUTE, TRACK) }>;

static ARENA: ConstStaticCell<Arena> = ConstStaticCell::new(Arena::new());
static PLANNED: ConstStaticCell<[[f32; 2]; ROUTE]> = ConstStaticCell::new([[0.0; 2]; ROUTE]);
static DRIVEN: ConstStaticCell<[[f32; 2]; TRACK]> = ConstStaticCell::new([[0.0; 2]; TRACK]);
static IS_DONE: AtomicBool = AtomicBool::new(false);

/// The registers of the CMSDK watchdog. Clearing its interrupt starts its count again.
enum Watchdog {
    Load = 0x4000_8000,
    Control = 0x4000_8008,
    Clear = 0x4000_800c,
}

impl Watchdog {
    fn write(self, value: u32) {
        // SAFETY: nothing else uses the watchdog.
        unsafe { (self as usize as *mut u32).write_volatile(value) }
    }
}

/// The watchdog bites. That is a failure, until the program lets it starve to show that it is awake.
#[cortex_m_rt::exception]
unsafe fn NonMaskableInt() {
    runtime::exit(IS_DONE.load(Relaxed))
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (arena, route, track) = (ARENA.take(), PLANNED.take(), DRIVEN.take());
    scenes::hard::curves(2, route, track);

    let mut solve = |deadline: u32| {
        let start = timer::now();
        let heartbeat = Heartbeat::new(|_| {
            Watchdog::Clear.write(1);
            runtime::beat()?;
            if timer::now().wrapping_sub(start) < deadline {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        Watchdog::Load.write(PATIENCE);
        Watchdog::Control.write(1);
        let found = frechet::solve(route, track, arena, &OPTIONS.with_heartbeat(&heartbeat));
        Watchdog::Load.write(u32::MAX);
        found.map(|found| found.value())
    };
    let Err(frechet::Error::Stopped(bounds)) =
        runtime::measure("deadline/beating", || solve(DEADLINE))
    else {
        defmt::panic!("the deadline did not stop it")
    };
    let distance = unwrap!(solve(u32::MAX));
    println!("at the deadline: {}", bounds);
    println!("answer {}", distance);
    assert!(bounds.low() <= distance && distance <= bounds.high() && bounds.high().is_finite());

    IS_DONE.store(true, Relaxed);
    Watchdog::Load.write(PATIENCE);
    cortex_m::asm::delay(1_000_000);
    runtime::exit(false)
}
