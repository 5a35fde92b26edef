//! Trips on projected maps, and lengths in planes.

use boxsort_files::{Ground, Message, Origin, Projection, Reach, Reader};

use crate::common::{curve, source};

fn onto(code: u32, [lon, lat]: [f64; 2]) -> Result<[f64; 2], Message> {
    let mut map = Reader::new().streets(source("x1,y1,x2,y2\n0,0,1,1\n"), &mut Vec::new())?;
    map.set_system(&format!("EPSG:{code}"))?;
    let (mut trip, _) = curve(&Reader::new(), &format!("lon,lat\n{lon},{lat}\n"))?;
    let inputs = &mut [map.located(), trip.located()];
    assert!(Projection::apply(inputs, None, Reach::Map, &mut Vec::new())?.is_none());
    Ok(trip.xy()[0])
}

/// The values are those of PROJ 9.5.1, without grids.
#[test]
fn a_trip_in_degrees_is_taken_to_within_five_metres_or_refused() {
    for (code, fix, wanted) in [
        (32632, [9.3, 47.6], [522_551.1, 5_271_887.0]),
        (3857, [9.3, 47.6], [1_035_271.3, 6_040_565.2]),
        (2263, [-73.9, 40.7], [1_011_978.1, 194_321.2]),
        (27700, [-3.5, 55.38], [305_055.4, 610_582.4]),
        (31467, [9.0, 51.18], [3_500_073.4, 5_671_670.9]),
        (31255, [13.34, 47.59], [557.5, 272_362.7]),
        (2100, [23.94, 38.31], [494_604.8, 4_239_925.0]),
        (29902, [-8.25, 53.41], [183_423.6, 239_988.6]),
        (3844, [25.84, 45.85], [565_348.3, 483_706.4]),
        (6991, [34.93, 31.36], [193_344.7, 585_386.1]),
        (24047, [99.68, 13.04], [574_244.4, 1_441_305.7]),
        (31281, [10.69, 47.19], [27_053.9, 5_227_961.6]),
        (31290, [16.0, 47.79], [725_111.4, 5_294_643.4]),
        (28992, [5.21, 52.23], [142_893.6, 471_340.2]),
    ] {
        let [x, y] = onto(code, fix).unwrap();
        assert!(f64::hypot(x - wanted[0], y - wanted[1]) < 2.0, "{code}: {x}, {y}");
    }
    for code in [5513, 2065, 26715, 23030] {
        assert!(onto(code, [15.0, 50.0]).unwrap_err().to_string().contains("datum"), "{code}");
    }
}

#[test]
fn a_plane_is_measured_on_the_ground_unless_it_has_true_metres() {
    // One unit east, in metres, and the words of the notes.
    for (code, place, metres, words) in [
        (3857, [25.0, 60.0], Some(0.5013), "too long"),
        (2263, [-73.9, 40.7], Some(0.3048), "feet"),
        (32632, [9.3, 47.6], None, ""),
    ] {
        let (system, [x, y]) = (format!("EPSG:{code}"), onto(code, place).unwrap());
        let points = [[x, y], [x + 1000.0, y]];
        let notes = Ground::notes(&system, &points, &Origin::new("f"));
        assert_eq!(notes.len(), usize::from(metres.is_some()), "{notes:?}");

        let ground = Ground::new(&system, &points);
        assert_eq!(ground.is_some(), metres.is_some());
        if let Some((ground, metres)) = ground.zip(metres) {
            let [a, b] = points.map(|point| ground.forward(point));
            assert!(
                (f64::hypot(a[0] - b[0], a[1] - b[1]) / 1000.0 - metres).abs() < 1e-4,
                "{code}"
            );
            assert!((ground.invert(a)[1] - y).abs() < 1e-3 && notes[0].to_string().contains(words));
        }
    }
}
