//! A route for a person, as JSON, and as a row of CSV.

use std::ops::Range;

use boxsort::route::Break;
use boxsort_analysis::fleet::{Doubt, Journey, Part, Place};
use serde_json::{Value, json};

use super::scene::{Matched, Scene};
use crate::report::{Report, brief, point, with_point};
use crate::sheet::{cell, text};

pub fn columns(scene: &Scene) -> Vec<&'static str> {
    let mut columns = vec!["value", "leash", "length", "strays", "edges", "ids"];
    if scene.may_break {
        columns.extend(["parts", "unmatched"]);
    }
    columns
}

pub fn cells(journey: &Journey, scene: &Scene) -> Vec<String> {
    let mut cells = vec![cell(journey.value)];
    if !journey.parts.is_empty() {
        let edges = || journey.steps.iter().map(|step| step.edge());
        let mut ids: Vec<_> = edges().filter_map(|edge| scene.map.id(edge)).collect();
        ids.dedup();
        cells.extend([
            cell(journey.leash),
            cell(journey.length),
            journey.strays.iter().map(Range::len).sum::<usize>().to_string(),
            edges().map(|edge| edge.to_string()).collect::<Vec<_>>().join(" "),
            text(&ids.join(" ")),
            journey.parts.len().to_string(),
            journey.places.iter().filter(|place| place.is_none()).count().to_string(),
        ]);
    }
    cells.resize(columns(scene).len(), String::new());
    cells
}

pub fn as_json(journey: &Journey, scene: &Scene, report: &mut Report) {
    report.field("doubts", Vec::from_iter(journey.doubts.iter().map(Doubt::name)));
    report.witness_list("edges", journey.steps.iter().map(|step| step.edge().into()));
    report.witness_list("reversed", journey.steps.iter().map(|step| step.is_reversed().into()));
    scene.labels(journey).into_iter().for_each(|(key, labels)| report.witness(key, labels));
    report.witness_list("route", journey.points.iter().map(|&at| json!(scene.given(at))));
    report.witness("length", journey.length);
    report.witness("leash", journey.leash);
    report.witness("slack", journey.slack);

    let fix = |place: Place| {
        json!({
            "edge": journey.steps[place.step].edge(),
            "step": place.step,
            "fraction": place.on_edge.fraction(),
            "point": scene.given(place.on_edge.at()),
            "distance": place.on_edge.distance(),
        })
    };
    report.witness_list("fixes", journey.places.iter().map(|own| own.map_or(Value::Null, fix)));
    report.witness_list("strays", journey.strays.iter().map(first_and_last));

    report
        .witness("kind", if journey.taut.len() == 2 { "two_vertices" } else { "vertex_and_edge" });
    let leashes = journey.taut.iter().map(|(position, leash)| {
        let [on_trip, on_map] = leash.ends().map(|end| scene.in_plane(end));
        let trip = with_point(json!({"position": position}), &on_trip, scene.projection.as_ref());
        let map = with_point(json!({"edge": leash.edge()}), &on_map, scene.projection.as_ref());
        json!({"trip": trip, "map": map})
    });
    report.witness_list("leashes", leashes);

    if scene.may_break {
        report.witness_list("parts", journey.parts.iter().map(part_as_json));
        report.witness_list("breaks", journey.breaks.iter().map(break_as_json));
    }
}

fn first_and_last(range: &Range<usize>) -> Value {
    if range.is_empty() { Value::Null } else { json!([range.start, range.end - 1]) }
}

fn part_as_json(part: &Part) -> Value {
    json!({
        "fixes": first_and_last(&part.fixes),
        "edges": first_and_last(&part.steps),
        "route": first_and_last(&part.points),
        "value": part.value,
        "leash": part.leash,
        "length": part.length,
    })
}

fn break_as_json(own: &Break) -> Value {
    let fixes = own.fixes();
    json!({"before": fixes.end, "unmatched": first_and_last(&fixes), "reason": own.reason().name()})
}

pub fn as_text(Matched { trip, journey, .. }: &Matched<'_>, scene: &Scene, report: &mut Report) {
    let origin = trip.origin();
    for (position, leash) in &journey.taut {
        let [on_trip, on_map] =
            leash.ends().map(|end| point(&scene.in_plane(end), scene.projection.as_ref()));
        let relation = if position.fract() == 0.0 { "at" } else { "on the leg after" };
        let (fix, edge) = (origin.row(*position as usize), scene.map.origin().row(leash.edge()));
        report.line("taut from", format_args!("{on_trip}, {relation} {fix}"));
        report.line("taut to", format_args!("{on_map}, on the edge at {edge}"));
    }

    let mut breaks = journey.breaks.iter().peekable();
    let tell = |own: &Break, report: &mut Report| {
        let (place, cause) = (origin.row(own.fixes().start), Doubt::Unmatched(own.clone()));
        report.line("break", format_args!("at {place}: {cause}"));
    };
    for part in &journey.parts {
        if let Some(own) = breaks.next_if(|own| own.fixes().end == part.fixes.start) {
            tell(own, report);
        }
        part_as_text(part, journey, scene, report);
    }
    breaks.for_each(|own| tell(own, report));
}

fn part_as_text(part: &Part, journey: &Journey, scene: &Scene, report: &mut Report) {
    let (length, leash, count) = (brief(part.length), brief(part.leash), part.steps.len());
    report.line("route", format!("length {length}, edges {count}, within {leash} of the trip"));

    // A street with a name may have many ids.
    let street = |edge: usize| match (scene.map.name(edge), scene.map.id(edge)) {
        (Some(name), _) => name.into(),
        (None, Some(id)) => format!("id {id}"),
        (None, None) => String::new(),
    };
    let legs = journey.points[part.points.clone()].windows(2);
    let mut lengths = legs.map(|ends| (ends[1][0] - ends[0][0]).hypot(ends[1][1] - ends[0][1]));
    let steps = &journey.steps[part.steps.clone()];
    for (index, steps) in steps.chunk_by(|a, b| street(a.edge()) == street(b.edge())).enumerate() {
        let length = lengths.by_ref().take(steps.len()).sum();
        let mut name = street(steps[0].edge());
        if name.is_empty() {
            name =
                steps.iter().fold("edges".into(), |list, step| format!("{list} {}", step.edge()));
        }
        let label = if index == 0 { "along" } else { "" };
        report.line(label, format_args!("{name}, for {}", brief(length)));
    }
}
