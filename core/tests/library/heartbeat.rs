//! The heartbeat: it may stop any work at any step, and no answer suffers.

use std::{cell::Cell, fmt::Debug, ops::ControlFlow};

use boxsort::label::{self, Candidate};
use boxsort::lines::{self, Line};
use boxsort::{Answer, Beating, Bounds, Bracket, Candidates, Heartbeat, Linear, Options};
use boxsort::{Crossing, RunError, Scheduler, Search, SearchError, frechet, graphs, theil_sen};
use rand::RngExt;

use crate::common::rng;

type Watched<'h> = Options<Beating<'h, Scheduler>>;

fn points(len: usize, seed: u64) -> Vec<[f64; 2]> {
    let mut rng = rng(seed);
    (0..len).map(|_| [(); 2].map(|()| f64::from(rng.random_range(-500..500)))).collect()
}

fn plain() -> Options<Scheduler> {
    Options::new().with_scheduler(Scheduler::Boxsort)
}

/// Calls `ask` until it is not stopped.
fn insist<T>(mut ask: impl FnMut() -> Result<T, SearchError>) -> T {
    std::iter::repeat_with(&mut ask)
        .find(|asked| !matches!(asked, Err(SearchError::Stopped)))
        .unwrap()
        .unwrap()
}

#[test]
fn an_oracle_can_feed_it_and_be_stopped() {
    let (mut items, mut arena) = (points(50, 1), Vec::new());
    let (is_in_oracle, shown) = (Cell::new(false), Cell::new(0));
    let heartbeat = Heartbeat::new(|progress| {
        shown.set(progress.oracle_calls());
        assert!(shown.get() == 0 || progress.bounds().high() == 1.0);
        if is_in_oracle.take() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })
    .with_period(0);
    let (keys, options) =
        (Linear::new(|point: &[f64; 2]| *point), plain().with_heartbeat(&heartbeat));
    let mut search =
        Search::new(&keys, &mut items, Bracket::UNBOUNDED, &mut arena, &options).unwrap();

    let mut calls = 0;
    let mut oracle = |root: &Crossing<f64>, _: &[[f64; 2]]| {
        calls += 1;
        options.report(calls, 0.0, 1.0);
        is_in_oracle.set(calls == 3);
        options.beat(1).and(options.beat(1)).map(|()| root.value().total_cmp(&0.123).into())
    };
    assert_eq!(search.try_run(&mut oracle).err(), Some(RunError::Oracle(SearchError::Stopped)));
    assert_eq!(shown.get(), 3);
    search.try_run(&mut oracle).unwrap();
    assert!(search.sorted().unwrap().is_sorted_by_key(|[a, b]| a + 0.123 * b));
}

#[test]
fn a_selection_and_a_search_among_roots_go_on_too() {
    let heartbeat = Heartbeat::new(|_| ControlFlow::Break(())).with_period(0);
    let (options, mut items, mut arena) =
        (plain().with_heartbeat(&heartbeat), points(300, 2), Vec::new());
    let mut roots: Vec<f64> = items.iter().map(|point| point[0]).collect();
    let wanted = roots.iter().copied().filter(|&root| root > 0.5).fold(f64::MAX, f64::min);
    let mut search = Candidates::new(&(), &mut roots, Bracket::UNBOUNDED, &options).unwrap();
    assert_eq!(insist(|| search.run(|root| root.total_cmp(&0.5).into())).high(), Some(&wanted));

    let keys = Linear::new(|point: &[f64; 2]| *point);
    let mut search =
        Search::select(&keys, &mut items, 70, Bracket::UNBOUNDED, &mut arena, &options).unwrap();
    insist(|| search.run(|root, _| Answer::from(root.value().total_cmp(&0.123))));
    let key = |[a, b]: &[f64; 2]| a + 0.123 * b;
    assert_eq!(items.iter().filter(|item| key(item) < key(&items[70])).count(), 70);
}

/// Stops a solver once, after more and more beats. The bounds must hold the value and get tight, and
/// the input must survive.
fn stop_anywhere<T: Clone + Debug + PartialOrd>(
    input: &[T],
    solve: impl Fn(&mut [T], &Watched<'_>) -> Result<f64, Option<Bounds>>,
) {
    let sorted = |items: &[T]| {
        let mut items = items.to_vec();
        items.sort_by(|a, b| a.partial_cmp(b).unwrap());
        items
    };
    let run = |limit: u32| {
        let (mut beats, mut items) = (0, input.to_vec());
        let hook = |_: &_| {
            if (beats += 1, beats).1 == limit {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let found =
            solve(&mut items, &plain().with_heartbeat(&Heartbeat::new(hook).with_period(0)));
        assert_eq!(sorted(&items), sorted(input));
        (found, beats)
    };
    let ((value, beats), mut tightest) = (run(0), f64::INFINITY);
    let value = value.unwrap();
    for limit in (0..40).map(|step| 1 + step * beats / 42) {
        let bounds = run(limit).0.unwrap_err().unwrap();
        assert!(bounds.low() <= value && value <= bounds.high(), "{value} is not in {bounds}");
        tightest = tightest.min(bounds.high() - bounds.low());
    }
    assert!(tightest < 0.5 * value.abs(), "{tightest} around {value}");
}

macro_rules! stopped {
    ($module:ident, $solution:expr) => {
        $solution.map(|found| found.value().into()).map_err(|error| {
            if let $module::Error::Stopped(bounds) = error { Some(bounds) } else { None }
        })
    };
}

#[test]
fn a_stopped_solver_gives_true_bounds() {
    let (a, b) = (points(200, 3), points(60, 4));
    stop_anywhere(&a, |input, options| {
        let mut lines: Vec<_> =
            input.iter().map(|[a, b]| Line::new(501.0 + a, 900.0 + b)).collect();
        let found = lines::solve(&mut lines, 100, &mut Vec::new(), options);
        input
            .iter_mut()
            .zip(lines)
            .for_each(|(to, line)| *to = [line.slope() - 501.0, line.intercept() - 900.0]);
        stopped!(lines, found)
    });
    let rising: Vec<_> = a.iter().map(|&[x, y]| [x as i16, (3.0 * x + y) as i16]).collect();
    stop_anywhere(&rising, |input, options| {
        stopped!(theil_sen, theil_sen::solve_with_interval(input, 0.9, &mut Vec::new(), options))
    });
    let around = |points: &[[f64; 2]]| [&[[0.0; 2]], points, &[[0.0; 2]]].concat();
    stop_anywhere(&a, |a, options| {
        stopped!(frechet, frechet::solve(&around(a), &around(&b), &mut Vec::new(), options))
    });
    stop_anywhere(&a, |a, options| {
        stopped!(label, label::solve(a, |_| Candidate::DEFAULTS, options))
    });
    let edges =
        |points: &[[f64; 2]]| points.windows(2).map(|ends| [ends[0], ends[1]]).collect::<Vec<_>>();
    let stops: Vec<_> = b.iter().step_by(3).copied().collect();
    stop_anywhere(&b[..20], |g, options| {
        stopped!(graphs, graphs::solve(&edges(&stops[..7]), &edges(g), options))
    });
}

#[test]
fn the_bounds_on_a_slope_are_finite_before_the_first_oracle_call() {
    for seed in 0..20 {
        let has_seen_both = Cell::new(false);
        let heartbeat = Heartbeat::new(|progress| {
            let is_finite = (progress.bounds().high() - progress.bounds().low()).is_finite();
            assert!(is_finite || !has_seen_both.get());
            has_seen_both.set(has_seen_both.get() || (is_finite && progress.oracle_calls() == 0));
            ControlFlow::Continue(())
        })
        .with_period(0);
        let options = Options::new().with_heartbeat(&heartbeat);
        theil_sen::solve(&mut points(3 + 20 * seed, seed as u64), &mut Vec::new(), &options)
            .unwrap();
        assert!(has_seen_both.get());
    }
}
