//! Confirmations, λ\* as a number, and the small types.

use core::{hint::black_box, ops::ControlFlow};

use boxsort::{Answer, Bracket, Confirmation, Fraction, Heartbeat, Options, Unknown, Value, lines};

use crate::engine::oracle;
use crate::inputs::{COUNT, KINDS, near_fractions, pairs, wide_pairs};
use crate::{Bench, call, ok, trial};

pub fn try_all(bench: &mut Bench<'_>) {
    for (bits, input) in [(3, "small"), (32, "32-bit"), (63, "64-bit"), (95, "96-bit")] {
        let [low, high] = near_fractions(bits);
        let ends = Bracket::new(Some(low), Some(high));
        confirmation(bench, "Confirmation::new", input, || Confirmation::new(&ends));
        confirmation(bench, "Confirmation::with_denominator", input, || {
            Confirmation::with_denominator(&ends, 999)
        });
        fractions(black_box([low, high]), if bits <= 32 { input } else { "wide-unpaced" });
    }
    let ends = black_box(Bracket::new(Some(0.1), Some(0.7)));
    confirmation(bench, "Confirmation::with_noise", "f64", || {
        Confirmation::with_noise(&ends, 1e-9)
    });

    for kind in 0..KINDS {
        unknowns(bench, kind);
    }
    small_types(bench);
}

#[inline(never)]
fn confirmation<V: Value>(
    bench: &Bench<'_>,
    entry: &str,
    input: &str,
    new: impl Fn() -> Confirmation<V>,
) {
    trial(entry, input, || call(&new));
    trial(
        "Confirmation::prepare Confirmation::ask Confirmation::tell Confirmation::run Confirmation::value Confirmation::bracket",
        input,
        || {
            let (confirmation, mut oracle) = (&mut new(), oracle());
            call(|| confirmation.prepare(bench.options));
            call(|| confirmation.ask());
            call(|| confirmation.tell(oracle()));
            call(|| confirmation.run(|_| oracle()));
            call(|| (confirmation.value(), confirmation.bracket()));
        },
    );
}

#[inline(never)]
fn fractions([a, b]: [Fraction; 2], input: &str) {
    trial("Fraction::compare", input, || {
        call(|| a.compare(black_box([i64::MIN, i64::MAX]), [i64::MAX, i64::MIN]))
    });
    trial("Fraction::new", input, || {
        call(|| Fraction::new(3 * a.numerator(), 3 * a.denominator()))
    });
    trial(
        "Fraction::checked_add Fraction::checked_sub Fraction::checked_mul Fraction::checked_div",
        input,
        || {
            call(|| a.checked_add(b));
            call(|| a.checked_sub(b));
            call(|| a.checked_mul(b));
            call(|| a.checked_div(b));
        },
    );
}

/// Compares the numbers of neighbouring keys, as an algorithm would.
macro_rules! compare_all {
    ($unknown:ident, $keys:ident) => {
        for pair in $keys.windows(2) {
            let [first, second] =
                [pair[0], pair[1]].map(|[a, b]| $unknown.constant(a) + $unknown.lambda() * b);
            call(|| first.min(second).terms());
            call(|| first.max(second));
            call(|| $unknown.compare(pair[1], pair[0]));
        }
        call(|| $unknown.finish());
        call(|| ($unknown.bracket(), $unknown.oracle_calls()));
    };
}

#[inline(never)]
fn unknowns(bench: &Bench<'_>, kind: usize) {
    const PACED: &str = "Unknown::exact Unknown::rounded Unknown::with_options Paced::lambda Paced::constant Paced::compare Paced::finish \
        Unknown::bracket Unknown::oracle_calls Affine::min Affine::max Affine::terms";
    const PLAIN: &str = "Unknown::lambda Unknown::constant Unknown::compare Unknown::finish";

    let (wholes, floats, mut oracle) = (&wide_pairs(kind), &pairs::<f64, COUNT>(kind), oracle());
    trial(PACED, "i64", || {
        let Ok(unknown) = Unknown::exact(Bracket::UNBOUNDED, |_| oracle()) else { defmt::panic!() };
        let unknown = unknown.with_options(bench.options);
        compare_all!(unknown, wholes);
    });
    trial(PACED, "f64", || {
        let Ok(unknown) = Unknown::rounded(Bracket::UNBOUNDED, |_| oracle()) else {
            defmt::panic!()
        };
        let unknown = unknown.with_options(bench.options);
        compare_all!(unknown, floats);
    });
    trial(PLAIN, "i64-unpaced", || {
        let unknown = &mut Unknown::exact(Bracket::UNBOUNDED, |_| oracle());
        let unknown = ok!(*unknown);
        compare_all!(unknown, wholes);
    });
    trial(PLAIN, "f64-unpaced", || {
        let unknown = &mut Unknown::rounded(Bracket::UNBOUNDED, |_| oracle());
        let unknown = ok!(*unknown);
        compare_all!(unknown, floats);
    });
}

#[inline(never)]
fn small_types(Bench { options, arena }: &mut Bench<'_>) {
    let impatient = Heartbeat::new(|shown| {
        if shown.oracle_calls() < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let input = &mut pairs::<i32, COUNT>(KINDS - 1)
        .map(|[slope, intercept]| lines::Line::new(slope & i32::MAX | 1, intercept));
    let stopped = lines::solve(input, 9, *arena, &Options::new().with_heartbeat(&impatient));
    let Err(lines::Error::Stopped(bounds)) = stopped else { defmt::panic!("it was not stopped") };

    trial("Bounds::low Bounds::high Bounds::fractions", "i32", || {
        call(|| (bounds.low(), bounds.high()));
        call(|| bounds.fractions());
    });
    trial("Heartbeat::with_period Options::beat Options::report", "any", || {
        call(|| (impatient.with_period(3), options.beat(u16::MAX), options.report(1, 0.0, 1.0)));
    });
    let mut oracle = oracle();
    trial("bisect", "f64", || {
        call(|| boxsort::bisect(0.0, f64::INFINITY, |_| -> Answer { oracle() }))
    });
}
