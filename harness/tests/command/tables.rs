//! Tables as people have them: each gives the result of the clean file, or says why it cannot.

use crate::common::{Folder, Run, assert_near};

/// The points that the other files spell in their own ways.
const CLEAN: &str = "x,y\n1,-2.5\n2,1000.5\n5,2997.5\n";

fn fit(bytes: impl AsRef<[u8]>, flags: &str) -> Run {
    let folder = Folder::with(&[]);
    folder.write("p.csv", bytes);
    folder.run(&format!("theil-sen p.csv --json {flags}"))
}

#[track_caller]
fn reads_clean(bytes: impl AsRef<[u8]>, flags: &str) {
    let run = fit(&bytes, flags);
    let text = String::from_utf8_lossy(bytes.as_ref());
    assert_eq!(run.code, Some(0), "{text:?}: {run:?}");
    let found = run.json();
    assert_eq!(
        (&found["value"], &found["intercept"]),
        (&750.0.into(), &(-499.5).into()),
        "{text:?}"
    );
}

#[test]
fn encodings_and_line_ends() {
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("Température °C\n{CLEAN}").replace('\n', end);
        for text in [text.clone(), format!("\u{feff}{text}")] {
            reads_clean(&text, "");
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                reads_clean(text.encode_utf16().flat_map(bytes).collect::<Vec<_>>(), "");
            }
        }
        reads_clean(text.chars().map(|c| c as u8).collect::<Vec<_>>(), "");
    }
}

#[test]
fn separators_and_spellings_of_numbers() {
    for text in [
        "x;y\n1;-2,5\n2;1000,5\n5;2997,5",
        "x;y\n1;-2,5\n2;1.000,5\n5;2.997,5",
        "x;y\n1;−2,5\n2;1\u{a0}000,5\n5;2 997,5",
        "x;y\n1;-2.5\n2;1'000.5\n5;2'997.5",
        "x\ty\n1\t-2,5\n2\t1000,5\n5\t2997,5",
        "  x    y\n  1   -2.5\n  2 1000.5\n  5 2997.5",
        "1 -2,5\n2 1000,5\n5 2997,5",
        "1, -2.5\n2, 1000.5\n5, 2997.5",
        "sep=;\nx;y\n1;-2.5\n2;1000.5\n5;2997.5",
        "\"x\",\"y\"\n\"1\",\"-2,5\"\n\"2\",\"1000,5\"\n\"5\",\"2997,5\"",
        "x,y\n1,(2.5)\n2,\"1,000.5\"\n5,\"2,997.5\"",
        "x,y\n+1e0,-.25E+1\n2.,1.0005D3\n5,29975e-1",
        "```\n| x | y |\n|---|---|\n| 1 | -2.5 |\n| 2 | 1000.5 |\n| 5 | 2997.5 |\n```",
    ] {
        reads_clean(text, "");
    }
}

#[test]
fn headers_titles_and_further_columns() {
    for text in [
        "1,-2.5\n2,1000.5\n5,2997.5",
        "Run 7, 2024\n\n# made by hand\nx,y,\n1,-2.5,\n\n,,\n2,1000.5 # odd\n5,2997.5,\n",
        "note,Y,X\n\"a, \"\"b\"\"\nc\",-2.5,1\n,1000.5,2\nd,2997.5,5",
        ",x,y\n0,1,-2.5\n1,2,1000.5\n2,5,2997.5",
        ",dose,effect\n0,1,-2.5\n1,2,1000.5\n2,5,2997.5",
        ",0,1\n0,1,-2.5\n1,2,1000.5\n2,5,2997.5",
        "\"x\" \"y\"\n\"1\" 1 -2.5\n\"2\" 2 1000.5\n\"3\" 5 2997.5",
        "# y x\n-2.5 1\n1000.5 2\n2997.5 5",
        "\"dose\" \"effect\"\n\"1\" 1 -2.5\n\"2\" 2 1000.5\n\"3\" 5 2997.5",
        "   dose  effect\n0     1    -2.5\n1     2  1000.5\n2     5  2997.5",
        "#,dose,effect\n1,1,-2.5\n2,2,1000.5\n3,5,2997.5",
        "y_m,id,posX\n-2.5,7,1\n1000.5,8,2\n2997.5,9,5",
        "Station,4711\nElevation,120\n\ndose,effect\n1,-2.5\n2,1000.5\n5,2997.5",
        "x,y\ns,m/s\n1,-2.5\n2,1000.5\n5,2997.5",
        " x | y\n---+---\n 1 | -2.5\n 2 | 1000.5\n 5 | 2997.5\n(3 rows)\n",
        "Y [mm],X (s)\n-2.5,1\n1000.5,2\n2997.5,5",
        "x,y\n-,[mm]\n1,-2.5\n2,1000.5\nx,y\n5,2997.5",
    ] {
        reads_clean(text, "");
    }
}

#[test]
fn columns_are_picked_by_name_or_number() {
    let text = "id,effect,dose\n7,-2.5,1\n8,1000.5,2\n9,2997.5,5";
    reads_clean(text, "--columns Dose,effect");
    reads_clean(text, "--columns 3,2");
    fit(text, "").fails(2, &["\"dose\"", "--columns"]);
    fit(text, "--columns dose,size").fails(2, &["no column \"size\""]);
    fit(text, "--columns 0,1").fails(2, &["no column \"0\""]);
    fit("x,y,y\n1,2,3\n2,3,4", "").fails(2, &["two columns"]);
}

#[test]
fn a_missing_value_is_refused_or_skipped() {
    for gap in ["", "NA", "nan", "#N/A", "#NV", ".", "null", "-"] {
        let text = format!("{CLEAN}9,{gap}\n{gap},4\n");
        fit(&text, "").fails(2, &["p.csv, line 5", "missing", "--skip-missing"]);
        reads_clean(&text, "--skip-missing");
        assert!(fit(&text, "--skip-missing").stderr.contains("skipped 2 rows"));
    }
    fit(format!("{CLEAN}9,1O\n"), "--skip-missing").fails(2, &["line 5", "\"1O\""]);
}

#[test]
fn what_can_be_read_in_two_ways_is_refused() {
    let text = "x;y\n1;1,250\n2;3,250";
    fit(text, "").fails(2, &["line 2", "1.25 or 1250", "--decimal"]);
    assert_near(&fit(text, "--decimal comma").json()["value"], 2.0, 0.0);
    assert_near(&fit(text, "--decimal point").json()["value"], 2000.0, 0.0);
    fit("x;y\n1;1,5\n2;2.5", "").fails(2, &["line 3", "decimal comma"]);
    fit("x,y\n1,2\n2,1,000", "").fails(2, &["line 3", "needs quotes"]);
    fit("x,y\n1,10,5\n2,20,5", "").fails(2, &["line 2", "needs quotes"]);
    fit(",heat,rain\n2024-01-01,1,10\n2024-01-02,2,30", "").fails(2, &["--columns"]);

    let text = "date,y\n01/02/2024,1\n01/03/2024,30";
    fit(text, "").fails(2, &["line 2", "--date-order"]);
    assert_near(&fit(text, "--date-order dmy").json()["value"], 1.0, 0.0);
    assert_near(&fit(text, "--date-order mdy").json()["value"], 29.0, 0.0);
}

#[test]
fn dates_in_the_usual_spellings() {
    // Two days apart, over a leap day.
    for [first, second] in [
        ["2024-02-28", "2024-03-01"],
        ["2024/2/28", "2024/3/1"],
        ["28.02.2024", "01.03.2024"],
        ["28/02/24", "01/03/24"],
        ["2/28/2024", "3/1/2024"],
        ["28 Feb 2024", "1 Mar 2024"],
        ["28-Feb-24", "01-Mar-24"],
        ["\"February 28th, 2024\"", "\"March 1st, 2024\""],
        ["2024-02-28 13:30", "2024-03-01 13:30:00"],
        ["28feb2024", "01MAR2024"],
        ["2024年2月28日", "2024年3月1日"],
        ["20240228T093000Z", "20240301T093000Z"],
        ["Wed Feb 28 09:30:00 2024", "Fri Mar  1 09:30:00 2024"],
        ["2024-02-28 09:30:00 CET", "2024-03-01 10:30:00 CEST"],
        ["2/28/2024 1:30 PM", "3/1/2024 1:30 PM"],
        ["2024-02-28T12:00:00.000Z", "2024-03-01T17:30:00+05:30"],
        ["\"Wed, 28 Feb 2024 12:00:00 GMT\"", "\"Fri, 01 Mar 2024 07:00:00 -0500\""],
    ] {
        for header in ["", "when,level\n", ",level\n"] {
            let found = fit(format!("{header}{first},1.5\n{second},7.5\n"), "").json();
            assert_eq!((&found["value"], &found["per"]), (&3.0.into(), &"day".into()), "{first}");
        }
    }
    for text in [
        "date,y\n20240228,1\n20240301,7",
        "timestamp,y\n20240228235800,1\n20240301235800,7",
        "date,y\n2024022823,1\n2024030123,7",
        "month,y\n202312,1\n202401,94",
        "date,y\n12.2023,1\n01.2024,94",
        "date,y\nDec-23,1\nJan-24,94",
    ] {
        assert_eq!(fit(text, "").json()["value"], 3.0, "{text}");
    }
    fit("date,y\n2023-02-28,1\n2023-02-29,7", "").fails(2, &["line 3", "calendar"]);
    fit("t,y\n2024-01-01T00:00Z,1\n2024-01-02T00:00,7", "").fails(2, &["line 3", "time zone"]);
}

#[test]
fn a_year_that_may_come_first_needs_the_flag() {
    for mark in ["-", "/", "."] {
        let text = "date,value\n24-01-30,1\n24-01-31,2\n24-02-01,3\n".replace('-', mark);
        fit(&text, "").fails(2, &["line 2", "--date-order ymd"]);
        assert_eq!(fit(&text, "--date-order ymd").json()["value"], 1.0);
        let text = "date,value\n30-01-24,1\n31-01-24,2\n01-02-24,3\n".replace('-', mark);
        assert_eq!(fit(&text, "").json()["value"], 1.0);
    }
    let named = "date,value\n24-Jan-30,1\n24-Jan-31,366\n";
    assert_eq!(fit(named, "").json()["value"], 1.0);
    assert_eq!(fit(named, "--date-order ymd").json()["value"], 365.0);
    fit("date,value\n240130,1\n240131,2\n", "--date-order ymd").gives(1.0, &[]);
    fit("date,value\n240130,1\n240131,2\n", "").fails(2, &["--date-order ymd"]);
    fit("date,value\n45001,1\n45002,2\n", "--date-order ymd").fails(2, &["is numbers"]);
    fit("date,value\n99-01-30,1\n99-01-31,2\n", "").fails(2, &["--date-order ymd"]);
    assert!(fit("date,value\nJan-30,1\nJan-31,2\n", "").stderr.contains("a month and a year"));
    assert_eq!(fit("date,value\nJan-23,1\nFeb-23,2\n", "").stderr, "");
}

#[test]
fn eight_digits_are_a_date_or_get_a_warning() {
    let rows = "20240130,1\n20240131,2\n20240201,3\n20240202,4\n";
    for name in ["timestamp", "day"] {
        assert_eq!(fit(format!("{name},value\n{rows}"), "").json()["value"], 1.0);
    }
    assert!(fit(rows, "").stderr.contains("--date-order ymd"));
}

#[test]
fn the_sign_of_a_unit_is_dropped_if_every_row_has_it() {
    reads_clean("x,y\n1,-$2.50\n2,\"$1,000.50\"\n5,\"$2,997.50\"\n", "");
    reads_clean("x,y\n1,($2.50)\n2,$1000.50\n5,$2997.50\n", "");
    reads_clean("Jahr;Preis\n1;-2,50 €\n2;1.000,50 €\n5;2.997,50 €\n", "");
    reads_clean(CLEAN.replace("x,y", "year,95%"), "");
    reads_clean("1°,-2.5%\n2°,1000.5%\n5°,2997.5%\n", "");
    fit("x,y\n1,5%\n2,0.06\n", "").fails(2, &["line 3", "unit"]);
    fit("x,y\n1,$5\n2,€6\n", "").fails(2, &["line 3", "unit"]);
    fit("x,y\n1,5\n2,1$6\n", "").fails(2, &["line 3", "not a number"]);
    let long = format!("x,y\n{}{}", "1,5%\n".repeat(500), "2,0.06\n".repeat(500));
    fit(long, "").fails(2, &["line 502", "unit"]);
}

#[test]
fn picked_dates_take_a_time_of_day_and_no_duration() {
    let hourly = "Date,Time,Temp,Wind\n2024-01-01,00:00,1,9\n2024-01-01,06:00,2,9\n";
    for columns in ["Date,Temp", "Date,Time,Temp", "1,2,3"] {
        assert_eq!(fit(hourly, &format!("--columns {columns}")).json()["value"], 4.0);
    }
    fit(hourly, "--columns Date,Wind,Temp").fails(2, &["--columns"]);
    let runs = "Date,Time,Distance\n2024-01-01,22:30,5\n2024-01-02,25:10,6\n";
    assert_eq!(fit(runs, "--columns Date,Distance").json()["value"], 1.0);
}

#[test]
fn a_logger_has_two_rows_under_its_header() {
    let text = "\"TOA5\",\"CR1000\",\"1234\"\n\"TIMESTAMP\",\"RECORD\",\"Temp\"\n\"TS\",\"RN\",\"Deg C\"\n\
        \"\",\"\",\"Avg\"\n\"2024-01-01 00:00:00\",0,1.5\n\"2024-01-02 00:00:00\",1,3.5\n";
    assert_eq!(fit(text, "--columns TIMESTAMP,Temp").json()["value"], 2.0);
}

#[test]
fn a_time_of_day_in_its_own_column_joins_the_date() {
    for (text, flags) in [
        ("date,time,value\n2024-01-01,06:00,1\n2024-01-02,18:00,73", ""),
        ("Time,Level,Date\n6:00 AM,1,2024-01-01\n6:00 PM,73,2024-01-02", ""),
        ("Datum;Uhrzeit;Wert\n01.01.2024;06:00;1\n02.01.2024;18:00;73", ""),
        ("date time level\n2024-01-01 06:00 1\n2024-01-02 18:00 73", ""),
        ("2024-01-01,06:00,1\n2024-01-02,18:00,73", ""),
        ("date,time,a,b\n2024-01-01,06:00,0,1\n2024-01-02,18:00,0,73", "--columns date,b"),
        ("time,value\n06:00,1\n18:00,25", ""),
    ] {
        assert_near(&fit(text, &format!("--per hour {flags}")).json()["value"], 2.0, 0.0);
    }
    fit("date,time,y\n2024-01-01,06:00,1\n2024-01-02,,73", "").fails(2, &["line 3", "missing"]);
}

#[test]
fn what_is_no_table_is_named() {
    for (bytes, cause) in [
        (&b"PK\x03\x04"[..], "save the table as CSV"),
        (b"\x1f\x8b\x08", "compressed"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0", "not text"),
        (b"\xff\xfex\0,", "UTF-16"),
        (b"x,y\n1,\"2\n3,4\n", "quote"),
        (b"x,y\n", "no rows"),
        (b"\x0e\x10\x64\x08\0\0\0\0.FIT", "FIT file; convert it with gpsbabel"),
        (b"\0\0\x27\x0a\0\0", "shapefile; convert it with ogr2ogr"),
        (b"\0\0\0\x0d\x0a\x09OSMHeader", "a map format"),
        (b"$GPGGA,123519,4807.038,N,01131.000,E,1\n", "NMEA; convert it with gpsbabel"),
        (b"POINT (1 2)", "not a table"),
    ] {
        fit(bytes, "").fails(2, &["p.csv", cause]);
    }
    fit(format!("x,y\n1,{}\n", "1".repeat(1 << 20)), "").fails(2, &["line 2", "not a finite"]);
    fit(format!("x,y\n{}", "1,".repeat(1 << 18)), "").fails(2, &["line 2", "more fields"]);
}

#[test]
fn a_doubtful_encoding_or_a_total_gets_a_warning() {
    for (name, read, warning) in [
        (&b"S\xe9g\xf6"[..], "Ségö", ""),
        (b"S\xc3\xa9g\xf6", "Ségö", "stray bytes"),
        (b"\xcf\xe5\xe3\xee", "Ïåãî", "save it as UTF-8"),
        (b"Total", "Total", "line 3: this looks like a total"),
    ] {
        let folder = Folder::with(&[("square.csv", "1,1")]);
        folder.write("p.csv", [b"name,x,y\nAby,0,0\n", name, b",4,0\n"].concat());
        let run = folder.run("label p.csv --candidates square.csv --json");
        assert_eq!(run.json()["witness"]["labels"][1]["name"], read);
        assert!(run.stderr.contains(warning) && run.stderr.is_empty() == warning.is_empty());
    }
}

#[test]
fn a_guess_is_told() {
    for (text, words) in [
        ("dose,effect\n1,2\n2,4", "\"dose\" as x, \"effect\" as y"),
        ("0,1\n1.0,2.0\n2.0,4.0", "may be a header"),
        ("x,y\n#1,5\n1,2\n2,4", "1 comment like a row (line 2)"),
        ("date,y\n1/15/60,1\n1/15/70,2", "line 2: this year of two digits"),
        ("time,y\n23:00,1\n00:00,2", "line 3: all times are read as on one day"),
    ] {
        let run = fit(text, "");
        assert!(run.code == Some(0) && run.stderr.contains(words), "{run:?}");
    }
    assert_eq!(fit(format!("# made in 2024, by hand\n{CLEAN}"), "").stderr, "");
}

#[test]
fn long_tables_read_as_short_ones_do() {
    // Each row is on the line y = 2x + 1.
    type Style = (&'static str, fn(usize) -> String);
    let styles: [Style; 8] = [
        ("x,y", |x| format!("{x}.5,{}", 2 * x + 2)),
        ("y;note;x", |x| format!("{},5;a b;{x},25;", 2 * x + 1)),
        ("x y t", |x| format!("  {x}e0\t{}.0  7.5 ", 2 * x + 1)),
        ("x,y", |x| format!("{}.125,{}.250", 1 + x % 400, 3 + 2 * (x % 400))),
        ("\"\",\"x\",\"y\"", |x| format!("\"row, {x}\",\"{x}\",\"{}\"", 2 * x + 1)),
        ("x;y;note", |x| {
            format!("\"{x},5\";{};\"a{}\"", 2 * x + 2, "\"\";9".repeat(x % 701 / 700))
        }),
        ("x\ty", |x| format!("{}\t{}", x, 2 * x + 1)),
        ("id,x,y", |x| match x % 997 {
            0 => format!("\"a,9,9\nb\",{x},{}", 2 * x + 1),
            1 => "# a,9,9\n\nid,x,y".into(),
            _ => format!("p{x}, {x} ,{}", 2 * x + 1),
        }),
    ];
    for (header, row) in styles {
        let rows: String = (0..3000).map(|x| row(x) + "\n").collect();
        let text = format!("{header}\n{rows}");
        let found = fit(&text, "--confidence 0.999").json();
        assert!(["low", "high", "value"].iter().all(|key| found[key] == 2.0), "{header}");
        assert_eq!(found["intercept"], 1.0, "{header}");
        let line = format!("line {}", text.lines().count() + 1);
        fit(format!("{text}{}\n{rows}", row(5).replace('5', "5?").replace("6.", "?")), "")
            .fails(2, &[&line]);
    }
}

#[test]
fn long_tables_keep_their_dates_and_names() {
    // Long enough for threads, with odd rows in the middle.
    for end in ["\n", "\r\n", "\r"] {
        let time =
            |at: u32| format!("2024-01-01T{:02}:{:02}:{:02}Z", at / 3600, at / 60 % 60, at % 60);
        let row = |at: u32| match at {
            30_000 => format!("NA,1{end}date,value{end}{} # checked,{at}{end}", time(at)),
            _ => format!("{},{at}{end}", time(at)),
        };
        let text = format!("date,value{end}{}", (0..50_000).map(row).collect::<String>());
        fit(&text, "").fails(2, &["line 30002", "missing"]);
        let found = fit(&text, "--skip-missing --per second").json();
        assert_eq!([&found["value"], &found["intercept"]], [1.0, -1_704_067_200.0]);
        fit(text.replace(&time(40_000), "2024-01-01T25:00:00Z"), "--skip-missing")
            .fails(2, &["line 40004"]);
    }
    let names = ["plain", " Zoë ", "\"a, b\"", "\"say \"\"no\"\"\"", "NA", "#1", ""];
    let row = |at: usize| format!("{at},0,{}\r\n", names[at / 600]);
    let text = format!("x,y,name\n{}", (0..4200).map(row).collect::<String>());
    let found = Folder::with(&[("p", &text)]).json("label p");
    let read: Vec<_> =
        (0..6).map(|kind| &found["witness"]["labels"][600 * kind + 590]["name"]).collect();
    assert_eq!(read, ["plain", "Zoë", "a, b", "say \"no\"", "NA", "#1"]);
}

#[test]
fn every_row_of_a_long_table_keeps_its_place() {
    // Long enough for threads. The lowest line's zero is the largest, and it is in the middle.
    let row = |n: i32| format!("1.000000000000,{}.500000000000\n", (n - 60_000).abs() - 9);
    let text: String = (0..130_000).map(row).collect();
    for text in [text.clone(), format!("# é\n{text}"), text.replace('\n', "\r\n")] {
        let found = Folder::with(&[("l.csv", &text)]).json("median-of-lines l.csv --rank 0");
        assert_eq!(found["witness"]["index"], 60_000);
    }
    for bad in ["1e-999,1", "1,1e999", "1,2x", "1"] {
        let run = Folder::with(&[]).pipe("median-of-lines -", &format!("{text}{bad}\n1,1\n"));
        run.fails(2, &["line 130001"]);
    }
}
