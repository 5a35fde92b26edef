//! Filling one region of the free space tile by tile. Its cost is the area, at a few nanoseconds a cell.

use alloc::{collections::VecDeque, vec, vec::Vec};

use super::cover::{Cover, Place};
use super::flood::Piece;
use super::space::Ruler;
use super::tiles::{Tiles, bits, spread};
use super::wall::Wall;
use crate::heartbeat::{Pulse, Stopped, cost};

pub(super) struct Region<'a, H> {
    tiles: Tiles<'a, H>,
    /// The cells in it, by word and then by edge of G; and the tiles that have any.
    cells: Vec<u64>,
    touched: Vec<u32>,
    /// An edge, a word, and the cells there that are still to be followed.
    waiting: VecDeque<(u32, u32, u64)>,
    /// The slots that it has a cell of, and those that one of its cells covers.
    met: Vec<u64>,
    covered: Vec<u64>,
}

impl<'a, H: Pulse> Region<'a, H> {
    pub fn new(tiles: Tiles<'a, H>) -> Self {
        let words = tiles.real.len();
        let (cells, met) = (vec![0; words * tiles.space.g.edges.len()], vec![0; words]);
        Self {
            tiles,
            cells,
            touched: Vec::new(),
            waiting: VecDeque::new(),
            covered: met.clone(),
            met,
        }
    }

    fn at(&self, edge: u32, word: usize) -> usize {
        word * self.tiles.space.g.edges.len() + edge as usize
    }

    pub fn has(&self, edge: u32, slot: usize) -> bool {
        let bit = slot - self.tiles.start;
        self.cells[self.at(edge, bit / 64)] >> (bit % 64) & 1 == 1
    }

    /// The edge, the word and the cells of each tile in it.
    fn parts(&self) -> impl Iterator<Item = (u32, usize, u64)> {
        let edges = self.tiles.space.g.edges.len() as u32;
        self.touched
            .iter()
            .map(move |&tile| (tile % edges, (tile / edges) as usize, self.cells[tile as usize]))
    }

    /// Becomes the region that has this cell.
    pub fn fill(&mut self, edge: u32, slot: usize) -> Result<(), Stopped> {
        self.touched.drain(..).for_each(|tile| self.cells[tile as usize] = 0);
        self.met.fill(0);
        self.covered.fill(0);
        self.add_slot(edge, slot);
        while let Some((edge, word, cells)) = self.waiting.pop_front() {
            self.tiles.space.heart.beat(cost::COMPARISON)?;
            self.walk_dog(edge, word as usize, cells);
            self.walk_owner(edge, word as usize, cells);
        }
        Ok(())
    }

    fn add_slot(&mut self, edge: u32, slot: usize) {
        let bit = slot - self.tiles.start;
        self.add(edge, bit / 64, 1 << (bit % 64));
    }

    /// Adds some cells, and those that the dog gets to from them within the tile.
    #[inline]
    fn add(&mut self, edge: u32, word: usize, cells: u64) {
        let tile = self.at(edge, word);
        let new = cells & !self.cells[tile];
        if new != 0 {
            let new = spread(new, self.tiles.dog_passes(edge, word) & self.tiles.inner[word]);
            self.touched.extend((self.cells[tile] == 0).then_some(tile as u32));
            self.cells[tile] |= new;
            self.waiting.push_back((edge, word as u32, new));
        }
    }

    #[inline]
    fn walk_dog(&mut self, edge: u32, word: usize, cells: u64) {
        let (starts, inner) = (self.tiles.dog_passes(edge, word), self.tiles.inner[word]);
        let goes_on = cells >> 63 == 1
            && self.tiles.inner.get(word + 1).is_some_and(|inner| inner & 1 == 1)
            && self.tiles.dog_passes(edge, word + 1) & 1 == 1;
        self.met[word] |= cells;
        self.covered[word] |= cells & starts & (starts >> 1 | u64::from(goes_on) << 63);
        if goes_on {
            self.add(edge, word + 1, 1);
        }
        if cells & starts & inner & 1 == 1 {
            self.add(edge, word - 1, 1 << 63);
        }
        let h = self.tiles.space.h;
        for bit in bits(cells & starts & !(inner & self.tiles.real[word])) {
            let vertex = self.tiles.start + 64 * word + bit;
            let (chain, is_last) = (h.chain(vertex), inner >> bit & 1 == 1);
            let (fork, own) = (chain.forks[usize::from(is_last)], vertex - usize::from(is_last));
            // All go to the first, and the first goes to all, which keeps a star linear.
            let others = if h.at(fork).next() == Some(own) { usize::MAX } else { 1 };
            h.at(fork).take(others).for_each(|slot| self.add_slot(edge, slot));
        }
    }

    #[inline]
    fn walk_owner(&mut self, edge: u32, word: usize, cells: u64) {
        let joints = &self.tiles.space.g.joints;
        for end in [2 * edge, 2 * edge + 1] {
            let (ends, shared) = (
                joints.at(joints.vertices[end as usize]),
                cells & self.tiles.owner_passes(end, word),
            );
            for other in if ends[0] == end { &ends[1..] } else { &ends[..1] } {
                self.add(other / 2, word, shared);
            }
        }
    }

    /// Whether it covers the component. If not, and that is wanted, `wall` gets what is closed around it.
    pub fn covers(&mut self, wall: &mut Wall) -> Result<bool, Stopped> {
        let (space, real) = (self.tiles.space, &self.tiles.real);
        let (is_noted, is_all_met) = (
            space.horizon > space.leash,
            real.iter().zip(&self.met).all(|(real, met)| real & !met == 0),
        );
        if !(is_noted || is_all_met) {
            return Ok(false);
        }
        // Several cells may cover a slot together.
        let (mut cover, mut covered, mut pieces) =
            (Cover::default(), self.covered.clone(), Vec::new());
        for (edge, word, cells) in self.parts() {
            for bit in bits(cells & real[word] & !covered[word]) {
                space.heart.beat(cost::COMPARISON)?;
                let slot = self.tiles.start + 64 * word + bit;
                let own = [0, 1].map(|side| space.end(edge, slot, side));
                if own[0] <= own[1] && cover.add(own) == Place::around(slot, slot) {
                    covered[word] |= 1 << bit;
                }
                pieces.extend(is_noted.then_some((edge, slot as u32..slot as u32 + 1)));
            }
        }
        let covers = real.iter().zip(&covered).all(|(real, covered)| real & !covered == 0);
        if is_noted && !covers {
            wall.note_gaps(space, &cover, pieces.into_iter());
            self.note_passages(&covered, wall)?;
        }
        Ok(covers)
    }

    /// Notes the closed passages that lead out of the region, or to a vertex of H that it may not cover.
    fn note_passages(&self, covered: &[u64], wall: &mut Wall) -> Result<(), Stopped> {
        let (Tiles { space, start, real, rulers, .. }, g) = (&self.tiles, self.tiles.space.g);
        let opens = |square: f64| {
            (space.leash * space.leash < square) & (square <= space.horizon * space.horizon)
        };
        for (edge, word, cells) in self.parts() {
            space.heart.beat(8 * cost::COMPARISON)?;
            let (own, slots) =
                (cells & real[word], |mask: u64| bits(mask).map(|bit| start + 64 * word + bit));
            let ruler = Ruler::new(g.edges[edge as usize]);
            // At a fork, the next slot is no real one.
            for (side, beside) in [(0, own << 1), (1, own >> 1)] {
                let open = own & !(beside & covered[word]);
                for slot in slots(open).filter(|slot| opens(ruler.to(space.h.points[slot + side])))
                {
                    wall.note(space, slot, edge, space.h.points[slot + side], true);
                }
            }
            for (end, point) in (2 * edge..).zip(g.edges[edge as usize]) {
                let others = g.joints.at(g.joints.vertices[end as usize]).iter();
                let inside =
                    others.fold(own, |all, other| all & self.cells[self.at(other / 2, word)]);
                slots(own & !inside)
                    .filter(|slot| opens(rulers[slot - start].to(point)))
                    .for_each(|slot| wall.note(space, slot, edge, point, false));
            }
        }
        Ok(())
    }

    /// For each edge in it, one piece from its first slot to its last.
    pub fn used(&self) -> impl Iterator<Item = Piece> + use<H> {
        let mut spans = vec![[usize::MAX, 0]; self.tiles.space.g.edges.len()];
        for (edge, word, cells) in
            self.parts().filter(|&(_, word, cells)| cells & self.tiles.real[word] != 0)
        {
            let (first, own, span) = (
                self.tiles.start + 64 * word,
                cells & self.tiles.real[word],
                &mut spans[edge as usize],
            );
            *span = [
                span[0].min(first + own.trailing_zeros() as usize),
                span[1].max(first + 1 + own.ilog2() as usize),
            ];
        }
        (0..)
            .zip(spans)
            .filter(|(_, [start, end])| start < end)
            .map(|(edge, [start, end])| Piece::new(edge, start..end))
    }
}
