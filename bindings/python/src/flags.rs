//! The processor's floating-point flags.
//!
//! The solvers compute with infinities and NaN on purpose, which raises those flags. NumPy reads them after some of its own
//! steps, and would warn or fail there. So they are cleared whenever Python takes over: at a return, and before a callback.

use numpy::npyffi::PY_UFUNC_API;
use pyo3::Python;

#[expect(unsafe_code, reason = "NumPy has this function only in its C interface")]
pub fn clear(py: Python<'_>) {
    // SAFETY: it takes no argument, and changes only the flags of this thread.
    unsafe { PY_UFUNC_API.PyUFunc_clearfperr(py) }
}

/// Clears the flags when it is dropped.
pub struct Cleared<'py>(pub Python<'py>);

impl Drop for Cleared<'_> {
    fn drop(&mut self) {
        clear(self.0);
    }
}
