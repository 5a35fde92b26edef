//! A whole new problem: when does a race first spread over more than 100 m?
//!
//! All runners start within 100 m of each other. The spread, leader minus last, is convex in time,
//! so it passes 100 m once. Sorted at that moment, the runners show who leads and who is last.

use boxsort::{Answer, Bracket, Comparison, Options, Problem, Search, SearchError, Slot};

const LIMIT: f64 = 100.0;

#[derive(Clone, Copy)]
struct Runner {
    start: f64,
    speed: f64,
}

struct Race;

impl Problem for Race {
    type Item = Runner;
    type Root = f64;

    fn compare(&self, a: &Runner, b: &Runner, bracket: &Bracket<f64>) -> Comparison<f64> {
        if a.speed == b.speed {
            return Comparison::Order(a.start.total_cmp(&b.start));
        }
        let overtaking = (b.start - a.start) / (a.speed - b.speed);
        bracket.crossing(self, overtaking, a.speed.total_cmp(&b.speed))
    }
}

fn oracle(time: &f64, runners: &[Runner]) -> Answer {
    let positions = || runners.iter().map(|runner| runner.start + runner.speed * time);
    let spread = positions().fold(f64::MIN, f64::max) - positions().fold(f64::MAX, f64::min);
    if spread <= LIMIT { Answer::Below } else { Answer::Above }
}

fn main() -> Result<(), SearchError> {
    let mut runners = [(0.0, 6.5), (20.0, 5.0), (35.0, 4.0), (50.0, 5.5), (60.0, 3.0)]
        .map(|(start, speed)| Runner { start, speed });
    let mut arena = [Slot::EMPTY; 5];
    let after_the_start = Bracket::new(Some(0.0), None);

    let mut search =
        Search::new(&Race, &mut runners, after_the_start, &mut arena, &Options::new())?;
    search.run(oracle)?;
    let calls = search.counts().oracle_calls();

    let [last, .., leader] = *search.sorted()? else { unreachable!("there are five runners") };
    let time = (LIMIT - (leader.start - last.start)) / (leader.speed - last.speed);
    println!("the spread reaches {LIMIT} m after {time} s; {calls} oracle calls");
    Ok(())
}
