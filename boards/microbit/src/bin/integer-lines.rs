//! The median of 501 `i32` lines, exactly, with no floating point.

#![no_std]
#![no_main]

use boxsort::lines::{self, Error, Line};
use boxsort::{Options, SearchError, Slot, StaticArena};
use defmt::{assert, println, unwrap};
use scenes::lines::{COUNT, EXTREME, TOUCHING, fill, is_zero_at};
use static_cell::ConstStaticCell;

type Arena = StaticArena<{ lines::arena_len(COUNT) }>;

static ARENA: ConstStaticCell<Arena> = ConstStaticCell::new(Arena::new());
/// One line more than the arena has room for.
static LINES: ConstStaticCell<[Line<i32>; COUNT + 1]> =
    ConstStaticCell::new([Line::new(0, 0); COUNT + 1]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let (arena, all) = (ARENA.take(), LINES.take());
    let options = Options::new().with_seed(scenes::SEED);
    let mut solve = |input: &mut [Line<i32>], rank| {
        runtime::measure("integer-lines", || lines::solve(input, rank, arena, &options))
    };
    fill(all, |value| value);

    let input = &mut all[..COUNT];
    let found = unwrap!(solve(input, COUNT / 2));
    runtime::report(found.value(), found.counts());
    assert!(is_zero_at(input, COUNT / 2, found.value()));

    for (mut input, rank) in [(EXTREME, 1), (TOUCHING, 0)] {
        let zero = unwrap!(solve(&mut input, rank)).value();
        println!("{} of rank {} is zero at {}", input, rank, zero);
        assert!(is_zero_at(&input, rank, zero));
    }

    let refusal = unwrap!(solve(all, 0).err());
    println!("{} lines: {}; a slot is {} bytes", all.len(), refusal, size_of::<Slot>());
    assert!(
        matches!(refusal, Error::Search(SearchError::ArenaTooSmall { needed, .. }) if needed == all.len())
    );
    runtime::exit(true)
}
