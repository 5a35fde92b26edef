//! The pieces that are still to be followed, by rank.

use alloc::vec::Vec;

use super::{Error, MAX_CELLS, trail::Piece};

/// A stack for each rank. The lowest rank comes first.
#[derive(Default)]
pub(super) struct Waiting {
    stacks: Vec<Vec<Piece>>,
    /// Bit r is set if stack r has pieces.
    in_use: u64,
    len: usize,
}

impl Waiting {
    pub fn clear(&mut self) {
        self.stacks.iter_mut().for_each(Vec::clear);
        self.in_use = 0;
        self.len = 0;
    }

    /// The rank is under 64.
    #[inline]
    pub fn push(&mut self, piece: Piece, rank: usize) -> Result<(), Error> {
        if self.stacks.len() <= rank {
            self.stacks.resize_with(rank + 1, Vec::new);
        }
        if self.len == MAX_CELLS || self.stacks[rank].try_reserve(1).is_err() {
            return Err(Error::TooManyCells);
        }

        self.stacks[rank].push(piece);
        self.in_use |= 1 << rank;
        self.len += 1;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(Piece, usize)> {
        let rank = self.in_use.trailing_zeros() as usize;
        let stack = self.stacks.get_mut(rank)?;
        let piece = stack.pop()?;

        if stack.is_empty() {
            self.in_use &= !(1 << rank);
        }
        self.len -= 1;
        Some((piece, rank))
    }
}
