//! A route within a leash that keeps to a *plan*, the likeliest route, as far as it can.
//!
//! It searches the stays, as the oracle does, but from the route with the least *toll*: the length that it has driven
//! off the plan and that it has skipped of it, less the length that it has followed. So it follows the plan while the
//! leash allows. Where it does not, the search spreads until it finds the plan again. A detour that costs some
//! toll may leave the plan up to that length earlier.
//!
//! A stay is left again whenever a route arrives there earlier than all before. So the search finds a route if there
//! is one, and it ends, since there are only so many times of arrival. That is seldom needed and may cost much, so
//! it waits until all else has failed.

use alloc::{vec, vec::Vec};

use hashbrown::HashMap;

use super::space::{Space, Stay, Time, Walk};
use super::{queue::Queue, survey::Survey, timing::Visit};
use crate::base::heartbeat::{Pulse, Stopped, cost};
use crate::base::slices::sort_by;
use crate::problems::leash::Trial;

/// A route, up to an arc.
#[derive(Clone, Copy)]
struct Route {
    visit: Visit,
    /// The node that it entered the arc from.
    before: Option<u32>,
    /// The steps of the plan that it has followed or skipped, and whether the arc is the last of those.
    done: u32,
    is_on_plan: bool,
    toll: f64,
}

/// A route that has got to the head of its arc.
struct Node {
    route: Route,
    stay: Stay,
}

enum Task {
    /// Walk the route's arc.
    Walk(Route),
    /// Take every arc from a node, or start on every arc that is in reach.
    Deviate(Option<u32>),
    /// The route meets the last fix on its arc.
    Finish(Route),
}

/// The least comes first.
#[derive(PartialEq, PartialOrd)]
struct Key {
    is_repeat: bool,
    toll: f64,
    /// Between equal tolls, the route that has more of the plan done.
    steps_to_go: u32,
}

struct Follower<'a, H> {
    space: Space<'a, 'a, H>,
    plan: &'a [Visit],
    /// The plan's length before each step, and in all.
    lengths: Vec<f64>,
    /// Its arcs with their steps, in order. They are sorted when the plan is first left.
    by_arc: Vec<[u32; 2]>,
    nodes: Vec<Node>,
    /// The earliest arrival in each stay, apart for each step of the plan.
    earliest: HashMap<[u32; 3], (u32, u64)>,
    tasks: Queue<Key, Task>,
}

/// `None` if the leash is too short.
pub(super) fn route(
    survey: &Survey<'_>,
    plan: &[Visit],
    leash: f64,
    heart: impl Pulse,
) -> Result<Option<Vec<Visit>>, Stopped> {
    let mut lengths = vec![0.0];
    for visit in plan {
        heart.beat(cost::TEST)?;
        lengths.push(lengths[lengths.len() - 1] + survey.map.arc(visit.arc).length);
    }

    let mut follower = Follower {
        space: Space { survey, trial: Trial::new(leash), end: survey.fixes().len(), heart },
        plan,
        lengths,
        by_arc: Vec::new(),
        nodes: Vec::new(),
        earliest: HashMap::with_capacity(plan.len()),
        tasks: Queue::new(),
    };
    Ok(follower.search()?.map(|route| follower.visits(route)))
}

impl<H: Pulse> Follower<'_, H> {
    fn search(&mut self) -> Result<Option<Route>, Stopped> {
        if !self.plan.is_empty() {
            self.follow(None, 0);
        }
        self.push(false, 0.0, 0, Task::Deviate(None));

        while let Some((_, task)) = self.tasks.pop() {
            self.space.heart.beat(cost::COMPARISON)?;
            match task {
                Task::Walk(route) => self.walk(route),
                Task::Deviate(Some(node)) => self.deviate(node)?,
                Task::Deviate(None) => self.start_anywhere()?,
                Task::Finish(route) => return Ok(Some(route)),
            }
        }
        Ok(None)
    }

    fn walk(&mut self, route: Route) {
        let arc = route.visit.arc;
        let walk = match route.before {
            Some(node) => Some(self.space.leave(&self.nodes[node as usize].stay, arc)),
            None => self.space.start(arc, 0),
        };
        let Some(mut walk) = walk else { return };

        if self.space.finishes(&walk) {
            let skipped = self.lengths[self.plan.len()] - self.lengths[route.done as usize];
            self.push(false, route.toll + skipped, route.done, Task::Finish(route));
        }

        if route.is_on_plan {
            self.go_on_with_plan(route, walk);
        } else {
            // Each stay takes the walk past a fix.
            while let Some(stay) = self.space.next_stay(&mut walk) {
                self.arrive(route, stay);
            }
        }
    }

    /// It waits for the plan's time, so that each fix is met where the plan meets it.
    fn go_on_with_plan(&mut self, route: Route, mut walk: Walk) {
        let Some(next) = self.plan.get(route.done as usize) else { return };
        let planned = Time::at_fix(next.fix as usize - 1);
        if planned.key() > walk.since.key() {
            walk.since = planned;
        }

        if let Some(stay) = self.space.next_stay(&mut walk)
            && let Some(node) = self.arrive(route, stay)
        {
            self.follow(Some(node), route.done);
        }
    }

    /// Makes a node, unless a route has got there as early.
    fn arrive(&mut self, route: Route, stay: Stay) -> Option<u32> {
        let step = if route.is_on_plan { route.done } else { 0 };
        let arrival = stay.arrival.key();
        let earliest = self.earliest.entry([stay.vertex, stay.until, step]);
        let is_repeat = matches!(earliest, hashbrown::hash_map::Entry::Occupied(_));
        let earliest = earliest.or_insert(arrival);
        if is_repeat && arrival >= *earliest {
            return None;
        }
        *earliest = arrival;

        let node = self.nodes.len() as u32;
        self.nodes.push(Node { route, stay });
        self.push(is_repeat, route.toll, route.done, Task::Deviate(Some(node)));
        Some(node)
    }

    fn deviate(&mut self, node: u32) -> Result<(), Stopped> {
        for arc in self.space.survey.map.arcs_from(self.nodes[node as usize].stay.vertex) {
            self.take(Some(node), arc, self.space.survey.map.arc(arc).length)?;
        }
        Ok(())
    }

    /// A start off the plan costs its distance from the first fix.
    fn start_anywhere(&mut self) -> Result<(), Stopped> {
        let Survey { map, rounding, .. } = self.space.survey;
        let first = self.space.survey.fixes()[0];
        let reach = rounding.decided(self.space.trial.leash);
        let mut near = Vec::new();
        map.network
            .tree
            .near(&[first; 2], reach * reach, self.space.heart, |edge, _| near.push(edge))?;

        for edge in near {
            let gap = libm::sqrt(map.network.segment(edge).squared(first));
            map.arcs_of(edge).try_for_each(|arc| self.take(None, arc, gap))?;
        }
        Ok(())
    }

    /// Takes an arc off the plan for a toll. If the plan has it later on, it also rejoins there.
    fn take(&mut self, from: Option<u32>, arc: u32, toll: f64) -> Result<(), Stopped> {
        self.space.heart.beat(cost::COMPARISON)?;
        let mut route = self.extended(from, arc);
        route.toll += toll;
        self.push(false, route.toll, route.done, Task::Walk(route));

        if self.by_arc.is_empty() {
            self.by_arc.extend((0..).zip(self.plan).map(|(step, visit)| [visit.arc, step]));
            sort_by(&mut self.by_arc, self.space.heart, Ord::cmp)?;
        }
        let later = self.by_arc.partition_point(|&entry| entry < [arc, route.done]);
        if let Some(&[planned, step]) = self.by_arc.get(later)
            && planned == arc
        {
            self.follow(from, step);
        }
        Ok(())
    }

    /// Takes a step of the plan, which starts at the node's vertex.
    fn follow(&mut self, from: Option<u32>, step: u32) {
        let mut route = self.extended(from, self.plan[step as usize].arc);
        let length_to = |step: u32| self.lengths[step as usize];
        let skipped = length_to(step) - length_to(route.done);
        let followed = length_to(step + 1) - length_to(step);

        route.toll += skipped - followed;
        route.done = step + 1;
        route.is_on_plan = true;
        self.push(false, route.toll, route.done, Task::Walk(route));
    }

    /// A node's route with one more arc, or a new one. The arc is off the plan, and not yet paid for.
    fn extended(&self, before: Option<u32>, arc: u32) -> Route {
        let visit = Visit { arc, fix: 0 };
        let new = Route { visit, before, done: 0, is_on_plan: false, toll: 0.0 };
        let Some(Node { route, stay }) = before.map(|node| &self.nodes[node as usize]) else {
            return new;
        };
        Route {
            visit: Visit { arc, fix: stay.arrival.leg + 1 },
            done: route.done,
            toll: route.toll,
            ..new
        }
    }

    fn push(&mut self, is_repeat: bool, toll: f64, done: u32, task: Task) {
        self.tasks.push(Key { is_repeat, toll, steps_to_go: self.plan.len() as u32 - done }, task);
    }

    fn visits(&self, last: Route) -> Vec<Visit> {
        let back = core::iter::successors(Some(last), |route| {
            Some(self.nodes[route.before? as usize].route)
        });
        let mut visits: Vec<Visit> = back.map(|route| route.visit).collect();
        visits.reverse();
        visits
    }
}
