//! Ordinary situations that are hard for the Fréchet distance or either matching, at any size.

use std::f64::consts::TAU;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::noisy::{copy, walk};

/// A polyline.
pub type Curve = Vec<[f64; 2]>;
/// A list of edges.
pub type Graph = Vec<[[f64; 2]; 2]>;

/// The edges of a polyline.
pub fn edges(curve: &[[f64; 2]]) -> Graph {
    curve.windows(2).map(|ends| [ends[0], ends[1]]).collect()
}

fn road(n: usize, from: f64, to: f64, y: f64) -> Curve {
    (0..=n).map(|step| [from + (to - from) * step as f64 / n as f64, y]).collect()
}

fn ring(n: usize, radius: f64, laps: f64) -> Curve {
    let angles = (0..=n).map(|step| TAU * laps * step as f64 / n as f64);
    angles.map(|angle| [radius * angle.cos(), radius * angle.sin()]).collect()
}

fn standing(n: usize, seed: u64) -> Curve {
    [vec![[0.0; 2]], copy(&vec![[0.0; 2]; n], 1.0, seed), vec![[0.0; 2]]].concat()
}

/// A grid of streets, with a river down the middle that only the first street crosses.
fn river_town(n: usize) -> Graph {
    let side = (n / 2).isqrt();
    let corners = (0..side).flat_map(|x| (0..side).map(move |y| [x, y]));
    let streets = corners.flat_map(|[x, y]| [[[x, y], [x + 1, y]], [[x, y], [x, y + 1]]]);
    let dry = streets.filter(|[from, to]| from[0] != side / 2 || to[0] == side / 2 || from[1] == 0);
    dry.map(|ends| ends.map(|end| end.map(|at| 1000.0 * at as f64 / side as f64))).collect()
}

/// A square of crossings that are about 100 m apart.
struct Town {
    side: usize,
    crossings: Curve,
}

impl Town {
    /// It has about `n` streets.
    fn new(n: usize) -> Self {
        let side = (n / 2).isqrt();
        let grid: Curve = (0..side * side)
            .map(|index| [index / side, index % side].map(|at| 100.0 * at as f64))
            .collect();
        Self { side, crossings: copy(&grid, 6.0, 1) }
    }

    /// The crossings next to one.
    fn around(&self, crossing: usize) -> impl Iterator<Item = usize> + use<> {
        let side = self.side;
        let (x, y) = (crossing / side, crossing % side);
        let next = [[x + 1, y], [x, y + 1], [x.wrapping_sub(1), y], [x, y.wrapping_sub(1)]];
        next.into_iter().filter(move |&[x, y]| x < side && y < side).map(move |[x, y]| x * side + y)
    }

    fn streets(&self) -> Graph {
        let pairs =
            (0..self.crossings.len()).flat_map(|from| self.around(from).map(move |to| [from, to]));
        pairs
            .filter(|[from, to]| from < to)
            .map(|ends| ends.map(|end| self.crossings[end]))
            .collect()
    }

    /// About `n` fixes, ten to a street, on a random way that never turns round.
    fn drive(&self, n: usize) -> Curve {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut here = self.side * (self.side / 2) + self.side / 2;
        let mut before = here;
        let mut fixes = Vec::new();
        while fixes.len() < n {
            let onward: Vec<_> = self.around(here).filter(|&next| next != before).collect();
            before = here;
            here = onward[random.random_range(0..onward.len())];

            let [from, to] = [before, here].map(|crossing| self.crossings[crossing]);
            let fix = |step| {
                [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * f64::from(step) / 10.0)
            };
            fixes.extend((0..10).map(fix));
        }
        copy(&fixes, 5.0, 2)
    }
}

/// H and G, of about `n` edges.
pub fn graphs(n: usize) -> Vec<(&'static str, [Graph; 2])> {
    let (whole, laps) = (edges(&road(n, 0.0, 1000.0, 0.0)), ring(n, 100.0, n as f64 / 100.0));
    let (before, after) = (road(n / 3, 0.0, 300.0, 0.0), road(n / 3, 700.0, 1000.0, 0.0));
    let bend = ring(n / 3, 200.0, 0.5).iter().map(|[x, y]| [500.0 - x, *y]).collect();

    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let town = Town::new(n).streets();
    let older = town.iter().copied().filter(|_| random.random_bool(0.9)).collect();
    let village = Town::new(n / 10).streets();
    let loose = copy(village.as_flattened(), 0.01, 1).as_chunks().0.to_vec();
    vec![
        ("missing edge", [whole.clone(), [&whole[..n / 2], &whole[n / 2 + 1..]].concat()]),
        ("far bridge", [edges(&copy(&road(n / 10, 0.0, 1000.0, 503.0), 1.0, 1)), river_town(n)]),
        (
            "lost signal",
            [vec![], bend].map(|middle| edges(&[&before[..], &middle, &after].concat())),
        ),
        ("two walks", [1, 2].map(|seed| edges(&walk(n, seed)))),
        ("laps", [1, 2].map(|seed| edges(&copy(&laps, 1.0, seed)))),
        ("standing", [1, 2].map(|seed| edges(&standing(n, seed)))),
        ("older map", [town, older]),
        ("loose junctions", [village, loose]),
    ]
}

/// A trip and a map.
#[derive(Debug)]
pub struct Drive {
    /// The trip.
    pub fixes: Curve,
    /// The map.
    pub streets: Graph,
    /// Whether each street runs only from its first end.
    pub is_one_way: bool,
}

/// Trips of about `n` fixes.
pub fn drives(n: usize) -> Vec<(&'static str, Drive)> {
    let on = |fixes, streets| Drive { fixes, streets, is_one_way: false };
    let town = Town::new(20_000);
    let (streets, fixes) = (town.streets(), town.drive(n));

    let across = copy(&road(n / 10, 500.0, 9_500.0, 7_030.0), 3.0, 1);
    let banks =
        streets.iter().copied().filter(|[from, to]| (from[0] < 5_050.0) == (to[0] < 5_050.0));
    let fine = road(n, 0.0, 1000.0, 0.0);
    let far_away = fixes.iter().map(|[x, y]| [x + 30_000.0, *y]).collect();

    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let turned = streets.iter().map(|&[a, b]| if random.random() { [a, b] } else { [b, a] });
    vec![
        ("no bridge", on(across, banks.collect())),
        ("fine road", on(copy(&fine, 5.0, 1), edges(&fine))),
        ("wrong ways", Drive { fixes, streets: turned.collect(), is_one_way: true }),
        ("off the map", on(far_away, streets)),
    ]
}

/// A trip of 2,000 fixes in a town of `n` streets at UTM coordinates. Its receiver once says 0,0.
pub fn null_island(n: usize) -> Drive {
    let town = Town::new(n);
    let in_utm = |[x, y]: [f64; 2]| [x + 4e5, y + 5e6];
    let mut fixes: Curve = town.drive(2_000).into_iter().map(in_utm).collect();
    fixes[1_000] = [0.0; 2];
    let streets = town.streets().into_iter().map(|ends| ends.map(in_utm)).collect();
    Drive { fixes, streets, is_one_way: false }
}

/// Two curves of about `n` points.
pub fn curves(n: usize) -> Vec<(&'static str, [Curve; 2])> {
    let legs = [(3 * n / 4, 0.0, 750.0), (n / 2, 750.0, 250.0), (3 * n / 4, 250.0, 1000.0)];
    let back = legs.map(|(steps, from, to)| road(steps, from, to, 0.0)).concat();
    vec![
        ("lanes", [ring(n, 100.0, 1.0), ring(n + 7, 90.0, 1.0)]),
        (
            "extra lap",
            [0, 1].map(|more| copy(&ring(n, 100.0, (n / 100 + more) as f64), 1.0, more as u64)),
        ),
        ("turning back", [copy(&road(n, 0.0, 1000.0, 0.0), 1.0, 1), copy(&back, 1.0, 2)]),
        ("circling", [ring(n, 100.0, 1.0), copy(&vec![[0.0; 2]; n], 1e-3, 1)]),
        ("standing", [1, 2].map(|seed| standing(n, seed))),
    ]
}
