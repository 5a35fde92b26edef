//! `match-route` with `--split`, `--edges` and maps in other forms.

use serde_json::json;

use crate::common::Folder;

/// A road with a gap of 8, and a drive along it at 10 a second, with a stretch far off it if asked.
fn folder(away: std::ops::Range<u32>) -> Folder {
    let map =
        "x1,y1,x2,y2,id,name\n0,0,200,0,a,Quay\n200,0,400,0,a,Quay\n408,0,1000,0,b,Mill Road\n";
    let fix = |fix: u32| {
        format!(
            "van,{},{},{}\n",
            10 + 20 * fix,
            if away.contains(&fix) { 9000 } else { 2 },
            2 * fix
        )
    };
    let trip: String = (0..50).map(fix).collect();
    Folder::with(&[("map.csv", map), ("trip.csv", &format!("car,x,y,time\n{trip}"))])
}

#[test]
fn a_gap_is_named_and_a_split_route_passes_it() {
    let folder = folder(0..0);
    let whole = folder.run("match-route trip.csv map.csv --json");
    assert!(whole.stderr.contains("--split") && whole.json()["witness"].get("parts").is_none());

    let found = folder.json("match-route trip.csv map.csv --split");
    assert_eq!(found["value"], 2.0);
    assert_eq!(
        found["witness"]["breaks"],
        json!([{"before": 20, "unmatched": null, "reason": "no_way"}])
    );
    let last = &found["witness"]["parts"][1];
    assert_eq!(
        [&last["fixes"], &last["edges"], &last["route"]],
        [&json!([20, 49]), &json!([2, 2]), &json!([3, 4])]
    );
}

#[test]
fn unmatched_fixes_keep_their_rows() {
    let folder = folder(30..40);
    let run = folder.run("match-route trip.csv map.csv --split --json --fixes f.csv --svg p.svg");
    assert!(
        run.stderr.contains("line 32") && run.stderr.contains("10 fixes are unmatched"),
        "{run:?}"
    );

    let fixes = run.json()["witness"]["fixes"].as_array().unwrap().clone();
    let rows = folder.read("f.csv");
    for (fix, row) in rows.lines().skip(1).enumerate() {
        assert_eq!([fixes[fix].is_null(), row.starts_with(',')], [(30..40).contains(&fix); 2]);
    }
    assert_eq!(rows.lines().count(), 51);
    assert!(folder.svg_texts("p.svg").iter().any(|text| text.contains("unmatched")));
}

#[test]
fn each_street_travelled_has_a_row() {
    let folder = folder(0..0);
    let run = folder.run("match-route trip.csv map.csv --split --by car --edges e.csv");
    assert_eq!(run.code, Some(0));
    assert_eq!(
        folder.read("e.csv"),
        "trip,part,id,name,edge,direction,length,entry,exit,speed,fixes,interpolated
van,0,a,Quay,0,forward,380,0,38,10,20,false
van,1,b,Mill Road,2,forward,580,40,98,10,30,false
"
    );
}

#[test]
fn vertices_in_one_place_are_a_bridge_until_they_are_snapped() {
    let folder = Folder::with(&[
        ("vertices.csv", "id,x,y\na,0,0\nb,100,0\nc,100,0\nd,100,100\n"),
        ("edges.csv", "from,to\na,b\nc,d\n"),
        ("trip.csv", "x,y\n10,0\n100,0\n100,80\n"),
    ]);
    folder.run("match-route trip.csv edges.csv --json").gives(80.0, &["bridge", "--snap"]);
    assert_eq!(folder.json("match-route trip.csv edges.csv --snap 0")["value"], 0.0);
}

#[test]
fn a_trip_in_degrees_needs_the_system_of_a_projected_map() {
    let folder = Folder::with(&[
        ("map.csv", "x1,y1,x2,y2\n500030,5000000,500030,5400000\n"),
        ("trip.csv", "lon,lat\n9,47\n9,47.001\n"),
    ]);
    folder.run("match-route trip.csv map.csv").fails(2, &["--crs"]);
    folder
        .run("match-route trip.csv map.csv --crs EPSG:26715")
        .fails(2, &["ogr2ogr -s_srs EPSG:26715"]);
    let value =
        folder.json("match-route trip.csv map.csv --crs EPSG:32632")["value"].as_f64().unwrap();
    assert!((value - 30.0).abs() < 1e-3, "{value}");
}
