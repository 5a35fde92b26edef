//! Piecewise fits.

use boxsort::fit::{self, Goal, Piece, Shape, Stream};

use crate::inputs::{COUNT, KINDS, pairs};
use crate::{Bench, call, ok, trial};

pub fn try_all(bench: &mut Bench<'_>) {
    // The last reading hides the whole hull of those before.
    let hooked: [_; COUNT] = core::array::from_fn(|index| {
        let x = index as f64 / 3.0;
        [x, if index + 1 < COUNT { -x * x } else { 900.0 }]
    });
    let room = &mut [Piece::EMPTY; COUNT];
    for points in (0..KINDS).map(pairs).chain([hooked]) {
        for shape in [Shape::Joined, Shape::Lines, Shape::Steps] {
            whole(bench, &mut { points }, shape, room);
            streamed(bench, &points, shape);
        }
    }
}

#[inline(never)]
fn whole(
    Bench { options, arena }: &mut Bench<'_>,
    points: &mut [[f64; 2]],
    shape: Shape,
    room: &mut [Piece],
) {
    for goal in [Goal::Pieces(1), Goal::Pieces(20), Goal::Error(4000.0)] {
        trial("fit::solve Fit::at Fit::witness Piece::at Piece::value_among", "f64", || {
            let found = &mut fit::solve(points, goal, shape, room, *arena, options);
            let found = ok!(*found);
            call(|| found.at(77.7));
            call(|| found.witness(points, *arena, options, |_| ()));
        });
    }
}

#[inline(never)]
fn streamed(Bench { options, arena }: &mut Bench<'_>, points: &[[f64; 2]], shape: Shape) {
    for (vertices, error) in [(2, 9.0), (COUNT, 0.1), (COUNT, 2000.0)] {
        trial("Stream::new Stream::push Stream::finish", "f64", || {
            let stream = &mut Stream::new(error, shape, &mut arena[..fit::stream_len(vertices)]);
            let stream = ok!(*stream);
            for (index, point) in points.iter().enumerate() {
                call(|| stream.push([index as f64 / 3.0, point[1]], options));
            }
            call(|| stream.finish(options).count());
        });
    }
}
