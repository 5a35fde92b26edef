//! A route for a person, as JSON, and as a row of CSV.

use boxsort::route::{Break, Part, Route, Split};
use serde_json::{Value, json};

use super::scene::{Label, Matched, Scene};
use super::warnings::words;
use crate::report::{Report, brief, point, with_point};
use crate::sheet::{cell, text};

pub fn columns(scene: &Scene) -> Vec<&'static str> {
    let mut columns = vec!["value", "leash", "length", "strays", "edges", "ids"];
    if scene.may_break {
        columns.extend(["parts", "unmatched"]);
    }
    columns
}

pub fn cells(matched: &Matched<'_>, scene: &Scene) -> Vec<String> {
    let mut cells = vec![cell(matched.value)];
    if matched.split.is_some() {
        let edges: Vec<_> = matched.steps().map(|step| step.edge().to_string()).collect();
        let mut ids: Vec<_> =
            scene.labels(matched, Label::Id).into_iter().flatten().flatten().collect();
        ids.dedup();
        cells.extend([
            cell(matched.leash()),
            cell(matched.length()),
            matched.strays().flatten().count().to_string(),
            edges.join(" "),
            text(&ids.join(" ")),
            matched.parts().len().to_string(),
            matched.unmatched().count().to_string(),
        ]);
    }
    cells.resize(columns(scene).len(), String::new());
    cells
}

pub fn as_json(matched: &Matched<'_>, scene: &Scene, report: &mut Report) {
    let (Some(split), Some(furthest)) = (&matched.split, matched.furthest()) else { return };
    report.witness_list("edges", matched.steps().map(|step| step.edge().into()));
    report.witness_list("reversed", matched.steps().map(|step| step.is_reversed().into()));
    for (kind, key) in Label::ALL {
        scene.labels(matched, kind).into_iter().for_each(|labels| report.witness(key, labels));
    }
    report.witness_list(
        "route",
        matched.routes().flat_map(Route::points).map(|&at| json!(scene.given(at))),
    );
    report.witness("length", matched.length());
    report.witness("leash", matched.leash());
    report.witness("slack", matched.routes().map(Route::slack).fold(0.0, f64::max));
    report.witness_list("fixes", fixes(matched, scene));
    report.witness_list("strays", matched.strays().map(|run| json!([run.start, run.end - 1])));

    let taut = furthest.route().taut();
    report.witness("kind", if taut.len() == 2 { "two_vertices" } else { "vertex_and_edge" });
    let leashes = taut.iter().map(|leash| {
        let [on_trip, on_map] = leash.ends();
        let position = furthest.fixes().start as f64 + leash.position();
        let trip = with_point(json!({"position": position}), &on_trip, scene.projection.as_ref());
        let map = with_point(json!({"edge": leash.edge()}), &on_map, scene.projection.as_ref());
        json!({"trip": trip, "map": map})
    });
    report.witness_list("leashes", leashes);

    if scene.may_break {
        report.witness_list("parts", parts(split));
        report.witness_list("breaks", split.breaks().iter().map(break_as_json));
    }
}

/// An unmatched one is null.
fn fixes(matched: &Matched<'_>, scene: &Scene) -> impl Iterator<Item = Value> {
    let mut parts = matched.parts().iter().peekable();
    let mut steps_before = 0;
    (0..matched.trip.xy().len()).map(move |fix| {
        if let Some(done) = parts.next_if(|part| part.fixes().end == fix) {
            steps_before += done.route().steps().len();
        }
        let Some(part) = parts.peek().filter(|part| part.fixes().contains(&fix)) else {
            return Value::Null;
        };
        let place = part.route().places()[fix - part.fixes().start];
        json!({
            "edge": part.route().steps()[place.step()].edge(),
            "step": steps_before + place.step(),
            "fraction": place.fraction(),
            "point": scene.given(place.at()),
            "distance": place.distance(),
        })
    })
}

/// Each has its first and its last index in the lists of the whole.
fn parts(split: &Split) -> impl Iterator<Item = Value> {
    let mut steps = 0;
    split.parts().iter().enumerate().map(move |(index, part)| {
        let first = steps;
        steps += part.route().steps().len();
        json!({
            "fixes": [part.fixes().start, part.fixes().end - 1],
            "edges": [first, steps - 1],
            "route": [first + index, steps + index],
            "value": part.value(),
            "leash": part.route().leash(),
            "length": part.route().length(),
        })
    })
}

fn break_as_json(own: &Break) -> Value {
    let fixes = own.fixes();
    let unmatched = (!fixes.is_empty()).then(|| [fixes.start, fixes.end - 1]);
    json!({"before": fixes.end, "unmatched": unmatched, "reason": own.reason().name()})
}

pub fn as_text(matched: &Matched<'_>, scene: &Scene, report: &mut Report) {
    let (Some(split), Some(furthest)) = (&matched.split, matched.furthest()) else { return };
    let origin = matched.trip.origin();
    for leash in furthest.route().taut() {
        let [on_trip, on_map] = leash.ends().map(|end| point(&end, scene.projection.as_ref()));
        let relation = if leash.position().fract() == 0.0 { "at" } else { "on the leg after" };
        let fix = furthest.fixes().start + leash.position() as usize;
        report.line("taut from", format_args!("{on_trip}, {relation} {}", origin.row(fix)));
        report.line(
            "taut to",
            format_args!("{on_map}, on the edge at {}", scene.map.origin().row(leash.edge())),
        );
    }

    let mut breaks = split.breaks().iter().peekable();
    let tell = |own: &Break, report: &mut Report| {
        report.line("break", format_args!("at {}: {}", origin.row(own.fixes().start), words(own)));
    };
    for part in split.parts() {
        if let Some(own) = breaks.next_if(|own| own.fixes().end == part.fixes().start) {
            tell(own, report);
        }
        part_as_text(part, scene, report);
    }
    breaks.for_each(|own| tell(own, report));
}

fn part_as_text(part: &Part, scene: &Scene, report: &mut Report) {
    let route = part.route();
    let (length, leash) = (brief(route.length()), brief(route.leash()));
    report.line(
        "route",
        format_args!("length {length}, edges {}, within {leash} of the trip", route.steps().len()),
    );

    // A street with a name may have many ids.
    let street = |edge: usize| match (scene.map.name(edge), scene.map.id(edge)) {
        (Some(name), _) => name.into(),
        (None, Some(id)) => format!("id {id}"),
        (None, None) => String::new(),
    };
    let mut lengths = route
        .points()
        .windows(2)
        .map(|ends| (ends[1][0] - ends[0][0]).hypot(ends[1][1] - ends[0][1]));
    for (index, steps) in
        route.steps().chunk_by(|a, b| street(a.edge()) == street(b.edge())).enumerate()
    {
        let length = lengths.by_ref().take(steps.len()).sum();
        let mut name = street(steps[0].edge());
        if name.is_empty() {
            name =
                steps.iter().fold("edges".into(), |list, step| format!("{list} {}", step.edge()));
        }
        report.line(
            if index == 0 { "along" } else { "" },
            format_args!("{name}, for {}", brief(length)),
        );
    }
}
