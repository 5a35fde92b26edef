//! What stands above or below the rows, and may be taken for some.

use boxsort_files::{Reader, Remedy};

use crate::common::{assert_says, picking, series};

/// Twelve rows, in which `#` counts from 10.
fn rows(row: &str) -> String {
    (10..22).map(|number| row.replace('#', &number.to_string()) + "\n").collect()
}

#[test]
fn lines_with_values_above_the_table_are_skipped_with_a_note() {
    for (above, row, columns) in [
        ("Hill Farm\n 40.1 -88.3 213 m version 1\n", "# #.5 0 7 0 1", "1,2"),
        ("40.1 -88.3 213\n", "# #.5 0 7 0 1", "1,2"),
        ("40.1,-88.3,213,5\n", "#,#.5", ""),
        ("40.1 -88.3 213 m version 1\nhour level\n", "# #.5", "hour,level"),
        ("lat,lon\n40.1,-88.3\n\nday,level\n", "2021-01-#,#.5", ""),
        ("name,lat,lon\nHill,40.1,-88.3\nDale,41,-87\nday,level\n", "2021-01-#,#.5", ""),
        ("site,lat,lon\n0,40.1,-88.3\n1,41,-87\n\nsite,time,level\n", "0,2021-01-#,#.5", ""),
        ("site,lat,lon\n0,40.1,-88.3\n\nsite,time,level\n", "0,2021-01-#,#.5", "time,level"),
    ] {
        let (points, notes) = series(&picking(columns), &(above.to_owned() + &rows(row))).unwrap();
        assert_eq!((points.len(), points[0][1]), (12, 10.5), "{above}");
        assert_says(&notes, "above the table", Some(Remedy::Header(None)));
    }
}

#[test]
fn a_legend_is_no_header() {
    for legend in [
        "TG = daily mean, in tenths\n\n",
        "YYYYMMDD = date (year, month, day)\n",
        "Source: the institute, its stations, and others\n",
        "Q = quality, 0, or else 1\n\n",
    ] {
        for header in ["# STN,YYYYMMDD,TG\n\n", "STN,YYYYMMDD,TG\n"] {
            let text = [legend, header, &rows("260,202101#,#.5")].concat();
            let (points, notes) = series(&Reader::new(), &text).unwrap();
            assert_eq!((points.len(), points[1]), (12, [1.0, 11.5]), "{text}");
            assert_eq!(notes.len(), usize::from(header.starts_with('#')), "{text}");
        }
    }
}

#[test]
fn first_rows_that_lack_values_are_still_rows() {
    for above in ["9,9.5,,\n", "a,b,c,d\n9,9.5\n", "a,b,c,d\n9,9.5,err,err\n", "9,9.5,ND,<1\n"] {
        let (points, notes) =
            series(&picking("1,2"), &(above.to_owned() + &rows("#,#.5,1,1"))).unwrap();
        assert_eq!((points.len(), notes), (13, vec![]), "{above}");
    }
}

#[test]
fn a_first_row_that_differs_once_is_read_with_a_note() {
    for (first, row) in [
        ("40.1,-88.3,213,m", "#,#.5,1,1"),
        ("9,9.5,M,M", "#,#.5,1,1"),
        ("2021-01-09,9.5,off,broken", "2021-01-#,#.5,1,1"),
    ] {
        let (points, notes) = series(&picking("1,2"), &format!("{first}\n{}", rows(row))).unwrap();
        assert_eq!(points.len(), 13, "{first}");
        assert_says(&notes, "line 1: this is unlike the rows", None);
    }
}

#[test]
fn two_tables_of_one_kind_are_refused() {
    let text = "a,b\n1,2\n3,4\n\nc,d\n".to_owned() + &rows("#,#.5");
    assert_says(
        &[series(&Reader::new(), &text).unwrap_err()],
        "line 5",
        Some(Remedy::Header(Some(5))),
    );
}

#[test]
fn a_legend_below_the_table_is_skipped_and_rows_are_not() {
    let table = "site,x,y\n".to_owned() + &rows("a,#,#.5");
    let count =
        |below: &str| series(&Reader::new(), &format!("{table}\n{below}")).map(|read| read.0.len());
    assert_eq!(count("y: level at 2 m, in cm\nnotes\n\n(c) The Institute, 2001-2024\n"), Ok(12));
    assert_eq!(count("the upper hill farm,30,ND<1\n"), Ok(13));
    assert!(count("the upper hill farm,30,high\n").is_err());
}

#[test]
fn a_first_row_may_start_with_words_and_end_early() {
    let text = "land,code,week,cases,rate\nA,a,9,9.5,\n".to_owned() + &rows("A,a,#,#.5,1");
    assert_eq!(series(&picking("3,4"), &text).unwrap().0.len(), 13);
}
