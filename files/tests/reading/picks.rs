//! A pick means one column.

use boxsort_files::{Reader, Remedy, Track};

use crate::common::{assert_says, picking, series};

const TEMPERATURES: &str = "t,Temp (F),Temp (°C),Rain [mm]\n1,50,10,7\n2,68,20,8\n";

fn first(reader: &Reader, text: &str) -> ([f64; 2], usize) {
    let (points, notes) = series(reader, text).unwrap();
    (points[0], notes.len())
}

#[test]
fn a_unit_tells_columns_apart() {
    for (pick, y) in [("temp (c)", 10.0), ("temp_f", 50.0), ("TEMP [°C]", 10.0), ("rain", 7.0)] {
        assert_eq!(first(&picking(&format!("t,{pick}")), TEMPERATURES), ([1.0, y], 0), "{pick}");
    }
}

#[test]
fn every_setting_refuses_a_name_that_fits_several_columns_or_none() {
    for pick in ["Temp", "temp (K)"] {
        let where_ = Track::Where { column: pick.into(), value: "50".into() };
        let rain = || picking("t,rain");
        for reader in [
            picking(&format!("t,{pick}")),
            rain().with_groups(pick),
            rain().with_seasons(pick),
            rain().with_censored(pick),
            rain().with_limits(pick),
            rain().with_track(where_),
        ] {
            let refusal = series(&reader, TEMPERATURES).unwrap_err();
            assert_says(&[refusal], "\"Temp (F)\", \"Temp (°C)\"", None);
        }
    }
    assert_says(&[series(&picking("t,v"), "t,v,v\n1,2,3\n").unwrap_err()], "its number", None);
    assert_eq!(first(&picking("t,V"), "t,v,V\n1,2,3\n"), ([1.0, 3.0], 0));
}

#[test]
fn a_name_outranks_a_number_unless_the_picks_count() {
    let depths = "t,3,2,2020\n1,30,20,7\n";
    assert_eq!(first(&picking("t,2020"), depths), ([1.0, 7.0], 0));
    assert_eq!(first(&picking("t,2"), depths), ([1.0, 20.0], 1));
    assert_eq!(first(&picking("1,2").with_header(1), depths), ([1.0, 30.0], 1));
    assert_eq!(first(&picking("1,3").with_header(1), "9,1,1\n1,2,4\n"), ([1.0, 4.0], 0));
    assert_eq!(first(&picking("2021,2020"), "site,2020,2021\na,1,2\n"), ([2.0, 1.0], 0));
    assert_says(&[series(&picking("t,60"), depths).unwrap_err()], "no column \"60\"", None);
}

#[test]
fn no_part_of_a_time_is_taken_for_its_year() {
    for header in ["Month,Day,Hour", "DOY,Hour,Minute", "Day,Month,Hour", "Hour,Minute,Second"] {
        let text = format!("{header},v\n1,3,0,5\n1,3,12,6\n");
        let refusal = series(&picking(&format!("{header},v")), &text).unwrap_err();
        assert_says(&[refusal], "is no year", Some(Remedy::Columns));
    }

    let (_, notes) = series(&picking("a,b,c,v"), "a,b,c,v\n21,3,1,5\n21,3,2,6\n").unwrap();
    assert_says(&notes, "as the year, and column \"b\" is read as the month, and", None);
}
