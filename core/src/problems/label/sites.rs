//! The checked input, in the order of the sweep.

use alloc::{collections::BTreeMap, vec::Vec};

use super::Error;
use super::candidate::{Candidate, Reach, nested};
use crate::base::heartbeat::{Pulse, cost};
use crate::base::slices::sort_by;
use crate::{Coordinate, MAX_ITEMS, SearchError};

/// A point to be labeled.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub at: [f64; 2],
    pub index: u32,
    shape: u32,
}

/// The different sets of candidates.
pub(super) struct Shapes {
    sets: Vec<Vec<Reach>>,
    /// The farthest that any candidate reaches back, and ahead, on each axis.
    pub back: [f64; 2],
    pub ahead: [f64; 2],
    /// The change of scale that rounding the labels' edges can hide.
    pub noise: f64,
}

impl Shapes {
    pub fn of(&self, site: &Site) -> &[Reach] {
        &self.sets[site.shape as usize]
    }
}

pub(super) struct Sites {
    /// From right to left. On one x, those whose labels lie wholly to the left come last.
    pub sites: Vec<Site>,
    pub shapes: Shapes,
}

impl Sites {
    pub fn new<'a, T: Coordinate>(
        points: &[[T; 2]],
        candidates: impl Fn(usize) -> &'a [Candidate],
        heart: impl Pulse,
    ) -> Result<Self, Error> {
        if points.len() > MAX_ITEMS {
            return Err(SearchError::TooManyItems.into());
        }
        // Points usually share a few slices of candidates, which are known again by their address.
        let (mut sets, mut known) = (Vec::new(), BTreeMap::new());
        let (mut sites, mut largest) = (Vec::with_capacity(points.len()), 0.0f64);
        for (index, point) in points.iter().enumerate() {
            if !point.iter().all(|value| value.is_in_range()) {
                return Err(Error::OutOfRange { index });
            }
            heart.beat(cost::TEST)?;
            largest = largest.max(point[0].into().abs()).max(point[1].into().abs());
            let set = candidates(index);
            let shape = *known.entry((set.as_ptr(), set.len())).or_insert(sets.len());
            if shape == sets.len() {
                sets.push(nested(index, set)?);
            }
            sites.push(Site {
                at: point.map(|value| value.into() + 0.0),
                index: index as u32,
                shape: shape as u32,
            });
        }
        let farthest = |side: fn(&Reach) -> [f64; 2]| {
            sets.iter()
                .flatten()
                .map(side)
                .fold([0.0f64; 2], |most, reach| [most[0].max(reach[0]), most[1].max(reach[1])])
        };
        let sides = sets
            .iter()
            .flatten()
            .flat_map(|reach| [0, 1].map(|axis| reach.back[axis] + reach.ahead[axis]));
        let shapes = Shapes {
            noise: 8.0 * f64::EPSILON * largest / sides.fold(f64::INFINITY, f64::min),
            back: farthest(|reach| reach.back),
            ahead: farthest(|reach| reach.ahead),
            sets,
        };
        sort_by(&mut sites, heart, |a, b| b.at[0].total_cmp(&a.at[0]))?;
        order_columns(&mut sites, &shapes, heart)?;
        if sites.is_empty() { Err(Error::Empty) } else { Ok(Self { sites, shapes }) }
    }
}

/// Checks and orders the points that share an x.
fn order_columns(sites: &mut [Site], shapes: &Shapes, heart: impl Pulse) -> Result<(), Error> {
    let mut coincident = None;
    for column in sites.chunk_by_mut(|a, b| a.at[0] == b.at[0]).filter(|column| column.len() > 1) {
        sort_by(column, heart, |a, b| a.at[1].total_cmp(&b.at[1]).then(a.index.cmp(&b.index)))?;
        let twins = column.windows(2).find(|pair| pair[0].at == pair[1].at);
        coincident =
            coincident.or(twins.map(|pair| [pair[0].index as usize, pair[1].index as usize]));

        let ends_at_pin = |reach: &Reach| reach.ahead[0] == 0.0;
        let is_leftward = |site: &Site| shapes.of(site).iter().all(ends_at_pin);
        if let Some(site) =
            column.iter().find(|site| !is_leftward(site) && shapes.of(site).iter().any(ends_at_pin))
        {
            return Err(Error::MixedPins { point: site.index as usize });
        }
        column.sort_by_key(is_leftward);
    }
    coincident.map_or(Ok(()), |points| Err(Error::Coincident { points }))
}
