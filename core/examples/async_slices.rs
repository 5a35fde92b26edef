//! A search in slices: an `async` task sorts a little, and then lets the executor's other tasks run.
//!
//! The heartbeat always says stop, so each `ask` does one period of work. Nothing here depends on
//! the executor: under Embassy, use its `yield_now`.

use std::future::poll_fn;
use std::task::{Context, Poll, Waker};
use std::{ops::ControlFlow, pin::pin};

use boxsort::{Bracket, Heartbeat, Linear, Options, Search, SearchError, Slot};

async fn yield_now() {
    let mut has_yielded = false;
    poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut has_yielded, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

/// The cheapest tariff `[fee, price]` for an amount that only the oracle knows: 70/3 units.
async fn cheapest(tariffs: &mut [[i32; 2]], arena: &mut [Slot]) -> Result<[i32; 2], SearchError> {
    let heartbeat = Heartbeat::new(|_| ControlFlow::Break(())).with_period(100);
    let (by_cost, options) =
        (Linear::new(|tariff: &[i32; 2]| *tariff), Options::new().with_heartbeat(&heartbeat));
    let mut search = Search::select(&by_cost, tariffs, 0, Bracket::UNBOUNDED, arena, &options)?;
    loop {
        match search.sorted().map(|tariffs| tariffs[0]) {
            Err(SearchError::Stopped) => yield_now().await,
            Err(SearchError::Unfinished) => {
                if let Some(units) = search.ask()? {
                    search.tell(units.compare([0, 3], [70, 0]).into())?;
                }
            }
            done => return done,
        }
    }
}

fn main() -> Result<(), SearchError> {
    let mut tariffs: Vec<_> = (0..500).map(|step| [step * step, 1000 - 2 * step]).collect();
    let mut arena = [Slot::EMPTY; 500];
    let (mut task, mut other_turns) = (pin!(cheapest(&mut tariffs, &mut arena)), 0);
    let tariff = loop {
        match task.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(found) => break found?,
            Poll::Pending => other_turns += 1,
        }
    };
    println!("the cheapest tariff is {tariff:?}; other tasks had {other_turns} turns meanwhile");
    assert!(tariff == [23 * 23, 954] && other_turns > 0);
    Ok(())
}
