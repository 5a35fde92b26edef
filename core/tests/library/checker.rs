//! The checker finds each kind of mistake, and none in a problem that is right.

use boxsort::check::{Checker, MistakeKind};
use boxsort::{Answer, Bracket, Comparison, Linear, Problem};
use proptest::{collection::vec, prelude::*};

use crate::common::seeded;

type Key = [f64; 2];

/// Keys a + b·λ, with a root and the order after it that may be changed.
struct Flawed(fn(f64, std::cmp::Ordering, &Bracket<f64>) -> Comparison<f64>);

impl Problem for Flawed {
    type Item = Key;
    type Root = f64;

    fn compare(&self, a: &Key, b: &Key, at: &Bracket<f64>) -> Comparison<f64> {
        self.0((b[0] - a[0]) / (a[1] - b[1]), a[1].total_cmp(&b[1]), at)
    }
}

fn key(&[a, b]: &Key, at: f64) -> f64 {
    a + b * at
}

const ITEMS: [Key; 3] = [[0.0, 4.0], [3.0, 3.0], [5.0, 2.0]];

#[test]
fn each_flaw_of_a_comparison_is_named() {
    for (flawed, kind, items) in [
        (
            Flawed(|root, after, at| at.crossing(&(), root, after.reverse())),
            MistakeKind::WrongOrder,
            [0, 1],
        ),
        (Flawed(|root, after, at| at.crossing(&(), -root, after)), MistakeKind::WrongRoot, [0, 1]),
        (
            Flawed(|root, after, at| at.crossing(&(), root + 1e-6, after)),
            MistakeKind::WrongRoot,
            [0, 1],
        ),
        (
            Flawed(|root, after, at| at.crossing(&(), root.floor(), after)),
            MistakeKind::WrongRoot,
            [0, 2],
        ),
        (Flawed(|_, after, _| Comparison::Order(after)), MistakeKind::MissingRoot, [0, 1]),
        (Flawed(|root, _, _| Comparison::Root(root)), MistakeKind::RootOutsideBracket, [0, 1]),
        (
            Flawed(|_, _, at| Comparison::Root(at.high().unwrap_or(&0.0) - 1.0)),
            MistakeKind::TooManyRoots,
            [0, 1],
        ),
    ] {
        let mistake = Checker::new(&flawed, &ITEMS, Bracket::UNBOUNDED, |&at| at)
            .comparisons(key)
            .unwrap_err();
        assert_eq!((mistake.kind(), mistake.items()), (kind, items), "{mistake}");
    }
}

#[test]
fn an_oracle_must_run_from_below_to_above() {
    let right = Flawed(|root, after, at| at.crossing(&(), root, after));
    let checker = Checker::new(&right, &ITEMS, Bracket::UNBOUNDED, |&at| at);
    assert_eq!(checker.oracle(|at, _| at.total_cmp(&2.5).into()), Ok(()));
    let mistake =
        checker.oracle(|&at, _| if at == 2.5 { Answer::Above } else { Answer::Below }).unwrap_err();
    assert_eq!((mistake.kind(), mistake.at()), (MistakeKind::OracleNotMonotone, 3.0));
    let backwards =
        Checker::new(&right, &ITEMS, Bracket::UNBOUNDED, |&at| -at).oracle(|_, _| Answer::Below);
    assert_eq!(backwards.unwrap_err().kind(), MistakeKind::RootsOutOfOrder);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn exact_keys_pass_at_any_scale(keys in vec([-9..9i32, -9..9], 0..8), scales in [-20..20, -20..20], shift in 0..3) {
        let scaled = |key: &[i32; 2]| [0, 1].map(|at| f64::from(key[at] + shift * 1_000_000) * 10f64.powi(scales[at]));
        let (keys, problem): (Vec<Key>, _) = (keys.iter().map(scaled).collect(), Linear::new(|key: &Key| *key));
        let checker = Checker::new(&problem, &keys, Bracket::UNBOUNDED, |root| root.value());
        prop_assert_eq!(checker.comparisons(key), Ok(()));
        prop_assert_eq!(checker.oracle(|root, _| root.compare([0.0, 3.0], [1.0, 0.0]).into()), Ok(()));
    }
}
