//! A tree of boxes in the plane, split along the Z-order curve.
//!
//! Unlike an R-tree it is built by one sort of integers, and keeps the heartbeat going meanwhile.

use alloc::{vec, vec::Vec};

use super::vector::{apart, union};
use crate::heartbeat::{Pulse, Stopped, cost};
use crate::slices::sort_by;

pub(crate) type Corners = [[f64; 2]; 2];

/// A box around nothing.
pub(crate) const NOWHERE: Corners = [[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]];

/// Testing so many items costs about as much as a further level.
const LEAF: usize = 6;

/// The box around a segment.
pub(crate) fn around([a, b]: [[f64; 2]; 2]) -> Corners {
    union(&[a; 2], &[b; 2])
}

#[derive(Clone, Debug)]
struct Node {
    corners: Corners,
    /// Its places in the order, and for an inner node the first of its two children.
    places: [u32; 2],
    children: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Tree {
    nodes: Vec<Node>,
    order: Vec<u32>,
}

impl Tree {
    /// A tree over the items from 0 to `len`.
    pub fn new(
        len: usize,
        corners: impl Fn(usize) -> Corners,
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let mut all = NOWHERE;
        heart.stretches(0..len, cost::TEST, |items| {
            items.for_each(|item| all = union(&all, &corners(item)))
        })?;
        let scale = f64::from(u32::MAX) / (all[1][0] - all[0][0]).max(all[1][1] - all[0][1]);
        let key = |item: usize| {
            let [low, high] = corners(item);
            let [x, y] = [0, 1].map(|axis| {
                spread(((0.5 * (low[axis] + high[axis]) - all[0][axis]) * scale) as u32)
            });
            (x << 1 | y, item as u32)
        };
        let mut keys = Vec::with_capacity(len);
        heart.stretches(0..len, cost::TEST, |items| keys.extend(items.map(key)))?;
        sort_by(&mut keys, heart, |a, b| a.0.cmp(&b.0))?;

        let node = |start: usize, end: usize| Node {
            corners: NOWHERE,
            places: [start as u32, end as u32],
            children: 0,
        };
        let (mut nodes, mut next) = (vec![node(0, len)], 0);
        while let Some([start, end]) =
            nodes.get(next).map(|node| node.places.map(|place| place as usize))
        {
            heart.beat(cost::TEST)?;
            if end - start > LEAF {
                let (first, last) = (keys[start].0, keys[end - 1].0);
                let before =
                    |bit: u32| keys[start..end].partition_point(|key| key.0 >> bit == first >> bit);
                let middle =
                    start + (first ^ last).checked_ilog2().map_or((end - start) / 2, before);
                nodes[next].children = nodes.len() as u32;
                nodes.extend([node(start, middle), node(middle, end)]);
            }
            next += 1;
        }
        for index in (0..nodes.len()).rev() {
            heart.beat(cost::TEST)?;
            let Node { places: [start, end], children, .. } = nodes[index];
            nodes[index].corners = match children as usize {
                0 => keys[start as usize..end as usize]
                    .iter()
                    .fold(NOWHERE, |all, key| union(&all, &corners(key.1 as usize))),
                first => union(&nodes[first].corners, &nodes[first + 1].corners),
            };
        }
        Ok(Self { nodes, order: keys.into_iter().map(|key| key.1).collect() })
    }

    /// Visits the items that may be near a box, nearer ones first. `square` is the square of the reach,
    /// and `visit` may lower it; below 0, that ends the search.
    #[inline]
    pub fn near(
        &self,
        to: &Corners,
        mut square: f64,
        heart: impl Pulse,
        mut visit: impl FnMut(u32, &mut f64),
    ) -> Result<(), Stopped> {
        let gap = |node: u32| apart(&self.nodes[node as usize].corners, to)[0];
        // A split takes a bit off the keys or halves equal ones, and leaves one node waiting.
        let mut waiting = heapless::Vec::<(u32, f64), 100>::new();
        let _ = waiting.push((0, 0.0));
        while let Some((node, apart)) = waiting.pop() {
            heart.beat(cost::TEST)?;
            let Node { places: [start, end], children, .. } = self.nodes[node as usize];
            if apart > square {
                continue;
            } else if children == 0 {
                self.order[start as usize..end as usize]
                    .iter()
                    .for_each(|&item| visit(item, &mut square));
                continue;
            }
            let (a, b) = ((children, gap(children)), (children + 1, gap(children + 1)));
            waiting.extend(
                if a.1 <= b.1 { [b, a] } else { [a, b] }
                    .into_iter()
                    .filter(|child| child.1 <= square),
            );
        }
        Ok(())
    }

    /// Visits the pairs of items whose boxes may meet, each once.
    pub fn pairs(&self, heart: impl Pulse, mut visit: impl FnMut(u32, u32)) -> Result<(), Stopped> {
        let items = |node: &Node| &self.order[node.places[0] as usize..node.places[1] as usize];
        let mut waiting = vec![[0, 0]];
        while let Some([first, second]) = waiting.pop() {
            heart.beat(cost::COMPARISON)?;
            let (a, b) = (&self.nodes[first as usize], &self.nodes[second as usize]);
            match (a.children, b.children) {
                _ if apart(&a.corners, &b.corners)[0] > 0.0 => {}
                (0, 0) => {
                    for (place, &one) in items(a).iter().enumerate() {
                        items(b)[if first == second { place + 1 } else { 0 }..]
                            .iter()
                            .for_each(|&other| visit(one, other));
                    }
                }
                (own, _) if first == second => {
                    waiting.extend([[own, own], [own, own + 1], [own + 1, own + 1]])
                }
                (own, other) if other == 0 || (own > 0 && items(a).len() > items(b).len()) => {
                    waiting.extend([[own, second], [own + 1, second]])
                }
                (_, other) => waiting.extend([[first, other], [first, other + 1]]),
            }
        }
        Ok(())
    }
}

/// Puts a zero before each bit.
fn spread(bits: u32) -> u64 {
    let masks = [
        0x0000_ffff_0000_ffff,
        0x00ff_00ff_00ff_00ff,
        0x0f0f_0f0f_0f0f_0f0f,
        0x3333_3333_3333_3333,
        0x5555_5555_5555_5555,
    ];
    masks
        .into_iter()
        .zip([16, 8, 4, 2, 1])
        .fold(bits.into(), |bits: u64, (mask, shift)| (bits | bits << shift) & mask)
}
