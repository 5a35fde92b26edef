//! The solved problems.

use boxsort::theil_sen::{self, FixedLine, Line, Reading, Tracker, Window};
use boxsort::{Fraction, frechet, lines};

use crate::inputs::{COUNT, Hard, HardCoordinate, KINDS, pairs, wide_pairs};
use crate::{Bench, call, ok, trial};

pub fn try_all(bench: &mut Bench<'_>) {
    for kind in 0..KINDS {
        of_any_type::<u16>(bench, kind);
        of_any_type::<i16>(bench, kind);
        of_any_type::<u32>(bench, kind);
        of_any_type::<i32>(bench, kind);
        of_any_type::<f32>(bench, kind);
        of_any_type::<f64>(bench, kind);
        fixed_lines::<u16>(bench, kind);
        fixed_lines::<i32>(bench, kind);
        tracker(bench, kind);
        baselines(bench, kind);
    }
}

#[inline(never)]
fn of_any_type<T: HardCoordinate>(Bench { options, arena }: &mut Bench<'_>, kind: usize) {
    let (options, points) = (*options, pairs::<T, COUNT>(kind));

    let input = &mut points.map(|[slope, intercept]| lines::Line::new(slope, intercept));
    trial("lines::solve", T::NAME, || call(|| lines::solve(input, COUNT / 2, *arena, options)));

    let input = &mut { points };
    trial("theil_sen::solve Slope::value", T::NAME, || {
        let found = &mut theil_sen::solve(input, *arena, options);
        call(|| ok!(*found).witness().middle()[0].value());
    });
    trial("theil_sen::select_slope Solution::into_witness", T::NAME, || {
        call(|| {
            theil_sen::select_slope(input, 5, *arena, options).map(|found| found.into_witness())
        });
    });
    trial("theil_sen::solve_with_interval", T::NAME, || {
        call(|| theil_sen::solve_with_interval(input, 0.99, *arena, options))
    });
    trial("theil_sen::solve_with_test", T::NAME, || {
        call(|| theil_sen::solve_with_test(input, Some(0.9), *arena, options))
    });
    trial("theil_sen::test Trend::p Trend::z Trend::tau", T::NAME, || {
        let trend = *ok!(theil_sen::test(input, *arena, options));
        call(|| trend.p());
        call(|| trend.z());
        call(|| trend.tau());
    });
    trial("Line::through Line::at", T::NAME, || {
        let line = *ok!(Line::through(input, 0.3, *arena, options));
        call(|| line.at(0.7));
    });

    trial(
        "Window::new Window::push Window::line Window::rebase Window::reading Window::readings Window::clear",
        T::NAME,
        || {
            let window = &mut Window::new(COUNT / 2, *arena);
            let window = ok!(*window);
            points.iter().for_each(|&reading| call(|| window.push(reading, options)));
            call(|| window.line(0.3, options));
            call(|| window.rebase(points[0], options));
            call(|| (window.reading(3), window.readings().next()));
            call(|| window.clear());
        },
    );

    for (confidence, lags, seasons, below_every) in
        [(Some(0.9), 3, 1, COUNT), (Some(0.9), 0, 4, COUNT), (Some(0.9), 0, 1, 4), (None, 0, 3, 2)]
    {
        let readings = &mut core::array::from_fn::<_, COUNT, _>(|index| {
            let new =
                if (index + 1) % (below_every + 1) == 0 { Reading::below } else { Reading::new };
            new(points[index][0], points[index][1]).in_season(index as u32 % seasons)
        });
        trial("theil_sen::solve_record", T::NAME, || {
            call(|| theil_sen::solve_record(readings, confidence, lags, *arena, options))
        });
        trial("theil_sen::test_record", T::NAME, || {
            call(|| theil_sen::test_record(readings, *arena, options))
        });
    }

    let (a, b) = (&points[..COUNT / 4], &points[COUNT / 2..]);
    trial("frechet::solve Event::leashes", T::NAME, || {
        let found = &mut frechet::solve(a, b, *arena, options);
        call(|| ok!(*found).witness().leashes().len());
    });
    trial("frechet::is_within", T::NAME, || {
        call(|| frechet::is_within(a, b, 3000.0, *arena, options))
    });
}

#[inline(never)]
fn fixed_lines<T: HardCoordinate<Quotient = Fraction> + Into<i64>>(
    Bench { options, arena }: &mut Bench<'_>,
    kind: usize,
) {
    let (options, points) = (*options, &mut pairs::<T, COUNT>(kind));
    let slope = ok!(theil_sen::solve(points, *arena, options)).value();

    trial(
        "FixedLine::through FixedLine::at FixedLine::slope FixedLine::deviation",
        T::NAME,
        || {
            let line = *ok!(FixedLine::through(points, slope, *arena, options));
            call(|| (line.at(i64::MAX, 7), line.slope(32), line.deviation(8)));
        },
    );
    trial("Window::fixed_line", T::NAME, || {
        let window = &mut Window::new(COUNT / 2, *arena);
        let window = ok!(*window);
        points.iter().for_each(|&reading| call(|| window.push(reading, options)));
        call(|| window.fixed_line(slope, options));
    });
}

#[inline(never)]
fn tracker(Bench { options, arena }: &mut Bench<'_>, kind: usize) {
    let readings = &wide_pairs(kind);
    trial(
        "Tracker::new Tracker::push Tracker::reading Tracker::readings Tracker::clear",
        i64::NAME,
        || {
            let tracker = &mut Tracker::new(COUNT / 2, [64, 64], *arena);
            let tracker = ok!(*tracker);
            readings.iter().for_each(|&reading| call(|| tracker.push(reading, options)));
            call(|| (tracker.reading(3), tracker.readings().next()));
            call(|| tracker.clear());
        },
    );
}

#[inline(never)]
fn baselines(Bench { options, arena }: &mut Bench<'_>, kind: usize) {
    let points = &mut pairs::<f64, COUNT>(kind);
    let input = &mut points.map(|[slope, intercept]| lines::Line::new(slope, intercept));
    let (a, b) = (&points[..COUNT / 8], &points[COUNT - COUNT / 8..]);
    trial("lines::bisect", f64::NAME, || call(|| lines::bisect(input, COUNT / 2, options)));
    trial("frechet::bisect", f64::NAME, || call(|| frechet::bisect(a, b, *arena, options)));
    trial("theil_sen::bisect", f64::NAME, || {
        call(|| theil_sen::bisect(points, Some(0.9), *arena, options))
    });
}
