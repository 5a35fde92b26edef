//! Which line is the header, and what its names outrank.

use boxsort_files::{Reader, Remedy};

use crate::common::{assert_days, assert_says, curve, picking, series};

#[test]
fn the_header_is_above_its_units() {
    for (text, columns) in [
        (
            "TOA5,Bog,CR300,77,Std.9,CPU:a.CR3,41,Daily\nTIMESTAMP,RECORD,Depth_Avg\nTS,RN,meters\n,,Avg\n\
             2023-01-01,8,1\n2023-01-03,9,2\n",
            "TIMESTAMP,Depth_Avg",
        ),
        ("#YY MM DD WVHT\n#yr mo dy m\n2023 01 01 1\n2023 01 03 2\n", "YY,MM,DD,WVHT"),
        (
            "Year, Month, Day, Area\nYYYY, MM, DD, 10^6 sq km\n2023, 1, 1, 1\n2023, 1, 3, 2\n",
            "Year,Month,Day,Area",
        ),
        (
            "Plot Title: bog,,\n#,\"Date Time, GMT+01:00\",\"Temp, °C\"\n1,2023-01-01,1\n2,2023-01-03,2\n",
            "2,3",
        ),
        ("when,salinity,site\nUTC,PSU,\n2023-01-01,1,a\n2023-01-03,2,a\n", "when,salinity"),
    ] {
        assert_days(&Reader::new(), text, 2.0);
        assert_days(&picking(columns), text, 2.0);
    }
}

#[test]
fn a_name_outranks_a_position() {
    for text in [
        "UTM_Northing,UTM_Easting\n7,5\n",
        "UTM_N,UTM_E\n7,5\n",
        "North (m),East (m)\n7,5\n",
        "Hochwert,Rechtswert\n7,5\n",
        "gps_lat,gps_lon\ndegrees_north,degrees_east\n7,5\n",
    ] {
        let (points, notes) = curve(&Reader::new(), text).unwrap();
        assert_eq!((points.xy(), &notes[..]), (&[[5.0, 7.0]][..], &[][..]), "{text}");
    }
    for text in ["temp_c,time_s\n1,0\n2,5\n", "rain,year\n1,0\n2,5\n", "t_ms,volts\n0,1\n5,2\n"] {
        assert_days(&Reader::new(), text, 5.0);
    }
}

#[test]
fn an_assumption_is_told() {
    for (text, words) in [
        (
            "# STN,YYYYMMDD,RH\n260,20230131,1\n260,20230202,2\n",
            "reading \"YYYYMMDD\" as x, \"RH\" as y",
        ),
        ("north,2023-01-31,1\nnorth,2023-02-02,2\n", "reading 2 as x, 3 as y"),
        ("Water level  Year\n1  0\n2  2\n", "wide gaps"),
    ] {
        let (points, notes) = series(&Reader::new(), text).unwrap();
        assert_eq!(points, [[0.0, 1.0], [2.0, 2.0]], "{text}");
        assert_says(&notes, words, Some(Remedy::Columns));
    }

    let (_, notes) = series(&Reader::new(), "Water level Year\n1 0\n2 2\n").unwrap();
    assert_says(&notes, "may name them otherwise", Some(Remedy::Columns));
}
