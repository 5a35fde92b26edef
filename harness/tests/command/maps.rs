//! The map formats, and the projection of longitudes and latitudes.

use crate::common::{Folder, assert_near};

/// 0.001° of latitude at 48° north, in metres, from the meridian's radius of curvature in WGS 84.
const STEP: f64 = 111.190_3;

fn gpx(body: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?>\n<gpx xmlns=\"http://www.topografix.com/GPX/1/1\">{body}</gpx>"
    )
}

fn segment(points: &[[f64; 2]]) -> String {
    let point =
        |[lon, lat]: &[f64; 2]| format!("<trkpt lat='{lat}' lon='{lon}'><ele>9</ele></trkpt>");
    format!("<trkseg>{}</trkseg>", points.iter().map(point).collect::<String>())
}

fn against_a_parallel(text: &str) -> Folder {
    Folder::with(&[("a", text), ("b.csv", "latitude,longitude\n48.001,11\n48.001,11.001\n")])
}

#[test]
fn every_format_gives_metres() {
    let line = r#"{"type": "LineString", "coordinates": [[11, 48, 500], [11.001, 48, 510]]}"#;
    for text in [
        gpx(&format!("<trk><name>a</name>{}</trk>", segment(&[[11.0, 48.0], [11.001, 48.0]]))),
        gpx("<rte><rtept lat='48' lon='11'/><rtept lat='48' lon='11.001'/></rte>"),
        gpx("<rte><rtept lat='48' lon='11'><extensions><g:rpt lat='48' lon='11.001'/></extensions></rtept></rte>"),
        "<kml><Placemark><LineString><coordinates>11,48,5\n11.001, 48</coordinates></LineString></Placemark></kml>".into(),
        "<kml><Placemark><gx:Track><gx:coord>11 48 5</gx:coord><gx:coord>11.001 48 5</gx:coord></gx:Track></Placemark></kml>".into(),
        "OziExplorer Track Point File\nWGS 84\nAltitude is in Feet\nReserved 3\n0,2,255\n2\n48,11,1,-777\n48,11.001,0,-777\n".into(),
        "SRID=9067;MULTILINESTRING (EMPTY, (11 48 5 1, 11.001 48 5 2))".into(),
        line.into(),
        format!(
            r#"{{"type": "FeatureCollection", "features": [{{"type": "Feature", "properties": null, "geometry": {line}}}]}}"#
        ),
        "SRID=4326;LINESTRING (11 48, 11.001 48)".into(),
        "SRID=7844;LINESTRING(11 48 500,11.001 48 510)".into(),
        " st_asewkt\n-----------\n SRID=4326;LINESTRING(11 48,11.001 48)\n(1 row)\n".into(),
        "gps_lat,gps_lon\n48,11\n48,11.001".into(),
        "GPSLatitude,GPSLongitude,accel_z\n48,11,1\n48,11.001,2".into(),
        "Lat.,Long.\n48,11\n48,11.001".into(),
        "lng;lat\n11;48\n11,001;48,0".into(),
    ] {
        for command in ["frechet", "match-graphs"] {
            let found = against_a_parallel(&text).json(&format!("{command} a b.csv"));
            assert_near(&found["value"], STEP, 1e-3);
            assert_eq!(found["projection"]["unit"], "metre");
        }
    }
}

#[test]
fn a_letter_gives_degrees_their_sign() {
    let signed = "lat,lon\n-33.9,-0.01\n-33.9,0.01\n";
    let against =
        |text: &str| Folder::with(&[("a", text), ("b", signed)]).run("frechet a b --json");
    let long = format!("lat,ns,lon,ew\n{}33.9,S,0.01,E\n", "33.9,S,0.01,W\n".repeat(900));
    for text in [
        "Latitude,N/S,Longitude,E/W\n33.9,S,0.01,W\n33.9,S,0.01,E\n",
        "lat,lon,lat_ref,lon_ref\n33.9,0.01,South,West\n33.9,0.01,South,East\n",
        "lat,lon\n33.9°S,0.01° W\nS33.9°,0.01°E\n",
        "lat,lon,heading\n-33.9,-0.01,E\n-33.9,0.01,W\n",
        "lat,lon,platform,interpolated\n-33.9,-0.01,E,N\n-33.9,0.01,W,Y\n",
        "to_lat,to_lat_ref,lat,lat_ref,lon\n1,N,33.9,S,-0.01\n1,N,33.9,S,0.01\n",
        "lat,N/S Indicator,lon,east_west\n33.9,S,0.01,W\n33.9,S,0.01,E\n",
        "GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n33.9,S,0.01,W\n33.9,S,0.01,E\n",
        &long,
    ] {
        assert_eq!(against(text).json()["value"], 0.0, "{text}");
    }
    against("lat,ns,lon\n33.9,S,0\n33.9,Q,0\n").fails(2, &["line 3", "neither north nor south"]);
    assert!(against("lat,side,lon\n33.9,S,0\n").stderr.contains("ignored"));
    let edge =
        Folder::with(&[("a", "lon1,lat1,lon2,lat2\n0.01W,33.9S,0.01E,33.9S\n"), ("b", signed)]);
    assert_eq!(edge.json("match-graphs a b")["value"], 0.0);
    against("lat,lon\n-33.9N,0\n").fails(2, &["line 2", "negative"]);
    assert!(against("lat,Longitude (°W)\n-33.9,0.01\n").stderr.contains("north and east"));
}

#[test]
fn degrees_have_no_thousands() {
    for text in ["lat;lon\n48.001;11\n48.001;11.001\n", "lat\tlon\n48,001\t11\n48,001\t11,001\n"] {
        assert_eq!(against_a_parallel(text).json("frechet a b.csv")["value"], 0.0);
    }
    let folder = Folder::with(&[("a", "lon;lat\n1.200;0\n950,5;0\n"), ("b", "1200,0\n950.5,0\n")]);
    assert_eq!(folder.json("frechet a b --coordinates planar")["value"], 0.0);
}

#[test]
fn a_wild_fix_is_named_and_z_can_be_left_out() {
    let folder = against_a_parallel("lat,lon\n48,11\n48,11.001\n0,1\n48,11.002\n");
    folder.run("frechet a b.csv").fails(2, &["a, line 4", "too large"]);
    let folder = Folder::with(&[("a", "LINESTRING Z (0 0 5, 10 0 5)"), ("b", "x,y\n0,1\n10,1\n")]);
    folder.run("frechet a b").fails(2, &["--columns x,y"]);
    assert_eq!(folder.json("frechet a b --columns x,y")["value"], 1.0);
}

#[test]
fn nodes_pair_up_with_edges() {
    let folder = Folder::with(&[
        ("trip_nodes", "x,y\n0,1\n9,1\n"),
        ("map_nodes", "id,x,y\na,0,0\nb,50,50\nc,9,0\n"),
        ("map_edges", "from,to\na,c\n"),
    ]);
    for map in ["map_nodes", "map_edges"] {
        assert_eq!(folder.json(&format!("match-graphs trip_nodes {map}"))["value"], 1.0);
    }
    for edges in ["x_start,y_start,x_end,y_end\n0,4,9,4\n", "0,4,9,4\n"] {
        folder.write("map_edges", edges);
        assert_eq!(folder.json("match-graphs trip_nodes map_edges")["value"], 3.0);
    }
}

#[test]
fn a_large_table_of_wkt_with_crlf_names_the_right_line() {
    let text = format!("name,WKT\r\n{}z,\r\n", "somewhere,\"POINT (0 0)\"\r\n".repeat(50_000));
    Folder::with(&[("p", &text)]).run("label p").fails(2, &["line 50002"]);
}

#[test]
fn plain_wkt_is_planar_unless_told() {
    let folder = Folder::with(&[
        ("a", "linestring(11 48, 11.001 48)"),
        ("b", "LINESTRING (11 48.001,11.001 48.001)"),
    ]);
    assert_near(&folder.json("frechet a b")["value"], 0.001, 1e-12);
    assert_near(&folder.json("frechet a b --coordinates lonlat")["value"], STEP, 1e-3);
    assert!(folder.run("frechet a b --coordinates lonlat").stdout.contains("metres"));
    against_a_parallel("POINT (11 48)").run("frechet a b.csv").fails(2, &["--coordinates"]);
}

#[test]
fn the_antimeridian_and_the_poles_are_ordinary_places() {
    for (a, b, metres) in
        [("179.9995,0", "-179.9995,0", 111.3195), ("0,89.9995", "180,89.9995", 111.694)]
    {
        let folder = Folder::with(&[("a", a), ("b", b)]);
        assert_near(&folder.json("frechet a b --coordinates lonlat")["value"], metres, 1e-3);
    }
}

#[test]
fn the_error_at_the_rim_is_as_stated() {
    let folder =
        Folder::with(&[("a", "lon,lat\n-8.98,0\n8.98,0"), ("b", "lon,lat\n-8.98,0\n8.981,0")]);
    let ratio = folder.json("frechet a b")["value"].as_f64().unwrap() / 111.3195;
    assert!((1.006..1.0062).contains(&ratio), "{ratio}");

    folder.write("b", "lon,lat\n0,0\n30,0");
    folder.run("frechet a b").fails(2, &["too large to project"]);
    folder.write("b", "lon,lat\n0,0\n1,91");
    folder.run("frechet a b").fails(2, &["b, line 3", "not on the globe"]);
}

#[test]
fn segments_are_joined_and_tracks_are_picked() {
    let [start, end, far] =
        [[11.0, 48.0], [11.001, 48.0], [11.0, 49.0]].map(|point| segment(&[point]));
    let folder = against_a_parallel(&gpx(&format!("<trk>{far}</trk><trk>{start}{end}</trk>")));
    folder.run("frechet a b.csv").fails(2, &["2 tracks", "--track"]);
    folder.run("frechet a b.csv --track 3").fails(2, &["no track 3"]);
    let run = folder.run("frechet a b.csv --track 2 --json");
    assert_near(&run.json()["value"], STEP, 1e-3);
    assert!(run.stderr.contains("2 segments are joined"));
}

#[test]
fn points_keep_their_names() {
    let waypoint = |lat: f64| format!("<wpt lat='{lat}' lon='11'><name>A &amp; B</name></wpt>");
    let feature = |lat: f64| {
        format!(
            r#"{{"type": "Feature", "properties": {{"Name": "A & B"}}, "geometry": {{"type": "Point", "coordinates": [11, {lat}]}}}}"#
        )
    };
    for text in
        [gpx(&(waypoint(48.0) + &waypoint(48.001))), feature(48.0) + "\n" + &feature(48.001)]
    {
        let found = Folder::with(&[("p", &text)]).json("label p");
        assert_near(&found["value"], STEP, 1e-3);
        assert_eq!(found["witness"]["labels"][1]["name"], "A & B");
        assert_near(&found["witness"]["labels"][1]["lonlat"][1], 48.001, 1e-9);
    }
}

#[test]
fn broken_and_deep_files_are_refused() {
    for (text, cause) in [
        (gpx("<trk><trkseg>\n<trkpt lat='x' lon='1'/></trkseg></trk>"), "line 3"),
        (gpx("<trk>").replace("</gpx>", ""), "cut off"),
        (gpx(""), "no points"),
        (gpx("<wpt lat='NaN' lon='1'/>"), "not on the globe"),
        (gpx(&"<a>".repeat(100_000)), "limit of 64"),
        ("<?xml version='1.0'?><svg/>".into(), "not GPX"),
        (r#"{"type": "Point", "coordinates": [1]}"#.into(), "position"),
        (format!("{{\"a\": {}", "[".repeat(100_000)), "not GeoJSON"),
        (format!("{{\"coordinates\": {}", "[".repeat(100_000)), "recursion limit"),
        ("<?xml version='1.0'?><TrainingCenterDatabase/>".into(), "TCX; convert it"),
        ("<osm version='0.6'/>".into(), "no way with a highway tag"),
        (r#"{"type": "Point", "coordinates": [[1, 2]]}"#.into(), "wrongly nested"),
        ("LINESTRING Z (1 2, 3 4)".into(), "3 numbers"),
        ("CIRCULARSTRING (0 0, 1 1, 2 0)".into(), "ogr2ogr"),
        ("POINT (1 2)\nPOINT (3)".into(), "line 2"),
        ("GEOMETRYCOLLECTION (".repeat(100_000), "limit of 64"),
    ] {
        against_a_parallel(&text).run("frechet a b.csv").fails(2, &["a", cause]);
    }
}

#[test]
fn a_table_may_hold_its_shapes_as_wkt() {
    let folder = Folder::with(&[
        ("road.csv", "id,length,geometry\n1,9,\"LINESTRING (0 0, 9 0)\"\n"),
        ("walk.tsv", "WKT\tlanes\nLINESTRING (0 2, 9 2)\t1\n"),
        ("towns.csv", ",name,geometry\n0,Aby,POINT (0 0)\n1,Bor,\n2,Cel,POINT (4 0)\n"),
        ("both.csv", "x,y,geometry\n0,1,POINT (0 7)\n9,1,POINT (9 7)\n"),
        ("named.csv", "name,a,b\nPoint (north),0,3\nPoint (south),9,3\n"),
        ("square.csv", "1,1\n"),
    ]);
    for command in ["frechet", "match-graphs"] {
        for (file, distance) in [("walk.tsv", 2.0), ("both.csv", 1.0), ("named.csv", 3.0)] {
            assert_eq!(folder.json(&format!("{command} {file} road.csv"))["value"], distance);
        }
    }
    folder.run("label towns.csv").fails(2, &["towns.csv", "line 3", "--skip-missing"]);
    let found = folder.json("label towns.csv --skip-missing --candidates square.csv");
    assert_eq!(found["value"], 4.0);
    assert_eq!(found["witness"]["labels"][1]["name"], "Cel");
}

#[test]
fn edges_under_other_names_and_planes_that_differ() {
    let folder = Folder::with(&[
        ("ggplot.csv", "x,y,xend,yend\n10,10,20,10\n10,10,10,90"),
        ("ranges.csv", "x_start,x_end,y_start,y_end\n10,20,10,10\n10,10,10,90"),
        ("mercator.wkt", "SRID=3857;LINESTRING(10 10,20 10)"),
        ("utm.wkt", "SRID=32633;LINESTRING(10 10,20 10)"),
    ]);
    for h in ["ggplot.csv", "ranges.csv"] {
        assert_eq!(folder.json(&format!("match-graphs {h} utm.wkt"))["value"], 80.0);
    }
    folder.run("frechet mercator.wkt utm.wkt").fails(2, &["EPSG:3857", "EPSG:32633"]);
}

#[test]
fn what_a_map_leaves_out_is_named() {
    let [start, end] = ["11", "11.001"].map(|lon| format!("<trkpt lat='48.001' lon='{lon}'/>"));
    let lost = "\n<trkpt lat='0' lon='0'><fix>none</fix></trkpt>";
    let line = r#"{"type": "LineString", "coordinates": [[11, 48.001], [11.001, 48.001]]}"#;
    for (text, flags, words) in [
        (gpx(&format!("<trk>{start}{lost}{end}</trk>")), "", &["no fix (line 3)"][..]),
        (gpx(&format!("<wpt lat='1' lon='1'/><trk>{start}{end}</trk>")), "", &["1 point beside"]),
        (gpx(&format!("<trk/><trk>{start}{end}</trk>")), "", &[]),
        (gpx(&format!("<trk/><trk>{start}{end}</trk>")), "--track 2 --track 1", &[]),
        (
            gpx(&format!("<trk>{end}</trk><trk><name>b</name>{start}{end}</trk>")),
            "--track name=b --track 1",
            &[],
        ),
        (
            format!(r#"{{"type": "Feature", "geometry": null}} {line}"#),
            "",
            &["no geometry (feature 1)"],
        ),
    ] {
        against_a_parallel(&text).run(&format!("frechet a b.csv --json {flags}")).gives(0.0, words);
    }
    let folder = against_a_parallel(&gpx(&format!("<trk/><trk>{start}</trk>")));
    folder.run("frechet a b.csv --track 1").fails(2, &["track 1 is empty"]);
}

#[test]
fn the_register_says_which_systems_are_degrees() {
    let apart = |first: u32, second: u32| {
        let [a, b] = [(first, 48.0), (second, 48.001)]
            .map(|(code, y)| format!("SRID={code};POINT (11 {y})"));
        Folder::with(&[("a", &a), ("b", &b)]).run("frechet a b --json")
    };
    for (code, distance) in [
        (4647, 0.001),
        (4087, 0.001),
        (7415, 0.001),
        (900_913, 0.001),
        (4979, STEP),
        (9067, STEP),
        (5498, STEP),
    ] {
        assert_near(&apart(code, code).json()["value"], distance, distance * 1e-5);
    }
    assert!(apart(4326, 4267).stderr.contains("datum WGS 84, and b has NAD27"));
    assert_eq!(apart(4326, 4979).stderr, "");
    apart(123_456, 123_456).fails(2, &["123456", "--coordinates"]);
    apart(4807, 4807).fails(2, &["--coordinates"]);
}

#[test]
fn picked_columns_keep_their_degrees() {
    let folder =
        against_a_parallel("n,car_lat,car_lon,gps_lat,gps_lon\n1,0,0,48,11\n2,0,0,48,11.001\n");
    for columns in ["gps_lon,gps_lat", "gps_lat,gps_lon", "5,4"] {
        let found = folder.json(&format!("frechet a b.csv --columns {columns} --columns 2,1"));
        assert_near(&found["value"], STEP, 1e-3);
    }
}

#[test]
fn a_country_is_labelled_with_a_warning() {
    let folder = Folder::with(&[("p", "lon,lat\n-122.3,47.6\n-80.2,25.8\n-157.9,21.3\n")]);
    let run = folder.run("label p --json");
    assert!(run.stderr.contains("distortion"), "{run:?}");
    assert_near(&run.json()["witness"]["labels"][2]["lonlat"][0], -157.9, 1e-9);
    folder.write("p", "lon,lat\n0,0\n120,0\n-120,0\n0,80\n0,-80\n");
    folder.run("label p").fails(2, &["too large to project"]);
}

#[test]
fn xml_is_in_the_encoding_that_it_declares() {
    let folder = Folder::with(&[]);
    let points =
        b"<wpt lat='1' lon='1'><name>\xa3\xf3d\xbc</name></wpt><wpt lat='2' lon='1'/></gpx>";
    folder.write("p", [&b"<?xml version='1.0' encoding='ISO-8859-2'?><gpx>"[..], points].concat());
    assert_eq!(folder.json("label p")["witness"]["labels"][0]["name"], "Łódź");
}
