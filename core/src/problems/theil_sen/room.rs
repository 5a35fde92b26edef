//! The arena, which serves as one kind of working memory at a time.

use bytemuck::{Pod, must_cast_slice_mut, try_cast_slice_mut};

use crate::Slot;
use crate::base::fault::{Checked, Fault};

/// The slots that hold so many elements.
pub(super) const fn slots_for<E>(len: usize) -> usize {
    len.saturating_mul(size_of::<E>()).div_ceil(size_of::<Slot>())
}

/// Takes so many elements off the front of some slots. What they hold at first means nothing.
#[inline]
pub(super) fn take<'a, E: Pod>(
    slots: &mut &'a mut [Slot],
    len: usize,
) -> Result<&'a mut [E], Fault> {
    let taken = slots.split_off_mut(..slots_for::<E>(len)).ok_or(Fault::Inconsistent)?;
    let bytes: &mut [u8] = must_cast_slice_mut(taken);
    try_cast_slice_mut(bytes.at_mut(..len.wrapping_mul(size_of::<E>()))?)
        .or(Err(Fault::Inconsistent))
}
