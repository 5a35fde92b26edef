//! Each board's job on this machine, with the result worded as the board logs it.

use std::fmt::Display;

use anyhow::Result;
use boxsort::lines::{self, Line};
use boxsort::{Answer, Bracket, Coordinate, Counts, Options, Search, Slot};
use boxsort::{fit, frechet, theil_sen};
use scenes::{clock, drive, hook, sensor, signal};

const OPTIONS: Options = Options::new().with_seed(scenes::SEED);

fn report(answer: impl Display, counts: Counts) -> String {
    format!("answer {answer}\n{counts:?}\n")
}

fn median_of_lines<T: Coordinate<Quotient: Display>>(convert: fn(i32) -> T) -> Result<String> {
    use scenes::lines::{COUNT, fill};
    let mut input = [Line::new(convert(0), convert(0)); COUNT];
    fill(&mut input, convert);
    let found = lines::solve(&mut input, COUNT / 2, &mut [Slot::EMPTY; COUNT], &OPTIONS)?;
    Ok(report(found.value(), found.counts()))
}

pub fn integer_lines() -> Result<String> {
    median_of_lines(|value| value)
}

pub fn float_lines() -> Result<String> {
    median_of_lines(scenes::lines::to_float)
}

pub fn ask_and_tell() -> Result<String> {
    let (mut weights, mut arena) =
        ([hook::Weight::Left(0); hook::COUNT], [Slot::EMPTY; hook::COUNT]);
    hook::fill(&mut weights);
    let mut search =
        Search::new(&hook::Hook, &mut weights, Bracket::UNBOUNDED, &mut arena, &OPTIONS)?;
    let bracket =
        search.run(|&grams, _| if hook::holds(grams) { Answer::Below } else { Answer::Above })?;
    Ok(report(format_args!("{:?}", bracket.low()), search.counts()))
}

pub fn calibrate() -> Result<String> {
    let mut readings = [[0; 2]; sensor::COUNT];
    sensor::fill(&mut readings);
    let mut arena = [Slot::EMPTY; theil_sen::arena_len::<u16>(sensor::COUNT)];
    let found = theil_sen::solve(&mut readings, &mut arena, &OPTIONS)?;
    Ok(report(found.value(), found.counts()) + &format!("offset {}\n", found.witness().intercept()))
}

/// By fresh fits in floating point, of times that do not wrap.
pub fn track_clock() -> Result<String> {
    let beacons: Vec<_> = clock::beacons().collect();
    let step = f64::from(beacons[1].sent.wrapping_sub(beacons[0].sent));
    let times = beacons.iter().enumerate().map(|(index, beacon)| {
        let sent = step * index as f64;
        let heard = sent + f64::from(beacon.heard.wrapping_sub(beacon.sent));
        (sent, [heard, (beacon.reference - beacons[0].reference) as f64])
    });

    let arena = &mut [Slot::EMPTY; theil_sen::arena_len::<f64>(clock::HELD)];
    let mut worst = 0.0f64;
    for times in Vec::from_iter(times).windows(clock::HELD + 1) {
        let (sent, [_, reference]) = times[clock::HELD];
        let readings = &mut Vec::from_iter(times[..clock::HELD].iter().map(|time| time.1));
        let slope = theil_sen::solve(readings, arena, &OPTIONS)?.value();
        let line = theil_sen::Line::through(readings, slope, arena, &OPTIONS)?;
        worst = worst.max((line.at(sent) - reference).abs());
    }
    Ok(format!("answer {worst:.0} microseconds at worst\n"))
}

pub fn compress() -> Result<String> {
    let arena = &mut [Slot::EMPTY; fit::stream_len(signal::VERTICES)];
    let stream = &mut fit::Stream::new(signal::ERROR, fit::Shape::Joined, arena)?;
    let mut count = 0;
    signal::compress(stream, &OPTIONS, |_| count += 1)?;
    Ok(format!("answer {count} pieces\n"))
}

pub fn route_check() -> Result<String> {
    let (mut route, mut track) = ([[0.0; 2]; drive::ROUTE], [[0.0; 2]; drive::TRACK]);
    drive::fill(&mut route, &mut track);
    let mut arena = [Slot::EMPTY; frechet::arena_len::<2>(drive::ROUTE, drive::TRACK)];
    let found = frechet::solve(&route, &track, &mut arena, &OPTIONS)?;
    Ok(report(found.value(), found.counts()))
}

pub fn deadline() -> Result<String> {
    let (mut route, mut track) = ([[0.0; 2]; drive::ROUTE], [[0.0; 2]; drive::TRACK]);
    scenes::hard::curves(2, &mut route, &mut track);
    let mut arena = [Slot::EMPTY; frechet::arena_len::<2>(drive::ROUTE, drive::TRACK)];
    Ok(format!("answer {}\n", frechet::solve(&route, &track, &mut arena, &OPTIONS)?.value()))
}
