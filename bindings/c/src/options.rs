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

    pub(crate) fn heartbeat(self) -> Option<Heartbeat<impl FnMut(&Progress) -> ControlFlow<()>>> {
        let hook = self.heartbeat?;
        // SAFETY: the caller's function gets the caller's context.
        Some(Heartbeat::new(move |_| match unsafe { hook(self.context) } {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        }))
    }

    /// The type is the same with no hook, so that each solver is linked in one form only.
    #[inline(always)]
    pub(crate) fn with<'h>(
        self,
        heartbeat: &'h Option<Heartbeat<impl FnMut(&Progress) -> ControlFlow<()>>>,
    ) -> boxsort::Options<Beating<'h>> {
        boxsort::Options::new().with_seed(self.seed).with_optional_heartbeat(heartbeat.as_ref())
    }

    #[inline(always)]
    pub(crate) unsafe fn run<T>(
        options: *const Self,
        work: impl FnOnce(&boxsort::Options<Beating<'_>>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        // SAFETY: the header's contract.
        let options = unsafe { Self::read(options) }?;
        work(&options.with(&options.heartbeat()))
    }
}
