//! Output files and pipes.

use std::io::{BufRead, BufReader};

use serde_json::{Value, json};

use crate::common::Folder;

fn street() -> Folder {
    Folder::with(&[("trip", "length,x,y\nlong,0,1\nlong,10,1\n"), ("map", "0,0,10,0\n")])
}

fn geojson(folder: &Folder) -> Value {
    serde_json::from_str::<Value>(&folder.read("r.geojson")).unwrap()["features"][0].clone()
}

#[cfg(unix)]
#[test]
fn a_file_that_is_replaced_keeps_its_permissions() {
    use std::fs::{Permissions, metadata, set_permissions};
    use std::os::unix::fs::PermissionsExt;

    let folder = street();
    for mode in [0o600, 0o664] {
        folder.write("r.csv", "old");
        set_permissions(folder.path("r.csv"), Permissions::from_mode(mode)).unwrap();
        folder.json("match-route trip map --out r.csv");
        assert!(folder.read("r.csv").starts_with("x,y"));
        assert_eq!(metadata(folder.path("r.csv")).unwrap().permissions().mode() & 0o777, mode);
    }
}

#[test]
fn what_is_not_wgs_84_is_written_with_a_warning() {
    let folder = street();
    folder
        .run("match-route trip map --out r.geojson --json")
        .gives(1.0, &["planar", "WGS 84", "ogr2ogr"]);

    folder.write("trip", "lon,lat\n139,35\n139.001,35\n");
    for (code, is_told) in [(4301, true), (4326, false)] {
        folder.write("map", format!("SRID={code};LINESTRING (139 35, 139.001 35)"));
        for file in ["r.geojson", "r.gpx"] {
            let run = folder.run(&format!("match-route trip map --out {file}"));
            assert_eq!((run.code, run.stderr.contains("Tokyo")), (Some(0), is_told), "{run:?}");
        }
    }
}

#[test]
fn geojson_is_cut_at_the_antimeridian() {
    let line = "lon,lat\n179.999,10\n-179.999,10.002\n";
    let folder = Folder::with(&[("line", line)]);
    folder.json("match-route line line --out r.geojson");
    let parts = json!([[[179.999, 10.0], [180.0, 10.001]], [[-180.0, 10.001], [-179.999, 10.002]]]);
    assert_eq!(
        geojson(&folder)["geometry"],
        json!({"type": "MultiLineString", "coordinates": parts})
    );
}

#[test]
fn a_group_takes_no_name_of_the_output() {
    let folder = street();
    let run = folder.run("match-route trip map --by length --out r.geojson");
    assert!(run.stdout.starts_with("length_group,value,leash,length,"), "{run:?}");
    let properties = &geojson(&folder)["properties"];
    assert_eq!(
        (&properties["length"], &properties["length_group"]),
        (&json!(10.0), &json!("long"))
    );

    let run = folder.pipe("theil-sen - --by n", "n,x,y\na,0,0\na,1,2\n");
    assert_eq!(run.stdout, "n_group,n,value,intercept,error\na,2,2,0,\n");
}

/// All of these pairs would take hours.
#[test]
fn a_closed_pipe_stops_the_work() {
    let curves: String = (0..20_000).map(|curve| format!("{curve},0,{curve}\n")).collect();
    let folder = Folder::with(&[("all", &format!("curve,x,y\n{curves}"))]);
    let mut child = folder.command("frechet-pairs all --by curve").spawn().unwrap();
    let first_row = BufReader::new(child.stdout.take().unwrap()).lines().nth(1);
    assert_eq!(first_row.unwrap().unwrap(), "0,1,1,");

    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty());
}

#[test]
fn pairs_keep_going_past_a_bad_file_on_any_number_of_workers() {
    let folder =
        Folder::with(&[("a", "0,0\n"), ("bad", "x,y\n1,z\n"), ("b", "0,3\n"), ("c", "0,9\n")]);
    folder.run("frechet-pairs a bad b c").fails(2, &["bad, line 2", "--keep-going"]);
    for workers in [1, 3, -1] {
        let run =
            folder.run(&format!("frechet-pairs a bad b gone c --keep-going --workers {workers}"));
        let rows: Vec<_> = run.stdout.lines().collect();
        assert!(
            rows[1].starts_with("bad,,,")
                && rows[1].contains("line 2")
                && rows[2].starts_with("gone,,,")
        );
        assert_eq!((run.code, &rows[3..]), (Some(0), &["a,b,3,", "a,c,9,", "b,c,6,"][..]));
    }
    assert_eq!(folder.run("frechet-pairs a bad --keep-going").code, Some(1));
    folder.run("frechet-pairs a b --workers 0").fails(2, &["--workers"]);
}

#[test]
fn a_title_has_the_digits_that_a_person_reads() {
    let folder = Folder::with(&[("a", "0,0\n3,1\n"), ("b", "1,1\n3,1\n")]);
    for (command, number) in [("frechet a b", "is 1.4142"), ("theil-sen a", "is 0.33333")] {
        folder.json(&format!("{command} --svg p.svg"));
        assert!(folder.svg_texts("p.svg").iter().any(|text| text.ends_with(number)), "{command}");
    }
}
