//! Simulated trips, whose routes and speeds are known.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::f64::consts::TAU;

use rand::{RngExt, seq::IndexedRandom};
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus as Random;

/// In metres.
pub type Point = [f64; 2];
/// Its two ends.
pub type Edge = [Point; 2];

/// How a vehicle drives, and what its receiver records.
#[derive(Clone, Copy, Debug)]
pub struct Manner {
    /// The seconds from fix to fix.
    pub every: usize,
    /// The standard deviation on each axis, in metres. It is new at each fix.
    pub noise: f64,
    /// Whether it also stops for half a minute now and then, as at lights.
    pub stops: bool,
}

/// A trip, and the truth about it.
#[derive(Clone, Debug, Default)]
pub struct Drive {
    /// What the receiver recorded.
    pub fixes: Vec<Point>,
    /// In seconds.
    pub times: Vec<f64>,
    /// The edges that it takes.
    pub route: Vec<Edge>,
    /// How far it has come at each second, if that is known.
    pub odometer: Vec<f64>,
}

/// The vertices of a map, and the neighbours of each.
#[derive(Debug)]
pub struct Streets {
    places: Vec<Point>,
    neighbours: Vec<Vec<usize>>,
}

/// From end to end.
pub fn length([a, b]: Edge) -> f64 {
    (b[0] - a[0]).hypot(b[1] - a[1])
}

/// A crooked grid of 4 km by 4 km with blocks of 100 m, which lacks a fifth of its streets.
pub fn town(random: &mut Random) -> Vec<Edge> {
    const SIDE: usize = 40;
    let mut place = |at: usize| {
        [at % SIDE, at / SIDE].map(|step| 100.0 * step as f64 + random.random_range(-25.0..25.0))
    };
    let places: Vec<Point> = (0..SIDE * SIDE).map(&mut place).collect();
    let across = (0..places.len()).filter(|at| at % SIDE > 0).map(|at| [at - 1, at]);
    let all = across.chain((SIDE..places.len()).map(|at| [at - SIDE, at]));
    all.filter(|_| random.random_bool(0.8)).map(|ends| ends.map(|end| places[end])).collect()
}

impl Streets {
    /// Ends in one place are one vertex.
    pub fn new(edges: &[Edge]) -> Self {
        let mut streets = Self { places: Vec::new(), neighbours: Vec::new() };
        let mut numbers = HashMap::new();
        for edge in edges {
            let [a, b] = edge.map(|end| {
                *numbers.entry(end.map(f64::to_bits)).or_insert_with(|| {
                    streets.places.push(end);
                    streets.neighbours.push(Vec::new());
                    streets.places.len() - 1
                })
            });
            streets.neighbours[a].push(b);
            streets.neighbours[b].push(a);
        }
        streets
    }

    /// Two shortest ways of about 2 km each, so that it may turn round in the middle.
    pub fn drive(&self, manner: Manner, random: &mut Random) -> Drive {
        let mut route: Vec<Edge> = Vec::new();
        while route.iter().copied().map(length).sum::<f64>() < 3000.0 {
            let start = *self.neighbours.choose(random).and_then(|own| own.first()).unwrap();
            let mut way = self.way(start, random.random_range(1500.0..2500.0));
            way.extend(&self.way(way[way.len() - 1], random.random_range(1500.0..2500.0))[1..]);
            route =
                way.windows(2).map(|ends| [self.places[ends[0]], self.places[ends[1]]]).collect();
        }

        let odometer = odometer(route.iter().copied().map(length).sum(), manner.stops, random);
        let mut drive = Drive::default();
        let mut passed = 0.0;
        let mut seconds = (0..odometer.len()).step_by(manner.every).peekable();
        for edge @ [a, b] in route {
            while let Some(second) = seconds.next_if(|&own| odometer[own] < passed + length(edge)) {
                let share = (odometer[second] - passed) / length(edge);
                let mut error = || manner.noise * random.sample::<f64, _>(StandardNormal);
                drive
                    .fixes
                    .push([0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]) + error()));
                drive.times.push(second as f64);
            }
            passed += length(edge);
            drive.route.push(edge);
            if seconds.peek().is_none() {
                break;
            }
        }
        Drive { odometer, ..drive }
    }

    /// The shortest way to the first vertex that is so far along the streets, or else to the furthest.
    fn way(&self, start: usize, far: f64) -> Vec<usize> {
        let mut before = HashMap::new();
        let mut waiting = BinaryHeap::from([(Reverse(0), start, start)]);
        let mut end = start;
        while let Some((Reverse(bits), vertex, last)) = waiting.pop() {
            if before.contains_key(&vertex) {
                continue;
            }
            before.insert(vertex, last);
            end = vertex;

            // The bits of positive numbers have their order.
            let distance = f64::from_bits(bits);
            if distance >= far {
                break;
            }
            for &next in &self.neighbours[vertex] {
                let further = distance + length([self.places[vertex], self.places[next]]);
                waiting.push((Reverse(further.to_bits()), next, vertex));
            }
        }
        let back = std::iter::successors(Some(end), |&at| (at != start).then(|| before[&at]));
        back.collect::<Vec<_>>().into_iter().rev().collect()
    }
}

/// The wanted speed rises and falls by half every four minutes. The true one follows it at up to 2 m/s².
fn odometer(total: f64, stops: bool, random: &mut Random) -> Vec<f64> {
    let mean = random.random_range(6.0..14.0);
    let (mut speed, mut distance, mut wait) = (1.5 * mean, 0.0, 0u32);
    let mut all = Vec::new();
    while distance < total {
        all.push(distance);
        wait = if stops && random.random_bool(0.01) { 30 } else { wait.saturating_sub(1) };
        let cruise = mean * (1.0 + 0.5 * (TAU * all.len() as f64 / 240.0).cos());
        let wanted = if wait > 0 { 0.0 } else { cruise };
        speed += (wanted - speed).clamp(-2.0, 2.0);
        distance += speed;
    }
    all
}

impl Drive {
    /// Its true speed between two times.
    pub fn speed(&self, from: f64, to: f64) -> f64 {
        let at = |time: f64| {
            let second = (time as usize).min(self.odometer.len() - 2);
            let [before, after] = [self.odometer[second], self.odometer[second + 1]];
            before + (after - before) * (time - second as f64)
        };
        (at(to) - at(from)) / (to - from)
    }
}
