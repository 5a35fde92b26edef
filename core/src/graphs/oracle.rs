//! The oracle: does one region of the free space cover a component of H?
//!
//! Such a region has every point of the component, so it is enough to flood from the edges of G that
//! reach one, the *anchor*. A no is cheapest where the anchor is the hardest point. So where a flood
//! stalls, a second one of as many steps starts from just beyond, and a no moves the anchor there.
//! Both need only the connected parts of G that reach both anchors. If all that takes too many pieces,
//! the regions are filled by tiles instead.

use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashSet;

use super::cell::{Point, along, gap};
use super::flood::{Flood, Front, Outcome, Piece};
use super::tiles::{self, Tiles};
use super::{Error, chains::Chains, region::Region, space::Space, wall::Wall};
use crate::geometry::distance;
use crate::heartbeat::{Pulse, cost};
use crate::slices::sort_by;

/// A hasty decision tries only the champion, and for this many times as long as the latest yes took, or
/// a small flood. A no has to fill its regions, and can cost a thousand times as much.
const HASTE: usize = 4;
const SMALL_FLOOD: usize = 1024;

/// A piece takes about as long as a tile. So floods get a quarter as many pieces as there are tiles,
/// which is 120 MB at most; and once that was too few, a sixty-fourth.
const SHARES: [usize; 2] = [4, 64];

pub(super) struct Component {
    chains: usize,
    slots: Range<usize>,
    /// Whether it has needed tiles since a flood last said yes.
    is_ragged: bool,
    pub anchor: (usize, Point),
    /// The edge of G at the anchor from which the latest yes was reached, and that flood's pieces. They
    /// count edges as G does.
    pub champion: Option<u32>,
    pub used: Vec<Piece>,
    /// The pieces that it took in all; after tiles, more than any flood is given.
    pub work: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Yes,
    No,
    /// A hasty decision has given up.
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
    /// The pieces of the floods before the present one.
    spent: usize,
    wall: Wall,
}

impl Component {
    pub fn new(h: &Chains, chains: Range<usize>, anchor: (usize, Point)) -> Self {
        let slots = h.chains[chains.start].slots.start..h.chains[chains.end - 1].slots.end;
        Self {
            chains: chains.len(),
            slots,
            is_ragged: false,
            anchor,
            champion: None,
            used: Vec::new(),
            work: 0,
        }
    }
}

impl Oracle {
    /// After a no, `wall` has what was closed.
    pub fn decide<H: Pulse>(
        &mut self,
        space: &Space<'_, H>,
        component: &mut Component,
        is_hasty: bool,
        wall: &mut Wall,
    ) -> Result<Verdict, Error> {
        let most = match tiles::count(space, &component.slots) {
            count @ ..=tiles::MOST => {
                // A fork of H is crossed cell by cell.
                let steps = (2 * component.chains)
                    .saturating_mul(space.g.edges.len())
                    .saturating_add(count);
                SMALL_FLOOD + steps.min(tiles::MOST) / SHARES[usize::from(component.is_ragged)]
            }
            _ => usize::MAX,
        };
        if let Some(verdict) = self.flood(space, component, (is_hasty, most), wall)? {
            return Ok(verdict);
        }
        self.fill(space, component, wall)
    }

    fn fill<H: Pulse>(
        &mut self,
        space: &Space<'_, H>,
        component: &mut Component,
        wall: &mut Wall,
    ) -> Result<Verdict, Error> {
        (self.floods, component.is_ragged) = (Default::default(), true);
        let mut start =
            Attempt::new(&mut self.floods[0], space, component.anchor, component.chains)?;
        let (mut region, slot) =
            (Region::new(Tiles::new(space, component.slots.clone())), component.anchor.0);
        while let Some(seed) = start.seeds.pop() {
            region.fill(seed, slot)?;
            if region.covers(&mut start.wall)? {
                (component.champion, component.work) =
                    (Some(space.g.indices[seed as usize]), tiles::MOST);
                component.used = region
                    .used()
                    .map(|piece| piece.with_site(|edge| space.g.indices[edge as usize]))
                    .collect();
                return Ok(Verdict::Yes);
            }
            start.seeds.retain(|&seed| !region.has(seed, slot));
        }
        *wall = start.wall;
        Ok(Verdict::No)
    }

    /// `None` after more than `most` pieces.
    fn flood<H: Pulse>(
        &mut self,
        space: &Space<'_, H>,
        component: &mut Component,
        (is_hasty, most): (bool, usize),
        wall: &mut Wall,
    ) -> Result<Option<Verdict>, Error> {
        let [first, second] = &mut self.floods;
        let mut main = Attempt::new(first, space, component.anchor, component.chains)?;
        let champion = component.champion.and_then(|edge| {
            main.seeds.iter().position(|&seed| space.g.indices[seed as usize] == edge)
        });
        if let Some(place) = champion {
            main.seeds[place..].rotate_left(1);
        }
        let is_partial = is_hasty && champion.is_some() && main.seeds.len() > 1;
        if is_partial {
            main.seeds.drain(..main.seeds.len() - 1);
        }
        let budget = if is_hasty && champion.is_some() {
            HASTE * component.work + SMALL_FLOOD
        } else {
            usize::MAX
        };
        let (mut probe, mut probed) = (Attempt::idle(second, component.chains), 0);
        loop {
            let outcome = main.run(space)?;
            let work = main.work() + probed + probe.work();
            let front = match outcome {
                Some(Outcome::Stalls(_)) | None if work > most => return Ok(None),
                Some(Outcome::Stalls(front)) if work < budget => front,
                Some(Outcome::Stalls(_)) => {
                    main.close_flood(space);
                    return Ok(Some(main.end(space, Verdict::Perhaps, work, component, wall)));
                }
                None => continue,
                Some(Outcome::Covers) => {
                    return Ok(Some(main.end(space, Verdict::Yes, work, component, wall)));
                }
                Some(Outcome::Exhausted) => {
                    let verdict = if is_partial { Verdict::Perhaps } else { Verdict::No };
                    return Ok(Some(main.end(space, verdict, work, component, wall)));
                }
            };
            if probe.anchor != beyond(space, front) {
                probed += probe.work();
                probe = Attempt::new(probe.flood, space, beyond(space, front), component.chains)?;
                main.keep_to(space, &probe);
                if !is_partial {
                    probe.keep_to(space, &main);
                }
            }
            // A flood may cover much before it first stalls, so the probes share one allowance too.
            while main.seed.is_some() && probe.work() <= front.patience && probed <= main.work() {
                let verdict = match probe.run(space)? {
                    Some(Outcome::Covers) => Verdict::Yes,
                    Some(Outcome::Exhausted) => Verdict::No,
                    _ => continue,
                };
                let work = work + probe.work();
                return Ok(Some(probe.end(space, verdict, work, component, wall)));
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
    fn idle(flood: &'a mut Flood, chains: usize) -> Self {
        let (seeds, passed, wall) = Default::default();
        Self {
            flood,
            anchor: (usize::MAX, [0.0; 2]),
            chains,
            seeds,
            passed,
            seed: None,
            spent: 0,
            wall,
        }
    }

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
        Ok(Self { anchor: (slot, point), seeds, wall, ..Self::idle(flood, chains) })
    }

    fn work(&self) -> usize {
        self.spent + self.seed.map_or(0, |_| self.flood.pieces.len())
    }

    /// Drops the seeds in those parts of G in which another attempt has none left.
    fn keep_to<H: Pulse>(&mut self, space: &Space<'_, H>, other: &Attempt<'_>) {
        let (part, mut parts) = (|edge: &u32| space.g.parts[*edge as usize], HashSet::new());
        for seed in other.seeds.iter().chain(&other.seed) {
            space.heart.tick(cost::STEP);
            parts.insert(part(seed));
        }
        let (before, is_kept) = (self.seeds.len(), |seed: &u32| parts.contains(&part(seed)));
        self.seeds.retain(is_kept);
        let gives_up = self.seed.is_some_and(|seed| !is_kept(&seed));
        if gives_up {
            (self.spent, self.seed) = (self.work(), None);
        }
        if gives_up || self.seeds.len() < before {
            self.wall.extend(&other.wall);
        }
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
        }
        self.close_flood(space);
        Ok(None)
    }

    fn close_flood<H: Pulse>(&mut self, space: &Space<'_, H>) {
        if space.horizon > space.leash {
            self.flood.note_gaps(space, &mut self.wall);
        }
        let here =
            self.flood.pieces.iter().filter(|piece| piece.slots.contains(&(self.anchor.0 as u32)));
        self.passed.extend(here.map(|piece| piece.site));
        (self.spent, self.seed) = (self.work(), None);
    }

    fn end<H: Pulse>(
        self,
        space: &Space<'_, H>,
        verdict: Verdict,
        work: usize,
        component: &mut Component,
        wall: &mut Wall,
    ) -> Verdict {
        let index = |edge: u32| space.g.indices[edge as usize];
        if core::mem::replace(&mut component.anchor, self.anchor) != self.anchor {
            component.champion = None;
        }
        if verdict == Verdict::Yes {
            (component.champion, component.work, component.is_ragged) =
                (self.seed.map(index), work, false);
            component.used = self.flood.used().map(|piece| piece.with_site(index)).collect();
        } else {
            *wall = self.wall;
        }
        verdict
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graphs::{boxed, streets::Streets};
    use crate::random::Random;

    /// Mostly a path, with jumps that make forks, rings and further components.
    fn graph(random: &mut Random, edges: usize) -> Vec<[Point; 2]> {
        let mut point = || [(); 2].map(|()| (random.below(9) + random.below(9)) as f64);
        let mut last = point();
        let edge = |index: usize| {
            let from = if index % 23 == 22 { point() } else { last };
            last = point();
            [from, last]
        };
        (0..edges).map(edge).collect()
    }

    #[test]
    fn tiles_and_pieces_give_the_same_verdicts() {
        let (random, mut yeses) = (&mut Random::new(1), 0);
        for round in 0..400 {
            let (h, g) = (graph(random, 1 + round % 140), graph(random, 1 + round % 37));
            let (h, boxes) = (&Chains::new(&h, ()).unwrap(), &mut Vec::new());
            let (curve, leash) =
                (boxed(h, boxes, ()).unwrap(), 3.01 + random.below(40) as f64 / 7.0);
            let g = &Streets::new(&g, &[[0.0; 2]; 2], f64::INFINITY, ()).unwrap();
            let space = &Space { h, curve, g, leash, horizon: 1.01 * leash, heart: () };
            for chains in &h.components {
                let first = h.chains[chains.start].slots.start;
                let new = || Component::new(h, chains.clone(), (first, h.points[first]));
                let (oracle, wall) = (&mut Oracle::default(), &mut Wall::default());
                let verdict = oracle.fill(space, &mut new(), wall).unwrap();
                assert!(
                    oracle.flood(space, &mut new(), (false, usize::MAX), wall).unwrap()
                        == Some(verdict)
                );
                yeses += usize::from(verdict == Verdict::Yes);
            }
        }
        assert!((100..400).contains(&yeses), "{yeses}");
    }

    #[test]
    fn tiles_note_a_vertex_that_is_missed_from_both_sides() {
        let (h, g) = ([[[1.0, 2.0], [1.0, 0.0]]; 2], [[[1.0, 2.0], [0.0, 0.0]]]);
        let (h, boxes) = (&Chains::new(&h, ()).unwrap(), &mut Vec::new());
        let g = &Streets::new(&g, &[[0.0; 2]; 2], f64::INFINITY, ()).unwrap();
        let curve = boxed(h, boxes, ()).unwrap();
        let space = &Space { h, curve, g, leash: 0.89, horizon: 0.9, heart: () };
        let slot = h.points.iter().position(|&point| point == [1.0, 2.0]).unwrap();
        let (component, wall) =
            (&mut Component::new(h, 0..1, (slot, [1.0, 2.0])), &mut Wall::default());
        assert!(Oracle::default().fill(space, component, wall).unwrap() == Verdict::No);
        assert_eq!(wall.taut(0.9).unwrap().ends[0], [1.0, 0.0]);
    }
}
