//! The speeds of `match-route`, its doubts about a route, and its lengths on the ground.

use crate::common::{Folder, Run, assert_near};

/// Rows of x, y and a time that counts them.
fn trip(fixes: impl IntoIterator<Item = [i32; 2]>) -> String {
    let rows = fixes.into_iter().zip(0..).map(|([x, y], time)| format!("{x},{y},{time}\n"));
    format!("x,y,time\n{}", rows.collect::<String>())
}

/// Along a street with a short piece in the middle, and a long side street.
const MAP: &str = "id,x1,y1,x2,y2\na,0,0,502,0\nb,502,0,504,0\nc,504,0,1000,0\nd,504,0,504,400\n";

fn matched(trip: &str, flags: &str) -> (Run, Vec<Vec<String>>) {
    let folder = Folder::with(&[("t.csv", trip), ("m.csv", MAP)]);
    let run = folder.run(&format!("match-route t.csv m.csv --json {flags} out.csv"));
    let cells = |line: &str| line.split(',').map(String::from).collect();
    (run, folder.read("out.csv").lines().skip(1).map(cells).collect())
}

#[test]
fn a_row_says_how_many_fixes_it_rests_on() {
    let (run, rows) = matched(&trip((0..100).map(|step| [10 * step, 1])), "--edges");
    let ends = Vec::from_iter(rows.iter().map(|row| row[10..].join(",")));
    assert_eq!(
        (&*run.stderr, ends),
        ("", ["51,false", "0,true", "49,false"].map(String::from).into())
    );
    assert!(
        rows.iter().all(|row| (row[9].parse::<f64>().unwrap() - 10.0).abs() < 1e-6),
        "{rows:?}"
    );
}

#[test]
fn a_speed_that_cannot_be_right_is_left_empty() {
    // The clock has not counted 39 of the seconds.
    let (run, rows) = matched(&trip((0..45).chain(84..100).map(|step| [10 * step, 1])), "--edges");
    assert!(run.stderr.contains("line 46") && run.stderr.contains("left empty"), "{run:?}");
    assert!(rows.iter().all(|row| row[9].is_empty() && !row[7].is_empty()), "{rows:?}");
}

#[test]
fn an_errand_and_a_track_beside_the_road_are_named() {
    let wobble = |step: i32| [3, -4, 2, -3][step as usize % 4];
    for depth in [6, 12, 30] {
        let side = (1..depth).chain((0..=depth).rev()).map(|step| [504 + wobble(step), 10 * step]);
        let along = |step| [10 * step, wobble(step)];
        let (run, _) =
            matched(&trip((0..51).map(along).chain(side).chain((51..100).map(along))), "--edges");
        assert!(run.stderr.contains("t.csv, line") && run.stderr.contains("--split"), "{run:?}");
    }
    let (run, _) =
        matched(&trip((0..100).map(|step| [10 * step, wobble(step) / 2 - 25])), "--edges");
    assert!(run.stderr.contains("line 2:") && run.stderr.contains("beside the road"), "{run:?}");
}

#[test]
fn each_street_is_summed_up_over_all_trips() {
    let van = |speed: i32| {
        (0..=400 / speed).map(move |time| format!("{speed},{},1,{time}\n", speed * time))
    };
    let trips =
        format!("van,x,y,time\n{}", [5, 10, 20].into_iter().flat_map(van).collect::<String>());
    let (_, rows) = matched(&trips, "--by van --streets");
    assert_eq!(
        rows,
        ["a,,0,3,7.5,10,15,\"LINESTRING (0 0, 502 0)\"".split(',').collect::<Vec<_>>()]
    );

    let folder = Folder::with(&[("t.csv", &trips), ("m.csv", MAP)]);
    folder.run("match-route t.csv m.csv --by van --streets out.geojson");
    assert!(folder.read("out.geojson").contains(r#""count":3,"q1":7.5,"median":10.0,"q3":15.0"#));
}

#[test]
fn lengths_on_web_mercator_are_metres_and_points_stay_in_it() {
    let map = "SRID=3857;LINESTRING(2780000 8399738,2781000 8399738)";
    let folder =
        Folder::with(&[("m.wkt", map), ("t.csv", "x,y\n2780100,8399758\n2780900,8399758\n")]);
    let found = folder.json("match-route t.csv m.wkt");
    assert_near(&found["value"], 10.0, 0.05);
    assert_near(&found["witness"]["length"], 401.0, 0.5);
    assert_near(&found["witness"]["route"][0][0], 2_780_100.0, 0.01);
    assert!(folder.run("frechet m.wkt m.wkt").stderr.contains("too long"));
}
