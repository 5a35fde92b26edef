//! A counting allocator shows that the fixed-memory problems allocate nothing.

use crate::common::{every_scheduler, every_way, rng};
use boxsort::{Slot, frechet, lines, theil_sen};
use rand::RngExt;

fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

#[test]
fn the_counter_counts() {
    assert_eq!(allocations(|| drop(std::hint::black_box(vec![1]))), 1);
}

#[test]
fn a_search_allocates_nothing() {
    let mut rng = rng(1);
    let mut input: Vec<lines::Line<f64>> =
        (0..2000).map(|_| lines::Line::new(rng.random(), rng.random())).collect();
    for options in every_scheduler(1) {
        let mut arena = vec![Slot::EMPTY; options.scheduler().arena_len(input.len())];
        let solve = || assert!(lines::solve(&mut input, 1000, &mut arena[..], &options).is_ok());
        assert_eq!(allocations(solve), 0);
    }
}

#[test]
fn a_fit_and_a_distance_allocate_nothing() {
    let mut rng = rng(2);
    let mut points: Vec<[f64; 2]> = (0..300).map(|_| rng.random()).collect();
    let arena = &mut vec![Slot::EMPTY; 2000][..];
    for options in every_way(1) {
        let solve = || {
            assert!(theil_sen::solve_with_interval(&mut points, 0.9, arena, &options).is_ok());
            assert!(frechet::solve(&points[..30], &points[30..70], arena, &options).is_ok());
        };
        assert_eq!(allocations(solve), 0);
    }
}
