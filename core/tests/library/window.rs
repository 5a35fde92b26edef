//! The sliding window against a fresh fit, which is itself tested against all pairs.

use std::ops::ControlFlow;

use boxsort::theil_sen::{self, Error, Window, window_len};
use boxsort::{Coordinate, Heartbeat, Options, SearchError, Slot};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::{extreme, seeded, single};

/// Pushes every reading. The heartbeat stops each push at the beat that `stops` gives for it, if that is not 0.
fn check<T: Coordinate>(readings: &[[T; 2]], capacity: usize, stops: &[u32]) {
    let mut arena = vec![Slot::EMPTY; window_len::<T>(capacity)];
    let mut window = Window::new(capacity, &mut arena[..]).unwrap();

    for (index, (&reading, &stop)) in readings.iter().zip(stops.iter().cycle()).enumerate() {
        let mut beats = 0;
        let heartbeat = Heartbeat::new(|_| {
            beats += 1;
            if beats == stop { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
        .with_period(0);
        let pushed = window.push(reading, &Options::new().with_heartbeat(&heartbeat));

        let mut held = readings[(index + 1).saturating_sub(capacity)..=index].to_vec();
        assert_eq!(window.len(), held.len());
        match (pushed, theil_sen::solve(&mut held, &mut Vec::new(), &Options::new())) {
            (Ok(pushed), Ok(fresh)) => {
                assert_eq!((pushed.value(), pushed.witness()), (fresh.value(), fresh.witness()));
            }
            (Err(Error::Stopped(bounds)), Ok(fresh)) => {
                let slope: f64 = fresh.value().into();
                assert!(stop > 0 && bounds.low() <= slope && slope <= bounds.high());
            }
            (pushed, fresh) => assert_eq!(pushed.err(), fresh.err()),
        }
    }
}

fn stops() -> impl Strategy<Value = Vec<u32>> {
    prop_oneof![Just(vec![0]), vec(prop_oneof![Just(0), 1..200u32], 1..6)]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn ties_in_any_order(readings in vec([-2..=3, -3..=3], 1..60), capacity in 1..20usize, stops in stops()) {
        check::<i32>(&readings, capacity, &stops);

        let tenths = |reading: &[i32; 2]| reading.map(|value| f64::from(value) / 10.0);
        check(&readings.iter().map(tenths).collect::<Vec<_>>(), capacity, &stops);
    }

    #[test]
    fn a_trend_that_turns(noise in vec(-40..40, 150), capacity in 2..70usize, stops in stops()) {
        let reading = |(time, noise): (i32, i32)| [time as f32, ((time - 80).abs() * 9 + noise) as f32];
        check(&(0..).zip(noise).map(reading).collect::<Vec<_>>(), capacity, &stops);
    }

    #[test]
    fn the_ends_of_the_ranges(
        counts in vec([extreme(), extreme()], 30),
        singles in vec([single(), single()], 30),
        capacity in 2..12usize,
    ) {
        check::<u16>(&counts, capacity, &[0]);
        check::<f32>(&singles, capacity, &[0]);

        let widen = |reading: &[u16; 2]| reading.map(|value| (u32::from(value) * 0x1_0001) as i32);
        check(&counts.iter().map(widen).collect::<Vec<_>>(), capacity, &[0]);
    }

    #[test]
    fn a_new_origin_moves_only_the_intercept(readings in vec([0..50, 0..50], 30), origin in [-99..99, -99..99]) {
        let (options, arena) = (Options::new(), &mut Vec::new());
        let moved = |[x, y]: [i32; 2]| [x - origin[0], y - origin[1]];
        let mut window = Window::new(9, arena).unwrap();
        for &reading in &readings[..25] {
            let _ = window.push(reading, &options);
        }
        window.rebase(origin, &options).unwrap();

        for last in 25..readings.len() {
            let mut held: Vec<_> = readings[last - 8..=last].iter().copied().map(moved).collect();
            let fresh = theil_sen::solve(&mut held, &mut Vec::new(), &options).unwrap();
            let pushed = window.push(moved(readings[last]), &options).unwrap();
            prop_assert_eq!((pushed.value(), pushed.witness()), (fresh.value(), fresh.witness()));
        }
    }
}

#[test]
fn bad_input_is_refused_and_loses_nothing() {
    let (options, arena) = (Options::new(), &mut [Slot::EMPTY; window_len::<f32>(3)]);
    assert_eq!(Window::<f32>::new(0, arena).unwrap_err(), Error::Empty);
    assert_eq!(
        Window::<f32>::new(usize::MAX, arena).unwrap_err(),
        SearchError::TooManyItems.into()
    );
    let error = Window::<f32>::new(4, arena).unwrap_err();
    assert!(matches!(error, Error::Search(SearchError::ArenaTooSmall { .. })));

    let mut window = Window::<f32>::new(3, arena).unwrap();
    assert_eq!(window.push([0.1, 0.0], &options), Err(Error::NoSlope));
    assert!(matches!(window.push([1.0, f32::NAN], &options), Err(Error::OutOfRange { .. })));
    for origin in [1e9, f32::NAN, f32::INFINITY] {
        assert!(matches!(window.rebase([origin, 0.0], &options), Err(Error::InvalidOrigin { .. })));
    }
    assert_eq!(window.len(), 1);
    assert_eq!(window.push([0.2, 0.1], &options).unwrap().value(), 1.0);

    window.clear();
    assert_eq!(window.push([5.0, 0.0], &options), Err(Error::NoSlope));
    assert_eq!(window.push([6.0, -2.0], &options).unwrap().value(), -2.0);
}
