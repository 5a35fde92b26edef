//! Did a drive keep to its route? The Fréchet distance of 298 fixes from 100 planned points.

#![no_std]
#![no_main]

use boxsort::{Options, StaticArena, frechet};
use defmt::{assert, println, unwrap};
use scenes::drive::{ROUTE, TRACK, fill, is_distance};
use static_cell::ConstStaticCell;

/// A constant, so that the code for the other options is not linked.
const OPTIONS: Options = Options::new().with_seed(scenes::SEED);

type Arena = StaticArena<{ frechet::arena_len::<2>(ROUTE, TRACK) }>;

static ARENA: ConstStaticCell<Arena> = ConstStaticCell::new(Arena::new());
static PLANNED: ConstStaticCell<[[f32; 2]; ROUTE]> = ConstStaticCell::new([[0.0; 2]; ROUTE]);
static DRIVEN: ConstStaticCell<[[f32; 2]; TRACK]> = ConstStaticCell::new([[0.0; 2]; TRACK]);

#[cortex_m_rt::entry]
fn main() -> ! {
    let (arena, route, track) = (ARENA.take(), PLANNED.take(), DRIVEN.take());
    fill(route, track);
    let found = runtime::measure("route-check", || frechet::solve(route, track, arena, &OPTIONS));
    let found = unwrap!(found);
    runtime::report(found.value(), found.counts());
    println!("{}", found.witness().leashes());
    assert!(is_distance(route, track, found.value()));

    for limit in [10.0, 20.0] {
        let is_within = unwrap!(frechet::is_within(route, track, limit, arena, &OPTIONS)).value();
        println!("within {} m: {}", limit, is_within);
        assert!(is_within == (found.value() <= limit));
    }
    runtime::exit(true)
}
