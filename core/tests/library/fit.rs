//! Piecewise fits, against slow solvers that know nothing of hulls.

use std::ops::ControlFlow;

use boxsort::fit::{self, Error, Goal, Piece, Point, Shape, Stream};
use boxsort::{Heartbeat, Options, Slot};
use proptest::{collection::vec, prelude::*, sample::select};
use rand::RngExt;

use crate::common::{rng, seeded};

type Weighted = ([f64; 2], f64);

const SHAPES: [Shape; 3] = [Shape::Joined, Shape::Lines, Shape::Steps];

/// The x, the floor and the ceiling of each gate.
fn gates(points: &[Weighted], error: f64) -> Vec<[f64; 3]> {
    let mut gates = Vec::from_iter(
        points.iter().map(|&([x, y], weight)| [x, y - error / weight, y + error / weight]),
    );
    gates.sort_by(|a, b| a[0].total_cmp(&b[0]));
    gates.dedup_by(|later, kept| {
        if later[0] == kept[0] {
            *kept = [kept[0], kept[1].max(later[1]), kept[2].min(later[2])];
        }
        later[0] == kept[0]
    });
    gates
}

const HAIR: f64 = 1e-12;

/// By trying every run, and every line through two ends of its gates.
fn slow_apart(gates: &[[f64; 3]], is_level: bool) -> usize {
    let is_one_piece = |run: &[[f64; 3]]| {
        let ends = || run.iter().flat_map(|&[x, floor, ceiling]| [[x, floor], [x, ceiling]]);
        ends().any(|a| {
            let slopes =
                ends().filter(|b| b[0] > a[0] && !is_level).map(|b| (b[1] - a[1]) / (b[0] - a[0]));
            slopes.chain([0.0]).any(|slope| {
                run.iter().all(|gate| {
                    (gate[1] - HAIR..=gate[2] + HAIR).contains(&(a[1] + slope * (gate[0] - a[0])))
                })
            })
        })
    };
    let mut fewest = vec![0];
    for end in 1..=gates.len() {
        fewest.push(
            (0..end)
                .filter(|&start| is_one_piece(&gates[start..end]))
                .map(|start| fewest[start] + 1)
                .min()
                .unwrap(),
        );
    }
    fewest[gates.len()]
}

/// By a breadth-first search among segments. Each runs through two corners, as far as the tunnel lets it both ways. The corners are
/// the ends of the gates, and of the segments found so far.
fn slow_joined(gates: &[[f64; 3]]) -> usize {
    let (first, last) = (gates[0][0], gates[gates.len() - 1][0]);
    // The stretch around x in which a line keeps within the tunnel.
    let stretch = |line: &dyn Fn(f64) -> f64, x: f64| {
        let exit = |from: &[f64; 3], to: &[f64; 3]| {
            let room =
                |gate: &[f64; 3]| [line(gate[0]) - gate[1] + HAIR, gate[2] - line(gate[0]) + HAIR];
            let shares = room(from)
                .into_iter()
                .zip(room(to))
                .filter(|&(_, after)| after < 0.0)
                .map(|(before, after)| before / (before - after));
            shares.reduce(f64::min).map(|share| from[0] + share * (to[0] - from[0]))
        };
        let right = gates
            .windows(2)
            .filter(|pair| pair[1][0] > x)
            .find_map(|pair| exit(&pair[0], &pair[1]));
        let left = gates
            .windows(2)
            .rev()
            .filter(|pair| pair[0][0] < x)
            .find_map(|pair| exit(&pair[1], &pair[0]));
        (left.unwrap_or(first), right.unwrap_or(last))
    };

    let ends =
        Vec::from_iter(gates.iter().flat_map(|&[x, floor, ceiling]| [[x, floor], [x, ceiling]]));
    let mut reached: Vec<([f64; 2], f64, (f64, f64))> = Vec::new();
    for pieces in 1..gates.len() {
        let exits =
            reached.iter().map(|&(at, slope, (_, right))| [right, at[1] + slope * (right - at[0])]);
        let corners = Vec::from_iter(ends.iter().copied().chain(exits));
        let mut next = Vec::new();
        for (&a, &b) in corners
            .iter()
            .flat_map(|a| ends.iter().filter(|b| (b[0] - a[0]).abs() > 1e-9).map(move |b| (a, b)))
        {
            let slope = (b[1] - a[1]) / (b[0] - a[0]);
            let line = |x: f64| a[1] + slope * (x - a[0]);
            let (left, right) = stretch(&line, b[0]);
            let crosses = |&(at, other, (from, to)): &([f64; 2], f64, (f64, f64))| {
                let [start, end] =
                    [left.max(from), right.min(to)].map(|x| line(x) - at[1] - other * (x - at[0]));
                left.max(from) <= right.min(to) + 1e-10
                    && start.min(end) <= 1e-10
                    && start.max(end) >= -1e-10
            };
            if if pieces == 1 { left == first } else { reached.iter().any(crosses) } {
                next.push((a, slope, (left, right)));
            }
        }
        if next.iter().any(|segment| segment.2.1 == last) {
            return pieces;
        }
        // Only those that get nearly the furthest can matter, which keeps their number down.
        next.sort_by(|a, b| b.2.1.total_cmp(&a.2.1));
        next.truncate(40);
        reached = next;
    }
    (gates.len() - 1).max(1)
}

fn slow_pieces(points: &[Weighted], shape: Shape, error: f64) -> usize {
    let gates = gates(points, error);
    if gates.iter().any(|gate| gate[1] > gate[2] + HAIR) {
        return usize::MAX;
    }
    if shape == Shape::Joined {
        slow_joined(&gates)
    } else {
        slow_apart(&gates, shape == Shape::Steps)
    }
}

fn largest_error(pieces: &[Piece], points: &[impl Point]) -> f64 {
    points
        .iter()
        .map(|point| point.weight() * (Piece::value_among(pieces, point.x()) - point.y()).abs())
        .fold(0.0, f64::max)
}

fn solved<P: Point>(
    points: &[P],
    goal: Goal,
    shape: Shape,
) -> Result<(f64, Vec<Piece>, Vec<P>), Error> {
    let (mut points, mut room, mut arena) =
        (points.to_vec(), vec![Piece::EMPTY; points.len()], Vec::new());
    let fit = fit::solve(&mut points, goal, shape, &mut room, &mut arena, &Options::new())?;
    assert_eq!(largest_error(fit.pieces(), &points), fit.value());
    assert!(fit.pieces().windows(2).all(|pair| pair[0].end()[0] <= pair[1].start()[0]
        && (shape != Shape::Joined || pair[0].end() == pair[1].start())));

    let mut witness = Vec::new();
    fit.witness(&points, &mut arena, &Options::new(), |group| {
        witness.extend(group.iter().map(|&index| points[index]))
    })?;
    Ok((fit.value(), fit.pieces().to_vec(), witness))
}

fn some_points() -> impl Strategy<Value = Vec<Weighted>> {
    let on_a_grid = ([0..9, 0..5], select(vec![1.0, 1.0, 2.0]))
        .prop_map(|(point, weight)| (point.map(f64::from), weight));
    prop_oneof![
        vec(on_a_grid, 1..11),
        vec(([0.0..9.0, 0.0..5.0], Just(1.0)), 1..10),
        vec(([0.0..9.0, 0.0..5.0], 0.2..5.0), 1..10)
    ]
}

fn walk(seed: u64, count: usize) -> Vec<[f64; 2]> {
    let (mut rng, mut y) = (rng(seed), 0.0);
    Vec::from_iter((0..count).map(|x| [x as f64, (y += rng.random_range(-1.0..1.0), y).1]))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn no_smaller_error_has_so_few_pieces(points in some_points(), most in 1..5usize) {
        for shape in SHAPES {
            let (value, pieces, witness) = solved(&points, Goal::Pieces(most), shape).unwrap();
            prop_assert!(pieces.len() <= most && slow_pieces(&points, shape, value * (1.0 + 1e-7) + 1e-9) <= most, "{shape:?} {value}");
            if value > 1e-6 {
                let smaller = value * (1.0 - 2e-9) - 1e-9;
                prop_assert!(slow_pieces(&points, shape, smaller) > most, "{shape:?} {value}");
                prop_assert!(shape == Shape::Joined || slow_pieces(&witness, shape, smaller) > most);
            }
        }
    }

    #[test]
    fn an_error_gets_the_fewest_pieces(points in some_points(), error in select(vec![0.0, 0.25, 0.5, 0.77, 1.0, 2.0])) {
        for shape in SHAPES {
            match solved(&points, Goal::Error(error), shape) {
                Ok((value, pieces, _)) => prop_assert!(value <= error + 1e-13 && pieces.len() == slow_pieces(&points, shape, error), "{shape:?} {value} {pieces:?}"),
                Err(failure) => prop_assert!(matches!(failure, Error::Unreachable { .. }) && slow_pieces(&points, shape, error) == usize::MAX, "{failure}"),
            }
        }
    }

    #[test]
    fn a_stream_never_breaks_its_bound(seed: u64, vertices in select(vec![0, 3, 5, 300]), origin in select(vec![0.0, 1.7e9, -1.7e15]), error in select(vec![0.01, 1.0, 3.0]), kind in 0..3) {
        let height = |[x, y]: [f64; 2]| [y, y.round(), 0.01 * x * x][kind as usize];
        let points = Vec::from_iter(walk(seed, 300).into_iter().map(|point| [origin + point[0], height(point)]));
        for shape in SHAPES {
            let (mut arena, options) = (vec![Slot::EMPTY; fit::stream_len(vertices)], Options::new());
            let mut stream = Stream::new(error, shape, &mut arena[..]).unwrap();
            let mut pieces = Vec::from_iter(points.iter().filter_map(|&point| stream.push(point, &options).unwrap()));
            prop_assert_eq!(stream.push(points[299], &options), Err(Error::OutOfOrder));
            pieces.extend(stream.finish(&options));

            prop_assert!(largest_error(&pieces, &points) <= error, "{shape:?} {}", largest_error(&pieces, &points));
            prop_assert!(shape != Shape::Joined || origin != 0.0 || pieces.windows(2).all(|pair| pair[0].end() == pair[1].start()));
            if vertices == 300 && kind == 0 {
                prop_assert_eq!(pieces.len(), solved(&points, Goal::Error(error), shape).unwrap().1.len());
            }
        }
    }
}

#[test]
fn the_thermistor_has_its_known_errors() {
    let celsius =
        |code: f64| 1.0 / (1.0 / 298.15 + (code / (4096.0 - code)).ln() / 3950.0) - 273.15;
    let points = Vec::from_iter((64..=4032).map(|code| [code.into(), celsius(code.into())]));
    for (shape, errors, digits) in [
        (Shape::Joined, [1.0055, 0.0700], 1e-4),
        (Shape::Lines, [1.003993, 0.067434], 1e-6),
        (Shape::Steps, [12.895786, 3.196377], 1e-6),
    ] {
        for (most, wanted) in [8, 32].into_iter().zip(errors) {
            let (value, ..) = solved(&points, Goal::Pieces(most), shape).unwrap();
            assert!((value - wanted).abs() < digits, "{shape:?} {value}");
        }
    }
}

#[test]
fn unix_times_and_bisection_give_the_same_value() {
    for (seed, shape) in (0..12).flat_map(|seed| SHAPES.map(|shape| (seed, shape))) {
        let mut points = walk(seed, 2000);
        let most = 1 + 7 * seed as usize;
        let (value, ..) = solved(&points, Goal::Pieces(most), shape).unwrap();

        let dated = Vec::from_iter(points.iter().map(|&[x, y]| [1.7e9 + 60.0 * x, y]));
        assert!(
            (solved(&dated, Goal::Pieces(most), shape).unwrap().0 / value - 1.0).abs() <= 1e-9,
            "{seed} {shape:?}"
        );

        let (room, plain) = (&mut [Piece::EMPTY; 99], Options::new().with_narrowing(false));
        let bisected =
            fit::solve(&mut points, Goal::Pieces(most), shape, room, &mut Vec::new(), &plain)
                .unwrap();
        assert!((bisected.value() / value - 1.0).abs() <= 1e-9);
    }
}

#[test]
fn hulls_that_hold_every_point_fit_the_stated_arena() {
    let (mut points, room) = (Vec::from_iter((0..3000).map(|x| [x, x * x])), &mut [Piece::EMPTY]);
    let mut within = |arena: &mut [Slot]| {
        fit::solve(&mut points, Goal::Pieces(1), Shape::Lines, room, arena, &Options::new())
            .map(|fit| fit.value())
    };
    let wanted = 1499.0 * 1500.0 / 2.0;
    assert!((within(&mut vec![Slot::EMPTY; fit::arena_len(3000)]).unwrap() - wanted).abs() < 1e-3);
    assert!(matches!(within(&mut [Slot::EMPTY; 99]), Err(Error::ArenaTooSmall { .. })));
    assert!(matches!(within(&mut []), Err(Error::ArenaTooSmall { .. })));
    assert!((solved(&points, Goal::Pieces(1), Shape::Joined).unwrap().0 - wanted).abs() < 1e-3);
}

#[test]
fn bad_input_is_named() {
    let error = |points: &[Weighted], goal| solved(points, goal, Shape::Joined).unwrap_err();
    let (good, one) = (([0.0, 1.0], 1.0), Goal::Pieces(1));
    assert_eq!(error(&[], one), Error::Empty);
    assert!(matches!(
        error(&[good, ([f64::NAN, 0.0], 1.0)], one),
        Error::OutOfRange { index: 1, .. }
    ));
    assert!(matches!(
        error(&[good, ([1.0, 0.0], 0.0)], one),
        Error::InvalidWeight { index: 1, .. }
    ));
    for goal in [Goal::Pieces(0), Goal::Error(-1.0), Goal::Error(f64::NAN)] {
        assert_eq!(error(&[good], goal), Error::InvalidGoal);
    }

    let (points, room) = (&mut walk(1, 5000), &mut [Piece::EMPTY; 3]);
    let cramped =
        fit::solve(points, Goal::Error(1.0), Shape::Steps, room, &mut Vec::new(), &Options::new());
    assert!(matches!(cramped, Err(Error::TooManyPieces { .. })));
    for stop_at in [1, 20, 60] {
        let mut beats = 0..stop_at;
        let heartbeat = Heartbeat::new(|_| {
            beats.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))
        });
        let stopped = fit::solve(
            points,
            Goal::Pieces(3),
            Shape::Joined,
            room,
            &mut Vec::new(),
            &Options::new().with_heartbeat(&heartbeat),
        );
        assert_eq!(stopped.unwrap_err(), Error::Stopped);
    }
}
