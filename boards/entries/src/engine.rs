//! The engine, on each of the ready problems.

use boxsort::keys::{Quadratic, Surd};
use boxsort::{
    Answer, Bracket, Candidates, Comparison, Crossing, Envelope, Linear, LinearKeys, Numeric,
    Problem, Root, Search, ValueSearch,
};

use crate::inputs::{COUNT, HardCoordinate, KINDS, pairs, triples, wide_pairs};
use crate::{Bench, between_beats, call, ok, trial};

pub fn try_all(bench: &mut Bench<'_>) {
    for kind in 0..KINDS {
        of_coordinates::<u16>(bench, kind);
        of_coordinates::<i32>(bench, kind);
        of_coordinates::<f32>(bench, kind);
        of_coordinates::<f64>(bench, kind);

        let (wide, keys) = (Linear::wide(|key: &[i64; 2]| *key), &mut wide_pairs(kind));
        searches(bench, &wide, keys, "i64");
        envelopes(bench, &wide, keys, "i64");
        searches(
            bench,
            &Quadratic::new(|key: &[f64; 3]| *key),
            &mut triples(pairs(kind)),
            "quadratic-f64",
        );
        surds(bench, &mut triples(wide_pairs(kind)));
    }

    let keys = &mut pairs::<i32, 500>(KINDS - 1);
    batches(bench, &Linear::new(|key: &[i32; 2]| *key), keys, "500-keys");
}

/// It takes turns, so that the bracket closes in on the thick of the roots.
pub fn oracle() -> impl FnMut() -> Answer {
    let mut is_above = false;
    move || {
        is_above ^= true;
        between_beats(|| if is_above { Answer::Above } else { Answer::Below })
    }
}

/// The first few roots among neighbouring items.
fn some_roots<P: Problem>(problem: &P, items: &[P::Item]) -> heapless::Vec<P::Root, 12> {
    let root = |pair: &[P::Item]| match problem.compare(&pair[0], &pair[1], &Bracket::UNBOUNDED) {
        Comparison::Root(root) => Some(root),
        _ => None,
    };
    items.windows(2).filter_map(root).take(12).collect()
}

#[inline(never)]
fn of_coordinates<T: HardCoordinate>(bench: &mut Bench<'_>, kind: usize)
where
    Crossing<T>: Numeric,
{
    let (problem, keys) = (Linear::new(|key: &[T; 2]| *key), &mut pairs::<T, COUNT>(kind));
    let roots = &some_roots(&problem, keys);
    trial("Crossing::new Crossing::value Crossing::compare", T::NAME, || {
        call(|| Crossing::new(keys[1][0], keys[2][1]));
        for root in roots {
            call(|| root.value());
            call(|| root.compare(keys[3], keys[7]));
        }
    });
    searches(bench, &problem, keys, T::NAME);
    envelopes(bench, &problem, keys, T::NAME);
}

#[inline(never)]
fn surds(bench: &mut Bench<'_>, keys: &mut [[i64; 3]]) {
    let problem = Quadratic::new(|key: &[i64; 3]| *key);
    let roots: &[Surd] = &some_roots(&problem, keys);
    trial("Surd::value Surd::fraction Surd::compare", "i64-unpaced", || {
        for root in roots {
            call(|| root.value());
            call(|| root.fraction());
            call(|| root.compare(keys[3], keys[7]));
        }
    });
    searches(bench, &problem, keys, "quadratic-i64");
}

#[inline(never)]
fn searches<P: Problem<Root: Numeric + Root<()>>>(
    bench: &mut Bench<'_>,
    problem: &P,
    items: &mut [P::Item],
    input: &str,
) {
    let (options, all, mut oracle) = (bench.options, Bracket::UNBOUNDED, oracle());
    let arena = &mut *bench.arena;

    trial(
        "Search::new Search::run Search::sorted Search::finish_sort Search::bracket Search::counts Search::unordered Search::items",
        input,
        || {
            let search = &mut Search::new(problem, items, all, arena, options);
            let search = ok!(*search);
            call(|| search.run(|_, _| oracle()));
            call(|| search.finish_sort());
            #[expect(deprecated, reason = "it is still public")]
            call(|| {
                (
                    search.sorted().is_ok(),
                    search.bracket(),
                    search.counts(),
                    search.unordered(),
                    search.items(),
                )
            });
        },
    );
    trial("Search::grouped Search::try_run", input, || {
        let groups = [5, items.len() - 5];
        call(|| {
            ok!(Search::grouped(problem, items, &groups, all, arena, options))
                .try_run(|_, _| Ok::<_, ()>(oracle()))
        });
    });
    trial("Search::select Search::ask Search::tell", input, || {
        let search = &mut Search::select(problem, items, 9, all, arena, options);
        let search = ok!(*search);
        while ok!(search.ask()).is_some() {
            call(|| search.tell(oracle()));
        }
    });
    trial("Search::solve", input, || {
        call(|| ok!(Search::new(problem, items, all, arena, options)).solve(|_, _| oracle()))
    });

    let roots = &mut some_roots(problem, items);
    trial("Bracket::locate Bracket::crossing Bracket::map", input, || {
        for ends in roots.windows(3) {
            let bracket = Bracket::new(Some(ends[0]), Some(ends[2]));
            call(|| bracket.locate(&(), &ends[1]));
            call(|| bracket.crossing(&(), ends[1], core::cmp::Ordering::Less));
            call(|| bracket.map(|_| ()));
        }
    });
    trial(
        "Candidates::new Candidates::ask Candidates::tell Candidates::run Candidates::try_run Candidates::bracket Candidates::counts",
        input,
        || {
            let search = &mut Candidates::new(&(), roots, all, options);
            let search = ok!(*search);
            call(|| (search.ask().is_ok(), search.tell(oracle())));
            call(|| search.try_run(|_| Err(oracle())));
            call(|| (search.run(|_| oracle()).is_ok(), search.bracket(), search.counts()));
        },
    );
    batches(bench, problem, items, input);
}

#[inline(never)]
fn batches<P: Problem<Root: Numeric>>(
    Bench { options, arena }: &mut Bench<'_>,
    problem: &P,
    items: &mut [P::Item],
    input: &str,
) {
    const SIZE: usize = 32;
    let answers =
        &core::array::from_fn::<_, SIZE, _>(
            |index| if index < 2 { Answer::Below } else { Answer::Above },
        );

    trial("Search::ask_batch Search::tell_batch", input, || {
        let search = &mut Search::new(problem, items, Bracket::UNBOUNDED, *arena, options);
        let search = ok!(*search);
        while let count @ 1.. = { ok!(search.ask_batch(SIZE)).count() } {
            call(|| search.tell_batch(&answers[..count]));
        }
    });

    let entries = "ValueSearch::new ValueSearch::ask ValueSearch::tell ValueSearch::ask_batch ValueSearch::tell_batch ValueSearch::optimum \
        ValueSearch::bracket ValueSearch::ends ValueSearch::oracle_calls ValueSearch::search";
    trial(entries, input, || {
        let search = &mut Search::new(problem, items, Bracket::UNBOUNDED, *arena, options);
        let values = &mut ValueSearch::new(ok!(*search));
        call(|| (values.ask().is_ok(), values.tell(Answer::Below)));
        while let count @ 1.. = { ok!(values.ask_batch(SIZE)).count() } {
            call(|| values.tell_batch(&answers[..count]));
        }
        call(|| {
            (
                values.optimum().is_ok(),
                values.bracket(),
                values.ends(),
                values.oracle_calls(),
                values.search(),
            )
        });
    });
}

#[inline(never)]
fn envelopes<P: LinearKeys<Root: Numeric>>(
    bench: &Bench<'_>,
    problem: &P,
    items: &mut [P::Item],
    input: &str,
) {
    let (options, all, mut oracle) = (bench.options, Bracket::UNBOUNDED, oracle());
    trial(
        "Envelope::least Envelope::with_options Paced::solve Envelope::item Envelope::bracket",
        input,
        || {
            let Ok(search) = Envelope::least(problem, items, all, options) else { defmt::panic!() };
            let search = &mut search.with_options(options);
            call(|| search.solve(|_, _| oracle()));
            call(|| (search.item().is_ok(), search.bracket()));
        },
    );
    trial("Envelope::greatest Envelope::ask Envelope::tell Envelope::run", input, || {
        let search = &mut Envelope::greatest(problem, items, all, options);
        let search = ok!(*search);
        call(|| search.ask());
        call(|| search.tell(oracle()));
        call(|| search.run(|_, _| oracle()));
    });
    trial("Envelope::solve", "unpaced", || {
        call(|| ok!(Envelope::least(problem, items, all, options)).solve(|_, _| oracle()))
    });
}
