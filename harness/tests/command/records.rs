//! `theil-sen` with seasons, lags and non-detects, and its warnings.

use rand::{RngExt, SeedableRng};
use serde_json::json;

use crate::common::{Folder, Run, assert_near};

fn fit(text: &str, flags: &str) -> Run {
    Folder::with(&[("p.csv", text)]).run(&format!("theil-sen p.csv {flags}"))
}

/// Rows of a date and a value, for ten years.
fn monthly(mut value: impl FnMut(u32, u32) -> f64) -> Vec<String> {
    let months = (0..10).flat_map(|year| (1..=12).map(move |month| (year, month)));
    months
        .map(|(year, month)| format!("{}-{month:02}-15,{}\n", 2000 + year, value(year, month)))
        .collect()
}

fn noise() -> impl FnMut() -> f64 {
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    move || rng.random_range(-1.0..1.0)
}

#[test]
fn only_readings_of_one_season_are_compared() {
    let rows =
        monthly(|year, month| f64::from(year) / 4.0 + f64::from(month % 12).sqrt().round() * 30.0)
            .concat();
    assert!(fit(&rows, "--test").stderr.contains("--season"));

    let run = fit(&rows, "--season month --per year --test --confidence 0.9 --json");
    run.gives(0.25, &[]);
    let found = run.json();
    assert_eq!(
        [&found["s"], &found["variance"], &found["low"]],
        [&json!(12 * 45), &json!(1500.0), &json!(0.25)]
    );
    let pair = &found["witness"]["pairs"][0];
    assert_eq!(pair[0]["index"].as_u64().unwrap() % 12, pair[1]["index"].as_u64().unwrap() % 12);

    // The first two are in the first week of 2020, and the last in that of 2021.
    fit("2019-12-30,1\n2020-01-02,1\n2021-01-04,4\n", "--season week --per year --json")
        .gives(3.0, &[]);
    fit("site,year,y\n7,1,5\n8,1,90\n7,2,7\n8,3,94\n", "--season site --json").gives(2.0, &[]);
    fit("x,y\n1,2\n2,3\n", "--season month").fails(2, &["--season", "not dates"]);
    fit("2020-01-01,2\n2020-02-01,3\n", "--season month").fails(1, &["no season"]);
}

#[test]
fn non_detects_may_be_written_or_marked() {
    let wanted = fit("x,y\n0,<1\n1,<1\n2,2\n3,1.5\n4,5\n5,6\n", "--test --json").json();
    assert_eq!([&wanted["s"], &wanted["non_detects"]], [&json!(12), &json!(2)]);
    for (text, flags) in [
        ("0,<1\n1,< 1\n2,2\n3,1.5\n4,5\n5,6\n", ""),
        ("<1\n<1\n2\n1.5\n5\n6\n", ""),
        ("t;lead\n0;<1,0\n1;≤1\n2;2\n3;1,5\n9;NA\n4;5\n5;6\n", "--skip-missing"),
        ("x,rmk,y\n0,<,1\n1,<,1\n2,,2\n3,E,1.5\n4,,5\n5,,6\n", "--censored rmk"),
        ("x,y,cen\n0,1,TRUE\n1,1,1\n2,2,FALSE\n3,1.5,0\n4,5,0\n5,6,0\n", "--censored cen"),
    ] {
        let found = fit(text, &format!("--test --json {flags}")).json();
        assert!(["value", "intercept", "p"].iter().all(|&key| found[key] == wanted[key]), "{text}");
    }

    let folder = Folder::with(&[("p.csv", "0,<1\n1,2\n2,4\n")]);
    folder.json("theil-sen p.csv --svg p.svg");
    assert!(folder.svg_texts("p.svg").iter().any(|text| text.starts_with("1 non-detect")));
}

#[test]
fn a_column_of_signs_is_named_wherever_they_start() {
    let rows: String =
        (0..3000).map(|x| format!("{x},{},{x}\n", if x == 2900 { "<" } else { "" })).collect();
    for flags in ["--json", "--json --columns x,y"] {
        fit(&format!("x,remark,y\n{rows}"), flags)
            .gives(1.0, &["line 2902", "remark", "--censored"]);
    }
}

#[test]
fn what_has_no_meaning_is_refused() {
    let text = "x,y,k\n0,<1,a\n1,2,>\n2,4,a\n";
    fit(text, "--lags 1").fails(2, &["--lags", "non-detects"]);
    fit(text, "--lags 1 --season k").fails(2, &["--lags", "--season"]);
    fit("x,y,k\n0,1,\n1,2,>\n", "--censored k").fails(2, &["line 3", "\">\""]);
    fit("x,y\n<0,1\n1,2\n2,3\n", "").fails(2, &["line 2"]);
    fit("x,y\n0,<1\n1,<2\n", "").fails(1, &["too few"]);
}

#[test]
fn autocorrelation_is_named_and_corrected() {
    let (mut noise, mut level) = (noise(), 0.0);
    let next = |x| {
        level = 0.9 * level + noise();
        format!("{x},{level}\n")
    };
    let rows: String = (0..200).map(next).collect();
    let plain = fit(&rows, "--test --confidence 0.9 --json");
    let corrected = fit(&rows, "--lags 5 --confidence 0.9 --json");
    assert!(plain.stderr.contains("--lags") && corrected.stderr.is_empty());

    let [plain, corrected] = [plain.json(), corrected.json()];
    let factor = corrected["correction"].as_f64().unwrap();
    assert!(factor > 3.0 && corrected["low"].as_f64() < plain["low"].as_f64());
    assert_near(&corrected["variance"], factor * plain["variance"].as_f64().unwrap(), 1e-6);

    assert!(fit("1\n10\n2\n11\n3\n12\n", "--lags 1").stderr.contains("shrinks the variance"));
    let zigzag: String = (0..40).map(|x| format!("{x},{}\n", x % 2)).collect();
    let run = fit(&zigzag, "--lags 1 --json");
    assert!(run.json()["p"].is_null() && run.stderr.contains("no p"));
}

#[test]
fn independent_noise_seldom_gets_a_warning() {
    let mut noise = noise();
    let site = |site: u32| {
        let steps = [1e6, 3.0][site as usize % 2];
        monthly(|_, _| (noise() * steps).round())
            .iter()
            .map(|row| format!("{site},{row}"))
            .collect::<String>()
    };
    let text: String = (0..1000).map(site).collect();
    let run = fit(&format!("site,date,y\n{text}"), "--by site --test");

    let more = |line: &str| line.split_once(" and ")?.1.split(' ').next()?.parse::<u32>().ok();
    let lines = run.stderr.lines().filter(|line| line.contains("misleading"));
    assert!(lines.map(|line| 1 + more(line).unwrap_or(0)).sum::<u32>() < 10, "{}", run.stderr);
    assert!(run.stderr.contains("the slope is 0 although p is small"));
}

#[test]
fn groups_may_be_by_several_columns() {
    let text = "site,what,x,y\na,Pb,0,1\na,Zn,0,1\na,Pb,1,3\na,Zn,1,0\nb,Pb,0,NA\n";
    for by in ["--by site,what", "--by site --by what"] {
        let run = fit(text, &format!("{by} --skip-missing"));
        let start = "site,what,n,value,intercept,error\na,Pb,2,2,1,\na,Zn,2,-1,1,\nb,Pb,,,,";
        assert!(run.stdout.starts_with(start) && run.stdout.contains("no points"), "{run:?}");
    }
    assert!(
        fit(text, "--by site,what --skip-missing --json")
            .stdout
            .starts_with(r#"{"group":["a","Pb"]"#)
    );
}

#[test]
fn seasons_that_follow_each_other_are_named_and_allowed_for() {
    let (mut noise, mut level) = (noise(), 0.0);
    let rows = monthly(|_, _| {
        level = 0.8 * level + noise();
        level
    });
    let plain = fit(&rows.concat(), "--season month --test --confidence 0.9 --json");
    let corrected = fit(&rows.concat(), "--season month --correlated --confidence 0.9 --json");
    assert!(plain.stderr.contains("--correlated") && corrected.stderr.is_empty());

    let [plain, corrected] = [plain.json(), corrected.json()];
    assert_eq!((&plain["value"], &plain["s"]), (&corrected["value"], &corrected["s"]));
    assert!(corrected["correction"].as_f64() > Some(2.0));
    assert!(corrected["low"].as_f64() < plain["low"].as_f64());

    assert!(fit(&rows[..60].concat(), "--season month --correlated").stderr.contains("ten years"));
    let apart = "x,y,site\n1,1,a\n2,5,b\n3,2,a\n4,7,b\n";
    assert!(fit(apart, "--season site --correlated").stderr.contains("year as x"));
    fit(apart, "--correlated").fails(2, &["--season"]);
}

#[test]
fn seasons_are_in_local_time() {
    let text = "2001-01-01T01:00+09:00,1\n2002-01-01T23:00+09:00,3\n2003-01-31T22:00-05:00,5\n";
    assert_eq!(fit(text, "--season month --per year --test --json").json()["s"], 3);
}

#[test]
fn a_batch_keeps_what_non_detects_leave() {
    let line = |x: i32| format!("a,{x},{}\n", if x == 3 { "<1".into() } else { x.to_string() });
    let text =
        format!("site,x,y\n{}b,0,<5\nb,1,<5\nb,2,8\n", (0..20).map(line).collect::<String>());
    let run = fit(&text, "--by site --test --confidence 0.95");
    let rows: Vec<_> = run.stdout.lines().collect();
    assert!(rows[1].starts_with("a,20,1,0,1,1,"), "{run:?}");
    assert!(rows[2].starts_with("b,3,,,,,2,") && rows[2].contains("too few detected"), "{run:?}");
}

#[test]
fn decimal_years_have_the_seasons_of_their_dates() {
    let value = |month: u32| (month * 37) % 11 + month % 12 * 9 + month / 12;
    let answer = |x: &dyn Fn(u32, u32) -> String, flags: &str| {
        let rows = (0..72).map(|at| format!("{},{}\n", x(2001 + at / 12, at % 12), value(at)));
        let found = fit(
            &format!("x,y\n{}", rows.collect::<String>()),
            &format!("--season month --test --json {flags}"),
        )
        .json();
        ["value", "intercept", "per", "s"].map(|key| found[key].clone())
    };
    let wanted = answer(&|year, month| format!("{year}-{:02}", month + 1), "--per year");

    let days = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
    let fractions: [&dyn Fn(u32) -> f64; 3] =
        [&|month| f64::from(month) / 12.0, &|month| (f64::from(month) + 0.5) / 12.0, &|month| {
            f64::from(days[month as usize] + 8) / 365.0
        }];
    for fraction in fractions {
        let x = |year, month| format!("{:.3}", f64::from(year) + fraction(month));
        assert_eq!(answer(&x, ""), wanted);
    }
    fit("x,y\n2001,1\n2002,2\n", "--season month").fails(2, &["decimal years"]);
}

#[test]
fn a_bare_non_detect_names_the_flag_for_its_limit() {
    let text = "x,y,mdl\n1,ND,1\n2,2,1\n3,4,1\n4,6,1\n";
    fit(text, "--columns x,y").fails(2, &["line 2", "--limit"]);
    assert_eq!(fit(text, "--limit mdl --json").json()["non_detects"], 1);
}
