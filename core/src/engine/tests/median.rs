//! The weighted median, and selection by position.

use std::vec::Vec;

use crate::base::random::Random;
use crate::engine::median::{Found, SAMPLE_FROM, Selection, Weighted};
use crate::engine::weight::Weight;

/// A key, and the exponent of its weight.
type Element = (usize, u16);

/// Counts the keys that are computed.
struct Plain(usize);

impl Weighted for Plain {
    type Element = Element;
    type Key = usize;

    fn key(&mut self, element: Element) -> usize {
        self.0 += 1;
        element.0
    }

    fn order(&self, a: &usize, b: &usize) -> core::cmp::Ordering {
        a.cmp(b)
    }

    fn weight(&self, element: Element) -> Weight {
        Weight(element.1)
    }
}

/// Checks that the elements end around the key that is found. Returns that, and the keys computed.
fn select(mut selection: Selection, given: &[Element]) -> (usize, usize) {
    let mut elements = given.to_vec();
    let mut by = Plain(0);
    let Found { key, equal } =
        selection.finish(&mut by, &mut elements, &mut Random::new(5), ()).unwrap();
    assert!(elements[..equal.start].iter().all(|element| element.0 < key));
    assert!(elements[equal.clone()].iter().all(|element| element.0 == key));
    assert!(elements[equal.end..].iter().all(|element| element.0 > key));

    let mut given = given.to_vec();
    given.sort_unstable();
    elements.sort_unstable();
    assert_eq!(elements, given);
    (key, by.0)
}

#[test]
fn the_median_agrees_with_sorting() {
    let mut random = Random::new(3);
    for len in (1..2 * SAMPLE_FROM).chain([500, 5000]) {
        for (keys, exponents) in [(3, 1), (len, 4), (1 << 20, 30)] {
            let elements: Vec<_> =
                (0..len).map(|_| (random.below(keys), random.below(exponents) as u16)).collect();
            let mut sorted = elements.clone();
            sorted.sort_unstable();

            let weight = |element: &Element| 1u64 << (31 - element.1);
            let half = sorted.iter().map(weight).sum::<u64>() / 2;
            let mut sum = 0;
            let median = sorted.iter().find(|element| {
                sum += weight(element);
                sum > half
            });
            assert_eq!(select(Selection::of_median(len), &elements).0, median.unwrap().0);
        }
    }
}

#[test]
fn one_heavy_element_outweighs_many_light_ones() {
    for heavy in [0, 77, 999] {
        let elements =
            Vec::from_iter((0..1000).map(|key| (key, if key == heavy { 300 } else { 310 })));
        assert_eq!(select(Selection::of_median(1000), &elements).0, heavy);
    }
}

#[test]
fn any_position_can_be_selected() {
    let elements = Vec::from_iter((0..101).map(|index| (index * 37 % 101, 0)));
    for position in 0..101 {
        assert_eq!(select(Selection::of_position(position, 0..101), &elements).0, position);
    }
}

#[test]
fn it_stays_linear_on_patterns() {
    const N: usize = 20_000;
    let patterns: [fn(usize) -> usize; 4] = [|_| 0, |i| i, |i| N - i, |i| i.min(N - i)];
    for pattern in patterns {
        let elements = Vec::from_iter((0..N).map(|i| (pattern(i), 0)));
        let (_, keys) = select(Selection::of_median(N), &elements);
        assert!(keys < 3 * N, "{keys} keys");
    }
}
