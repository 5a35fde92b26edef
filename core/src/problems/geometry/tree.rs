//! A tree of boxes in the plane, split along the Z-order curve.
//!
//! Unlike an R-tree it is built by one sort of integers, and keeps the heartbeat going meanwhile.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::vector::{Corners, least_squared, union};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::slices::sort_by;

/// A box around nothing.
const NOWHERE: Corners = [[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]];

/// Testing so many items costs about as much as a further level.
const LEAF: usize = 6;

/// A split takes one of the 64 bits off the keys, or halves 2²⁸ items with equal keys.
const DEEPEST: usize = 64 + 28;

#[derive(Clone, Debug)]
struct Node {
    corners: Corners,
    /// Where its items are in the order.
    places: Range<u32>,
    /// The first of its two children, or 0 for a leaf.
    children: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Tree {
    /// The root is first, and children come after their parent.
    nodes: Vec<Node>,
    order: Vec<u32>,
}

/// An item, and the place of its middle on the Z-order curve.
#[derive(Clone, Copy)]
struct Keyed {
    key: u64,
    item: u32,
}

impl Node {
    fn new(places: Range<usize>) -> Self {
        Self { corners: NOWHERE, places: places.start as u32..places.end as u32, children: 0 }
    }

    fn places(&self) -> Range<usize> {
        self.places.start as usize..self.places.end as usize
    }

    fn is_leaf(&self) -> bool {
        self.children == 0
    }
}

impl Tree {
    /// A square of a reach within which nothing lies.
    pub const STOP: f64 = -1.0;

    /// A tree over the items from 0 to `len`.
    pub fn new(
        len: usize,
        corners: impl Fn(usize) -> Corners,
        heart: impl Pulse,
    ) -> Result<Self, Stopped> {
        let keyed = in_z_order(len, &corners, heart)?;

        let mut nodes = vec![Node::new(0..len)];
        let mut next = 0;
        while let Some(places) = nodes.get(next).map(Node::places) {
            heart.beat(cost::TEST)?;
            if places.len() > LEAF {
                let middle = places.start + split(&keyed[places.clone()]);
                nodes[next].children = nodes.len() as u32;
                nodes.extend([Node::new(places.start..middle), Node::new(middle..places.end)]);
            }
            next += 1;
        }

        let order: Vec<u32> = keyed.iter().map(|keyed| keyed.item).collect();
        for index in (0..nodes.len()).rev() {
            heart.beat(cost::TEST)?;
            let node = &nodes[index];
            nodes[index].corners = if node.is_leaf() {
                let items = order[node.places()].iter();
                items.fold(NOWHERE, |all, &item| union(&all, &corners(item as usize)))
            } else {
                let first = node.children as usize;
                union(&nodes[first].corners, &nodes[first + 1].corners)
            };
        }
        Ok(Self { nodes, order })
    }

    /// Visits the items that may be near a box, nearer ones first. `square` is the square of the reach,
    /// and `visit` may lower it, as far as [`Self::STOP`].
    #[inline]
    pub fn near(
        &self,
        to: &Corners,
        mut square: f64,
        heart: impl Pulse,
        mut visit: impl FnMut(u32, &mut f64),
    ) -> Result<(), Stopped> {
        // The nodes that are left, each with the square of its distance. One of each level waits.
        let mut waiting = heapless::Vec::<(u32, f64), { DEEPEST + 2 }>::new();
        waiting.extend([(0, 0.0)]);
        while let Some((index, apart)) = waiting.pop() {
            heart.beat(cost::TEST)?;
            if apart > square {
                continue;
            }

            let node = &self.nodes[index as usize];
            if node.is_leaf() {
                self.items(node).iter().for_each(|&item| visit(item, &mut square));
                continue;
            }

            let [a, b] = [node.children, node.children + 1]
                .map(|child| (child, least_squared(&self.nodes[child as usize].corners, to)));
            let nearest_last = if a.1 <= b.1 { [b, a] } else { [a, b] };
            waiting.extend(nearest_last.into_iter().filter(|child| child.1 <= square));
        }
        Ok(())
    }

    /// Visits the pairs of items whose boxes may meet, each once.
    pub fn pairs(&self, heart: impl Pulse, mut visit: impl FnMut(u32, u32)) -> Result<(), Stopped> {
        let mut waiting = vec![[0, 0]];
        while let Some([first, second]) = waiting.pop() {
            heart.beat(cost::COMPARISON)?;
            let a = &self.nodes[first as usize];
            let b = &self.nodes[second as usize];
            if least_squared(&a.corners, &b.corners) > 0.0 {
                continue;
            }

            if a.is_leaf() && b.is_leaf() {
                for (place, &one) in self.items(a).iter().enumerate() {
                    let from = if first == second { place + 1 } else { 0 };
                    self.items(b)[from..].iter().for_each(|&other| visit(one, other));
                }
            } else if first == second {
                let [left, right] = [a.children, a.children + 1];
                waiting.extend([[left, left], [left, right], [right, right]]);
            } else if a.places.len() > b.places.len() {
                waiting.extend([[a.children, second], [a.children + 1, second]]);
            } else {
                waiting.extend([[first, b.children], [first, b.children + 1]]);
            }
        }
        Ok(())
    }

    fn items(&self, node: &Node) -> &[u32] {
        &self.order[node.places()]
    }
}

fn in_z_order(
    len: usize,
    corners: impl Fn(usize) -> Corners,
    heart: impl Pulse,
) -> Result<Vec<Keyed>, Stopped> {
    let mut all = NOWHERE;
    heart.stretches(0..len, cost::TEST, |items| {
        items.for_each(|item| all = union(&all, &corners(item)));
    })?;

    let [origin, top] = all;
    let scale = f64::from(u32::MAX) / (top[0] - origin[0]).max(top[1] - origin[1]);
    let with_key = |item: usize| {
        let [low, high] = corners(item);
        let [x, y] = [0, 1].map(|axis| (0.5 * (low[axis] + high[axis]) - origin[axis]) * scale);
        Keyed { key: spread(x as u32) << 1 | spread(y as u32), item: item as u32 }
    };

    let mut keyed = Vec::with_capacity(len);
    heart.stretches(0..len, cost::TEST, |items| keyed.extend(items.map(with_key)))?;
    sort_by(&mut keyed, heart, |a, b| a.key.cmp(&b.key))?;
    Ok(keyed)
}

/// Where the highest bit changes in which sorted keys differ, or the middle if all are equal.
fn split(keyed: &[Keyed]) -> usize {
    let first = keyed[0].key;
    let last = keyed[keyed.len() - 1].key;
    match (first ^ last).checked_ilog2() {
        Some(bit) => keyed.partition_point(|keyed| keyed.key >> bit == first >> bit),
        None => keyed.len() / 2,
    }
}

/// Puts a zero before each bit.
fn spread(bits: u32) -> u64 {
    let mut bits = u64::from(bits);
    bits = (bits | bits << 16) & 0x0000_ffff_0000_ffff;
    bits = (bits | bits << 8) & 0x00ff_00ff_00ff_00ff;
    bits = (bits | bits << 4) & 0x0f0f_0f0f_0f0f_0f0f;
    bits = (bits | bits << 2) & 0x3333_3333_3333_3333;
    (bits | bits << 1) & 0x5555_5555_5555_5555
}
