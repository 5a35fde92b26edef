//! The sizes at which a method changes. None of them changes a value.
//!
//! They are constants, but a test can set its own, so that small input takes the ways of large.

#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "some are for the matchings"))]
pub(crate) struct Thresholds {
    /// The noted events that are searched at once.
    pub events: usize,
    /// The subproblems that are solved before the whole is. Each costs about as many calls as the whole,
    /// so a long row of ever harder places is better settled at once.
    pub subproblems: u32,
    /// The same where a subproblem's calls cost next to nothing. Of n places in random order, about ln n are harder than
    /// all before.
    pub cheap_subproblems: u32,
    /// The first window has so many vertices to each side, which is enough for a spike or a short retreat.
    pub first_window: usize,
    /// A window spares most decisions about the whole, and adds one or two. It pays if it is so many times shorter.
    /// Firmware asks for more, since windows that do not help add half to its worst case.
    pub window_saving: usize,
    /// A limit on a flood is met about so many times, so it must be as many times cheaper than a yes.
    pub saving: usize,
    /// A factor on the error of `f32`. Above 1, more tests go on to `f64`.
    pub single_doubt: f64,
    /// A flood or a greedy search of so many steps takes microseconds, and is not worth cutting short.
    pub small_search: usize,
    /// A flood records the way to so many pieces, which is 80 MB.
    pub trail: usize,
    /// A free space is ragged if a yes meets so many pieces for each edge. A smooth one takes about one. Two
    /// street maps can exceed it too, but the count of their tiles rules them out.
    pub ragged: usize,
    /// So many tiles take 100 MB.
    pub most_tiles: usize,
}

impl Thresholds {
    pub const USUAL: Self = Self {
        events: super::KEPT,
        subproblems: 4,
        cheap_subproblems: 12,
        first_window: 4,
        window_saving: if cfg!(target_os = "none") { 16 } else { 4 },
        saving: 16,
        single_doubt: 1.0,
        small_search: 256,
        trail: 1 << 22,
        ragged: 4,
        most_tiles: 1 << 21,
    };

    #[cfg(not(test))]
    #[inline(always)]
    pub const fn get() -> Self {
        Self::USUAL
    }
}

#[cfg(test)]
std::thread_local! {
    static SET: core::cell::Cell<Thresholds> = const { core::cell::Cell::new(Thresholds::USUAL) };
}

#[cfg(test)]
impl Thresholds {
    pub fn get() -> Self {
        SET.get()
    }

    /// Runs a test with the usual ones, and with some that are as small as can be.
    pub fn with_each(mut test: impl FnMut()) {
        let small = Self {
            events: 3,
            first_window: 1,
            window_saving: 1,
            saving: 1,
            single_doubt: 1e5,
            small_search: 1,
            trail: 6,
            ragged: 0,
            ..Self::USUAL
        };
        for thresholds in
            [small, Self { most_tiles: 0, events: 1, subproblems: 1, ..small }, Self::USUAL]
        {
            SET.set(thresholds);
            test();
        }
    }
}
