//! The speeds on each street, over many trips.

use std::collections::BTreeMap;

use super::{Point, Town};

/// A street that was travelled, in either direction.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Street {
    /// All of its edges, in the order of the map. There is at least one.
    pub edges: Vec<usize>,
    /// How many passages have a speed.
    pub count: usize,
    /// The lower quartile, the median and the upper quartile of those speeds; NaN if there are none.
    pub quartiles: [f64; 3],
}

/// Sums up the [rows](super::Row) of any number of journeys, each given as its first edge and its speed. The streets come
/// in the order of their numbers.
pub fn summarise(town: &Town, rows: impl Iterator<Item = (usize, f64)>) -> Vec<Street> {
    let mut travelled = BTreeMap::<usize, (Vec<usize>, Vec<f64>)>::new();
    for (edge, speed) in rows.filter(|&(edge, _)| edge < town.edges) {
        let (_, speeds) = travelled.entry(town.street(edge)).or_default();
        speeds.extend(Some(speed).filter(|speed| !speed.is_nan()));
    }
    for edge in 0..town.edges {
        travelled.entry(town.street(edge)).and_modify(|(edges, _)| edges.push(edge));
    }

    let street = |(edges, mut speeds): (Vec<usize>, Vec<f64>)| {
        speeds.sort_unstable_by(f64::total_cmp);
        let quartiles = [0.25, 0.5, 0.75].map(|share| quantile(&speeds, share));
        Street { edges, count: speeds.len(), quartiles }
    };
    travelled.into_values().map(street).collect()
}

/// It interpolates between neighbours, as NumPy and R do by default.
pub(super) fn quantile(sorted: &[f64], share: f64) -> f64 {
    let Some(last) = sorted.len().checked_sub(1) else { return f64::NAN };
    let place = share * last as f64;
    let [below, above] = [place.floor(), place.ceil()].map(|at| sorted[at as usize]);
    below + (above - below) * place.fract()
}

impl Street {
    /// Its shape, from the two ends of each edge. An edge that starts where the one before ends continues its line.
    pub fn lines(&self, ends: impl Fn(usize) -> [Point; 2]) -> Vec<Vec<Point>> {
        let mut lines: Vec<Vec<Point>> = Vec::new();
        for [from, to] in self.edges.iter().map(|&edge| ends(edge)) {
            match lines.last_mut() {
                Some(line) if line.last() == Some(&from) => line.push(to),
                _ => lines.push(vec![from, to]),
            }
        }
        lines
    }
}
