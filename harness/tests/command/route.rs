//! `boxsort match-route`

use serde_json::{Value, json};

use crate::common::{Folder, assert_near, schedulers};

const STREETS: &str = "x1,y1,x2,y2,id,name,oneway
0,0,100,0,a,High Street,no
100,0,200,0,b,High Street,
100,80,100,0,c,=Lane,no
100,80,0,80,d,,yes
";
const TRIP: &str = "x,y,time\n10,3,0\n60,-2,5\n98,0,10\n104,40,15\n100,70,20\n";

fn folder() -> Folder {
    Folder::with(&[("map.csv", STREETS), ("trip.csv", TRIP)])
}

/// A road along the equator in two parts, with these properties.
fn road(first: &str, second: &str) -> String {
    let line = |properties, points| {
        format!(
            r#"{{"type":"Feature",{properties},"geometry":{{"type":"LineString","coordinates":{points}}}}}"#
        )
    };
    line(first, "[[0,0],[0.001,0],[0.002,0]]") + &line(second, "[[0.003,0],[0.002,0]]")
}

#[test]
fn the_route_has_the_maps_ids_and_names() {
    let folder = folder();
    for scheduler in schedulers() {
        folder
            .run(&format!("match-route trip.csv map.csv --json --scheduler {scheduler}"))
            .gives(4.0, &[]);
    }
    let witness = &folder
        .json("match-route trip.csv map.csv --svg a.svg --out r.csv --fixes f.csv")["witness"];
    assert_eq!([&witness["edges"], &witness["reversed"]], [&json!([0, 2]), &json!([false, true])]);
    assert_eq!(
        [&witness["ids"], &witness["names"]],
        [&json!(["a", "c"]), &json!(["High Street", "=Lane"])]
    );
    assert_eq!(witness["route"], json!([[10.0, 0.0], [100.0, 0.0], [100.0, 70.0]]));
    assert_eq!(
        witness["fixes"][3],
        json!({"edge": 2, "step": 1, "fraction": 0.5, "point": [100.0, 40.0], "distance": 4.0})
    );
    assert_near(&witness["leash"], 4.0, 1e-9);
    assert_eq!(
        folder.read("r.csv"),
        "x,y,edge,edge_id,edge_name\n10,0,0,a,High Street\n100,0,2,c,'=Lane\n100,70,2,c,'=Lane\n"
    );
    assert_eq!(folder.read("f.csv").lines().nth(4), Some("100,40,2,c,'=Lane,0.5,4"));
    assert!(folder.svg_texts("a.svg").contains(&"the route".into()));
    assert!(folder.run("match-route trip.csv map.csv").stdout.contains("High Street, for 90"));
    folder.run("match-route trip.csv map.csv --out r.gpx").fails(2, &["longitudes"]);
    folder.run("match-route trip.csv map.csv --out trip.csv").fails(2, &["input"]);
}

#[test]
fn one_way_streets_come_from_the_flag_or_the_map() {
    let folder = folder();
    folder.write("east.csv", "x,y\n10,80\n90,80\n");
    folder.write("plain.csv", "0,80,100,80\n");
    assert_eq!(folder.json("match-route east.csv map.csv")["value"], 40.0);
    folder.run("match-route east.csv plain.csv --one-way --json").gives(0.0, &[]);
    for (word, value) in [("-1", 40.0), ("TRUE", 0.0), ("reversible", 0.0)] {
        folder.write("wkt.csv", format!("wkt;oneway\nLINESTRING (0 80, 100 80);{word}\n"));
        assert_eq!(folder.json("match-route east.csv wkt.csv")["value"], value);
    }
    folder.write("t_vertices.txt", "1,100,80\n2,0,80\n");
    folder.write("t_edges.txt", "77,1,2\n");
    let found = folder.json("match-route east.csv t_vertices.txt --one-way");
    assert_eq!([&found["value"], &found["witness"]["ids"]], [&json!(40.0), &json!(["77"])]);
}

#[test]
fn degrees_come_back_as_degrees_and_a_wild_fix_is_named() {
    let map = road(
        r#""id":"way/1","properties":{"name":"A & B"}"#,
        r#""properties":{"osm_id":2,"oneway":-1}"#,
    );
    let fixes = (1..30).map(|step| {
        if step == 9 { "40,50\n".into() } else { format!("{},0.00001\n", f64::from(step) / 1e4) }
    });
    let folder = Folder::with(&[
        ("map.geojson", &map),
        ("trip.csv", &format!("lon,lat\n{}", fixes.collect::<String>())),
    ]);
    for out in ["r.gpx", "r.geojson"] {
        let run = folder.run(&format!("match-route trip.csv map.geojson --json --out {out}"));
        assert!(run.stderr.contains("trip.csv, line 10") && run.stderr.contains("wild"), "{run:?}");
        let witness = &run.json()["witness"];
        assert_eq!(
            [&witness["ids"], &witness["strays"]],
            [&json!(["way/1", "way/1", "2"]), &json!([[8, 8]])]
        );
        assert_eq!(witness["route"][1], json!([0.001, 0.0]));
        assert_near(&folder.json(&format!("match-route {out} map.geojson"))["value"], 0.0, 1e-3);
    }
}

#[test]
fn a_trip_far_from_the_map_gets_a_reason() {
    let map = "x1,y1,x2,y2\n500000,4000000,500100,4000000\n";
    for (trip, reason) in [
        ("4000000,500010\n4000000,500090", "swapped"),
        ("13,52\n14,53", "degrees"),
        ("7e5,4e6", "another"),
    ] {
        let run = Folder::with(&[("map.csv", map), ("trip.csv", trip)])
            .run("match-route trip.csv map.csv");
        assert!(run.code == Some(0) && run.stderr.contains(reason), "{run:?}");
    }
}

#[test]
fn times_are_read_from_every_format() {
    // Most fixes are nearer to the first street, and most of the time to the second.
    let fixes = [(0, 4, 0), (1, 4, 1), (2, 4, 2), (3, 4, 3), (4, 6, 6), (5, 6, 9)];
    let each = |write: fn(String, String, String) -> String| -> String {
        fixes
            .iter()
            .map(|(x, y, second)| {
                write(
                    format!("0.00{x}"),
                    format!("0.0000{y}"),
                    format!("2026-03-04T05:06:0{second}Z"),
                )
            })
            .collect()
    };
    let list = |text: String| text.trim_end_matches(',').to_owned();
    let folder =
        Folder::with(&[("map.csv", "lon1,lat1,lon2,lat2\n0,0,0.009,0\n0,0.0001,0.009,0.0001\n")]);
    for (trip, edge) in [
        ("lon,lat\n".to_owned() + &each(|x, y, _| format!("{x},{y}\n")), 0),
        (
            "date,lon,lat,time\n".to_owned()
                + &each(|x, y, time| format!("{},{x},{y},{}\n", &time[..10], &time[11..19])),
            1,
        ),
        (
            format!(
                "<gpx><trk>{}</trk></gpx>",
                each(|x, y, time| format!(
                    "<trkpt lon='{x}' lat='{y}'><time>{time}</time></trkpt>"
                ))
            ),
            1,
        ),
        (
            format!(
                "<kml><Placemark><Track>{}</Track></Placemark></kml>",
                each(|x, y, time| format!("<when>{time}</when><coord>{x} {y} 0</coord>"))
            ),
            1,
        ),
        (
            format!(
                r#"{{"type":"Feature","properties":{{"coordTimes":[{}]}},"geometry":{{"type":"LineString","coordinates":[{}]}}}}"#,
                list(each(|_, _, time| format!("\"{time}\","))),
                list(each(|x, y, _| format!("[{x},{y}],")))
            ),
            1,
        ),
    ] {
        let run = folder.pipe("match-route - map.csv --json", &trip);
        assert_eq!((&run.json()["witness"]["edges"], &*run.stderr), (&json!([edge]), ""), "{trip}");
    }
}

#[test]
fn one_trip_that_fails_does_not_lose_the_others() {
    let folder = folder();
    folder.write("trips.csv", "car,x,y\n=b,10,3\na,1e70,0\n=b,60,0\nc,NA,0\nd,100,50\n");
    let run = folder.run("match-route trips.csv map.csv --by car --skip-missing --out r.geojson");
    let rows: Vec<Vec<_>> = run.stdout.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(
        rows.iter().map(|row| [row[0], row[1], row[5]]).collect::<Vec<_>>(),
        [
            ["car", "value", "edges"],
            ["'=b", "3", "0"],
            ["a", "", ""],
            ["c", "", ""],
            ["d", "0", "2"]
        ]
    );
    assert!(
        run.stdout.contains("line 3")
            && run.stdout.contains("no fixes")
            && run.stderr.contains("2 of 4"),
        "{run:?}"
    );
    let written: Value = serde_json::from_str(&folder.read("r.geojson")).unwrap();
    assert_eq!(written["features"][1]["properties"]["car"], "d");
    let lines = folder.run("match-route trips.csv map.csv --by car --skip-missing --json").stdout;
    let lines: Vec<Value> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(lines[0]["group"] == "=b" && lines[0]["value"] == 3.0 && lines[1]["error"].is_string());
    folder.run("match-route trips.csv map.csv --by bus").fails(2, &["no column"]);
}

#[test]
fn times_that_go_back_get_a_warning() {
    let run = folder().pipe("match-route - map.csv --json", "time,x,y\n0,10,1\n9,90,1\n5,95,1\n");
    run.gives(1.0, &["line 4", "time goes back"]);
}

#[test]
fn short_trips_are_not_joined() {
    let trips = "trip,x,y\na,10,1\na,90,1\nb,10,79\nb,90,79\nc,5,5\n";
    folder().pipe("match-route - map.csv", trips).fails(2, &["3 tracks"]);
}

#[test]
fn a_fix_on_the_far_side_of_the_globe_has_its_place() {
    let map = "lon1,lat1,lon2,lat2\n10,50,10.002,50\n";
    let folder = Folder::with(&[("map.csv", map), ("trip.csv", "lon,lat\n10,50\n-170,-50\n")]);
    let found = folder.json("match-route trip.csv map.csv");
    assert_near(&found["witness"]["leashes"][0]["trip"]["lonlat"][1], -50.0, 0.5);
}

#[test]
fn strays_on_a_one_way_street_get_that_cause() {
    let fixes: String = (0..9).map(|step| format!("{},81\n", 10 + 10 * step)).collect();
    let run = folder().pipe("match-route - map.csv", &format!("x,y\n{fixes}"));
    assert!(run.stderr.contains("against a one-way street"), "{run:?}");
}
