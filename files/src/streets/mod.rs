//! What a map says about its edges: the street of each, its id and name, and who may travel it which way.

mod one_way;
mod rules;
mod tags;

use boxsort::route::Traffic;

pub use tags::{EXTRAS, OTHER_TAGS, in_order, is_way, known, wanted};

use crate::extras::{Extra, Extras};
use crate::ledger::Ledger;
use crate::{Message, Reader, field::is_missing, profile::Profile, reader::Reading};
use {one_way::OneWay, tags::Tags};

/// The rows or features that a graph's edges come from. It is empty unless they are asked for.
#[derive(Clone, Debug, Default)]
pub struct Streets {
    pub of_edge: Vec<usize>,
    /// Each is empty, or has one for each street.
    extras: Vec<Extras>,
    traffic: Vec<Option<Traffic>>,
}

impl Streets {
    pub fn new(
        of_edge: impl Iterator<Item = usize>,
        mut extras: Vec<Extras>,
        how: Reading<'_>,
        ledger: &mut Ledger,
    ) -> Self {
        if !how.extras.contains(&Extra::OneWay) {
            return Self::default();
        }
        let traffic = traffic(&mut extras, how.profile, ledger);
        Self { of_edge: of_edge.collect(), extras, traffic }
    }

    /// An edge's id or name, if it has one.
    pub fn label(&self, edge: usize, kind: Extra) -> Option<&str> {
        kind.of(self.extras.get(*self.of_edge.get(edge)?)?).find(|text| !is_missing(text))
    }

    /// `None` if the edge is no street, or none for the profile.
    pub fn traffic(&self, edge: usize) -> Option<Traffic> {
        let own = self.of_edge.get(edge).and_then(|&street| self.traffic.get(street));
        own.copied().unwrap_or(Some(Traffic::TwoWay))
    }
}

impl Reader {
    /// The ways in which some streets may be travelled, by the rules for a file, given the keys and values of each.
    /// That is `None` for one that is no street, or none for [the profile](Self::with_profile).
    pub fn traffic<'t>(
        &self,
        streets: impl IntoIterator<Item = impl IntoIterator<Item = (&'t str, &'t str)>>,
        notes: &mut Vec<Message>,
    ) -> Vec<Option<Traffic>> {
        let mut extras: Vec<Extras> = streets.into_iter().map(tags::known).collect();
        let mut ledger = Ledger::new("the map".into());
        let traffic = traffic(&mut extras, self.reading().profile, &mut ledger);
        notes.extend(ledger.notes());
        traffic
    }
}

fn traffic(
    streets: &mut [Extras],
    profile: Option<Profile>,
    ledger: &mut Ledger,
) -> Vec<Option<Traffic>> {
    streets.iter_mut().for_each(tags::unpack);
    let all = || streets.iter().map(Tags);

    // Elsewhere a column called `highway` may hold a road's number.
    let is_osm = all().any(|tags| tags.words(tags::HIGHWAY).any(rules::is_class))
        || all().all(|tags| tags.classes().any(rules::is_known)) && !streets.is_empty();
    if !is_osm && profile.is_some() {
        ledger.doubt("it has no highway tags, so the profile takes every edge");
    }

    let one_way = OneWay::new(all().map(Tags::one_way), ledger);
    let of_street = |tags: Tags<'_>| match profile {
        _ if is_osm => rules::traffic(profile, tags, &one_way),
        Some(Profile::Foot) => Some(Traffic::TwoWay),
        _ => Some(one_way.read(tags.one_way()).unwrap_or(Traffic::TwoWay)),
    };
    all().map(of_street).collect()
}
