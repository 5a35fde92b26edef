//! Dates: their spellings, their parts and their order.

use boxsort_files::{DateOrder, Reader, Remedy};

use crate::common::{assert_days, assert_says, picking, series};

#[test]
fn weeks_days_of_the_year_and_quarters() {
    for (name, first, second, days) in [
        ("week", "2020-W53", "2021-W01", 7.0),
        ("when", "2020W53", "2021W02", 14.0),
        ("when", "2020-W53-5", "2021-W01-1", 3.0),
        ("yearweek", "202053", "202101", 7.0),
        ("date", "2024-366", "2025-002", 2.0),
        ("date", "2024-366T12:00", "2025-001T18:00", 1.25),
        ("date", "2023365", "2024002", 2.0),
        ("date", "2023Q4", "2024Q1", 92.0),
        ("period", "2023-Q4", "2024-Q1", 92.0),
        ("Quarter", "Q4 2023", "Q1 2024", 92.0),
        ("Quarter", "4Q2023", "1Q2024", 92.0),
        ("quarter", "20234", "20241", 92.0),
        ("period", "2023M12", "2024M01", 31.0),
        ("YYYYMMDD", "20230131", "20230202", 2.0),
        ("YYMMDD", "201201", "201203", 2.0),
        ("DDMMYYYY", "31012023", "2022023", 2.0),
        ("Date (mm/dd/yyyy)", "01/02/2023", "01/04/2023", 2.0),
        ("Date (dd/mm/yyyy)", "01/02/2023", "01/03/2023", 28.0),
    ] {
        assert_days(&Reader::new(), &format!("{name},level\n{first},1\n{second},2\n"), days);
        assert_days(&Reader::new(), &format!("value,{name}\n1,{first}\n2,{second}\n"), days);
    }
}

#[test]
fn an_unknown_date_is_refused_with_a_spelling_that_works() {
    for date in ["FY2023", "2023-H1", "2023-W54", "2023-400", "2023Q5"] {
        let refusal =
            series(&Reader::new(), &format!("date,value\n{date},1\n{date},2\n")).unwrap_err();
        assert_says(&[refusal], "2024-01-31", None);
    }
    let (_, notes) = series(&Reader::new(), "date,value\n20231,1\n20232,2\n").unwrap();
    assert_says(&notes, "2024-01-31", None);
}

#[test]
fn a_name_says_which_part_a_field_is() {
    for (names, first, second, days) in [
        ("YEAR,DOY", "2023,1", "2023,3", 2.0),
        ("Year,Day", "2023,365", "2024,1", 1.0),
        ("DOY,YEAR", "2,2023", "4,2023", 2.0),
        ("year,quarter", "2023,4", "2024,1", 92.0),
        ("year,quarter", "2023,Q4", "2024,Q1", 92.0),
        ("year,week", "2020,53", "2021,1", 7.0),
        ("Day,Month,Year", "1,2,2023", "1,3,2023", 28.0),
        ("YY,MM,DD,hh,mm", "23,2,28,18,00", "23,3,1,06,00", 0.5),
        ("year,doy,hhmm", "2023,5,1800", "2023,6,600", 0.5),
    ] {
        let text = format!("{names},level\n{first},1\n{second},2\n");
        assert_days(&Reader::new(), &text, days);
        assert_days(&picking(&format!("{names},level")), &text, days);
    }
}

#[test]
fn the_day_of_the_year_may_be_the_value() {
    let (points, _) =
        series(&Reader::new(), "lake,year,doy\nMendota,1990,75\nMendota,1991,83\n").unwrap();
    assert_eq!(points, [[1990.0, 75.0], [1991.0, 83.0]]);
}

#[test]
fn a_part_by_position_or_unread_is_told() {
    let text = "year,period,level\n2023,1,1\n2023,2,2\n";
    let (points, notes) = series(&picking("year,period,level"), text).unwrap();
    assert_eq!(points[1][0], 31.0);
    assert_says(&notes, "\"period\" is read as the month", None);

    let (_, notes) = series(&picking("year,level"), &text.replace("period", "month")).unwrap();
    assert_says(&notes, "\"month\" may be a part of the time", Some(Remedy::Columns));
}

#[test]
fn a_setting_outranks_a_name_and_a_name_the_custom() {
    let text = "date,level\n03.04.23,1\n03.05.23,2\n";
    let named = text.replace("date", "date (mm.dd.yy)");
    assert_days(&Reader::new(), text, 30.0);
    assert_days(&Reader::new(), &named, 1.0);
    assert_days(&Reader::new().with_date_order(DateOrder::Mdy), text, 1.0);
    assert_days(&Reader::new().with_date_order(DateOrder::Dmy), &named, 30.0);

    let (_, notes) = series(&Reader::new(), &text.replace(".23", ".23 9:00 AM")).unwrap();
    assert_says(
        &notes,
        "the day is taken to come first",
        Some(Remedy::DateOrder(Some(DateOrder::Mdy))),
    );
}

#[test]
fn bare_clocks_intervals_and_weeks() {
    for (name, first, second, days) in [
        ("time", "20210130:0610", "20210130:1810", 0.5),
        ("t", "2021-01-30 0600", "2021-01-31 060000", 1.0),
        ("t", "2021-01-30T0600Z", "2021-01-30T1200Z", 0.25),
        ("period", "2021-01-03T00:00/2021-01-09T00:00", "2021-01-04T00:00/06:00", 1.0),
        ("period", "2021-01-04/2021-01-10", "2021-01-11/P1W", 7.0),
        ("year_week", "2024-05", "2024-06", 7.0),
        ("YearWeek", "2020-53", "2021-01", 7.0),
        ("year_month", "2024-05", "2024-06", 31.0),
        ("hhmm", "0000", "1200", 0.5),
        ("Time (HHMMSS)", "060000", "120000", 0.25),
        ("date,time", "2021-01-30,0600", "2021-01-30,1800", 0.5),
        ("year,doy,Time", "2021,30,0", "2021,30,600", 0.25),
    ] {
        assert_days(&Reader::new(), &format!("{name},v\n{first},1\n{second},2\n"), days);
    }

    let (_, notes) = series(&Reader::new(), "time,v\n0650,1\n0700,2\n").unwrap();
    assert_says(&notes, "may be a clock", None);
}
