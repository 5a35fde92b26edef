//! `boxsort median-of-lines`, and through it what all solvers share.

use crate::common::{Folder, assert_near, schedulers};
use serde_json::json;

const LINES: &str = "slope,intercept\n1,-1\n2,-6\n4,-10\n";

fn folder() -> Folder {
    Folder::with(&[("l.csv", LINES)])
}

#[test]
fn every_scheduler_answers() {
    for scheduler in schedulers() {
        let found = folder().json(&format!(
            "median-of-lines --scheduler {scheduler} l.csv --seed 3 --no-narrowing"
        ));
        assert_near(&found["value"], 2.5, 0.0);
        assert!(found["stats"]["oracle_calls"].as_u64() > Some(0));
    }
}

#[test]
fn the_witness_is_a_row() {
    let found = folder().pipe("median-of-lines - --rank 0 --json", LINES).json();
    assert_eq!(found["witness"], json!({"index": 1, "slope": 2.0, "intercept": -6.0}));
    assert!(folder().run("median-of-lines l.csv").stdout.contains("l.csv, line 4"));
}

#[test]
fn a_line_that_is_never_zero_exits_1() {
    folder().pipe("median-of-lines -", "0,1\n0,2\n0,3\n").fails(1, &["never zero"]);
}

#[test]
fn bad_input_names_the_file_the_line_and_the_cause() {
    for (row, cause) in [
        ("NaN,1", "NaN"),
        ("1,inf", "finite"),
        ("1e121,1", "range"),
        ("1,1e-999", "small"),
        ("1,two", "\"two\""),
        ("1", "missing"),
    ] {
        let folder = Folder::with(&[("l.csv", &format!("slope,intercept\n\n1,2\n{row}\n"))]);
        folder.run("median-of-lines l.csv").fails(2, &["l.csv, line 4", cause]);
    }
    folder().pipe("median-of-lines -", "").fails(2, &["standard input", "no rows"]);
    folder().run("median-of-lines l.csv --rank 3").fails(2, &["l.csv", "rank 3"]);
    folder().run("median-of-lines none.csv").fails(2, &["none.csv"]);
    folder().run("median-of-lines l.csv --scheduler heapsort").fails(2, &["boxsort-paper"]);
}

#[test]
fn the_picture_is_drawn_at_any_scale() {
    let folder = folder();
    for input in [LINES, "0,0\n", "1e-120,1e120\n", "1e120,1e-120\n1,1\n1e120,1\n"] {
        folder.pipe("median-of-lines - --svg l.svg --json", input).json();
        assert!(folder.svg_texts("l.svg").contains(&"the ranked level".into()));
    }
}

#[test]
fn an_output_never_harms_a_file() {
    let folder = Folder::with(&[("l.csv", LINES), ("old.svg", "old"), ("bad.csv", "1,x\n")]);
    folder.run("median-of-lines l.csv --svg bad.csv").fails(2, &["bad.csv", "is no picture"]);
    folder.run("median-of-lines l.csv --svg ./l.csv").fails(2, &["is an input"]);
    folder
        .run("median-of-lines bad.csv --svg none/l.svg")
        .fails(2, &["none/l.svg", "cannot write"]);
    folder.run("median-of-lines bad.csv --svg old.svg").fails(2, &["bad.csv"]);
    assert_eq!((&folder.read("l.csv")[..], &folder.read("old.svg")[..]), (LINES, "old"));
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 3);
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let folder = folder();
    let output = folder.command("median-of-lines l.csv").stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}
