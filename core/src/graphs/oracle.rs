//! The oracle: does one region of the free space cover a component of H?
//!
//! Such a region has every point of the component, so it is enough to flood from the edges of G that
//! reach one, the *anchor*. A no is cheapest where the anchor is the hardest point. So where a flood
//! stalls, a second one of as many steps starts from just beyond, and a no moves the anchor there.

use alloc::vec::Vec;

use hashbrown::HashSet;

use super::cell::{Point, along, gap};
use super::flood::{Flood, Front, Outcome, Piece};
use super::{Error, space::Space, wall::Wall};
use crate::geometry::distance;
use crate::heartbeat::Pulse;
use crate::slices::sort_by;

pub(super) struct Component {
    pub chains: usize,
    pub anchor: (usize, Point),
    /// The edge of G at the anchor from which the latest yes was reached, and that flood's pieces. They
    /// count edges as G does.
    pub champion: Option<u32>,
    pub used: Vec<Piece>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Yes,
    No,
    /// The champion fails, and no other edge was tried.
    Perhaps,
}

#[derive(Default)]
pub(super) struct Oracle {
    floods: [Flood; 2],
}

/// The floods from one anchor, one after another.
struct Attempt<'a> {
    flood: &'a mut Flood,
    anchor: (usize, Point),
    chains: usize,
    /// The edges that are left to start from, the best last; and those that a flood has passed.
    seeds: Vec<u32>,
    passed: HashSet<u32>,
    seed: Option<u32>,
    wall: Wall,
}

impl Oracle {
    /// After a no, `wall` has what was closed.
    pub fn decide<H: Pulse>(
        &mut self,
        space: &Space<'_, H>,
        component: &mut Component,
        champion_only: bool,
        wall: &mut Wall,
    ) -> Result<Verdict, Error> {
        let [first, second] = &mut self.floods;
        let mut main = Attempt::new(first, space, component.anchor, component.chains)?;
        let champion = component.champion.and_then(|edge| {
            main.seeds.iter().position(|&seed| space.g.indices[seed as usize] == edge)
        });
        if let Some(place) = champion {
            main.seeds[place..].rotate_left(1);
        }
        let is_partial = champion_only && champion.is_some() && main.seeds.len() > 1;
        if is_partial {
            main.seeds.drain(..main.seeds.len() - 1);
        }
        loop {
            let front = match main.run(space)? {
                Some(Outcome::Stalls(front)) => front,
                None => continue,
                Some(outcome) => return Ok(main.end(space, &outcome, is_partial, component, wall)),
            };
            let (mut probe, mut steps) =
                (Attempt::new(second, space, beyond(space, front), component.chains)?, 0);
            while steps + probe.flood.pieces.len() * usize::from(probe.seed.is_some())
                <= front.patience
            {
                match probe.run(space)? {
                    Some(Outcome::Stalls(_)) => {}
                    None => steps += probe.flood.pieces.len(),
                    Some(outcome) => return Ok(probe.end(space, &outcome, false, component, wall)),
                }
            }
        }
    }
}

/// The vertex of H that a front faces, or the middle of its edge's gap if that vertex is covered.
fn beyond<H>(space: &Space<'_, H>, front: Front) -> (usize, Point) {
    let (slot, segment) = (front.place.slot as usize, space.h.segment(front.place.slot as usize));
    let middle = |other: f64| {
        along(segment, other.midpoint(front.place.along()).min(distance(segment[0], segment[1])))
    };
    (slot, front.opposite.map_or(segment[usize::from(!front.is_back)], middle))
}

impl<'a> Attempt<'a> {
    fn new<H: Pulse>(
        flood: &'a mut Flood,
        space: &Space<'_, H>,
        (slot, point): (usize, Point),
        chains: usize,
    ) -> Result<Self, Error> {
        let (mut seeds, mut wall) = (Vec::new(), Wall::default());
        space.g.tree.near(&[point; 2], space.horizon * space.horizon, space.heart, |edge, _| {
            match gap(point, space.g.edges[edge as usize]) {
                apart if apart <= space.leash => seeds.push((apart, edge)),
                _ => wall.note(space, slot, edge, point, true),
            }
        })?;
        sort_by(&mut seeds, space.heart, |a, b| b.0.total_cmp(&a.0).then(b.1.cmp(&a.1)))?;
        let seeds = seeds.into_iter().map(|(_, edge)| edge).collect();
        Ok(Self {
            flood,
            anchor: (slot, point),
            chains,
            seeds,
            passed: HashSet::new(),
            seed: None,
            wall,
        })
    }

    /// Floods on. `None` is the end of one seed's flood, with others perhaps left.
    fn run<H: Pulse>(&mut self, space: &Space<'_, H>) -> Result<Option<Outcome>, Error> {
        while self.seed.is_none() {
            let Some(seed) = self.seeds.pop() else { return Ok(Some(Outcome::Exhausted)) };
            if !self.passed.contains(&seed) {
                self.seed = Some(seed);
                self.flood.start(space, seed, self.anchor.0, self.chains)?;
            }
        }
        let outcome = self.flood.run(space, &mut self.wall)?;
        if !matches!(outcome, Outcome::Exhausted) {
            return Ok(Some(outcome));
        } else if space.horizon > space.leash {
            self.flood.note_gaps(space, &mut self.wall);
        }
        let here =
            self.flood.pieces.iter().filter(|piece| piece.slots.contains(&(self.anchor.0 as u32)));
        self.passed.extend(here.map(|piece| piece.site));
        self.seed = None;
        Ok(None)
    }

    fn end<H: Pulse>(
        self,
        space: &Space<'_, H>,
        outcome: &Outcome,
        is_partial: bool,
        component: &mut Component,
        wall: &mut Wall,
    ) -> Verdict {
        let index = |edge: u32| space.g.indices[edge as usize];
        if core::mem::replace(&mut component.anchor, self.anchor) != self.anchor {
            component.champion = None;
        }
        if !matches!(outcome, Outcome::Covers) {
            *wall = self.wall;
            return if is_partial { Verdict::Perhaps } else { Verdict::No };
        }
        component.champion = self.seed.map(index);
        component.used = self.flood.used().map(|piece| piece.with_site(index)).collect();
        Verdict::Yes
    }
}
