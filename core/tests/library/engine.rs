//! The engine through its public API, with a comparison that keeps its contract.

use crate::common::{every_scheduler, rng, seeded};
use boxsort::{Answer, Bracket, Comparison, Counts, Options, Problem, Root, RunError};
use boxsort::{Scheduler, Search, SearchError, Slot};
use proptest::prelude::*;
use rand::RngExt;
use std::cmp::Ordering;

/// A fraction with a positive denominator.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Time(i64, i64);

impl Time {
    fn cmp(self, other: Self) -> Ordering {
        (self.0 * other.1).cmp(&(other.0 * self.1))
    }
}

impl Root<Race> for Time {
    fn order(&self, other: &Self, _: &Race) -> Ordering {
        self.cmp(*other)
    }
}

/// Runners `(speed, start)`.
struct Race;
type Runner = (i64, i64);

fn meeting(a: Runner, b: Runner) -> Time {
    Time((b.1 - a.1) * (a.0 - b.0).signum(), (a.0 - b.0).abs())
}

impl Problem for Race {
    type Item = Runner;
    type Root = Time;

    fn compare(&self, a: &Runner, b: &Runner, at: &Bracket<Time>) -> Comparison<Time> {
        match a.0.cmp(&b.0) {
            Ordering::Equal => Comparison::Order(a.1.cmp(&b.1)),
            after => at.crossing(self, meeting(*a, *b), after),
        }
    }
}

fn runners(len: usize, range: i64, seed: u64) -> Vec<Runner> {
    let mut rng = rng(seed);
    (0..len).map(|_| (rng.random_range(-range..=range), rng.random_range(-range..=range))).collect()
}

/// No two runners in these tests meet at this time.
const BETWEEN: Time = Time(300_001, 1_000_003);

/// Searches in the smallest arena, and checks each query, the order and the permutation.
fn search(
    input: &[Runner],
    groups: &[usize],
    slots: usize,
    at: Time,
    options: &Options<Scheduler>,
) -> (Bracket<Time>, Counts) {
    let mut items = input.to_vec();
    let mut arena = vec![Slot::EMPTY; options.scheduler().arena_len(slots)];
    let mut search =
        Search::grouped(&Race, &mut items, groups, Bracket::UNBOUNDED, &mut arena[..], options)
            .unwrap();
    while let Some(time) = search.ask().unwrap() {
        let bracket = search.bracket();
        assert!(bracket.low().is_none_or(|low| low.cmp(time).is_lt()));
        assert!(bracket.high().is_none_or(|high| high.cmp(time).is_gt()));
        search.tell(time.cmp(at).into()).unwrap();
    }
    assert_eq!(search.finish_sort(), Ok(true));
    let result = (*search.bracket(), search.counts());

    let mut start = 0;
    for len in groups {
        let (sorted, mut given) =
            (&mut items[start..start + len], input[start..start + len].to_vec());
        assert!(sorted.is_sorted_by_key(|r| r.0 * at.0 + r.1 * at.1), "{options:?}");
        sorted.sort_unstable();
        given.sort_unstable();
        assert_eq!(sorted, given);
        start += len;
    }
    result
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_bracket_ends_at_the_nearest_roots(
        groups in prop::collection::vec(0..40usize, 1..6),
        range in prop::sample::select(vec![2, 10, 1000]),
        at in prop::sample::select(vec![BETWEEN, Time(1, 2), Time(-5000, 1)]),
        batched: bool,
        seed: u64,
    ) {
        let input = runners(groups.iter().sum(), range, seed);
        let (mut roots, mut rest) = (Vec::new(), &input[..]);
        for &len in &groups {
            let group = rest.split_off(..len).unwrap();
            for &a in group {
                roots.extend(group.iter().filter(|b| b.0 < a.0).map(|&b| meeting(a, b)));
            }
        }
        let low = roots.iter().filter(|r| Time::cmp(**r, at).is_le()).max_by(|a, b| Time::cmp(**a, **b));
        let high = roots.iter().filter(|r| Time::cmp(**r, at).is_ge()).min_by(|a, b| Time::cmp(**a, **b));
        let slots = if batched { *groups.iter().max().unwrap() } else { input.len() };
        for options in every_scheduler(seed) {
            let (bracket, _) = search(&input, &groups, slots, at, &options);
            for (ours, right) in [(bracket.low(), low), (bracket.high(), high)] {
                prop_assert_eq!(ours.is_some(), right.is_some());
                prop_assert!(ours.zip(right).is_none_or(|(a, b)| Time::cmp(*a, *b).is_eq()));
            }
        }
    }
}

#[test]
fn sorts_sizes_on_both_sides_of_each_threshold() {
    // All pairs, tree heights, the small box, sampled selection, a routing block, the large box.
    let edges = [16, 32, 60, 128, 256 + 15, 512, 2048, 1 << 15];
    for len in (0..16).chain(edges.into_iter().flat_map(|edge| [edge, edge + 1])) {
        for options in every_scheduler(len as u64).take(if len > 3000 { 1 } else { usize::MAX }) {
            search(&runners(len, 100_000, 1), &[len], len, BETWEEN, &options);
        }
    }
}

#[test]
fn patterns_take_n_log_n_comparisons() {
    const N: usize = 3000;
    let patterns: [fn(i64) -> Runner; 6] =
        [|_| (1, 1), |i| (i % 2, 0), |i| (1, i), |i| (1, -i), |i| (i, -2 * i), |i| (i, i * i)];
    for pattern in patterns {
        let input: Vec<_> = (0..N as i64).map(pattern).collect();
        for options in every_scheduler(2) {
            let (_, counts) = search(&input, &[N], N, BETWEEN, &options);
            assert!(counts.comparisons() < 300 * N as u64, "{options:?} {counts:?}");
        }
    }
}

#[test]
fn ask_and_tell_counts_as_running_does() {
    let input = runners(500, 1000, 3);
    for options in every_scheduler(3) {
        let by_hand = search(&input, &[500], 500, BETWEEN, &options);
        let (mut items, mut arena) = (input.clone(), Vec::new());
        let mut run =
            Search::new(&Race, &mut items, Bracket::UNBOUNDED, &mut arena, &options).unwrap();
        let bracket = run.run(|time, _| Time::cmp(*time, BETWEEN).into()).unwrap();
        assert_eq!((bracket, run.counts()), by_hand);
        let is_paper = options.scheduler().name().ends_with("paper");
        assert_eq!(run.counts().turns() > run.counts().oracle_calls(), is_paper);
    }
}

#[test]
fn a_failed_oracle_leaves_its_query_open() {
    let input = runners(200, 1000, 4);
    let options = Options::new().with_scheduler(Scheduler::Boxsort);
    let (mut items, mut arena) = (input.clone(), Vec::new());
    let mut flaky =
        Search::new(&Race, &mut items, Bracket::UNBOUNDED, &mut arena, &options).unwrap();
    assert_eq!(flaky.tell(Answer::Below), Err(SearchError::NothingAsked));
    let mut calls = 0;
    let mut oracle = |time: &Time, _: &[Runner]| {
        calls += 1;
        if calls == 5 { Err("timeout") } else { Ok(Time::cmp(*time, BETWEEN).into()) }
    };
    assert_eq!(flaky.try_run(&mut oracle), Err(RunError::Oracle("timeout")));
    assert_eq!(flaky.finish_sort(), Ok(false));
    let bracket = flaky.try_run(&mut oracle).unwrap();
    assert_eq!((bracket, flaky.counts()), search(&input, &[200], 200, BETWEEN, &options));
}

#[test]
fn a_given_bracket_saves_calls() {
    let (mut items, mut arena) = (runners(300, 1000, 5), Vec::new());
    let mut bracket = Bracket::UNBOUNDED;
    let mut calls = [0; 2];
    for calls in &mut calls {
        let mut search =
            Search::new(&Race, &mut items, bracket, &mut arena, &Options::new()).unwrap();
        bracket = search.run(|time, _| Time::cmp(*time, BETWEEN).into()).unwrap();
        *calls = search.counts().oracle_calls();
    }
    assert!(calls[0] > 10 && calls[1] == 0, "{calls:?}");
}

#[test]
fn bad_arguments_are_refused_before_any_work() {
    let input = runners(10, 9, 6);
    let refusal = |groups: &[usize], bracket, slots| {
        let (mut items, mut arena) = (input.clone(), vec![Slot::EMPTY; slots]);
        let error =
            Search::grouped(&Race, &mut items, groups, bracket, &mut arena[..], &Options::new())
                .unwrap_err();
        assert_eq!(items, input);
        error
    };
    let too_small = refusal(&[3, 7], Bracket::UNBOUNDED, 6);
    assert!(matches!(too_small, SearchError::ArenaTooSmall { needed: 7, given: 6, .. }));
    assert_eq!(refusal(&[3, 6], Bracket::UNBOUNDED, 10), SearchError::GroupsMismatch);
    assert_eq!(refusal(&[11, usize::MAX], Bracket::UNBOUNDED, 10), SearchError::GroupsMismatch);
    let empty = Bracket::new(Some(Time(1, 2)), Some(Time(2, 4)));
    assert_eq!(refusal(&[10], empty, 10), SearchError::InvalidBracket);
}

/// Points `[x, v]` that move along the x-axis, by squared distance from the origin.
struct Passing;

impl Problem for Passing {
    type Item = [f64; 2];
    type Root = f64;
    const MAX_ROOTS: u8 = 2;

    fn compare(&self, a: &[f64; 2], b: &[f64; 2], at: &Bracket<f64>) -> Comparison<f64> {
        // The difference of the squares factors into two linear terms.
        let terms = [(a[1] - b[1], a[0] - b[0]), (a[1] + b[1], a[0] + b[0])];
        let mut sign = 1;
        for (slope, intercept) in terms {
            match at.crossing(self, -intercept / slope, slope.total_cmp(&0.0)) {
                Comparison::Order(order) => sign *= order as i8,
                root => return root,
            }
        }
        Comparison::Order(sign.cmp(&0))
    }
}

#[test]
fn comparisons_may_have_two_roots() {
    let mut rng = rng(7);
    let input: Vec<[f64; 2]> =
        (0..300).map(|_| [(); 2].map(|()| rng.random_range(-1.0..1.0))).collect();
    let pairs =
        input.iter().flat_map(|a| input.iter().filter(move |b| a != *b).map(move |b| (a, b)));
    let roots =
        pairs.flat_map(|(a, b)| [-(a[0] - b[0]) / (a[1] - b[1]), -(a[0] + b[0]) / (a[1] + b[1])]);
    let next = roots.filter(|&root| root > 0.3).fold(f64::MAX, f64::min);
    for options in every_scheduler(7) {
        let (mut items, mut arena) = (input.clone(), Vec::new());
        let mut search =
            Search::new(&Passing, &mut items, Bracket::UNBOUNDED, &mut arena, &options).unwrap();
        let bracket = search.run(|time, _| time.total_cmp(&0.3).into()).unwrap();
        assert_eq!(bracket.high(), Some(&next));
        assert!(items.is_sorted_by_key(|p| (p[0] + 0.3 * p[1]).abs()));
    }
}

#[test]
fn bisection_closes_on_any_float() {
    for target in [0.0, 1.0, -1e-310, 1e300, f64::MAX, -0.1] {
        let mut calls = 0;
        let bracket = boxsort::bisect(f64::NEG_INFINITY, f64::INFINITY, |x| {
            calls += 1;
            assert!(x.is_finite());
            if x < target { Answer::Below } else { Answer::Above }
        });
        assert_eq!(bracket, Some(Bracket::new(Some(target.next_down()), Some(target))));
        assert!(calls <= 64);
    }
    assert_eq!(boxsort::bisect(1.0, 1.0, |_| Answer::Exact), None);
    assert_eq!(boxsort::bisect(f64::NAN, 1.0, |_| Answer::Exact), None);
}
