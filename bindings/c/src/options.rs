//! The seed and the heartbeat.

use core::{ffi::c_void, ops::ControlFlow};

use boxsort::{Beating, Heartbeat, Progress};

use crate::memory::optional;
use crate::status::{Failure, Status};

/// How a solver is run. Null, or all zeros, gives the defaults. Set the fields by name.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Options {
    /// It changes the work, and no value.
    seed: u64,
    /// Null, or called after a bounded amount of work. It returns true to go on, and false to stop.
    heartbeat: Option<unsafe extern "C" fn(context: *mut c_void) -> bool>,
    /// What the heartbeat is given.
    context: *mut c_void,
}

impl Options {
    pub(crate) unsafe fn read(options: *const Self) -> Result<Self, Status> {
        // SAFETY: the header's contract.
        Ok(unsafe { optional(options) }?.copied().unwrap_or_default())
    }

    /// There is one even with no hook, so that each solver is linked in one form only.
    pub(crate) fn heartbeat(self) -> Heartbeat<impl FnMut(&Progress) -> ControlFlow<()>> {
        // SAFETY: the caller's function gets the caller's context.
        let heartbeat = Heartbeat::new(move |_| match self.heartbeat {
            Some(hook) if !unsafe { hook(self.context) } => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        });
        if self.heartbeat.is_some() { heartbeat } else { heartbeat.with_period(u16::MAX) }
    }

    pub(crate) fn with<'h>(
        self,
        heartbeat: &'h Heartbeat<impl FnMut(&Progress) -> ControlFlow<()>>,
    ) -> boxsort::Options<Beating<'h>> {
        boxsort::Options::new().with_seed(self.seed).with_heartbeat(heartbeat)
    }

    pub(crate) unsafe fn run<T>(
        options: *const Self,
        work: impl FnOnce(&boxsort::Options<Beating<'_>>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        // SAFETY: the header's contract.
        let options = unsafe { Self::read(options) }?;
        work(&options.with(&options.heartbeat()))
    }
}
