//! Whatever a table holds is used, or is plainly not data, or is named in a note.

use crate::common::{Folder, Run};

fn fit(text: &str, flags: &str) -> Run {
    Folder::with(&[("p", text)]).run(&format!("theil-sen p --json {flags}"))
}

#[test]
fn a_clean_table_gets_no_note() {
    for (text, flags) in [
        ("x,y\n1,2\n2,4\n", ""),
        ("# Levels at 2 weirs\n#\n# year flow mean\n1 9 2\n2 7 4\n", "--columns year,mean"),
        ("id,site,x,y\n1,weir,1,2\n2,weir,2,4\n", ""),
        ("x,y\n(s),(m)\n1,2\n2,4\n", ""),
        (
            "site\tdate\tflow\n5s\t10d\t8n\nA\t2024-01-01\t2\nA\t2024-01-02\t4\n",
            "--columns date,flow",
        ),
        ("Year,Month,Value\n2023,12,1\n2024,1,63\n", ""),
        ("year,month,day,level\n2024,2,28,1\n2024,3,1,5\n", ""),
        ("3 Mar 2024,1\n5 Mar 2024,5\n", ""),
        ("time,y\n2024-03-01 12:00,1\n2024-03-01 24:00,2\n", ""),
        ("2024-03-01 12:00:00 +0200 1\n2024-03-02 11:00:00 +0100 3\n", ""),
        ("9,9\nx,y\n1,2\n2,4\n", "--header 2"),
        ("site,x,y\na,1,2\nb,1,9\na,2,4\nb,2,0\n", "--track site=a"),
    ] {
        fit(text, flags).gives(2.0, &[]);
    }
}

#[test]
fn what_is_left_out_is_named_with_its_flag() {
    fit("1 2 7 8\n2 4 9 1\n", "").gives(2.0, &["2 columns (3, 4)", "--columns"]);
    fit("x,y,z\n1,2,7\n2,4,9\n", "").gives(2.0, &["\"z\"", "--columns"]);
    fit("1,2\n2,4\n3,6,9\n", "").gives(2.0, &["line 3", "--columns"]);
    fit("x,y\nlow,high\n1,2\n2,4\n", "").gives(2.0, &["line 2"]);
    fit("level\n1\n3\nNA\n7\n", "--skip-missing").gives(2.0, &["number of the row", "line 4"]);
    fit("site,x,y\na,1,2\na,2,4\nb,1,2\nb,2,4\n", "").gives(2.0, &["\"site\"", "--track"]);
}

#[test]
fn a_second_reading_is_refused() {
    fit("# year month decimal mean\n2001 1 2001.04 370\n2001 2 2001.12 371\n", "")
        .fails(2, &["--columns"]);
    fit("a,1,2\nname,x,y\np,2,4\nq,3,6\n", "").fails(2, &["line 1", "--header 2"]);
    fit("date,obs,y\n2024-01-01,00:00,1\n2024-01-01,12:00,2\n", "")
        .fails(2, &["\"obs\"", "--columns"]);
    fit("id x y flag\n7 1 2 0\n2 4 1\n9 3 6 0\n", "").fails(2, &["line 3", "short"]);
}

#[test]
fn a_fill_value_is_named_or_doubted() {
    let text = "x,y\n1,2\n2,4\n3,-9999.0\n4,8\n5,10\n6,12\n";
    fit(text, "").gives(2.0, &["line 4", "--missing=-9999"]);
    fit(text, "--missing -9999").fails(2, &["line 4", "--skip-missing"]);
    fit(text, "--missing -9999 --skip-missing").gives(2.0, &["skipped 1 row"]);
    fit("x,y\n1,2\n2,****\n3,M\n4,8\n", "--missing M --skip-missing")
        .gives(2.0, &["skipped 2 rows"]);
    fit("x,y\n1,995\n2,997\n3,999\n", "").gives(2.0, &[]);
}

#[test]
fn trips_in_one_table_are_not_joined_unasked() {
    let folder = Folder::with(&[
        ("line", "x,y\n0,1\n8,1\n"),
        ("blocks", "id,x,y\n7,0,0\n7,8,0\n3,0,-4\n3,8,-4\n"),
        ("mixed", "x,y,trip_id\n0,0,a\n0,-4,b\n8,0,a\n8,-4,b\n"),
        ("wkt", "trip,wkt\na,POINT (0 0)\na,POINT (8 0)\nb,POINT (0 -4)\nb,POINT (8 -4)\n"),
        ("counted", "id,x,y\n1,0,0\n2,4,0\n3,8,0\n"),
    ]);
    for file in ["blocks", "mixed", "wkt"] {
        let run = |flags: &str| folder.run(&format!("frechet {file} line --json {flags}"));
        run("").fails(2, &["2 tracks", "--track"]);
        run("--track 3 --track 1").fails(2, &["no track 3"]);
        run("--track 1").gives(1.0, &[]);
        run("--track 2 --track 1").gives(5.0, &[]);
        assert_eq!(run("--track all").code, Some(0));
    }
    folder.run("frechet counted line --json").gives(1.0, &[]);
    folder.run("match-graphs line mixed --json").gives(1.0, &["separate lines", "--track"]);
}

#[test]
fn every_edge_of_a_graph_is_read() {
    let against = |files: &[(&str, &str)]| {
        let folder = Folder::with(files);
        folder.write("trip", "x,y\n0,1\n8,1\n");
        folder.run(&format!("match-graphs trip {} --json", files[0].0))
    };
    let vertices = ("vertices", "id,x,y\nA,0,0\nD,8,0\nM,0,30\n");
    for edges in ["from,to\nA,D\nM,A\n", "A,D\nM,A\n", "e1 A D\ne2 M A\n"] {
        against(&[vertices, ("edges", edges)]).gives(1.0, &[]);
    }
    against(&[vertices, ("edges", "from,to\nA,D\n")]).gives(1.0, &["vertices", "line 4"]);
    let shaped = "u,v,geometry\n1,2,\"LINESTRING (0 -9, 0 0, 8 0)\"\n2,1,\n";
    against(&[("nodes", "osmid,x,y\n1,0,-9\n2,8,0\n"), ("edges", shaped)]).gives(1.0, &[]);
    for text in [
        "0,\"LINESTRING (0 0, 8 0)\"\n1,\"LINESTRING (0 30, 0 0)\"\n",
        "x,y,x_next,y_next\n0,0,8,0\n0,30,0,0\n",
        "x0,y0,x1,y1\n0,0,8,0\n0,30,0,0\n",
    ] {
        against(&[("g", text)]).gives(1.0, &[]);
    }
    for text in ["x,y,p,q\n0,0,8,0\n0,30,0,0\n", "x,y,geometry\n0,0,\"LINESTRING (0 0, 8 0)\"\n"] {
        against(&[("g", text)]).fails(2, &["--columns"]);
    }
}

#[test]
fn a_hairline_gap_is_told_and_can_be_closed() {
    let folder = Folder::with(&[("h", "0,3\n8,3\n"), ("g", "0,0,4,0\n4.0001,0,8,0\n")]);
    folder
        .run("match-graphs h g --json")
        .gives(5.0, &["g, line 1", "ends 0.0001 from", "--snap 0.00011"]);
    folder.run("match-graphs h g --json --snap 0.00011").gives(3.0, &[]);
    folder.run("match-graphs h g --json --snap 1e-5").gives(5.0, &["--snap"]);
    folder.run("match-graphs h g --snap -1").fails(2, &["--snap"]);
    folder.write("g", (0..=80).map(|x| format!("{},0\n", f64::from(x) / 10.0)).collect::<String>());
    assert!(folder.run("match-graphs h g --snap 0.2").stderr.contains("chain"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_is_too_large_for_memory_is_refused() {
    let folder = Folder::with(&[("p", &"1,2\n".repeat(1 << 15))]);
    std::fs::File::options().write(true).open(folder.path("p")).unwrap().set_len(1 << 30).unwrap();
    for input in ["\"$0\" theil-sen p", "cat p | \"$0\" theil-sen -"] {
        let run = folder.shell(&format!("ulimit -v 200000; {input}"));
        run.fails(2, &["too large for the memory"]);
    }
}
