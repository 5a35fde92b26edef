//! Quadratic keys, against roots that are written out to hundreds of bits.

use boxsort::keys::{Quadratic, Surd};
use boxsort::{Answer, Bracket, Comparison, Options, Problem, Root, Search};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use proptest::{collection::vec, prelude::*, sample::select};

use crate::common::{rational, seeded};

type Key = [i64; 3];

const KEYS: Quadratic<Key, i64, fn(&Key) -> Key> = Quadratic::new(|key| *key);

/// Different roots of such keys differ by over 2⁻⁴⁰⁰, so this many bits tell them apart.
const BITS: usize = 600;

fn are_near(a: &BigRational, b: &BigRational) -> bool {
    (a - b).abs() * (BigInt::from(1) << 450) < BigInt::from(1).into()
}

/// The different values at which two keys meet, from the highest.
fn slow_roots(first: Key, second: Key) -> Vec<BigRational> {
    let [a, b, c] = [0, 1, 2].map(|term| BigInt::from(first[term]) - second[term]);
    let discriminant: BigInt = &b * &b - 4 * &a * &c;
    if c.is_zero() {
        return Vec::from_iter((!b.is_zero()).then(|| BigRational::new(-a, b)));
    } else if discriminant.is_negative() {
        return Vec::new();
    }
    let width = (discriminant << (2 * BITS)).sqrt() * c.signum();
    let mut roots = [&width, &-&width]
        .map(|width| BigRational::new(width - (&b << BITS), &c << (BITS + 1)))
        .to_vec();
    roots.dedup();
    roots
}

/// The same, as the problem names them.
fn roots(first: Key, second: Key) -> Vec<Surd> {
    let below = |high| match KEYS.compare(&first, &second, &Bracket::new(None, high)) {
        Comparison::Root(root) => Some(root),
        _ => None,
    };
    std::iter::successors(below(None), |&root| below(Some(root))).collect()
}

fn keys(count: usize) -> impl Strategy<Value = Vec<Key>> {
    let extreme = select(vec![i64::MIN, i64::MIN + 1, i64::MAX, i64::MAX - 1, 0, 1, -1, 1 << 62]);
    prop_oneof![
        vec([-3..4i64, -3..4, -2..3], count),
        vec([extreme.clone(), extreme.clone(), extreme], count),
        vec(any::<Key>(), count)
    ]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn roots_of_whole_keys_are_exact(keys in keys(4)) {
        let mut all = Vec::new();
        for (first, second) in [(0, 1), (0, 2), (1, 2), (2, 3)].map(|(a, b)| (keys[a], keys[b])) {
            let (found, wanted) = (roots(first, second), slow_roots(first, second));
            prop_assert_eq!(found.len(), wanted.len());
            prop_assert!(found.iter().all(|root| root.compare(first, second).is_eq()));
            all.extend(found.into_iter().zip(wanted));
        }

        for (root, slow) in &all {
            prop_assert!((root.value() - slow.to_f64().unwrap()).abs() <= 8.0 * f64::EPSILON * root.value().abs());
            let is_rational = slow.denom().bits() < 100;
            prop_assert_eq!(root.fraction().map(rational), is_rational.then(|| slow.clone()));
            prop_assert!(root.fraction().is_none_or(|fraction| root.order(&fraction.into(), &()).is_eq()));

            for (other, other_slow) in &all {
                let wanted = if are_near(slow, other_slow) { std::cmp::Ordering::Equal } else { slow.cmp(other_slow) };
                prop_assert_eq!(root.order(other, &()), wanted);
            }
        }
    }

    #[test]
    fn a_sort_at_a_root_is_exact(mut keys in keys(12)) {
        let Some(&optimum) = roots(keys[0], keys[1]).last() else { return Ok(()) };
        let mut arena = Vec::new();
        let mut search = Search::new(&KEYS, &mut keys, Bracket::UNBOUNDED, &mut arena, &Options::new()).unwrap();
        let bracket = search.run(|root, _| Answer::from(root.order(&optimum, &()))).unwrap();
        prop_assert!(bracket.exact().is_some());
        prop_assert!(search.sorted().unwrap().is_sorted_by(|&a, &b| optimum.compare(a, b).is_le()));
    }
}

#[test]
fn float_keys_that_barely_touch_have_their_roots() {
    // (λ − r)² less a hair, where the discriminant cancels to nothing in plain arithmetic.
    let problem = Quadratic::new(|key: &[f64; 3]| *key);
    let centre = 94_906_267.0;
    for (hair, wanted) in [(0.0, Some(centre)), (0.25, Some(centre + 0.5)), (-0.25, None)] {
        let square = [9_007_199_515_875_288.0, -2.0 * centre, 1.0];
        let found = problem.compare(&square, &[hair - 1.0, 0.0, 0.0], &Bracket::UNBOUNDED);
        assert_eq!(
            found,
            wanted.map_or(Comparison::Order(std::cmp::Ordering::Greater), Comparison::Root)
        );
    }
}
