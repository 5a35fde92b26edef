//! From the caller's pointers to references.

use core::{mem::MaybeUninit, slice};

use crate::status::Status;

/// The unit of working memory. What it holds before a call does not matter.
#[repr(C)]
pub struct Slot {
    opaque: [u64; 2],
}

const _: () = assert!(size_of::<Slot>() == size_of::<boxsort::Slot>());

/// Null passes for no elements, since that is what `malloc(0)` may give.
fn checked<T>(pointer: *const T, count: usize) -> Result<*mut T, Status> {
    if pointer.is_null() {
        if count == 0 { Ok(core::ptr::dangling_mut()) } else { Err(Status::Null) }
    } else if !pointer.is_aligned() {
        Err(Status::Misaligned)
    } else if count > isize::MAX as usize / size_of::<T>() {
        Err(Status::TooMany)
    } else {
        Ok(pointer.cast_mut())
    }
}

pub unsafe fn many<'a, T>(pointer: *const T, count: usize) -> Result<&'a [T], Status> {
    // SAFETY: what cannot be checked is the caller's promise.
    Ok(unsafe { slice::from_raw_parts(checked(pointer, count)?, count) })
}

pub unsafe fn many_mut<'a, T>(pointer: *mut T, count: usize) -> Result<&'a mut [T], Status> {
    // SAFETY: as above.
    Ok(unsafe { slice::from_raw_parts_mut(checked(pointer, count)?, count) })
}

pub unsafe fn one<'a, T>(pointer: *const T) -> Result<&'a T, Status> {
    // SAFETY: as above.
    Ok(unsafe { &*checked(pointer, 1)? })
}

pub unsafe fn optional<'a, T>(pointer: *const T) -> Result<Option<&'a T>, Status> {
    // SAFETY: as above.
    Ok(unsafe { many(pointer, usize::from(!pointer.is_null())) }?.first())
}

/// A place for a result.
pub unsafe fn output<'a, T>(pointer: *mut T) -> Result<&'a mut MaybeUninit<T>, Status> {
    // SAFETY: as above.
    Ok(unsafe { &mut *checked(pointer, 1)?.cast() })
}

/// Takes a result that the caller may not want.
pub unsafe fn optional_output<T: 'static>(pointer: *mut T) -> Result<impl FnOnce(T), Status> {
    // SAFETY: as above.
    let place = (!pointer.is_null()).then(|| unsafe { output(pointer) }).transpose()?;
    Ok(|value| _ = place.map(|place| place.write(value)))
}

pub unsafe fn slots<'a>(arena: *mut Slot, len: usize) -> Result<&'a mut [boxsort::Slot], Status> {
    // SAFETY: as above. Any bits are a slot, and the solvers write each before they depend on it.
    unsafe { many_mut(arena.cast(), len) }
}

/// A value of ours in a struct of the caller's, who may copy it but not look inside.
pub fn pack<T: Copy, const WORDS: usize>(value: T, words: &mut MaybeUninit<[u64; WORDS]>) {
    const { assert!(size_of::<T>() <= size_of::<[u64; WORDS]>()) };
    // SAFETY: it fits.
    unsafe { words.as_mut_ptr().cast::<T>().write_unaligned(value) };
}

/// Takes it out again. `T` has to be made of plain numbers, for which any bits will do.
pub unsafe fn unpack<T: Copy, const WORDS: usize>(words: &MaybeUninit<[u64; WORDS]>) -> T {
    const { assert!(size_of::<T>() <= size_of::<[u64; WORDS]>()) };
    // SAFETY: it fits, and the rest is the caller's promise.
    unsafe { words.as_ptr().cast::<T>().read_unaligned() }
}

/// Moves a value into the first slots. It is never dropped.
pub fn settle<'a, T>(slots: &mut &'a mut [boxsort::Slot], value: T) -> Result<&'a T, Status> {
    const { assert!(align_of::<T>() <= align_of::<boxsort::Slot>()) };
    let len = size_of::<T>().div_ceil(size_of::<Slot>());
    let place = slots.split_off_mut(..len).ok_or(Status::ArenaTooSmall)?;
    // SAFETY: the slots are large enough and aligned, and are now used as nothing else.
    Ok(unsafe { &mut *place.as_mut_ptr().cast::<MaybeUninit<T>>() }.write(value))
}
