//! Calls the default search and the integer median of lines with arguments that could be anything.
//! That it links is the proof that they cannot panic.

#![no_std]
#![no_main]

use core::hint::black_box;

use bare::unknown;
use boxsort::{Answer, Bracket, Comparison, Options, Problem, Search, Slot, lines};

/// A comparison that could answer anything.
struct Anything;

impl Problem for Anything {
    type Item = u32;
    type Root = i32;
    const MAX_ROOTS: u8 = 3;

    fn compare(&self, _: &u32, _: &u32, _: &Bracket<i32>) -> Comparison<i32> {
        black_box(Comparison::Root(0))
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        let options = black_box(Options::new());
        black_box(&lines::solve::<i32>(unknown(), black_box(0), unknown::<Slot>(), &options));

        let bracket = black_box(Bracket::UNBOUNDED);
        let searches = [
            Search::new(&Anything, unknown(), bracket, unknown::<Slot>(), &options),
            Search::grouped(&Anything, unknown(), unknown(), bracket, unknown::<Slot>(), &options),
        ];
        for mut search in searches.into_iter().flatten() {
            black_box(&search.ask());
            black_box(&search.tell(black_box(Answer::Below)));
            black_box(&search.run(|_, _| black_box(Answer::Below)));
            black_box(&search.try_run(|_, _| black_box(Err(()))));
            black_box(&search.finish_sort());
        }

        if cfg!(feature = "with-panic") {
            black_box(unknown::<u32>()[0]);
        }
    }
}
