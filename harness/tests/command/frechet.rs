//! `boxsort frechet`

use crate::common::{Folder, assert_near, schedulers};
use serde_json::json;

/// The second curve doubles back by 6.
fn folder() -> Folder {
    Folder::with(&[("a", "x,y\n0,0\n10,0\n"), ("b", "0 0 7\n8 0 8\n2 0 9\n10 0 10\n")])
}

#[test]
fn the_value_and_the_decision_agree_under_every_scheduler() {
    let folder = folder();
    folder.write("b", "0,0.1\n8.3,0.7\n2.1,-0.3\n10,0\n");
    for scheduler in schedulers() {
        let value =
            folder.json(&format!("frechet a b --scheduler {scheduler}"))["value"].as_f64().unwrap();
        let within =
            |leash: f64| folder.json(&format!("frechet a b --within {leash}"))["within"].clone();
        assert_eq!([within(value), within(value * (1.0 - 1e-9))], [true, false]);
    }
}

#[test]
fn the_witness_and_the_matching() {
    let folder = folder();
    let found = folder.json("frechet a b --matching --svg f.svg");
    assert_near(&found["value"], 3.0, 0.0);
    assert_eq!(found["witness"]["kind"], "two_vertices");
    assert_eq!(found["witness"]["leashes"][0]["b"], json!({"position": 1.0, "at": [8.0, 0.0]}));
    assert_eq!(found["witness"]["matching"].as_array().unwrap().last(), Some(&json!([1.0, 3.0])));
    assert!(folder.svg_texts("f.svg").contains(&"The Fréchet distance is 3".into()));
}

#[test]
fn a_header_brings_in_the_third_dimension() {
    let folder = Folder::with(&[("a", "x,y,z\n0,0,0"), ("b", "Z,x,y\n12,3,4"), ("flat", "3,4,12")]);
    assert_near(&folder.json("frechet a b")["value"], 13.0, 0.0);
    folder.run("frechet a flat").fails(2, &["three dimensions", "flat has two"]);
    assert_near(&folder.json("frechet a b --columns x,y")["value"], 5.0, 0.0);
}

#[test]
fn bad_input_is_refused() {
    for leash in ["-1", "inf", "nan", "far"] {
        folder().run(&format!("frechet a b --within {leash}")).fails(2, &["finite length"]);
    }
    folder().pipe("frechet a -", "x,y\n").fails(2, &["no rows"]);
    folder().pipe("frechet a -", "0,0\n1e61,0\n").fails(2, &["line 2", "range"]);
    folder().pipe("frechet - -", "0,0\n").fails(2, &["only one"]);
}
