//! Lines to predict with, against sorted exact residuals; and counters that wrap.

use boxsort::theil_sen::{self, Error, FixedLine, Line, Tracker, Window};
use boxsort::{Fraction, Options, Slot};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use proptest::{collection::vec, prelude::*, sample::select};
use rand::RngExt;

use crate::common::{exact, rational, rng, seeded};

fn whole(number: i64) -> BigRational {
    BigRational::from_integer(number.into())
}

fn median(mut numbers: Vec<BigRational>) -> BigRational {
    numbers.sort();
    (&numbers[(numbers.len() - 1) / 2] + &numbers[numbers.len() / 2]) / whole(2)
}

/// The slope, the intercept and the deviation, unless all x are equal.
fn slow_line(points: &[[i64; 2]]) -> Option<[BigRational; 3]> {
    let pairs =
        points.iter().flat_map(|a| points.iter().filter(|b| a[0] < b[0]).map(move |b| (a, b)));
    let slopes = Vec::from_iter(
        pairs.map(|(a, b)| (whole(b[1]) - whole(a[1])) / (whole(b[0]) - whole(a[0]))),
    );
    let slope = (!slopes.is_empty()).then(|| median(slopes))?;
    let heights = Vec::from_iter(points.iter().map(|&[x, y]| whole(y) - &slope * whole(x)));
    let intercept = median(heights.clone());
    let deviation =
        median(Vec::from_iter(heights.iter().map(|height| (height - &intercept).abs())));
    Some([slope, intercept, deviation])
}

/// Whether a number with 14 binary places is within its promise and its rounding.
fn is_near(found: Option<i64>, wanted: &BigRational) -> bool {
    (whole(found.unwrap()) - wanted * whole(1 << 14)).abs() < exact(1.5)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_window_gives_the_median_of_the_residuals(readings in vec([any::<i32>(), any::<i32>()], 2..14), shift in select(vec![0, 16, 29]), capacity in 2..9usize) {
        let readings = Vec::from_iter(readings.iter().map(|reading| reading.map(|number| number >> shift)));
        let (mut arena, options) = (Vec::new(), Options::new());
        let mut window = Window::new(capacity, &mut arena).unwrap();
        for (index, &reading) in readings.iter().enumerate() {
            let pushed = window.push(reading, &options);
            let held = &readings[(index + 1).saturating_sub(capacity)..=index];
            prop_assert!(window.readings().eq(held.iter().copied()));

            let Some([slope, intercept, deviation]) = slow_line(&Vec::from_iter(held.iter().map(|one| one.map(i64::from)))) else { continue };
            let (found, x) = (pushed.unwrap().value(), i64::from(reading[0]) + 1);
            let value = &intercept + &slope * whole(x);
            let fixed = window.fixed_line(found, &options).unwrap();
            prop_assert!(is_near(fixed.slope(14), &slope) && is_near(fixed.at(x, 14), &value) && is_near(fixed.deviation(14), &deviation));

            let line = window.line(found.into(), &options).unwrap();
            let doubt = 1e-14 * f64::from(i32::MAX >> shift) * (1.0 + line.slope().abs());
            prop_assert!((line.at(x as f64) - value.to_f64().unwrap()).abs() <= doubt);
            prop_assert!((line.deviation() - deviation.to_f64().unwrap()).abs() <= doubt);
        }
    }

    /// The steps are anywhere within half a period, so the window spans many periods.
    #[test]
    fn a_tracker_sees_through_the_wraps(steps in vec([any::<i64>(), any::<i64>()], 2..14), bits in [select(vec![2, 16, 24, 32, 40u32]), select(vec![8, 32, 40u32])], start: [i32; 2]) {
        let (mut arena, options) = (Vec::new(), Options::new());
        let mut tracker = Tracker::new(7, bits, &mut arena).unwrap();
        let shown = |count: i64, axis: usize| count & ((1 << bits[axis]) - 1);

        let mut counts = vec![[0, 1].map(|axis| shown(start[axis].into(), axis))];
        prop_assert_eq!(tracker.push(counts[0], &options), Err(Error::NoSlope));
        for step in steps {
            let latest = [0, 1].map(|axis| counts[counts.len() - 1][axis] + (step[axis] >> (64 - bits[axis])));
            counts.push(latest);
            let pushed = tracker.push([shown(latest[0], 0), shown(latest[1], 1)], &options);
            let held = &counts[counts.len().saturating_sub(7)..];
            prop_assert!(tracker.readings().eq(held.iter().copied()));

            let Some([slope, intercept, _]) = slow_line(held) else { continue };
            let wanted = (intercept + slope * whole(latest[0] + 1)).to_integer().to_i64().unwrap();
            let found = pushed.unwrap().at(shown(latest[0] + 1, 0), 0).unwrap();
            prop_assert!((-1..=1).any(|rounding| found == shown(wanted + rounding, 1)));
        }
    }
}

#[test]
fn a_clock_of_64_bits_is_predicted_through_wild_readings() {
    let (mut rng, mut arena) = (rng(1), Vec::new());
    let mut tracker = Tracker::new(31, [64, 64], &mut arena).unwrap();
    let reference = |local: i64| 1_800_000_000_000_000_000 + local + local / 25_000;
    for beacon in 0..200 {
        // Nanoseconds, an hour apart.
        let local = beacon * 3_600_000_000_000;
        let reading =
            if beacon % 10 == 3 { [rng.random(), rng.random()] } else { [local, reference(local)] };
        let line = tracker.push(reading, &Options::new());
        assert!(
            beacon < 8
                || line.unwrap().at(local + 1_000_000, 0) == Some(reference(local + 1_000_000)),
            "{beacon}"
        );
    }
}

#[test]
fn one_outlier_moves_the_intercept_and_not_the_line() {
    let mut points = [[0, 0], [1, 9999], [2, 200], [3, 300], [4, 400], [5, 500], [6, 600]];
    let (arena, options) = (&mut Vec::new(), &Options::new());
    let found = theil_sen::solve(&mut points, arena, options).unwrap();
    assert_eq!(rational(found.witness().intercept()), whole(100));
    assert_eq!(
        FixedLine::through(&points, found.value(), arena, options).unwrap().at(0, 0),
        Some(0)
    );
}

#[test]
fn what_does_not_fit_is_refused() {
    let (points, arena, options) = ([[0, 0], [i32::MAX, 1]], &mut [Slot::EMPTY], &Options::new());
    let steep = Fraction::from(i64::MAX);
    assert_eq!(FixedLine::through(&points, steep, arena, options), Err(Error::InvalidSlope));
    assert_eq!(Line::through(&points, f64::NAN, arena, options), Err(Error::InvalidSlope));
    assert_eq!(Line::through::<f64>(&[], 1.0, arena, options), Err(Error::Empty));
    assert!(matches!(Line::through(&[[0; 2]; 3], 1.0, arena, options), Err(Error::Search(_))));
    assert_eq!(Tracker::new(1, [65, 8], arena).unwrap_err(), Error::InvalidWidth);

    let line = FixedLine::through(&points, 4.into(), arena, options).unwrap();
    assert_eq!([line.at(i64::MAX, 0), line.slope(62), line.deviation(u32::MAX)], [None; 3]);
}
