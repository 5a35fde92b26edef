//! Small files that could take time or memory out of all proportion.

use boxsort_files::Reader;

use crate::common::{assert_says, curve, series, source};

#[test]
fn the_points_of_a_feature_share_its_name() {
    let text = r#"{"type":"Feature","properties":{"name":"a"},"geometry":{"type":"MultiPoint","coordinates":[[1,2],[3,4]]}}"#;
    let places = Reader::new().places(source(text), &mut Vec::new()).unwrap();
    assert!(std::ptr::eq(places.name(0).unwrap(), places.name(1).unwrap()));
}

#[test]
fn every_feature_may_name_the_system() {
    let point =
        r#"{"type":"Point","crs":{"properties":{"name":"EPSG:32632"}},"coordinates":[1,2]}"#;
    assert_eq!(curve(&Reader::new(), &point.repeat(2000)).unwrap().0.xy().len(), 2000);

    let broken = format!("{point}\n{point}\n{{\n\"type\": }}");
    assert_says(&[curve(&Reader::new(), &broken).unwrap_err()], "at line 4", None);
}

#[test]
fn a_header_may_not_be_far_longer_than_its_rows() {
    let text = |rows| format!("x,y{}\n{}", ",c".repeat(600), "1,2\n".repeat(rows));
    assert!(series(&Reader::new(), &text(3)).is_ok());
    assert_says(&[series(&Reader::new(), &text(5000)).unwrap_err()], "the limit", None);
}
