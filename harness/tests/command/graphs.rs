//! `boxsort match-graphs`

use crate::common::{Folder, assert_near, schedulers};

const TRIP: &str = "0 0 100\n10 0 160\n";

/// Three sides of a rectangle, in each form that a graph can have.
fn folder() -> Folder {
    Folder::with(&[
        ("trip", TRIP),
        ("table", "x1,y1,x2,y2\n0,0,0,9\n10,9,0,9\n10,9,10,0\n"),
        ("polyline", "x,y\n0,0\n0,9\n10,9\n10,0\n"),
        ("shapes", "MULTILINESTRING ((0 0, 0 9), (0 9, 10 9))\nLINESTRING (10 9, 10 0)"),
        ("m_vertices.txt", "1,0,0,77\r\n2,0,9 # corner\n3,10,9\n4,10,0\n5,5,0\n"),
        ("m_edges.txt", "1,1,2,1\r\n2,2,3,1\n3,3,2,1\n4,3,4 # last\n"),
    ])
}

#[test]
fn every_form_and_every_scheduler_gives_the_distance() {
    let forms = ["table", "polyline", "shapes", "m_vertices.txt", "m_edges.txt"];
    for (scheduler, form) in schedulers().zip(forms.iter().cycle()) {
        let found = folder().json(&format!("match-graphs trip {form} --scheduler {scheduler}"));
        assert_near(&found["value"], 9.0, 1e-9);
    }
}

#[test]
fn the_witness_is_a_taut_leash_and_the_edges_used() {
    let folder = folder();
    let witness = &folder.json("match-graphs trip table --svg m.svg")["witness"];
    assert_near(&witness["h"]["at"][1], 0.0, 1e-9);
    assert_near(&witness["g"]["at"][1], 9.0, 1e-9);
    // The owner need not go down the sides.
    assert!(witness["used"].as_array().unwrap().iter().any(|ends| ends[0]["edge"] == 1));
    assert!(folder.svg_texts("m.svg").iter().any(|text| text.contains("taut")));
}

#[test]
fn bad_graphs_are_refused() {
    let folder = folder();
    folder.run("match-graphs trip m_vertices.txt --svg m_edges.txt").fails(2, &["is an input"]);
    folder.pipe("match-graphs - table", "x1,y1,x2,y2\n").fails(2, &["no rows"]);
    folder.pipe("match-graphs - table", "0,0,1,1\n0,0,1,inf\n").fails(2, &["line 2", "finite"]);
    folder.write("m_edges.txt", "1,1,2\n2,2,9\n");
    folder
        .run("match-graphs trip m_vertices.txt")
        .fails(2, &["m_edges.txt, line 2", "vertex \"9\""]);
}
