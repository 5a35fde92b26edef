//! The line that a terminal shows while a solve takes long.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use boxsort::{Heartbeat, Progress};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A shorter solve is over before anyone wonders.
const PATIENCE: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);

/// The line goes when the heartbeat is dropped.
pub fn heartbeat() -> Heartbeat<impl FnMut(&Progress) -> ControlFlow<()>> {
    let (start, mut due, mut line) = (Instant::now(), PATIENCE, None);
    Heartbeat::new(move |progress| {
        if start.elapsed() >= due {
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
        ControlFlow::Continue(())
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
        if std::io::IsTerminal::is_terminal(&std::io::stderr()) {
            let heartbeat = $crate::progress::heartbeat();
            let $options = &$flags.options().with_heartbeat(&heartbeat);
            $solve
        } else {
            let $options = &$flags.options();
            $solve
        }
    };
}
pub(crate) use with_options;
