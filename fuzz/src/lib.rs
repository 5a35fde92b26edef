//! What every fuzz target checks: reading never panics, and takes time and memory in proportion to the input.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::num::NonZero;
use std::time::{Duration, Instant};

use boxsort_files::{Message, Profile, Reader, Source, Track};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// The time that one reading may take, and more for each byte. Code that counts its branches is about ten times slower.
const FREE_TIME: Duration = Duration::from_secs(1);
const TIME_A_BYTE: Duration = Duration::from_micros(30);

/// The same for memory. The register of coordinate systems takes most of the first; a field of one letter takes the second.
const FREE_MEMORY: usize = 32 << 20;
const MEMORY_A_BYTE: usize = 400;

/// Quadratic work does not show on the few kilobytes that a fuzzer writes. So one input in so many is also read with a
/// piece of it repeated to this length.
const STRETCH_EVERY: u64 = 1024;
const STRETCHED: usize = 1 << 18;

/// One of the reader's methods, without its result.
pub type Read = fn(&Reader, Source<'_>, &mut Vec<Message>) -> bool;

pub const SERIES: Read = |reader, source, notes| reader.series(source, notes).is_ok();
pub const PLACES: Read = |reader, source, notes| reader.places(source, notes).is_ok();
pub const TRIPS: Read = |reader, source, notes| reader.trips(source, notes).is_ok();
pub const STREETS: Read = |reader, source, notes| reader.streets(source, notes).is_ok();

/// Every way in which a map is read.
pub const MAPS: &[Read] = &[PLACES, TRIPS, STREETS];

/// Reads the file that `wrap` makes of an input, in each of these ways. The input's last byte picks the settings.
pub fn check(input: &[u8], wrap: impl Fn(&[u8]) -> Vec<u8>, reads: &[Read]) {
    let reader = settings(input.last().copied().unwrap_or(0));
    for input in [Some(input), stretched(input).as_deref()].into_iter().flatten() {
        let file = wrap(input);
        reads.iter().for_each(|&read| check_one(&reader, &file, read));
    }
}

fn check_one(reader: &Reader, file: &[u8], read: Read) {
    HEAP.reset_peak_usage();
    let held = HEAP.current_usage();
    let start = Instant::now();
    read(reader, Source::stream("input", file), &mut Vec::new());
    let time = start.elapsed();
    let memory = HEAP.peak_usage().saturating_sub(held);

    let len = file.len();
    if time > FREE_TIME + TIME_A_BYTE * len as u32 || memory > FREE_MEMORY + MEMORY_A_BYTE * len {
        let path = std::env::temp_dir().join("boxsort-fuzz-costly");
        std::fs::write(&path, file).expect("the temporary folder takes a file");
        panic!(
            "{len} bytes took {time:?} and {memory} bytes with {reader:?}; see {}",
            path.display()
        );
    }
}

fn settings(byte: u8) -> Reader {
    let reader = Reader::new().with_workers(NonZero::<usize>::MIN);
    match byte % 16 {
        0 => reader.with_columns(["1", "2"]),
        1 => reader.with_columns(["1", "2", "3", "4"]),
        2 => reader.with_header(u32::from(byte / 16)),
        3 => reader.with_missing(["0"]).with_skip_missing(true),
        4 => reader.with_groups("name"),
        5 => reader.with_groups("1").with_seasons("2"),
        6 => reader.with_limits("3").with_censored("4"),
        7 => reader.with_track(Track::Number(NonZero::<usize>::MIN)),
        8 => reader.with_track(Track::All).with_profile(Profile::Bike),
        9 => reader.with_track(Track::Where { column: "name".into(), value: "a".into() }),
        _ => reader,
    }
}

fn stretched(input: &[u8]) -> Option<Vec<u8>> {
    let mut hasher = DefaultHasher::new();
    input.hash(&mut hasher);
    let hash = hasher.finish();
    if input.is_empty() || !hash.is_multiple_of(STRETCH_EVERY) {
        return None;
    }

    // Half of the pieces are whole lines, which keeps more files valid.
    let [start, len, kind] = [16, 32, 48].map(|shift| usize::from((hash >> shift) as u16));
    let (before, rest) = input.split_at(start % input.len());
    let line_end = |text: &[u8]| text.iter().position(|&byte| byte == b'\n').map(|at| at + 1);
    let (skip, len) = match line_end(rest).filter(|_| kind.is_multiple_of(2)) {
        Some(skip) => (skip, line_end(&rest[skip..])?),
        None => (0, 1 + len % rest.len().min(16)),
    };
    let piece = rest[skip..skip + len].repeat(STRETCHED / len);
    Some([before, &rest[..skip], &piece, &rest[skip..]].concat())
}
