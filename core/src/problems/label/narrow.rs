//! Narrowing: drop the points that have no neighbour in reach, and search among the few that fail.
//!
//! The best scale for some of the points is an upper bound, and is the answer once all fit at it.

use alloc::{vec, vec::Vec};

use super::confirm::Confirmed;
use super::sites::{Shapes, Site};
use super::sweep::{Placed, place};
use crate::base::heartbeat::{Bounds, Pulse, Stopped, cost};
use crate::base::slices::sort_by;
use crate::problems::solution::Meter;
use crate::{Answer, Schedule};

/// With this few points, sorting costs less than narrowing further.
const FEW_SITES: usize = 24;

/// Enough to reach a scale 10¹² times off the first guess and close in on it. Then all points that are
/// left are searched, from whatever is known.
const MOST_ROUNDS: usize = 40;

/// With the ends this close, sorting costs less than narrowing further.
const CLOSE_RATIO: f64 = 1.01;

/// The points that fail are decided some twenty times, so they must be this many times fewer than all.
const SAVING: usize = 16;

pub(super) struct Narrower<'a, S: Schedule> {
    /// A point that is dropped has room for any of its candidates.
    pub sites: Vec<Site>,
    pub shapes: &'a Shapes,
    /// A scale that fits, or 0, and one that does not, or infinity.
    pub ends: [f64; 2],
    /// The labels of the latest decision, up to the site that got none.
    pub placed: Placed<'a>,
    pub meter: Meter<S>,
}

impl<S: Schedule> Narrower<'_, S> {
    pub fn decide(&mut self, sites: Option<&[Site]>, scale: f64) -> Result<Answer, Stopped> {
        let heart = self.meter.heart;
        let fits = self.meter.decide(|| {
            place(sites.unwrap_or(&self.sites), self.shapes, scale, &mut self.placed, heart)
        })?;
        if !fits {
            self.ends[1] = self.ends[1].min(scale);
        } else if sites.is_none() {
            self.ends[0] = self.ends[0].max(scale);
        }
        // A decision is exact for labels with rounded edges.
        heart.post(|shown| {
            shown.bounds = Bounds::between(
                (self.ends[0] - self.shapes.noise).max(0.0),
                self.ends[1] + self.shapes.noise,
            )
        });
        Ok(if fits { Answer::Below } else { Answer::Above })
    }

    /// Finds the scale, and leaves the labels just below it. `close` finds it for some sites, or with
    /// `None` for all.
    pub fn solve<E: From<Stopped>>(
        &mut self,
        narrows: bool,
        close: impl Fn(&mut Self, Option<&[Site]>) -> Result<Confirmed, E>,
    ) -> Result<Confirmed, E> {
        let (mut scale, mut thinned_at, mut found) =
            (first_guess(&self.sites, self.shapes), f64::INFINITY, None);
        for _ in 0..if narrows { MOST_ROUNDS } else { 0 } {
            if self.sites.len() <= FEW_SITES {
                break;
            }
            // Finding the lone points costs half a sweep, and pays once the labels' area has halved.
            let before = self.sites.len();
            let crowd = (scale < 0.7 * thinned_at)
                .then(|| crowded(&self.sites, self.shapes, scale, self.meter.heart))
                .transpose()?;
            let fits = self.decide(crowd.as_deref(), scale)? == Answer::Below;
            // The lone points can go if no larger scale is left to try. If there are none, it is worth
            // knowing too: at a larger scale there are none either.
            let is_upper_end = !fits || found.is_some();
            if let Some(crowd) = crowd.filter(|crowd| is_upper_end || crowd.len() == before) {
                self.sites = crowd;
                thinned_at = scale;
            }
            match (fits, found.take()) {
                (true, Some(found)) => return Ok(found),
                (true, None) => self.ends[0] = scale,
                // While a round drops a third of the points, the rounds cost less than one more sweep.
                _ if 3 * self.sites.len() < 2 * before => {}
                _ => {
                    if let Some(part) = self.culprits(scale)? {
                        let own = close(self, Some(&part))?;
                        (scale, found) = (own.below, Some(own));
                        continue;
                    }
                }
            }
            if self.ends[1] <= CLOSE_RATIO * self.ends[0] {
                break;
            }
            scale = match self.ends {
                [0.0, high] => high / 4.0,
                [low, f64::INFINITY] => low * 4.0,
                [low, high] => libm::sqrt(low) * libm::sqrt(high),
            };
        }
        let found = close(self, None)?;
        self.decide(None, found.below)?;
        Ok(found)
    }

    /// After a failure, some sites around it that fail too, if those are few.
    fn culprits(&mut self, scale: f64) -> Result<Option<Vec<Site>>, Stopped> {
        let last = self.placed.len();
        let (centre, mut reach) =
            (self.sites[last].at, envelope(self.shapes).map(|side| scale * side));
        loop {
            let start =
                self.sites[..last].partition_point(|site| site.at[0] - centre[0] > reach[0]);
            let mut part = Vec::new();
            self.meter.heart.pieces(&self.sites[start..=last], cost::STEP, |sites| {
                part.extend(sites.iter().filter(|site| (site.at[1] - centre[1]).abs() <= reach[1]));
            })?;
            if SAVING * part.len() > self.sites.len() {
                return Ok(None);
            } else if self.decide(Some(&part), scale)? == Answer::Above {
                return Ok(Some(part));
            }
            reach = reach.map(|side| 4.0 * side + f64::MIN_POSITIVE);
        }
    }
}

/// The size of a box that holds all candidates of any point, at scale 1.
fn envelope(shapes: &Shapes) -> [f64; 2] {
    [0, 1].map(|axis| shapes.back[axis] + shapes.ahead[axis])
}

/// A scale at which evenly scattered points would mostly be alone, though not all.
fn first_guess(sites: &[Site], shapes: &Shapes) -> f64 {
    let room = [0, 1].map(|axis| {
        let values = sites.iter().map(|site| site.at[axis]);
        (values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min))
            / envelope(shapes)[axis]
    });
    let count = sites.len() as f64;
    let spacing = libm::sqrt(room[0] / count) * libm::sqrt(room[1]);
    spacing.max(room[0].max(room[1]) / count) / 8.0
}

/// The sites that may have another within their labels' reach, in the same order.
///
/// It cuts the plane into strips one envelope wide. Two labels can meet only if their sites lie in
/// one strip or two neighbouring ones, and less than an envelope apart in height.
fn crowded(
    sites: &[Site],
    shapes: &Shapes,
    scale: f64,
    heart: impl Pulse,
) -> Result<Vec<Site>, Stopped> {
    let [width, height] = envelope(shapes).map(|side| 1.001 * scale * side);
    let mut is_crowded = vec![false; sites.len()];
    let (mut previous, mut strip) = (Vec::new(), Vec::new());
    let mut start = 0;
    while let Some(first) = sites.get(start) {
        let members = sites[start..].iter().take_while(|site| first.at[0] - site.at[0] <= width);
        strip.clear();
        strip.extend(members.map(|site| site.at[1]).zip(start..));
        sort_by(&mut strip, heart, |a: &(f64, usize), b| a.0.total_cmp(&b.0))?;
        start += strip.len();

        // Each site is tested against the next in its strip, and those beside it in the one before.
        let mut beside = 0;
        for (place, &(y, site)) in strip.iter().enumerate() {
            heart.beat(cost::TEST)?;
            beside += previous[beside..]
                .iter()
                .take_while(|other: &&(f64, usize)| other.0 < y - height)
                .count();
            while let Some(&(_, other)) = previous.get(beside).filter(|other| other.0 <= y + height)
            {
                (is_crowded[site], is_crowded[other]) = (true, true);
                // The last one in reach stays, for the next site.
                if previous.get(beside + 1).is_none_or(|next| next.0 > y + height) {
                    break;
                }
                beside += 1;
            }
            if let Some(&(_, other)) = strip.get(place + 1).filter(|other| other.0 - y <= height) {
                (is_crowded[site], is_crowded[other]) = (true, true);
            }
        }
        core::mem::swap(&mut previous, &mut strip);
    }
    Ok(sites
        .iter()
        .zip(is_crowded)
        .filter_map(|(site, is_crowded)| is_crowded.then_some(*site))
        .collect())
}
