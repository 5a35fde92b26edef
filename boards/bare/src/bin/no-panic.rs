//! Calls every entry point that needs no allocator, with arguments that could be anything: each
//! number type, each scheduler, with and without a heartbeat. That it links is the proof that none
//! can panic.

#![no_std]
#![no_main]

use core::{hint::black_box, ops::ControlFlow};

use bare::unknown;
use boxsort::keys::Quadratic;
use boxsort::solve::{MaybeKey, Number, Solve};
use boxsort::{Answer, Bounds, Bracket, Candidates, Comparison, Coordinate, Crossing, Fraction};
use boxsort::{Confirmation, Envelope, Unknown};
use boxsort::{Heartbeat, Linear, Options, Problem, Schedule, Scheduler, Search, Slot};
use boxsort::{fit, frechet, lines, solve, solve_exact, theil_sen};

/// A comparison that could answer anything.
struct Anything;

impl Problem for Anything {
    type Item = u32;
    type Root = Fraction;
    const MAX_ROOTS: u8 = 3;

    fn compare(&self, _: &u32, _: &u32, _: &Bracket<Fraction>) -> Comparison<Fraction> {
        black_box(Comparison::Root(Fraction::from(0)))
    }
}

fn arena() -> &'static mut [Slot] {
    unknown()
}

fn drive<P: Problem>(search: Result<Search<'_, P, impl Schedule>, boxsort::SearchError>) {
    let Ok(mut search) = search else { return };
    black_box(&search.ask());
    black_box(&search.tell(black_box(Answer::Below)));
    black_box(&search.run(|_, _| black_box(Answer::Below)));
    black_box(&search.try_run(|_, _| black_box(Err(()))));
    black_box(&search.ask_batch(black_box(0)).map(Iterator::count));
    black_box(&search.tell_batch(unknown()));
    black_box(&search.sorted());
}

fn oracle<V>(_: V) -> Answer {
    black_box(Answer::Below)
}

/// The ways to a confirmed optimum.
fn values(options: &Options<impl Schedule>) {
    let keys = Linear::wide(|key: &[i64; 2]| *key);
    let bracket = black_box(Bracket::UNBOUNDED);
    let search = Search::new(&keys, unknown(), bracket, arena(), options);
    black_box(&search.map(|mut search| search.solve(|at, _| oracle(at))));
    let search = Envelope::least(&keys, unknown(), bracket, options);
    black_box(&search.map(|mut search| (search.solve(|at, _| oracle(at)), search.item().is_ok())));
    black_box(
        &Confirmation::with_noise(&black_box(Bracket::UNBOUNDED), black_box(0.0)).run(oracle),
    );

    if let Ok(unknown) = Unknown::exact(bracket, oracle) {
        let number = black_box(unknown.lambda());
        black_box((number * number / number % number + number < -number, unknown.finish().is_ok()));
    }
    if let Ok(unknown) = Unknown::rounded(black_box(Bracket::UNBOUNDED), oracle) {
        let number = black_box(unknown.lambda());
        black_box((-number / number % number < number, unknown.finish().is_ok()));
    }
    black_box(&options.beat(black_box(0)));
}

fn ask_and_tell<V: Number, K: MaybeKey<V>>(
    question: Solve<'_, V, K>,
    value: V,
    options: &Options<impl Schedule>,
) {
    let question =
        question.low(value).tolerance(black_box(0.0)).noise(black_box(0.0), black_box(0.0));
    let Ok(mut solver) = black_box(question).options(options).start() else { return };
    black_box(&solver.ask_batch(unknown()));
    black_box(&(
        solver.ask(),
        solver.tell(black_box(true)),
        solver.tell_about(black_box(value), black_box(true)),
    ));
    black_box(&(solver.bracket(), solver.found()));
}

fn front_door(options: &Options<impl Schedule>) {
    let (float, fraction) = black_box((0.0, Fraction::from(0)));
    ask_and_tell(solve().keys(unknown::<[f64; 2]>(), arena()), float, options);
    ask_and_tell(solve().keys(unknown::<[f64; 3]>(), arena()), float, options);
    ask_and_tell(solve_exact().keys(unknown::<[i64; 2]>(), arena()), fraction, options);
    ask_and_tell(solve_exact().keys(unknown::<[i64; 3]>(), arena()), fraction, options);

    let keys = Quadratic::new(|key: &[i64; 3]| *key);
    drive(Search::new(&keys, unknown(), black_box(Bracket::UNBOUNDED), arena(), options));
}

fn predictions(options: &Options<impl Schedule>) {
    black_box(&theil_sen::Line::through::<f32>(unknown(), black_box(0.0), arena(), options));
    black_box(&theil_sen::FixedLine::through::<i32>(
        unknown(),
        black_box(0.into()),
        arena(),
        options,
    ));
    if let Ok(tracker) = theil_sen::Tracker::new(black_box(0), black_box([0; 2]), arena())
        && let Ok(line) = black_box(tracker).push(black_box([0; 2]), options)
    {
        let places = black_box(0);
        black_box((line.at(black_box(0), places), line.slope(places), line.deviation(places)));
    }
}

fn fits(options: &Options<impl Schedule>) {
    let (goal, shape) = black_box((fit::Goal::Pieces(0), fit::Shape::Joined));
    if let Ok(found) =
        fit::solve::<([f64; 2], f64)>(unknown(), goal, shape, unknown(), arena(), options)
    {
        black_box(found.at(black_box(0.0)));
        black_box(
            &found.witness::<[i32; 2]>(unknown(), arena(), options, |group| _ = black_box(group)),
        );
    }
    if let Ok(stream) = fit::Stream::new(black_box(0.0), shape, arena()) {
        let mut stream = black_box(stream);
        black_box(&stream.push(black_box([0.0f32; 2]), options));
        black_box(stream.finish(options).last());
    }
}

fn engine(options: &Options<impl Schedule>) {
    let bracket = black_box(Bracket::UNBOUNDED);
    drive(Search::new(&Anything, unknown(), bracket, arena(), options));
    drive(Search::grouped(&Anything, unknown(), unknown(), bracket, arena(), options));
    drive(Search::select(&Anything, unknown(), black_box(0), bracket, arena(), options));
    if let Ok(mut search) = Candidates::new(&(), unknown(), bracket, options) {
        black_box(&search.run(|_| black_box(Answer::Below)));
        black_box(&search.try_run(|_| black_box(Err(()))));
    }
    black_box(&lines::bisect(unknown(), black_box(0), options));
    black_box(&theil_sen::bisect(unknown(), black_box(None), arena(), options));
    black_box(&frechet::solve::<f64, 3>(unknown(), unknown(), arena(), options));
}

fn problems<T: Coordinate + Default + 'static>(options: &Options<impl Schedule>) {
    let (value, keys) = (black_box(T::default()), Linear::new(|key: &[T; 2]| *key));
    let end = Crossing::new(value, black_box(value));
    black_box(&end.map(|end| (end.value(), end.compare(black_box([value; 2]), [value; 2]))));
    drive(Search::new(&keys, unknown(), Bracket::new(end, None), arena(), options));

    black_box(&lines::solve::<T>(unknown(), black_box(0), arena(), options));
    black_box(&theil_sen::solve::<T>(unknown(), arena(), options));
    black_box(&theil_sen::solve_with_interval::<T>(unknown(), black_box(0.9), arena(), options));
    black_box(&theil_sen::solve_with_test::<T>(unknown(), black_box(None), arena(), options));
    black_box(&theil_sen::solve_record::<T>(
        unknown(),
        black_box(None),
        black_box(0),
        arena(),
        options,
    ));
    black_box(&theil_sen::test_record::<T>(unknown(), arena(), options));
    let trend = theil_sen::test::<T>(unknown(), arena(), options);
    black_box(&trend.map(|trend| (trend.p(), trend.tau())));
    black_box(&theil_sen::select_slope::<T>(unknown(), black_box(0), arena(), options));
    if let Ok(window) = theil_sen::Window::<T>::new(black_box(0), arena()) {
        let mut window = black_box(window);
        black_box(&window.push(black_box([value; 2]), options));
        black_box(&window.rebase(black_box([value; 2]), options));
    }
    let found = frechet::solve::<T, 2>(unknown(), unknown(), arena(), options);
    black_box(&found.as_ref().map(|found| found.witness().leashes()));
    black_box(&frechet::is_within::<T, 2>(unknown(), unknown(), black_box(0.0), arena(), options));
    black_box(&frechet::bisect::<T, 2>(unknown(), unknown(), arena(), options));
}

fn everything(options: &Options<impl Schedule>) {
    engine(options);
    values(options);
    front_door(options);
    predictions(options);
    fits(options);
    problems::<i16>(options);
    problems::<u16>(options);
    problems::<i32>(options);
    problems::<u32>(options);
    problems::<f32>(options);
    problems::<f64>(options);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        if cfg!(feature = "with-panic") {
            black_box(unknown::<u32>()[0]);
            continue;
        }
        let options = black_box(Options::new());
        let heartbeat =
            Heartbeat::new(|_| black_box(ControlFlow::Continue(()))).with_period(black_box(0));
        everything(&options);
        everything(
            &options.with_scheduler(black_box(Scheduler::Boxsort)).with_heartbeat(&heartbeat),
        );

        black_box(boxsort::bisect(black_box(0.0), black_box(0.0), |_| black_box(Answer::Below)));
        black_box(Fraction::new(black_box(0), black_box(0)).map(f64::from));
        black_box(
            unknown::<Bounds>()
                .first()
                .map(|bounds| (bounds.low(), bounds.high(), bounds.fractions())),
        );
    }
}
