//! Many inputs at once: `theil-sen --by` and `frechet-pairs`.

use serde_json::Value;

use crate::common::{Folder, assert_near};

fn objects(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_test_is_that_of_mann_and_kendall() {
    let folder =
        Folder::with(&[("p.csv", "0,1\n1,3\n2,2\n3,5\n4,6\n"), ("flat.csv", "0,1\n1,1\n")]);
    for scheduler in ["boxsort", "bisection"] {
        let found = folder.json(&format!("theil-sen p.csv --test --scheduler {scheduler}"));
        assert_eq!((&found["s"], &found["tau"]), (&8.into(), &0.8.into()));
        assert_near(&found["z"], 7.0 / (50.0f64 / 3.0).sqrt(), 1e-14);
        assert_near(&found["p"], 0.086_410_732_973_7, 1e-12);
    }
    let flat = folder.json("theil-sen flat.csv --test");
    assert!(flat["z"] == 0.0 && flat["p"] == 1.0 && flat["tau"].is_null());
}

#[test]
fn each_group_gets_a_row_in_the_order_of_the_file() {
    let table = "year,site,town,flow\n1,9,Ayr,1\n1,=1+1,Ely,5\n2,9,Ayr,3\n1,7,Rye,NA\n2,=1+1,Ely,4\n1,\"a,b\",Usk,2\n";
    let folder = Folder::with(&[("p.csv", table)]);
    let run = folder.run("theil-sen p.csv --by site --skip-missing --test");
    let rows: Vec<_> = run.stdout.lines().collect();
    assert_eq!(
        rows[..3],
        [
            "site,n,value,intercept,s,z,p,tau,variance,error",
            "9,2,2,-1,1,0,1,1,1,",
            "'=1+1,2,-1,6,-1,0,1,-1,1,"
        ]
    );
    assert!(rows[3].starts_with("7,,,,,,,,,") && rows[3].contains("no points"), "{run:?}");
    assert!(
        rows[4].starts_with("\"a,b\",,") && rows[4].contains("fewer than two") && rows.len() == 5
    );
    assert!(
        run.code == Some(0) && run.stderr.contains("2 of 4") && !run.stderr.contains("town"),
        "{run:?}"
    );
    let lines = objects(&folder.run("theil-sen p.csv --by 2 --skip-missing --json").stdout);
    assert!(
        lines[1]["group"] == "=1+1" && lines[1]["value"] == -1.0 && lines[2]["error"].is_string()
    );
    folder.run("theil-sen p.csv --by site --track 1").fails(2, &["--by"]);
}

#[test]
fn with_one_column_x_counts_the_rows_of_each_group() {
    let rows = "a,1\nb,10\na,2\nb,NA\na,3\nb,30\n";
    let swapped: String =
        rows.lines().map(|row| format!("{},{}\n", &row[2..], &row[..1])).collect();
    for (table, flags) in [
        (format!("site,flow\n{rows}"), "--by site"),
        (format!("site,flow\n{rows}"), "--by site --columns flow"),
        (format!("flow,site\n{swapped}"), "--by site"),
        (rows.into(), "--by 1"),
    ] {
        let run = Folder::with(&[]).pipe(&format!("theil-sen - --skip-missing {flags}"), &table);
        assert!(run.stdout.ends_with("a,3,1,1,\nb,2,10,10,\n"), "{run:?}");
    }
}

#[test]
fn rows_that_all_look_like_comments_say_so() {
    let run = Folder::with(&[]).pipe("frechet-pairs - --by id", "id,x,y\n#1,0,0\n#1,1,0\n#2,0,1\n");
    run.fails(2, &["comment", "quote"]);
}

#[test]
fn thousands_of_groups_keep_their_order() {
    let rows = (0..3)
        .flat_map(|x| (0..3000).rev().map(move |group| format!("{group} {x} {}\n", group * x)));
    let run = Folder::with(&[]).pipe("theil-sen - --by 1", &rows.collect::<String>());
    let wanted = (0..3000).rev().map(|group| format!("{group},3,{group},0,"));
    assert!(run.stdout.lines().skip(1).eq(wanted) && run.stderr.is_empty(), "{}", run.stderr);
}

#[test]
fn each_file_track_or_group_is_a_curve() {
    let folder = Folder::with(&[
        ("a.csv", "x,y\n0,0\n9,0\n"),
        ("b.wkt", "LINESTRING (0 1, 9 1)\nLINESTRING (0 0, 4 50, 9 0)"),
        ("t.csv", "trip_id,x,y\n-q,0,0\np,0,3\n-q,9,0\np,9,3\n"),
        ("u.csv", "who,x,y\na,0,0\nb,1e70,0\nc,0,2\n"),
        ("z.csv", "x,y,z\n0,0,0\n"),
    ]);
    let printed = |arguments: &str| folder.run(&format!("frechet-pairs {arguments}")).stdout;
    assert_eq!(
        printed("a.csv b.wkt --svg all.svg"),
        "a,b,value,error\na.csv,b.wkt:1,1,\na.csv,b.wkt:2,50,\nb.wkt:1,b.wkt:2,49,\n"
    );
    assert_eq!(folder.svg_texts("all.svg").iter().filter(|text| *text == "3 curves").count(), 1);
    assert_eq!(printed("b.wkt a.csv --within 1"), "a,b,value,error\nb.wkt:1,a.csv,1,\n");
    assert_eq!(printed("t.csv"), "a,b,value,error\n'-q,p,3,\n");
    let lines = objects(&printed("u.csv --by who --json"));
    assert!(lines[0]["a"] == "b" && lines[0]["error"].as_str().unwrap().contains("line 3"));
    assert!(lines[1]["a"] == "a" && lines[1]["b"] == "c" && lines[1]["value"] == 2.0);
    folder.run("frechet-pairs a.csv z.csv").fails(2, &["three dimensions"]);
    folder.run("frechet-pairs a.csv").fails(1, &["one curve"]);
}

#[test]
fn rows_with_no_group_and_months_after_a_point_get_a_note() {
    for (table, note) in [
        ("site,x,y\nAyr,0,1\n,1,2\nEly,0,5\n,2,4\n", "line 3: rows with no value for \"site\""),
        ("site,date,y\nAyr,2020.11,1\nAyr,2020.12,2\nAyr,2021.01,3\n", "2024-01-31"),
    ] {
        let run = Folder::with(&[]).pipe("theil-sen - --by site", table);
        assert!(run.code == Some(0) && run.stderr.contains(note), "{run:?}");
    }
}

#[test]
fn notes_of_one_kind_on_many_files_become_one() {
    let folder = Folder::with(&[
        ("a.csv", "x,y\n0,0\n1,\n2,0\n"),
        ("b.csv", "x,y\n0,1\n2,1\n3,\n4,\n"),
        ("c.csv", "x,y,speed\n0,1,5\n2,,7\n3,1,4\n"),
    ]);
    let notes = folder.run("frechet-pairs a.csv b.csv c.csv --skip-missing").stderr;
    let notes: Vec<_> = notes.lines().collect();
    assert!(
        matches!(notes[..], [rows, column] if rows.contains("2 more") && column.contains("speed")),
        "{notes:?}"
    );
}
