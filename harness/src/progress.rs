//! What a terminal shows while the work takes long.

use std::io::{IsTerminal, stdout};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use boxsort::{Heartbeat, Progress};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// A shorter solve is over before anyone wonders.
const DELAY: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);

/// It may show a line, which goes when it is dropped, and may stop the work after so many beats.
pub fn heartbeat(
    is_shown: bool,
    limit: Option<usize>,
) -> Heartbeat<impl FnMut(&Progress) -> ControlFlow<()>> {
    let start = Instant::now();
    let mut due = DELAY;
    let mut line = None;
    let mut beats = 0;
    Heartbeat::new(move |progress| {
        if is_shown && start.elapsed() >= due {
            due = start.elapsed() + REDRAW;
            let style = || {
                ProgressStyle::with_template("{spinner} {wide_msg}")
                    .unwrap_or(ProgressStyle::default_spinner())
            };
            let line = line.get_or_insert_with(|| {
                ProgressBar::new_spinner().with_style(style()).with_finish(ProgressFinish::AndClear)
            });
            line.set_message(describe(progress, start.elapsed()));
            line.tick();
        }

        beats += 1;
        if limit.is_some_and(|limit| beats > limit) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })
}

fn describe(progress: &Progress, elapsed: Duration) -> String {
    let (low, high) = (progress.bounds().low(), progress.bounds().high());
    let digits = (low.abs().min(high.abs()) / (high - low)).log10().max(0.0) as u32;
    format!(
        "solving for {} s: oracle calls {}, digits known {}",
        elapsed.as_secs(),
        progress.oracle_calls(),
        digits.min(15)
    )
}

/// Evaluates an expression with the options of some flags, which on a terminal show progress.
///
/// The two kinds of options have different types, so that a program's solve pays for no heartbeat.
macro_rules! with_options {
    ($flags:expr, |$options:ident| $solve:expr) => {
        if $flags.shows_progress {
            let heartbeat = $crate::progress::heartbeat(true, None);
            let $options = &$flags.options().with_heartbeat(&heartbeat);
            $solve
        } else {
            let $options = &$flags.options();
            $solve
        }
    };
}
pub(crate) use with_options;

/// Runs a solver, or its baseline if the flags ask for bisection. It gives the value, the witness unless it bisects, and
/// a report with the cost.
macro_rules! solve_or_bisect {
    ($flags:expr, |$options:ident| $solve:expr, $bisect:expr) => {
        if $flags.bisects() {
            $crate::report::timed(|| $crate::progress::with_options!($flags, |$options| $bisect))
                .map(|(found, report)| (found.value(), None, report))
        } else {
            $crate::report::timed(|| $crate::progress::with_options!($flags, |$options| $solve))
                .map(|(found, report)| (found.value(), Some(found.into_witness()), report))
        }
    };
}
pub(crate) use solve_or_bisect;

/// A bar for many solves. Like the line, it waits a second, and shows only on a terminal.
pub struct Bar {
    bar: ProgressBar,
    is_shown: bool,
}

impl Bar {
    pub fn new(tasks: usize) -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {percent}%, about {eta} left");
        let bar = ProgressBar::hidden().with_style(style.unwrap_or(ProgressStyle::default_bar()));
        bar.set_length(tasks as u64);
        Self { bar: bar.with_finish(ProgressFinish::AndClear), is_shown: false }
    }

    pub fn advance(&mut self, tasks: usize) {
        if !self.is_shown && self.bar.elapsed() >= DELAY {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
            self.is_shown = true;
        }
        self.bar.inc(tasks as u64);
    }

    /// Does something that writes to the output, with the bar out of its way if that is a terminal.
    pub fn aside<T>(&self, work: impl FnOnce() -> T) -> T {
        if self.is_shown && stdout().is_terminal() { self.bar.suspend(work) } else { work() }
    }
}
