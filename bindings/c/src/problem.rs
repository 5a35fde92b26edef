//! A problem whose comparison is the caller's.

use core::{cmp::Ordering, ffi::c_void, ptr};

use boxsort::Comparison;

use crate::memory::one;

/// What a comparison returns when the order depends on the root that it has written.
pub const AT_ROOT: i32 = 0x7fff_ffff;

/// The most roots that one comparison can have.
pub const MAX_ROOTS: u8 = 4;

/// A value of lambda, in whichever form suits the problem.
#[derive(Clone, Copy)]
#[repr(C)]
pub union Root {
    real: f64,
    /// A numerator and a denominator.
    ratio: [i64; 2],
    /// Anything else, such as indices into the caller's data.
    words: [u32; 4],
}

impl Root {
    pub(crate) const ZERO: Self = Self { words: [0; 4] };

    pub(crate) fn of_real(real: f64) -> Self {
        let mut root = Self::ZERO;
        root.real = real;
        root
    }

    pub(crate) fn of_ratio(ratio: [i64; 2]) -> Self {
        Self { ratio }
    }

    pub(crate) fn real(&self) -> f64 {
        // SAFETY: any bits are a float.
        unsafe { self.real }
    }

    pub(crate) fn ratio(&self) -> [i64; 2] {
        // SAFETY: any bits are integers.
        unsafe { self.ratio }
    }
}

/// The open interval that holds the optimum, as a comparison sees it.
pub struct Bracket<'a> {
    problem: &'a Problem,
    ends: &'a boxsort::Bracket<Checked>,
}

/// Items whose order depends on lambda. An item is a number of the caller's, such as an index.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Problem {
    /// Returns below 0, 0 or above 0 if `a` is less than, equal to or greater than `b` throughout the
    /// bracket. Otherwise it writes a root inside the bracket, and returns BOXSORT_AT_ROOT.
    compare: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            a: u32,
            b: u32,
            bracket: *const Bracket,
            root: *mut Root,
        ) -> i32,
    >,
    /// The order of two roots: boxsort_order_real, boxsort_order_ratio or your own. A root that does
    /// not equal itself is no value, and ends the search.
    order:
        Option<unsafe extern "C" fn(context: *mut c_void, a: *const Root, b: *const Root) -> i32>,
    /// What both are given.
    context: *mut c_void,
}

impl Problem {
    pub(crate) fn is_complete(&self) -> bool {
        self.compare.is_some() && self.order.is_some()
    }

    pub(crate) fn check(&self, root: &Root) -> Checked {
        Checked(*root, self.order(root, root).is_eq())
    }

    fn order(&self, a: &Root, b: &Root) -> Ordering {
        // SAFETY: the caller's function gets the caller's context.
        self.order.map_or(0, |order| unsafe { order(self.context, a, b) }).cmp(&0)
    }
}

/// A root, and whether it is a value.
#[derive(Clone, Copy)]
pub struct Checked(pub Root, bool);

impl boxsort::Root<Problem> for Checked {
    fn order(&self, other: &Self, problem: &Problem) -> Ordering {
        problem.order(&self.0, &other.0)
    }

    fn is_valid(&self) -> bool {
        self.1
    }
}

impl boxsort::Problem for Problem {
    type Item = u32;
    type Root = Checked;
    const MAX_ROOTS: u8 = MAX_ROOTS;

    fn compare(&self, a: &u32, b: &u32, ends: &boxsort::Bracket<Checked>) -> Comparison<Checked> {
        let (bracket, mut root) = (Bracket { problem: self, ends }, Root::ZERO);
        // SAFETY: as above.
        match self
            .compare
            .map_or(0, |compare| unsafe { compare(self.context, *a, *b, &bracket, &mut root) })
        {
            AT_ROOT => Comparison::Root(self.check(&root)),
            order => Comparison::Order(order.cmp(&0)),
        }
    }
}

/// For a comparison: what to return for two items that change places at `root`, and stand in the
/// order `after` beyond it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_crossing(
    bracket: *const Bracket,
    root: *const Root,
    after: i32,
) -> i32 {
    // SAFETY: the header's contract.
    let (Ok(Bracket { problem, ends }), Ok(root)) = (unsafe { (one(bracket), one(root)) }) else {
        return AT_ROOT;
    };
    match ends.crossing(*problem, problem.check(root), after.cmp(&0)) {
        Comparison::Order(order) => order as i32,
        _ => AT_ROOT,
    }
}

/// For a comparison: the lower end of its bracket, or null if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_bracket_low(bracket: *const Bracket) -> *const Root {
    // SAFETY: the header's contract.
    unsafe { one(bracket) }
        .ok()
        .and_then(|bracket| bracket.ends.low())
        .map_or(ptr::null(), |end| &end.0)
}

/// The same for the upper end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_bracket_high(bracket: *const Bracket) -> *const Root {
    // SAFETY: the header's contract.
    unsafe { one(bracket) }
        .ok()
        .and_then(|bracket| bracket.ends.high())
        .map_or(ptr::null(), |end| &end.0)
}

/// The order of roots that are finite `real`s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_order_real(
    _context: *mut c_void,
    a: *const Root,
    b: *const Root,
) -> i32 {
    // SAFETY: the header's contract.
    match [a, b].map(|root| unsafe { one(root) }.map(Root::real)) {
        [Ok(a), Ok(b)] if a.is_finite() && b.is_finite() => i32::from(a > b) - i32::from(a < b),
        _ => 1,
    }
}

/// The exact order of roots that are `ratio`s. A denominator may have either sign, and is not 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn boxsort_order_ratio(
    _context: *mut c_void,
    a: *const Root,
    b: *const Root,
) -> i32 {
    // SAFETY: the header's contract.
    match [a, b].map(|root| unsafe { one(root) }.map(|root| root.ratio().map(i128::from))) {
        [Ok([a, b]), Ok([c, d])] if b != 0 && d != 0 => {
            (a * d).cmp(&(c * b)) as i32 * if (b < 0) == (d < 0) { 1 } else { -1 }
        }
        _ => 1,
    }
}
