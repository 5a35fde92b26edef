//! `fit`, and its tables as the compilers take them.

use crate::common::{Folder, assert_near};

fn csv(points: impl IntoIterator<Item = [f64; 2]>) -> String {
    points.into_iter().map(|[x, y]| format!("{x},{y}\n")).collect()
}

fn parabola() -> String {
    csv((0..=40).map(|x| [x, x * x].map(f64::from)))
}

#[test]
fn a_parabola_has_its_known_error() {
    let folder = Folder::with(&[("in", &parabola())]);
    for flags in ["--pieces 4", "--error 13", "--pieces 4 --scheduler bisection --svg fit.svg"] {
        let answer = folder.json(&format!("fit in {flags}"));
        assert_near(&answer["value"], 12.5, 2e-8);
        assert_near(&answer["witness"]["pieces"][3][3], 1587.5, 1e-5);
        assert_eq!(answer["pieces"], 4);
        assert!(answer["witness"]["points"].as_array().unwrap().len() >= 8);
    }
    assert!(folder.svg_texts("fit.svg").contains(&"The largest error of 4 pieces is 12.5".into()));
}

#[test]
fn dated_groups_get_a_row_each() {
    let log = "site,day,level\na,2024-01-01,1\nb,2024-01-01,5\na,2024-01-02,3\na,2024-01-03,1\n";
    let run = Folder::with(&[("in", log)]).run("fit in --error 0 --by site");
    assert_eq!(run.stdout, "site,points,pieces,value,error\na,3,2,0,\nb,1,1,0,\n");
}

#[test]
fn what_cannot_be_fitted_is_named() {
    let folder = Folder::with(&[
        ("in", "0,1\n1,0\n1,2\n"),
        ("halves", "0.5,1\n1,2\n"),
        ("far", "-1e17,0\n1,0\n2,10\n3,0\n"),
        ("limit", "0,1\n1,<2\n"),
    ]);
    folder.run("fit in --error 0.5").fails(1, &["x = 1", "too far apart"]);
    folder.run("fit far --error 0.1").fails(2, &["x = 2", "too close"]);
    folder.run("fit in --pieces 1 --table t.h --svg t.h").fails(2, &["same file"]);
    folder.run("fit in --pieces 0").fails(2, &["1 at least"]);
    folder.run("fit in").fails(2, &["--pieces", "--error"]);
    folder.run("fit in --pieces 1 --relative").fails(2, &["2", "y is 0"]);
    folder.run("fit limit --pieces 1").fails(2, &["non-detect"]);
    folder.run("fit in --pieces 1 --table t.c").fails(2, &[".h, .rs or .csv"]);
    folder.run("fit halves --pieces 1 --table t.h --scale 1").fails(2, &["0.5 is not"]);
    folder.run("fit in --pieces 1 --table t.h --scale 1e10").fails(2, &["--scale 1000000000 "]);
    assert!(!folder.path("t.h").exists());
}

#[test]
fn a_table_that_turns_back_or_loses_digits_gets_a_warning() {
    let late = csv((0..9).map(|x| [1.7e9 + f64::from(x), x.into()]));
    let folder = Folder::with(&[("late", &late)]);

    let ramps = csv([0, 10, 20, 20, 20, 20, 30, 40]
        .into_iter()
        .zip(0..)
        .map(|(y, x)| [x, y].map(f64::from)));
    let run = folder.pipe("fit - --pieces 2 --shape lines --table t.csv", &ramps);
    assert!(run.stderr.contains("only rise, but the table falls from x = 3 to 4"), "{run:?}");

    let tied = folder.pipe("fit - --pieces 1 --table t.h", "0,0\n0,10\n1,1\n1,11\n2,2\n2,12\n");
    assert_eq!(tied.stderr, "");

    let coarse =
        folder.pipe("fit - --error 0.55 --table t.h --scale 3", "0,0\n1,1\n2,4\n3,9\n4,16\n");
    assert!(coarse.stderr.contains("a larger --scale"), "{coarse:?}");
    let wide = folder.pipe("fit - --error 0.01 --relative", "0,1e9\n1,1e-8\n");
    assert!(wide.stderr.contains("over --error"), "{wide:?}");
    assert!(folder.run("fit late --pieces 1 --table t.h").stderr.contains("7 digits"));
    assert_eq!(folder.run("fit late --pieces 1 --table t.h --scale 1").stderr, "");
}

/// Compiles all tables into one program for each language, and compares what they give at every point with `table_error`.
#[cfg(target_os = "linux")]
#[test]
fn compiled_tables_have_the_error_that_they_state() {
    let celsius =
        |code: f64| 1.0 / (1.0 / 298.15 + (code / (4096.0 - code)).ln() / 3950.0) - 273.15;
    let thermistor = Vec::from_iter((64..=4032).map(|code| [code.into(), celsius(code.into())]));
    let [least, most] = [i32::MIN, i32::MAX].map(f64::from);
    let extreme = vec![[least, -2.14e9], [least + 1.0, 2.14e9], [0.0, 7.3], [most, -2.14e9]];

    // A file's name, its function, the points, the flags and the scale.
    let cases = [
        ("sin", "sin_table", &thermistor, "--pieces 8", None),
        ("10k-ntc", "table_10k_ntc", &thermistor, "--pieces 32", Some(100.0)),
        ("static", "static_table", &thermistor, "--pieces 9 --shape lines", Some(1e7)),
        ("x", "x", &thermistor, "--error 3 --shape steps", None),
        ("a*);b", "a___b", &extreme, "--pieces 2", Some(1.0)),
    ];

    let folder = Folder::with(&[]);
    let mut c = "#include <stdio.h>\n".to_owned();
    let (mut rust, mut c_main, mut rust_main) = (String::new(), String::new(), String::new());
    let mut wanted = Vec::new();
    for (index, &(file, function, points, flags, scale)) in cases.iter().enumerate() {
        let input = format!("in{index}\\");
        folder.write(&input, csv(points.iter().copied()));
        let scaling = scale.map_or(String::new(), |scale| format!("--scale {scale}"));
        let [answer, _] = ["h", "rs"].map(|kind| {
            folder.json(&format!("fit {input} {flags} {scaling} --table {file}.{kind}"))
        });
        wanted.push(["value", "table_error"].map(|key| answer[key].as_f64().unwrap()));

        let arguments = [least, most].into_iter().chain(points.iter().map(|point| point[0]));
        let arguments = String::from_iter(arguments.map(|x| format!("{x:?},")));
        let (c_type, rust_type) =
            if scale.is_some() { ("int32_t", "i32") } else { ("float", "f32") };
        c +=
            &format!("#include \"{file}.h\"\nstatic const double in{index}[] = {{{arguments}}};\n");
        c_main += &format!(
            "for (size_t i = 0; i < sizeof in{index} / 8; i++) printf(\"%.17g\\n\", (double){function}(({c_type})in{index}[i]));\n"
        );
        rust += &format!("include!(\"{file}.rs\");\n");
        rust_main += &format!(
            "for at in [{arguments}] {{ println!(\"{{}}\", f64::from({function}(at as {rust_type}))); }}\n"
        );
    }
    folder.write("main.c", format!("{c}int main(void) {{\n{c_main}}}\n"));
    folder.write("tables.rs", format!("#![no_std]\n{rust}"));
    folder.write("main.rs", format!("use tables::*;\nfn main() {{\n{rust_main}}}\n"));

    let [from_c, from_rust] = [
        "cc -std=c99 -O2 -ftrapv -Wall -Wextra -Wconversion -Wpedantic -Werror main.c -o c && ./c",
        "rustc -D warnings --crate-type lib tables.rs && rustc --edition 2021 --extern tables=libtables.rlib main.rs && ./main",
    ]
    .map(|script| {
        let run = folder.shell(script);
        assert_eq!(run.code, Some(0), "{}", run.stderr);
        Vec::from_iter(run.stdout.lines().map(|line| line.parse::<f64>().unwrap()))
    });
    assert!(from_c == from_rust);

    let mut results = &from_c[..];
    for ((file, _, points, _, scale), [value, stated]) in cases.into_iter().zip(wanted) {
        let [before, beyond, own @ ..] = results.split_off(..points.len() + 2).unwrap() else {
            unreachable!()
        };
        assert_eq!((Some(before), Some(beyond)), (own.first(), own.last()), "{file}");

        let errors =
            own.iter().zip(points).map(|(y, point)| (y / scale.unwrap_or(1.0) - point[1]).abs());
        assert_eq!(errors.fold(0.0, f64::max), stated, "{file}");
        assert!(stated <= value + scale.map_or(1e-4, f64::recip), "{file}");
    }
}
