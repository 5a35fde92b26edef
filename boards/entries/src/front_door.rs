//! `solve`, with each kind of key, with and without noise.

use boxsort::solve::{Key, MaybeKey, Number, Solve};
use boxsort::{Beating, Fraction, solve, solve_exact};

use crate::inputs::{COUNT, KINDS, near_fractions, pairs, triples, wide_pairs};
use crate::{Bench, between_beats, call, ok, trial};

pub fn try_all(bench: &mut Bench<'_>) {
    let [near, _] = near_fractions(60);
    let minus_three = Fraction::from(-3);
    let options = bench.options;
    for noise in [0.0, 0.1] {
        trial(
            "solve Solve::low Solve::high Solve::tolerance Solve::noise Solve::options",
            "f64",
            || {
                call(|| solve().low(0).high(1).tolerance(1e-6).noise(noise, 0.9).options(options));
            },
        );
        trial("solve_exact Solve::denominator", "fraction", || {
            call(|| solve_exact().denominator(9))
        });

        without_keys(|| solve().noise(noise, 0.9).options(options), -1e-300, "f64");
        without_keys(
            || solve().low(0).high(1).tolerance(1e-9).noise(noise, 0.9).options(options),
            0.0,
            "f64",
        );
        without_keys(
            || solve_exact().denominator(1 << 60).noise(noise, 0.9).options(options),
            near,
            "fraction",
        );
        without_keys(
            || solve_exact().denominator(1).noise(noise, 0.9).options(options),
            i64::MAX.into(),
            "whole",
        );

        for kind in [1, KINDS - 1] {
            with_keys(bench, noise, &mut pairs::<f64, { COUNT / 2 }>(kind), -1.0 / 3.0, "f64-keys");
            with_keys(
                bench,
                noise,
                &mut triples(pairs::<f64, COUNT>(kind)),
                -3.0,
                "quadratic-f64-keys",
            );
            with_keys(bench, noise, &mut wide_pairs(kind)[..COUNT / 4], near, "i64-keys");
            with_keys(
                bench,
                noise,
                &mut triples(wide_pairs(kind))[..COUNT / 8],
                minus_three,
                "quadratic-i64-keys",
            );
        }
    }
}

#[inline(never)]
fn without_keys<'h, V: Number>(
    question: impl Fn() -> Solve<'static, V, (), Beating<'h>>,
    optimum: V,
    input: &str,
) {
    trial("Solve::run", input, || call(|| question().run(|at| between_beats(|| at >= optimum))));
    in_batches(question, optimum, input);
}

#[inline(never)]
fn with_keys<V: Start, T, const N: usize>(
    Bench { options, arena }: &mut Bench<'_>,
    noise: f64,
    keys: &mut [[T; N]],
    optimum: V,
    input: &str,
) where
    [T; N]: Key<V>,
{
    trial("Solve::keys Solve::run", "keys-and-the-solver", || {
        call(|| {
            V::start()
                .noise(noise, 0.9)
                .keys(keys, *arena)
                .options(options)
                .run(|at| between_beats(|| at >= optimum))
        });
    });
    in_batches(|| V::start().noise(noise, 0.9).keys(keys, *arena).options(options), optimum, input);
}

/// The solver is the caller's to keep, like the arena, so it does not count against the stack of its methods.
#[inline(never)]
fn in_batches<'a, 'h, V: Number, K: MaybeKey<V>>(
    question: impl FnOnce() -> Solve<'a, V, K, Beating<'h>>,
    optimum: V,
    input: &str,
) {
    let mut solver = Err(boxsort::solve::Error::EmptyBatch);
    trial("Solve::start", input, || solver = question().start());
    let Ok(solver) = &mut solver else { defmt::panic!("it did not start") };

    trial(
        "Solver::suggest Solver::ask Solver::tell Solver::ask_batch Solver::tell_about Solver::bracket Solver::found",
        input,
        || {
            call(|| solver.suggest(optimum));
            let first = *ok!(solver.ask());
            call(|| solver.tell(first >= Some(optimum)));

            let room = &mut [optimum; 3];
            while let values @ [_, ..] = *ok!(solver.ask_batch(room)) {
                for &value in values {
                    let is_yes = between_beats(|| value >= optimum);
                    call(|| solver.tell_about(value, is_yes));
                }
            }
            call(|| solver.bracket());
            call(|| solver.found());
        },
    );
}

/// A way to name `solve` or `solve_exact` that leaves no more on the stack than a direct call does.
trait Start: Number {
    fn start<'a>() -> Solve<'a, Self>;
}

impl Start for f64 {
    #[inline(always)]
    fn start<'a>() -> Solve<'a, Self> {
        solve()
    }
}

impl Start for Fraction {
    #[inline(always)]
    fn start<'a>() -> Solve<'a, Self> {
        solve_exact()
    }
}
