//! `boxsort experiment`

use crate::common::{Folder, schedulers};

/// The rows of results.csv without their times.
fn counts(folder: &Folder, out: &str) -> Vec<Vec<String>> {
    let row = |line: &str| {
        line.split(',')
            .enumerate()
            .filter(|(at, _)| ![3, 6].contains(at))
            .map(|(_, field)| field.into())
            .collect()
    };
    folder.read(&format!("{out}/results.csv")).lines().skip(1).map(row).collect()
}

#[test]
fn a_small_run_of_everything_does_not_depend_on_the_jobs() {
    let folder = Folder::with(&[]);
    let all = schedulers().collect::<Vec<_>>().join(",");
    for (out, flags) in [("one", "--jobs 1"), ("three", "--jobs 3"), ("other", "--seed 1")] {
        let run = folder.run(&format!(
            "experiment all --sizes 9,2 --runs 5 --schedulers {all} --out {out} {flags}"
        ));
        assert_eq!((run.code, &run.stderr[..]), (Some(0), ""));
    }
    assert_eq!(counts(&folder, "one").len(), 4 * 2 * schedulers().count());
    assert_eq!(counts(&folder, "one"), counts(&folder, "three"));
    assert_ne!(counts(&folder, "one"), counts(&folder, "other"));

    let header = "problem,n,scheduler,mean_seconds,mean_turns,mean_oracle_calls,sd_seconds,sd_turns,sd_oracle_calls,mean_comparisons,runs\n";
    assert!(folder.read("one/results.csv").starts_with(header));
    assert_eq!(folder.read("one/report.html").matches("<h2>").count(), 4);
    assert!(folder.svg_texts("one/graphs-turns.svg").contains(&"the paper's boxsort".into()));
}

#[test]
fn the_paper_schedulers_come_near_table_1() {
    let folder = Folder::with(&[]);
    folder.run("experiment lines --sizes 500 --schedulers boxsort-paper,quicksort-paper");
    let rows = counts(&folder, "results");
    assert_eq!(rows.len(), 2);
    for (row, paper) in rows.iter().zip([[69.2, 20.0], [129.2, 20.5]]) {
        for (ours, theirs) in row[3..5].iter().zip(paper) {
            assert!((ours.parse::<f64>().unwrap() / theirs - 1.0).abs() < 0.1, "{row:?}");
        }
    }
}

#[test]
fn weights_pay_against_an_adversary() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run("experiment weights --sizes 600 --runs 2").code, Some(0));
    let rows = counts(&folder, "results");
    let calls = |problem: &str, scheduler: &str| {
        let row = rows.iter().find(|row| row[0] == problem && row[2] == scheduler).unwrap();
        row[4].parse::<f64>().unwrap()
    };
    assert_eq!(rows.len(), 4 * 2);
    for problem in ["weights-adversary", "weights-adversary-4-roots"] {
        assert!(1.5 * calls(problem, "boxsort") < calls(problem, "boxsort-unweighted"));
    }
}

#[test]
fn bad_usage_is_refused_before_any_work() {
    let folder = Folder::with(&[("file", "")]);
    for (flags, cause) in [
        ("sorting", "labeling"),
        ("lines --sizes 0", "from 2"),
        ("all --sizes 10,2000", "graphs takes"),
        ("weights --schedulers bisection", "cannot run"),
        ("lines --runs 0", "--runs"),
        ("lines --jobs 0", "--workers"),
        ("lines --out file/below", "cannot make"),
    ] {
        folder.run(&format!("experiment {flags}")).fails(2, &[cause]);
    }
    assert!(!folder.path("results").exists());
}

#[test]
fn earlier_results_are_kept_unless_told_otherwise() {
    let folder = Folder::with(&[("results.csv", "earlier")]);
    folder.run("experiment hard --sizes 11 --out .").fails(2, &["--overwrite"]);
    assert_eq!(folder.read("results.csv"), "earlier");
    folder.run("experiment hard --sizes 11 --out . --overwrite");
    assert_eq!(counts(&folder, ".").len(), 5);
}

#[test]
fn overwriting_leaves_no_old_plots() {
    let folder = Folder::with(&[]);
    let plots = |line: &str| {
        assert_eq!(folder.run(&format!("experiment {line} --sizes 5 --runs 1")).code, Some(0));
        ["lines", "hard"]
            .map(|kind| folder.path(&format!("results/{kind}-oracle-calls.svg")).exists())
    };
    assert_eq!(plots("lines"), [true, false]);
    assert_eq!(plots("hard --overwrite"), [false, true]);
}
