//! Each program's solve on hard inputs and several seeds, with and without a heartbeat, and on
//! smaller inputs. The runner takes the worst.

use boxsort::lines::{self, Line};
use boxsort::{Answer, Bracket, Coordinate, Heartbeat, Options, Search, Slot, frechet, theil_sen};
use scenes::{drive, hard, hook, sensor};

use crate::gauge::{beat, measure};

/// A debug build is slow, and its stack depends on the input alone.
const SEEDS: u64 = if cfg!(debug_assertions) { 1 } else { 3 };

/// Measures `$solve` after each `$fill`, which gets the kind of input. `$share` is 1, 2 or 4, and
/// divides the input's size.
macro_rules! trials {
    ($name:literal, |$kind:pat_param| $fill:expr, |$options:ident, $share:ident| $solve:expr) => {{
        let heartbeat = Heartbeat::new(|_| beat());
        for (kind, seed) in
            (0..hard::KINDS).flat_map(|kind| (0..SEEDS).map(move |seed| (kind, seed)))
        {
            let ($kind, $share, $options) = (kind, 1, &Options::new().with_seed(seed));
            $fill;
            let plain = measure(concat!($name, "/plain"), || $solve);
            let $options = &$options.with_heartbeat(&heartbeat);
            $fill;
            defmt::assert!(plain == measure(concat!($name, "/beating"), || $solve));
        }
        for (name, share) in [(concat!($name, "/half"), 2), (concat!($name, "/quarter"), 4)] {
            let ($kind, $share, $options) = (0, share, &Options::new().with_seed(scenes::SEED));
            $fill;
            measure(name, || $solve);
        }
    }};
}

/// Takes the room for an input from the front of an arena.
fn room<'a, T: bytemuck::Pod, const N: usize>(arena: &mut &'a mut [Slot]) -> &'a mut [T; N] {
    let slots =
        defmt::unwrap!(arena.split_off_mut(..size_of::<[T; N]>().div_ceil(size_of::<Slot>())));
    defmt::unwrap!(bytemuck::cast_slice_mut(slots).first_chunk_mut())
}

fn median<T: Coordinate>(
    input: &mut [Line<T>],
    arena: &mut [Slot],
    options: &Options<impl boxsort::Schedule>,
) -> bool {
    lines::solve(input, input.len() / 2, arena, options).is_ok()
}

pub fn integer_lines(input: &mut [Line<i32>], arena: &mut [Slot]) {
    let len = input.len();
    trials!("integer-lines", |kind| hard::lines(kind, input, |value| value), |options, share| {
        median(&mut input[..len / share], arena, options)
    });
}

pub fn float_lines(input: &mut [Line<f32>], arena: &mut [Slot]) {
    let len = input.len();
    trials!(
        "float-lines",
        |kind| hard::lines(kind, input, scenes::lines::to_float),
        |options, share| median(&mut input[..len / share], arena, options)
    );
}

pub fn ask_and_tell(arena: &mut [Slot]) {
    let weights = &mut [hook::Weight::Left(0); hook::COUNT];
    let oracle = |&grams: &i32, _: &[hook::Weight]| {
        if hook::holds(grams) { Answer::Below } else { Answer::Above }
    };
    trials!("ask-and-tell", |_| hook::fill(weights), |options, share| {
        let mut search = Search::new(
            &hook::Hook,
            &mut weights[..hook::COUNT / share],
            Bracket::UNBOUNDED,
            arena,
            options,
        );
        search.as_mut().map(|search| search.run(oracle)).ok()
    });
}

pub fn calibrate(mut arena: &mut [Slot]) {
    let readings = room::<_, { sensor::COUNT }>(&mut arena);
    trials!("calibrate", |kind| hard::readings(kind, readings), |options, share| {
        theil_sen::solve(&mut readings[..sensor::COUNT / share], arena, options)
            .as_ref()
            .map(|found| found.value())
            .ok()
    });
}

pub fn route_check(mut arena: &mut [Slot]) {
    let (route, track) = (room(&mut arena), room(&mut arena));
    trials!("route-check", |kind| hard::curves(kind, route, track), |options, share| {
        let edges = (drive::ROUTE - 1) / share;
        frechet::solve(&route[..=edges], &track[..=3 * edges], arena, options)
            .as_ref()
            .map(|found| found.value())
            .ok()
    });
}
