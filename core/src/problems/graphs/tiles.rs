//! A relaxation for a free space that is both large and *ragged*, so that its pieces are short and many.
//!
//! It asks only whether one region reaches every vertex of a component, and not the places between. That takes no
//! geometry beyond one bit for each passage. A *tile* is a street with 64 slots, and its cells are followed at once.
//! So a decision costs the area of the free space, at a few nanoseconds a cell.
//!
//! Bit i of *word* w stands for the component's vertex 64w + i, and for the slot that starts there. The slot after a
//! chain is taken as a part of the chain: its cell is entered where the chain's last vertex is in reach.

use alloc::{collections::VecDeque, vec, vec::Vec};
use core::ops::Range;

use super::{chains::Chains, space::Space, streets::Streets, taut::Spot};
use crate::base::heartbeat::{Pulse, Stopped, cost};

const WIDTH: usize = u64::BITS as usize;

/// The tiles that a component with these vertices takes.
pub(super) fn count(vertices: &Range<usize>, g: &Streets) -> usize {
    vertices.len().div_ceil(WIDTH).saturating_mul(g.edges.len().max(g.network.joints.len()))
}

/// Whether a region reaches all of these vertices, which are a component's. It would have the anchor.
pub(super) fn reaches_all<H: Pulse>(
    space: &mut Space<'_, '_, H>,
    vertices: Range<usize>,
    anchor: Spot,
) -> Result<bool, Stopped> {
    let mut seeds = Vec::new();
    space.in_reach(anchor, |street| seeds.push(street))?;

    let passages = Passages::new(space, vertices)?;
    let mut region = Region::new(&passages, space.h, space.g);
    while let Some(seed) = seeds.pop() {
        region.fill(seed, anchor.slot, space.heart)?;
        if region.reached == passages.is_vertex {
            return Ok(true);
        }
        region.note_wall(space)?;
        space.heart.beat(cost::COMPARISON)?;
        seeds.retain(|&street| !region.has(street, anchor.slot));
    }
    Ok(false)
}

/// Where the walkers may pass from one cell to the next.
struct Passages {
    first_vertex: usize,
    words: usize,
    /// The bits that are in use, the vertices that a slot of their chain ends at, and those that one starts at.
    is_vertex: Vec<u64>,
    has_before: Vec<u64>,
    has_after: Vec<u64>,
    /// By street and word, the vertices of H that are in reach.
    dog: Vec<u64>,
    /// By vertex of G and word, the slots that are in reach.
    owner: Vec<u64>,
}

impl Passages {
    fn new<H: Pulse>(space: &Space<'_, '_, H>, vertices: Range<usize>) -> Result<Self, Stopped> {
        let Space { h, g, heart, .. } = *space;
        let square = space.trial.leash * space.trial.leash;
        let all: Vec<usize> = vertices.clone().collect();
        let marks = |test: &dyn Fn(usize) -> bool| -> Vec<u64> {
            all.chunks(WIDTH).map(|word| mask(word, |&vertex| test(vertex))).collect()
        };
        let has_after = marks(&|vertex| vertex < h.chain(vertex).slots.end);

        let mut dog = Vec::new();
        for street in 0..g.edges.len() as u32 {
            let segment = g.segment(street);
            for points in h.polyline.points()[vertices.clone()].chunks(WIDTH) {
                heart.beat(cost::COMPARISON)?;
                dog.push(within(points, square, |&point| segment.squared(point)));
            }
        }

        let mut owner = Vec::new();
        let slots = &h.segments[vertices.start..vertices.end - 1];
        for vertex in 0..g.network.joints.len() as u32 {
            let point = g.end(g.network.joints.at(vertex)[0]);
            let mut words = slots.chunks(WIDTH);
            for is_edge in &has_after {
                heart.beat(cost::COMPARISON)?;
                let slots = words.next().unwrap_or_default();
                owner.push(within(slots, square, |slot| slot.squared(point)) & is_edge);
            }
        }

        Ok(Self {
            first_vertex: vertices.start,
            words: has_after.len(),
            is_vertex: marks(&|_| true),
            has_before: marks(&|vertex| vertex > h.chain(vertex).slots.start),
            has_after,
            dog,
            owner,
        })
    }

    /// The index of a street's tile, or of a vertex's.
    #[inline]
    fn tile(&self, row: u32, word: usize) -> usize {
        row as usize * self.words + word
    }

    /// The word and the bit of a slot.
    fn locate(&self, slot: usize) -> (usize, u64) {
        let index = slot - self.first_vertex;
        (index / WIDTH, 1 << (index % WIDTH))
    }

    /// The slots, or the vertices, of some bits of a word.
    fn slots(&self, word: usize, mut bits: u64) -> impl Iterator<Item = usize> + use<> {
        let first = self.first_vertex + word * WIDTH;
        core::iter::from_fn(move || {
            let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(first + lowest)
        })
    }
}

struct Region<'a> {
    passages: &'a Passages,
    h: &'a Chains,
    g: &'a Streets,
    /// By tile, its cells, and those of them that have yet to be followed.
    cells: Vec<u64>,
    fresh: Vec<u64>,
    /// The street and the word of each tile that has any cells, and of each that has fresh ones.
    touched: Vec<(u32, usize)>,
    waiting: VecDeque<(u32, usize)>,
    /// The vertices of H that it reaches.
    reached: Vec<u64>,
}

impl<'a> Region<'a> {
    fn new(passages: &'a Passages, h: &'a Chains, g: &'a Streets) -> Self {
        Self {
            passages,
            h,
            g,
            cells: vec![0; passages.dog.len()],
            fresh: vec![0; passages.dog.len()],
            touched: Vec::new(),
            waiting: VecDeque::new(),
            reached: vec![0; passages.words],
        }
    }

    fn has(&self, street: u32, slot: usize) -> bool {
        let (word, bit) = self.passages.locate(slot);
        self.cells[self.passages.tile(street, word)] & bit != 0
    }

    /// Becomes the region that has this cell. Each cell is fresh only once, so that ends.
    fn fill(&mut self, street: u32, slot: usize, heart: impl Pulse) -> Result<(), Stopped> {
        for (street, word) in self.touched.drain(..) {
            self.cells[self.passages.tile(street, word)] = 0;
        }
        self.reached.fill(0);

        self.add_cell(street, slot);
        while let Some((street, word)) = self.waiting.pop_front() {
            heart.beat(cost::TEST)?;
            let cells = core::mem::take(&mut self.fresh[self.passages.tile(street, word)]);
            self.move_dog(street, word, cells);
            self.move_owner(street, word, cells);
        }
        Ok(())
    }

    fn add_cell(&mut self, street: u32, slot: usize) {
        let (word, bit) = self.passages.locate(slot);
        self.add(street, word, bit);
    }

    /// Adds some cells, and those that the dog gets to from them within their tile.
    #[inline]
    fn add(&mut self, street: u32, word: usize, cells: u64) {
        let tile = self.passages.tile(street, word);
        let new = cells & !self.cells[tile];
        if new == 0 {
            return;
        }
        if self.cells[tile] == 0 {
            self.touched.push((street, word));
        }
        if self.fresh[tile] == 0 {
            self.waiting.push_back((street, word));
        }

        let new = spread(new, self.passages.dog[tile] & self.passages.has_before[word]);
        self.cells[tile] |= new;
        self.fresh[tile] |= new;
    }

    /// The dog passes into the tiles to each side, and through forks.
    #[inline]
    fn move_dog(&mut self, street: u32, word: usize, cells: u64) {
        let passages = self.passages;
        let in_reach = |word| passages.dog[passages.tile(street, word)];
        let reached = cells & in_reach(word);
        self.reached[word] |= reached;

        let last_bit = 1 << (WIDTH - 1);
        if reached & passages.has_before[word] & 1 != 0 {
            self.add(street, word - 1, last_bit);
        }
        if cells & passages.has_after[word] & last_bit != 0 {
            self.add(street, word + 1, in_reach(word + 1) & 1);
        }

        let is_inner = passages.has_before[word] & passages.has_after[word];
        for vertex in passages.slots(word, reached & !is_inner) {
            let chain = self.h.chain(vertex);
            let is_first = vertex == chain.slots.start;
            let (fork, own) =
                if is_first { (chain.forks[0], vertex) } else { (chain.forks[1], vertex - 1) };

            // All go to the first, and that goes to all. So a star takes linear time.
            let ends = self.h.joints.at(fork);
            let count = if self.h.slot_of_end(ends[0]) == own { ends.len() } else { 1 };
            for &end in &ends[..count] {
                self.add_cell(street, self.h.slot_of_end(end));
            }
        }
    }

    #[inline]
    fn move_owner(&mut self, street: u32, word: usize, cells: u64) {
        let joints = &self.g.network.joints;
        for end in [2 * street, 2 * street + 1] {
            let vertex = joints.vertex(end);
            let passing = cells & self.passages.owner[self.passages.tile(vertex, word)];
            self.add(next_around(joints.at(vertex), end) / 2, word, passing);
        }
    }

    /// Notes the closed passages that lead out of it, or to a vertex that it does not reach.
    fn note_wall<H: Pulse>(&self, space: &mut Space<'_, '_, H>) -> Result<(), Stopped> {
        let Some(ceiling) = space.trial.ceiling() else { return Ok(()) };
        let passages = self.passages;
        let joints = &self.g.network.joints;
        for &(street, word) in &self.touched {
            space.heart.beat(8 * cost::COMPARISON)?;
            let cells = self.cells[passages.tile(street, word)];
            let on_edges = cells & passages.has_after[word];

            // The vertices that are reached, with the street's cells to both sides, are no part of the wall.
            let inside = cells & (cells << 1) & passages.has_before[word] & self.reached[word];
            let open = passages.dog[passages.tile(street, word)];
            for slot in passages.slots(word, on_edges & !(inside | open)) {
                space.note_vertex(slot, street);
            }
            for slot in passages.slots(word, on_edges & !(inside >> 1)) {
                if !space.reaches(self.g.segment(street), slot + 1) {
                    space.note_vertex(slot + 1, street);
                }
            }

            for end in [2 * street, 2 * street + 1] {
                let next = next_around(joints.at(joints.vertex(end)), end) / 2;
                for slot in passages.slots(word, on_edges & !self.cells[passages.tile(next, word)])
                {
                    if self.h.segments[slot].squared(self.g.end(end)) <= ceiling * ceiling {
                        space.note_end(end, slot);
                    }
                }
            }
        }
        Ok(())
    }
}

/// The end after one of a vertex's own, in a circle.
#[inline]
fn next_around(ends: &[u32], own: u32) -> u32 {
    *ends.get(ends.partition_point(|&end| end <= own)).unwrap_or(&ends[0])
}

#[inline]
fn mask<T>(items: &[T], test: impl Fn(&T) -> bool) -> u64 {
    items.iter().rev().fold(0, |mask, item| mask << 1 | u64::from(test(item)))
}

/// The items whose square is at most this. The squares go into an array first, in a loop that vectorises.
#[inline]
fn within<T>(items: &[T], most: f64, square_of: impl Fn(&T) -> f64) -> u64 {
    let mut squares = [f64::INFINITY; WIDTH];
    for (square, item) in squares.iter_mut().zip(items) {
        *square = square_of(item);
    }
    mask(&squares, |&square| square <= most)
}

/// Spreads bits both ways, by doubling. Bit i of `links` joins i to i − 1.
#[inline]
fn spread(mut bits: u64, links: u64) -> u64 {
    let mut up = links;
    let mut down = links >> 1;
    for shift in [1, 2, 4, 8, 16, 32] {
        bits |= (bits << shift & up) | (bits >> shift & down);
        up &= up << shift;
        down &= down >> shift;
    }
    bits
}
