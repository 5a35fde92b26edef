//! The wire format of Protocol Buffers, read in place. A decoder that builds each message can take a hundred times the
//! memory of a hostile block.

use std::iter;

/// A message whose fields are well formed.
#[derive(Clone, Copy)]
pub struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        let mut rest = bytes;
        while !rest.is_empty() {
            field(&mut rest)?;
        }
        Some(Self(bytes))
    }

    /// The bytes of each field with this number.
    pub fn all(mut self, number: u64) -> impl Iterator<Item = &'a [u8]> + Clone {
        iter::from_fn(move || field(&mut self.0))
            .filter(move |own| own.0 == number)
            .map(|own| own.1)
    }

    /// The whole numbers in those, whether they are packed or not.
    pub fn numbers(self, number: u64) -> impl Iterator<Item = u64> + Clone {
        self.all(number).flat_map(|mut bytes| iter::from_fn(move || varint(&mut bytes)))
    }

    /// The running sums of signed ones, which is how OpenStreetMap stores ids and places.
    pub fn sums(self, number: u64) -> impl Iterator<Item = i64> + Clone {
        self.numbers(number).scan(0i64, |sum, zigzag| {
            *sum = sum.wrapping_add((zigzag >> 1) as i64 ^ -((zigzag & 1) as i64));
            Some(*sum)
        })
    }
}

/// Takes a field's number and its bytes off the front.
fn field<'a>(rest: &mut &'a [u8]) -> Option<(u64, &'a [u8])> {
    let key = varint(rest)?;
    let len = match key % 8 {
        0 => 1 + rest.iter().take(10).position(|byte| byte & 0x80 == 0)?,
        1 => 8,
        2 => varint(rest)?.try_into().ok()?,
        5 => 4,
        _ => return None,
    };
    Some((key / 8, rest.split_off(..len)?))
}

#[inline]
fn varint(rest: &mut &[u8]) -> Option<u64> {
    let mut value = 0;
    for shift in (0..64).step_by(7) {
        let byte = rest.split_off_first()?;
        value |= u64::from(byte & 0x7f) << shift;
        if byte & 0x80 == 0 {
            return Some(value);
        }
    }
    None
}
