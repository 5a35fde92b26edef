//! The property test of the order of evidence: shuffling named columns changes no answer.

use boxsort_files::Reader;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::common::{curve, picking, series};

/// A name, and its cell in each row.
type Column = (&'static str, fn(usize) -> String);

const ROWS: usize = 8;

const TIMES: [&[Column]; 9] = [
    &[("date", |row| format!("2023-02-{}", 10 + row))],
    &[("time_s", |row| (5 * row).to_string())],
    &[("YYYYMMDD", |row| format!("202302{}", 10 + row))],
    &[("year", |row| (1990 + row).to_string())],
    &[("Date", |row| format!("1{}.02.2023", row / 2)), ("Time", |row| format!("{}:30", row % 2))],
    &[("YEAR", |_| "2023".into()), ("DOY", |row| (1 + row).to_string())],
    &[("year", |row| (2020 + row / 4).to_string()), ("quarter", |row| (1 + row % 4).to_string())],
    &[("year", |row| (2020 + row / 4).to_string()), ("week", |row| (1 + row % 4).to_string())],
    &[
        ("YY", |_| "2023".into()),
        ("MM", |row| (1 + row / 4).to_string()),
        ("DD", |row| (1 + row % 4).to_string()),
        ("hh", |row| row.to_string()),
        ("mm", |row| (9 - row).to_string()),
    ],
];

const PLACES: [[&str; 2]; 6] = [
    ["x", "y"],
    ["lon", "lat"],
    ["shape_pt_lon", "shape_pt_lat"],
    ["UTM_Easting", "UTM_Northing"],
    ["UTM_E", "UTM_N"],
    ["Longitude (deg)", "Latitude (deg)"],
];

const LABELS: [Column; 3] = [
    ("STN", |_| "260".into()),
    ("RECORD", |row| (70 + row).to_string()),
    ("remark", |_| "calm".into()),
];

fn shuffled(columns: &[Column], random: &mut Random) -> String {
    let mut columns = columns.to_vec();
    columns.shuffle(random);
    let gap = *[",", ";", "\t"].choose(random).unwrap();
    let line = |cell: &dyn Fn(&Column) -> String| {
        columns.iter().map(cell).collect::<Vec<_>>().join(gap) + "\n"
    };
    let rows: String = (0..ROWS).map(|row| line(&|column| column.1(row))).collect();
    line(&|column| column.0.into()) + &rows
}

fn some_labels(random: &mut Random) -> Vec<Column> {
    LABELS.into_iter().filter(|_| random.random_bool(0.5)).collect()
}

#[test]
fn shuffling_the_columns_of_a_series_changes_nothing() {
    let random = &mut Random::seed_from_u64(1);
    for time in TIMES.into_iter().cycle().take(90) {
        let value: Column =
            (*["value", "T2M", "flow"].choose(random).unwrap(), |row| format!("{}.5", row * row));
        let columns = [time, &[value], &some_labels(random)].concat();

        let mut names: Vec<&str> = time.iter().map(|column| column.0).collect();
        names.shuffle(random);
        let picked = picking(&format!("{},{}", names.join(","), value.0));
        let (wanted, _) = series(&picked, &shuffled(&columns, random)).unwrap();
        assert!(wanted.is_sorted_by(|a, b| a[0] < b[0] && a[1] < b[1]), "{wanted:?}");

        let text = shuffled(&columns, random);
        assert_eq!(series(&Reader::new(), &text), Ok((wanted, vec![])), "{text}");
    }
}

#[test]
fn shuffling_the_columns_of_a_track_changes_nothing() {
    let random = &mut Random::seed_from_u64(2);
    let wanted: Vec<_> = (0..ROWS).map(|row| [row as f64 + 0.5, 40.25]).collect();
    for [x, y] in PLACES.into_iter().cycle().take(60) {
        let place: [Column; 2] = [(x, |row| format!("{row}.5")), (y, |_| "40.25".into())];
        let time =
            TIMES[..5].choose(random).filter(|time| !["year", "YYYYMMDD"].contains(&time[0].0));
        let text = shuffled(
            &[&place, time.copied().unwrap_or(&[]), &some_labels(random)].concat(),
            random,
        );
        let (points, notes) = curve(&Reader::new(), &text).unwrap();
        assert_eq!((points.xy(), &notes[..]), (&wanted[..], &[][..]), "{text}");
    }
}
