//! What the other columns of a track say about it.

use std::num::NonZero;

use boxsort_files::{Reader, Remedy, Track};

use crate::common::{assert_says, curve, source};

/// Points that go east, with a cell before each.
fn track(name: &str, cells: &[&str]) -> String {
    let rows = cells.iter().enumerate().map(|(row, cell)| format!("{cell},9.{row},47\n"));
    format!("{name},lon,lat\n") + &rows.collect::<String>()
}

fn gpx(points: &[(&str, &str)]) -> String {
    let point = |(at, time): &(&str, &str)| {
        format!("<trkpt lat='{at}' lon='{at}'><time>{time}</time></trkpt>\n")
    };
    format!(
        "<gpx><trk><trkseg>\n{}</trkseg></trk></gpx>",
        points.iter().map(point).collect::<String>()
    )
}

#[test]
fn rows_out_of_order_are_told() {
    for (text, words) in [
        (
            track("Time", &["2023-05-17 08:02", "2023-05-17 08:01", "2023-05-17 08:00"]),
            "newest were first",
        ),
        (
            track("timestampMs", &["1684310400000", "1684310580000", "1684310460000"]),
            "line 4: the time goes back;",
        ),
        (
            track("date,time", &["5/18/23,08:00", "5/17/23,09:00", "5/17/23,10:00"]),
            "line 3: the time goes back;",
        ),
        (track("shape_pt_sequence", &["9", "10", "2"]), "line 4: the sequence goes back"),
        (
            gpx(&[("1", "2023-05-17T08:02:00Z"), ("2", "2023-05-17T08:01:00Z")]),
            "at point 2, the time goes back",
        ),
    ] {
        assert_says(&curve(&Reader::new(), &text).unwrap().1, words, None);
    }
}

#[test]
fn rows_in_order_get_no_note_and_a_trip_their_times() {
    for text in [
        track("t", &["95", "100", "160"]),
        track("timestampMs", &["1684310395000", "1684310400000", "1684310460000"]),
        track("time", &["23:59:55", "00:00:00", "00:01:00"]),
        track("date,time", &["1/12/23,23:59:55", "1/13/23,00:00:00", "1/13/23,00:01:00"]),
        track("DATE,TIME", &["230517,235955", "230518,000000", "230518,000100"]),
        track("time,time_diff", &["5,9", "10,5", "70,60"]),
    ] {
        let mut notes = Vec::new();
        let trips = Reader::new().trips(source(&text), &mut notes).unwrap();
        let times = trips[0].1.times();
        assert_eq!([times[1] - times[0], times[2] - times[1]], [5.0, 60.0], "{text}");
        assert_eq!((notes, curve(&Reader::new(), &text).unwrap().1), (vec![], vec![]), "{text}");
    }
}

#[test]
fn each_track_has_its_own_order() {
    let text = track("trip_id,time", &["a,5", "a,6", "b,1", "b,2"]);
    let mut notes = Vec::new();
    assert_eq!(Reader::new().curves(source(&text), &mut notes).unwrap().len(), 2);
    assert_eq!(notes, []);
}

#[test]
fn a_row_with_no_fix_is_told_or_skipped() {
    for (name, good, bad) in [
        ("VALID", "SPS", "No fix"),
        ("fix_type", "3", "0"),
        ("status", "A", "V"),
        ("mode", "3D", "invalid"),
    ] {
        let text = track(name, &[good, bad, good]);
        let (points, notes) = curve(&Reader::new(), &text).unwrap();
        assert_eq!(points.xy().len(), 3);
        assert_says(&notes, "line 3: by their status", Some(Remedy::SkipMissing));

        let (points, notes) = curve(&Reader::new().with_skip_missing(true), &text).unwrap();
        assert_eq!(points.xy(), [[9.0, 47.0], [9.2, 47.0]]);
        assert_says(&notes, "1 point with no fix (line 3)", None);
    }
}

#[test]
fn a_lone_point_at_null_island_is_refused_or_skipped() {
    for text in
        [gpx(&[("40", ""), ("0", ""), ("40.5", "")]), "lat,lon\n40,40\n0,0\n40.5,40.5\n".into()]
    {
        let refusal = curve(&Reader::new(), &text).unwrap_err();
        assert_says(&[refusal], "line 3: a point at longitude 0", Some(Remedy::SkipMissing));
        let (points, _) = curve(&Reader::new().with_skip_missing(true), &text).unwrap();
        assert_eq!(points.xy(), [[40.0; 2], [40.5; 2]]);
    }
    for near in [["0.001", "0.002"], ["2", "4"]] {
        let text = gpx(&[("0", ""), (near[0], ""), (near[1], "")]);
        assert_eq!(curve(&Reader::new(), &text).unwrap().0.xy().len(), 3);
    }
}

#[test]
fn movers_that_take_turns_are_told_apart() {
    let rows: String = (0..4).map(|step| format!("31,9.{step},47\n58,9.{step},49\n")).collect();
    let text = |name: &str| format!("{name},lon,lat\n{rows}");
    for name in ["MMSI", "vehicle"] {
        assert_says(
            &[curve(&Reader::new(), &text(name)).unwrap_err()],
            "2 tracks",
            Some(Remedy::TrackNumber),
        );
    }
    for name in ["bird_id", "collar"] {
        assert_says(
            &curve(&Reader::new(), &text(name)).unwrap().1,
            "2 groups",
            Some(Remedy::TrackWhere),
        );
    }
    for name in ["MMSI", "bird_id", "collar"] {
        let second = Reader::new().with_track(Track::Number(NonZero::new(2).unwrap()));
        assert_eq!(
            curve(&second, &text(name)).unwrap().0.xy(),
            [9.0, 9.1, 9.2, 9.3].map(|lon| [lon, 49.0])
        );
    }

    // An attribute that flickers makes no track shorter.
    assert_eq!(
        curve(&Reader::new(), &track("cell_id", &["1", "2", "1", "2", "1", "2"])).unwrap().1,
        []
    );
}

#[test]
fn a_loggers_kinds_of_point_are_no_vehicles() {
    let trips = |tags: &str| {
        let rows = tags.split(' ').zip(0..).map(|(tag, x)| format!("{tag},{x},0\n"));
        let text = format!("TAG,x,y\n{}", rows.collect::<String>());
        let mut notes = Vec::new();
        (Reader::new().curves(source(&text), &mut notes).unwrap().len(), notes.len())
    };
    for marks in ["T T C T T V T T", "T T T T T T T C", "T C T C C T", "log log poi log log"] {
        assert_eq!(trips(marks), (1, 0), "{marks}");
    }
    for animals in ["A A A B B B", "k1 k1 k1 k1 k1 k1 k2 k2"] {
        assert_eq!(trips(animals), (2, 0), "{animals}");
    }
}

#[test]
fn a_trips_clock_may_be_hours_and_minutes() {
    let text = "date,time,x,y\n2021-01-30,0659,0,0\n2021-01-30,0701,5,0\n";
    let trips = Reader::new().trips(source(text), &mut Vec::new()).unwrap();
    assert_eq!(trips[0].1.times()[1] - trips[0].1.times()[0], 120.0);
}
