//! What laboratories write for a reading that is only a limit.

use boxsort_files::{Reader, Remedy};

use crate::common::{assert_says, picking, series, source};

/// Each value, negative for a non-detect.
fn readings(reader: &Reader, text: &str) -> Vec<f64> {
    let mut notes = Vec::new();
    let series = reader.series(source(text), &mut notes).unwrap();
    assert_eq!(notes, []);
    let signed = |(row, &y): (usize, &f64)| if series.is_detected(row) { y } else { -y };
    series.y().iter().enumerate().map(signed).collect()
}

#[test]
fn a_limit_may_follow_a_word() {
    for cell in
        ["<0.4", "ND<0.4", "nd < 0.4", "ND (0.4)", "ND(<0.4)", "BDL 0.4", "0.4 U", "N.D. [0.4]"]
    {
        let text = format!("x,y\n1,{cell}\n2,3\n");
        assert_eq!(readings(&Reader::new(), &text), [-0.4, 3.0], "{cell}");
    }
    for cell in ["ND-0.4", "ND4", ">4"] {
        let refusal = series(&Reader::new(), &format!("x,y\n1,3\n2,{cell}\n")).unwrap_err();
        assert_says(&[refusal], "not a number", None);
    }
}

#[test]
fn a_limit_may_have_a_column_of_its_own() {
    let text = "x,y,mdl\n1,ND,0.4\n2,,0.5\n3,<LOD,<0.6\n4,NA,0.7\n5,<2,0.4\n6,0.3,0.4\n7,9,\n";
    let reader = Reader::new().with_limits("mdl");
    assert_eq!(readings(&reader, text), [-0.4, -0.5, -0.6, -0.7, -2.0, 0.3, 9.0]);
    assert_says(&[series(&picking("x,y"), text).unwrap_err()], "line 2", Some(Remedy::Limits));

    let marked = "x,flag,y,mdl\n1,U,0,0.4\n2,,3,0.4\n3,U,0.2,\n";
    assert_eq!(readings(&reader.clone().with_censored("flag"), marked), [-0.4, 3.0, -0.2]);

    for (row, words, remedy) in [
        ("ND,", "with no limit", None),
        ("ND,low", "the limit \"low\"", None),
        (",", "is missing", Some(Remedy::SkipMissing)),
    ] {
        let refusal = series(&reader, &format!("x,y,mdl\n1,3,1\n2,{row}\n")).unwrap_err();
        assert_says(&[refusal], words, remedy);
    }
}

#[test]
fn a_column_of_marks_that_is_not_read_is_noted() {
    let text =
        |mark: &str, other: &str| format!("x,note,y\n1,{other},3\n2,{mark},4\n3,{other},5\n");
    for reader in [Reader::new(), picking("x,y")] {
        let notes = |mark, other| series(&reader, &text(mark, other)).unwrap().1;
        assert_says(&notes(">", ""), "line 3", None);
        assert_says(&notes("≥", "<"), "above a limit", None);
        assert_says(&notes("<", ""), "non-detects", Some(Remedy::Censored));
        assert_says(&notes("ND", ""), "non-detects", Some(Remedy::Censored));
        assert_says(&notes("U", "J"), "non-detects", Some(Remedy::Censored));
        assert_eq!(notes("ND", "SD"), []);
    }
}

#[test]
fn what_is_called_missing_or_detected_is_no_non_detect() {
    let reader = Reader::new().with_limits("mdl").with_censored("flag").with_missing(["-9"]);
    for row in ["-9,", "NA,="] {
        let refusal = series(&reader, &format!("x,y,flag,mdl\n1,3,,1\n2,{row},1\n")).unwrap_err();
        assert_says(&[refusal], "is missing", Some(Remedy::SkipMissing));
    }
}

#[test]
fn a_column_of_detects_is_read_the_other_way_round() {
    for (name, signs) in
        [("detect_flag", [1.0, -2.0]), ("D_Zinc", [1.0, -2.0]), ("non_detect", [-1.0, 2.0])]
    {
        let text = format!("x,y,{name}\n1,1,Y\n2,2,N\n");
        assert_eq!(readings(&Reader::new().with_censored(name), &text), signs, "{name}");
    }
}
