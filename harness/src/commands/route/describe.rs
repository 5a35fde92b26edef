//! A route for a person, as JSON, and as a row of CSV.

use boxsort::route::{Place, Route};
use boxsort_files::Points;
use serde_json::json;

use super::scene::Scene;
use crate::report::{Report, brief, point, with_point};
use crate::sheet::{cell, text};

pub const COLUMNS: [&str; 6] = ["value", "leash", "length", "strays", "edges", "ids"];

pub fn cells(value: f64, route: Option<&Route>, scene: &Scene) -> Vec<String> {
    let mut cells = vec![cell(value)];
    cells.extend(route.into_iter().flat_map(|route| {
        let edges: Vec<_> = route.steps().iter().map(|step| step.edge().to_string()).collect();
        let mut ids: Vec<_> = scene.all_labels(route, 0).into_iter().flatten().flatten().collect();
        ids.dedup();
        let strays: usize = route.strays().iter().map(|run| run.len()).sum();
        [
            cell(route.leash()),
            cell(route.length()),
            strays.to_string(),
            edges.join(" "),
            text(&ids.join(" ")),
        ]
    }));
    cells.resize(COLUMNS.len(), String::new());
    cells
}

pub fn as_json(route: &Route, scene: &Scene, report: &mut Report) {
    report.witness_list("edges", route.steps().iter().map(|step| step.edge().into()));
    report.witness_list("reversed", route.steps().iter().map(|step| step.is_reversed().into()));
    for (kind, key) in ["ids", "names"].into_iter().enumerate() {
        scene.all_labels(route, kind).into_iter().for_each(|labels| report.witness(key, labels));
    }
    report.witness_list("route", route.points().iter().map(|&at| json!(scene.given(at))));
    report.witness("length", route.length());
    report.witness("leash", route.leash());
    report.witness("slack", route.slack());
    let fix = |place: &Place| {
        json!({
            "edge": route.steps()[place.step()].edge(),
            "step": place.step(),
            "fraction": place.fraction(),
            "point": scene.given(place.at()),
            "distance": place.distance(),
        })
    };
    report.witness_list("fixes", route.places().iter().map(fix));
    report.witness_list("strays", route.strays().iter().map(|run| json!([run.start, run.end - 1])));
    report
        .witness("kind", if route.taut().len() == 2 { "two_vertices" } else { "vertex_and_edge" });
    let leashes = route.taut().iter().map(|leash| {
        let objects = [json!({"position": leash.position()}), json!({"edge": leash.edge()})];
        let [trip, map] = [0, 1].map(|end| {
            with_point(objects[end].clone(), &leash.ends()[end], scene.projection.as_ref())
        });
        json!({"trip": trip, "map": map})
    });
    report.witness_list("leashes", leashes);
}

pub fn as_text(route: &Route, trip: &Points, scene: &Scene, report: &mut Report) {
    for leash in route.taut() {
        let [on_trip, on_map] = leash.ends().map(|end| point(&end, scene.projection.as_ref()));
        let relation = if leash.position().fract() == 0.0 { "at" } else { "on the leg after" };
        report.line(
            "taut from",
            format_args!("{on_trip}, {relation} {}", trip.origin().row(leash.position() as usize)),
        );
        report.line(
            "taut to",
            format_args!("{on_map}, on the edge at {}", scene.map.origin().row(leash.edge())),
        );
    }
    let (length, leash, steps) = (brief(route.length()), brief(route.leash()), route.steps());
    report.line(
        "route",
        format_args!("length {length}, edges {}, within {leash} of the trip", steps.len()),
    );
    let mut corners = route
        .points()
        .windows(2)
        .map(|ends| (ends[1][0] - ends[0][0]).hypot(ends[1][1] - ends[0][1]));
    // A street with a name may have many ids.
    let street = |edge: usize| match scene.labels(edge) {
        [_, Some(name)] => name.into(),
        [Some(id), None] => format!("id {id}"),
        [None, None] => String::new(),
    };
    for (index, steps) in steps.chunk_by(|a, b| street(a.edge()) == street(b.edge())).enumerate() {
        let (mut name, length) =
            (street(steps[0].edge()), corners.by_ref().take(steps.len()).sum());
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
