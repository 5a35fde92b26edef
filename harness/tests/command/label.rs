//! `boxsort label`

use crate::common::{Folder, assert_near, schedulers};
use serde_json::json;

fn with_candidates(candidates: &str) -> Folder {
    Folder::with(&[("p", "name,x,y\nWest,0,0\nEast,12,0\n"), ("c", candidates)])
}

#[test]
fn every_scheduler_finds_the_scale_of_the_papers_figure() {
    let folder = Folder::with(&[("p", "0,0\n9,0\n9,3\n3,3\n5,8\n0,10\n2,11\n11,10\n")]);
    for scheduler in schedulers() {
        assert_near(&folder.json(&format!("label p --scheduler {scheduler}"))["value"], 1.5, 1e-9);
    }
}

#[test]
fn a_named_candidate_is_for_that_point_alone() {
    let found = with_candidates("width,height,pin_x,pin_y,name\n4,1,,,\n2,1,0,0,West\n")
        .json("label p --candidates c");
    assert_near(&found["value"], 6.0, 0.0);
    let west = &found["witness"]["labels"][0];
    assert_eq!(
        (&west["candidate"], &west["corners"]),
        (&json!(1), &json!([[0.0, 0.0], [12.0, 6.0]]))
    );
    assert_eq!(found["witness"]["contacts"], json!([[0, 1]]));
}

#[test]
fn bad_candidates_are_named() {
    for (rows, causes) in [
        ("1,1,,,\n0,1,,,", ["c, line 3", "positive"]),
        ("1,1,2,0,", ["c, line 2", "outside"]),
        ("1,1,0,,", ["c, line 2", "both"]),
        ("2,1,2,0,\n1,2,1,0,", ["not nested", "West"]),
        ("1,1,,,North", ["c, line 2", "North"]),
        ("1,1,,,West", ["no row", "East"]),
    ] {
        let folder = with_candidates(&format!("width,height,pin_x,pin_y,name\n{rows}\n"));
        folder.run("label p --candidates c").fails(2, &causes);
    }
}

#[test]
fn coincident_points_and_an_unbounded_scale_exit_1() {
    let folder = Folder::with(&[]);
    folder.pipe("label -", "1,2,A\n5,5,B\n1,2,C\n").fails(1, &["\"A\"", "\"C\"", "one place"]);
    folder.pipe("label -", "1,2\n").fails(1, &["unbounded"]);
}

#[test]
fn names_stay_text() {
    let name = "</text><script>&\u{1b}[2J\u{202e}";
    let folder = Folder::with(&[("p", &format!("name,x,y\n{name},0,0\nB,1,0\n"))]);
    assert_eq!(folder.json("label p")["witness"]["labels"][0]["name"], name);
    let run = folder.run("label p --svg p.svg");
    assert!(run.stdout.contains("<script>") && !run.stdout.contains(['\u{1b}', '\u{202e}']));
    assert!(folder.svg_texts("p.svg").iter().any(|text| text.starts_with("</text><script>&")));
}
