//! What a map says about its edges: their ids, their names, and which are one-way.

use boxsort::route::Traffic;

use super::extras::{Extra, Extras};
use super::message::{Fault, Remedy, quoted};
use super::{field::is_missing, ledger::Ledger};

pub const EXTRAS: &[Extra] = &[Extra::Id, Extra::Name, Extra::OneWay];

/// The rows or features that a graph's edges come from. It is empty unless they are asked for.
#[derive(Clone, Debug, Default)]
pub struct Streets {
    of_edge: Vec<usize>,
    extras: Vec<Extras>,
    traffic: Vec<Traffic>,
}

impl Streets {
    pub fn new(
        of_edge: impl Iterator<Item = usize>,
        extras: Vec<Extras>,
        ledger: &mut Ledger,
    ) -> Self {
        if extras.iter().all(Vec::is_empty) {
            return Self::default();
        }
        let words = || extras.iter().map(|extras| Extra::OneWay.of(extras).next().unwrap_or(""));
        // Shapefiles of OpenStreetMap have B for both ways, F for forward and T for backward.
        let (has_letters, mut odd) = (words().any(|word| word == "B"), None);
        let traffic = words().map(|word| match &*word.to_ascii_lowercase() {
            "f" if has_letters => Traffic::Forward,
            "t" if has_letters => Traffic::Backward,
            "yes" | "y" | "true" | "t" | "1" | "1.0" | "ft" => Traffic::Forward,
            "-1" | "-1.0" | "reverse" | "tf" => Traffic::Backward,
            "no" | "n" | "false" | "f" | "0" | "0.0" | "b" | "reversible" | "alternating" => {
                Traffic::TwoWay
            }
            _ => {
                odd = odd.or(Some(word).filter(|word| !is_missing(word)));
                Traffic::TwoWay
            }
        });
        let traffic = traffic.collect();
        if let Some(word) = odd {
            ledger.doubt(format!(
                "oneway has {}, which is read as no; it takes yes, no and -1",
                quoted(word)
            ));
        } else if !has_letters && words().any(|word| word == "F") {
            ledger.doubt(
                Fault::new("F in oneway is read as false, and may mean forward")
                    .with(Remedy::OneWay),
            );
        }
        Self { of_edge: of_edge.collect(), extras, traffic }
    }

    /// An edge's id or name, if it has one.
    pub fn label(&self, edge: usize, kind: Extra) -> Option<&str> {
        kind.of(&self.extras[*self.of_edge.get(edge)?]).find(|text| !is_missing(text))
    }

    pub fn traffic(&self, edge: usize) -> Traffic {
        self.of_edge.get(edge).map_or(Traffic::TwoWay, |&street| self.traffic[street])
    }
}
