//! `boxsort theil-sen`

use crate::common::{Folder, assert_near, schedulers};
use serde_json::json;

const SQUARES: &str = "x,y\n0,0\n1,1\n2,4\n3,9\n4,16\n";

fn folder() -> Folder {
    Folder::with(&[("p.csv", SQUARES)])
}

#[test]
fn every_scheduler_gives_the_fit_and_the_interval() {
    for scheduler in schedulers() {
        let found =
            folder().json(&format!("theil-sen p.csv --confidence 0.8 --scheduler {scheduler}"));
        for (key, wanted) in [("value", 4.0), ("intercept", -4.0), ("low", 2.0), ("high", 6.0)] {
            assert_near(&found[key], wanted, 1e-15);
        }
    }
}

#[test]
fn the_witness_names_rows() {
    let found = folder().pipe("theil-sen - --json", "3,4\n1,5\n0,0\n").json();
    let pair = json!([{"index": 2, "at": [0.0, 0.0]}, {"index": 0, "at": [3.0, 4.0]}]);
    assert_eq!(found["witness"]["pairs"], json!([pair]));
}

#[test]
fn the_slope_states_its_unit_of_time() {
    let folder = Folder::with(&[("p.csv", "date,y\n1970-01-02,5\n1970-01-04,9\n")]);
    assert!(folder.run("theil-sen p.csv").stdout.contains("2 per day"));
    let found = folder.json("theil-sen p.csv --per year");
    assert_near(&found["value"], 730.5, 1e-12);
    assert_near(&found["intercept"], 3.0, 1e-12);
    folder.pipe("theil-sen - --per day", SQUARES).fails(2, &["--per", "not dates"]);
}

#[test]
fn one_x_has_no_answer_and_bad_input_is_refused() {
    folder().pipe("theil-sen -", "1,2\n1,3\n").fails(1, &["same x"]);
    folder().pipe("theil-sen -", "1,2\n2,1e200\n").fails(2, &["line 2", "range"]);
    for level in ["0.5", "1", "95", "-0.9", "nan"] {
        folder()
            .run(&format!("theil-sen p.csv --confidence {level}"))
            .fails(2, &["between 0.5 and 1"]);
    }
}

#[test]
fn the_picture_of_a_time_series_shows_dates() {
    let folder = Folder::with(&[("p.csv", "date,y\n2021-06-01,1\n2025-06-01,2\n")]);
    folder.json("theil-sen p.csv --per year --svg fit.svg");
    assert!(folder.svg_texts("fit.svg").contains(&"2023".into()));
}

#[test]
fn the_picture_stays_small() {
    let rows: String = (0..50_000).map(|x| format!("{x},{}\n", x + x * 7919 % 20_011)).collect();
    let folder = Folder::with(&[("p.csv", &rows)]);
    folder.json("theil-sen p.csv --confidence 0.9 --svg fit.svg");
    assert!(folder.svg_texts("fit.svg").contains(&"50000 points".into()));
    assert!(folder.read("fit.svg").len() < 400_000);
}

#[test]
fn the_intercept_of_the_residuals_stays_with_the_majority() {
    let points = "x,y\n0,0\n1,9999\n2,200\n3,300\n4,400\n5,500\n6,600\n";
    assert_eq!(folder().pipe("theil-sen - --json", points).json()["intercept"], 100.0);
    let found = folder().pipe("theil-sen - --json --intercept residuals", points).json();
    assert_eq!([&found["value"], &found["intercept"], &found["deviation"]], [100.0, 0.0, 0.0]);
}
