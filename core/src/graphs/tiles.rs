//! The free space as bits, 64 slots to a *tile*, for where it is so ragged that pieces are short.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::space::{Ruler, Space};
use crate::heartbeat::Pulse;

/// A tile takes 24 bytes, so these are 200 MB.
pub(super) const MOST: usize = 1 << 23;

/// A table of masks that are computed when they are first needed.
struct Lazy {
    masks: Vec<u64>,
    is_known: Vec<bool>,
}

impl Lazy {
    fn new(len: usize) -> Self {
        Self { masks: vec![0; len], is_known: vec![false; len] }
    }

    #[inline]
    fn get(&mut self, index: usize, compute: impl FnOnce() -> u64) -> u64 {
        if !core::mem::replace(&mut self.is_known[index], true) {
            self.masks[index] = compute();
        }
        self.masks[index]
    }
}

/// The passages of one component of H. Bit i of word w stands for slot `start + 64w + i`, and for its first
/// vertex. So the slot after a chain stands for the chain's last vertex.
pub(super) struct Tiles<'a, H> {
    pub space: &'a Space<'a, H>,
    pub start: usize,
    /// The slots that are edges of H, and those that go on from the slot before.
    pub real: Vec<u64>,
    pub inner: Vec<u64>,
    pub rulers: Vec<Ruler>,
    of_edges: Lazy,
    of_vertices: Lazy,
}

/// The tiles that a component with these slots takes.
pub(super) fn count<H>(space: &Space<'_, H>, slots: &Range<usize>) -> usize {
    (slots.len() / 64 + 1).saturating_mul(space.g.edges.len().max(space.g.joints.len()))
}

impl<'a, H: Pulse> Tiles<'a, H> {
    pub fn new(space: &'a Space<'a, H>, slots: Range<usize>) -> Self {
        let (start, words) = (slots.start, slots.len() / 64 + 1);
        let marks = |has: &dyn Fn(usize) -> bool| -> Vec<u64> {
            (0..words).map(|word| mask((start + 64 * word..slots.end + 1).map(has))).collect()
        };
        Self {
            real: marks(&|slot| slot != space.h.chain(slot).slots.end),
            inner: marks(&|slot| slot != space.h.chain(slot).slots.start),
            rulers: slots.clone().map(|slot| Ruler::new(space.h.segment(slot))).collect(),
            of_edges: Lazy::new(words * space.g.edges.len()),
            of_vertices: Lazy::new(words * space.g.joints.len()),
            space,
            start,
        }
    }

    /// The vertices of H that are in reach of an edge of G.
    #[inline]
    pub fn dog_passes(&mut self, edge: u32, word: usize) -> u64 {
        let (Self { space, start, rulers, .. }, square) =
            (&*self, self.space.leash * self.space.leash);
        let (space, points) = (*space, &space.h.points[start + 64 * word..=start + rulers.len()]);
        self.of_edges.get(word * space.g.edges.len() + edge as usize, || {
            let ruler = Ruler::new(space.g.edges[edge as usize]);
            within(points, square, |&point| ruler.to(point))
        })
    }

    /// The slots that are in reach of an end of an edge of G.
    #[inline]
    pub fn owner_passes(&mut self, end: u32, word: usize) -> u64 {
        let (g, square) = (self.space.g, self.space.leash * self.space.leash);
        self.of_vertices.get(
            word * g.joints.len() + g.joints.vertices[end as usize] as usize,
            || {
                let point = g.edges.as_flattened()[end as usize];
                within(&self.rulers[64 * word..], square, |ruler| ruler.to(point)) & self.real[word]
            },
        )
    }
}

fn mask(bits: impl Iterator<Item = bool>) -> u64 {
    (0..64).zip(bits).fold(0, |mask, (bit, is_set)| mask | u64::from(is_set) << bit)
}

/// The distances go into an array first, in a loop that vectorises.
#[inline]
fn within<T>(items: &[T], square: f64, distance: impl Fn(&T) -> f64) -> u64 {
    let mut squares = [f64::INFINITY; 64];
    squares.iter_mut().zip(items).for_each(|(square, item)| *square = distance(item));
    mask(squares.iter().map(|&other| other <= square))
}

/// The places of the bits that are set.
pub(super) fn bits(mut mask: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

/// Spreads bits both ways. Bit i of `links` joins i to i − 1.
#[inline]
pub(super) fn spread(mut seeds: u64, links: u64) -> u64 {
    let (mut up, mut down) = (links, links >> 1);
    for shift in [1, 2, 4, 8, 16, 32] {
        seeds |= (seeds << shift & up) | (seeds >> shift & down);
        (up, down) = (up & up << shift, down & down >> shift);
    }
    seeds
}
