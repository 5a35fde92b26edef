//! How the algorithms pay for their work.

use core::ops::Range;

use super::hook::{Heart, Progress, Stopped};

/// Paying for work. With no heartbeat all of it compiles to plain loops.
///
/// The *fuel* is what may still be paid for before the hook is due.
///
/// After a stop the next payment goes through, so work that is taken up again always gets on. In
/// nested loops that can be taken up again, only the innermost may therefore have a cost.
pub(crate) trait Pulse: Heart {
    /// Whether there is a hook.
    #[inline(always)]
    fn beats(self) -> bool {
        self.progress().is_some()
    }

    /// Comes before a piece of work.
    #[inline(always)]
    fn beat(self, cost: u32) -> Result<(), Stopped> {
        self.grant(cost, 1).map(drop)
    }

    /// Comes before work that cannot be stopped. A stop takes effect at a later beat.
    #[inline(always)]
    fn tick(self, cost: u32) {
        if let Some(fuel) = self.fuel(false).flatten() {
            fuel.set(fuel.get() - cost as i32);
        }
    }

    /// A [`tick`](Self::tick) on bare metal alone. It splits arithmetic that is long only in software.
    #[inline(always)]
    fn pause(self, cost: u32) {
        if cfg!(target_os = "none") {
            self.tick(cost);
        }
    }

    /// Has the next payment call the hook. It follows work of unknown length, such as the caller's own.
    #[inline(always)]
    fn make_due(self) {
        if let Some(fuel) = self.fuel(false).flatten() {
            fuel.set(-1);
        }
    }

    /// How many of the `wanted` pieces of work may be done now; at least one.
    #[inline(always)]
    fn grant(self, cost: u32, wanted: usize) -> Result<usize, Stopped> {
        let Some(fuel) = self.fuel(true).ok_or(Stopped)? else { return Ok(wanted) };
        // The price is rounded down to a power of two, since a small core cannot divide.
        let Some(shift) = cost.checked_ilog2() else { return Ok(wanted) };
        let granted = if wanted == 1 { 1 } else { wanted.min((fuel.get() >> shift) as usize + 1) };
        fuel.set(fuel.get() - ((granted as i32) << shift));
        Ok(granted)
    }

    /// Works through a range, a stretch at a time.
    #[inline(always)]
    fn stretches(
        self,
        mut range: Range<usize>,
        cost: u32,
        mut work: impl FnMut(Range<usize>),
    ) -> Result<(), Stopped> {
        while !range.is_empty() {
            let end = range.start + self.grant(cost, range.len())?;
            work(range.start..end);
            if !Self::BEATS {
                break;
            }
            range.start = end;
        }
        Ok(())
    }

    /// Works through a slice, a piece at a time.
    #[inline(always)]
    fn pieces<'a, T>(
        self,
        slice: &'a [T],
        cost: u32,
        mut work: impl FnMut(&'a [T]),
    ) -> Result<(), Stopped> {
        self.stretches(0..slice.len(), cost, |range| work(slice.get(range).unwrap_or_default()))
    }

    /// Works off the indices that are `left`. After a stop, `left` has those that are still to do,
    /// with the one whose work was itself stopped.
    #[inline(always)]
    fn work_off<E: From<Stopped>>(
        self,
        left: &mut Range<usize>,
        cost: u32,
        mut work: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<(), E> {
        if !Self::BEATS {
            for index in left.clone() {
                work(index)?;
            }
            left.start = left.end;
            return Ok(());
        }
        while left.start < left.end {
            let end = left.start + self.grant(cost, left.len())?;
            for index in left.start..end {
                work(index).inspect_err(|_| left.start = index)?;
            }
            left.start = end;
        }
        Ok(())
    }

    /// Changes what the hook is shown.
    #[inline(always)]
    fn post(self, change: impl FnOnce(&mut Progress)) {
        if let Some(shown) = self.progress() {
            let mut progress = shown.get();
            change(&mut progress);
            shown.set(progress);
        }
    }
}

impl<H: Heart> Pulse for H {}

/// A heartbeat for a solve within another. It passes its work on to the outer one, and keeps its progress to itself.
#[cfg(feature = "alloc")]
pub(crate) fn relay(
    outer: impl Pulse,
) -> super::Heartbeat<impl FnMut(&Progress) -> core::ops::ControlFlow<()>> {
    use core::ops::ControlFlow::{Break, Continue};

    // A call costs about one comparison, so this adds an eighth at most.
    const PERIOD: u16 = 8;
    let work = u32::from(PERIOD) * super::cost::COMPARISON;
    super::Heartbeat::new(move |_| outer.beat(work).map_or(Break(()), Continue)).with_period(PERIOD)
}
