//! Comparisons with two roots: which ball flies highest when the first one lands?
//!
//! Each ball has its own vertical acceleration, so two heights differ by a quadratic in time.

use boxsort::{Answer, Bracket, Comparison, Options, Problem, Search, SearchError, Slot};

/// The height c₀ + c₁t + c₂t².
type Ball = [f64; 3];

struct Flight;

impl Problem for Flight {
    type Item = Ball;
    type Root = f64;
    const MAX_ROOTS: u8 = 2;

    fn compare(&self, p: &Ball, q: &Ball, bracket: &Bracket<f64>) -> Comparison<f64> {
        let [c, b, a] = [p[0] - q[0], p[1] - q[1], p[2] - q[2]];
        if a == 0.0 && b == 0.0 {
            return Comparison::Order(p[0].total_cmp(&q[0]));
        } else if a == 0.0 {
            return bracket.crossing(self, -c / b, b.total_cmp(&0.0));
        }
        // Beyond both roots the sign is that of `a`, and each root above λ* flips it.
        let mut order = a.total_cmp(&0.0);
        let discriminant = b * b - 4.0 * a * c;
        if discriminant > 0.0 {
            let k = -0.5 * (b + discriminant.sqrt().copysign(b));
            for root in [k / a, c / k] {
                match bracket.crossing(self, root, order) {
                    Comparison::Order(next) => order = next,
                    undecided => return undecided,
                }
            }
        }
        Comparison::Order(order)
    }
}

fn main() -> Result<(), SearchError> {
    let mut balls: [Ball; 5] = [
        [1.0, 20.0, -4.9],
        [12.0, 6.0, -2.0],
        [2.0, 14.0, -3.5],
        [8.0, 15.0, -4.5],
        [5.0, 3.0, -0.8],
    ];
    let mut arena = [Slot::EMPTY; 5];
    let after_the_throw = Bracket::new(Some(0.0), None);

    let mut search =
        Search::new(&Flight, &mut balls, after_the_throw, &mut arena, &Options::new())?;
    let bracket = search.run(|t, balls| {
        let all_fly = balls.iter().all(|[c, b, a]| c + b * t + a * t * t > 0.0);
        if all_fly { Answer::Below } else { Answer::Above }
    })?;

    let [lowest, .., highest] = *search.sorted()? else { unreachable!("there are five balls") };
    println!("between t = {:?} and {:?}", bracket.low(), bracket.high());
    println!("{lowest:?} lands first, while {highest:?} flies highest");
    Ok(())
}
