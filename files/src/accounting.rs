//! The property test of the first rule: changing any number of an input changes what is parsed, or
//! is covered by a note.

use rand::{RngExt, SeedableRng, seq::IndexedRandom, seq::SliceRandom};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::columns::{Column, Form, NAME, Purpose, SHAPE, X, Y};
use super::file::{Content, File};
use super::{Source, reader::Reading};

/// In a template, a pair of these stands for a number. Between them, with slashes, is what a note
/// about that number may name, apart from its line.
const NUMBER: char = '@';

const SERIES: [Form; 1] = [Form::new(Purpose::Series, &[Column::time("x"), Column::number("y")])];
const PLACES: [Form; 1] = [Form::new(Purpose::Set, &[X, Y, NAME])];
const CURVE: [Form; 2] = [Form::new(Purpose::Track, &[X, Y]), Form::new(Purpose::Track, &[SHAPE])];

/// What is parsed and what is noted, unless the text is refused.
fn parse(text: &str, forms: &[Form]) -> Option<(String, Vec<String>)> {
    let mut file = File::open(Source::stream("f", text.as_bytes()), Reading::default()).ok()?;
    let parsed =
        match file.content(forms, Reading { skip_missing: true, ..Reading::default() }).ok()? {
            Content::Table(table) => format!("{table:?}"),
            Content::Shapes(mut shapes) => {
                shapes.keep(shapes.has_lines(), &mut file.ledger);
                shapes.parts.iter().map(|part| format!("{:?}", shapes.points(part))).collect()
            }
        };
    Some((parsed, file.ledger.notes().map(|note| note.to_string()).collect()))
}

/// Changes each number in turn. Returns whether the text was read at all.
fn check(template: &str, forms: &[Form], random: &mut Random) -> bool {
    let pieces: Vec<&str> = template.split(NUMBER).collect();
    let numbers: Vec<u32> = pieces.iter().map(|_| random.random_range(1000..8000)).collect();
    let fill = |changed: usize| -> String {
        let number = |at: usize| f64::from(numbers[at] + u32::from(at == changed)) / 100.0;
        let piece = |at: usize| {
            if at.is_multiple_of(2) { pieces[at].into() } else { format!("{:.2}", number(at)) }
        };
        (0..pieces.len()).map(piece).collect()
    };
    let text = fill(0);
    let Some((parsed, notes)) = parse(&text, forms) else { return false };
    for at in (1..pieces.len()).step_by(2) {
        let line = format!("line {}", 1 + pieces[..at].concat().matches('\n').count());
        let names_it = |note: &String| {
            let places = note.split(['(', ')']).nth(1).unwrap_or("");
            let mut names = pieces[at].split('/').chain([&*line, "…"]);
            names.any(|name| places.split(", ").any(|place| place.trim_matches('"') == name))
        };
        let is_read = parse(&fill(at), forms).is_none_or(|(other, _)| other != parsed);
        assert!(
            is_read || notes.iter().any(names_it),
            "{line}, {} of\n{text}\n{notes:?}",
            pieces[at]
        );
    }
    true
}

fn table(random: &mut Random) -> String {
    let gap = *[",", ";", "\t", " ", " | "].choose(random).unwrap();
    let mut names = ["x", "y", "depth", "note", "flow"][..random.random_range(2..=5)].to_vec();
    names.shuffle(random);
    let header = *["", "# ", "none"].choose(random).unwrap();
    let row = |random: &mut Random| {
        let cell = |(at, &name): (usize, &&str)| match name {
            "note" => "calm".into(),
            _ if random.random_bool(0.02) => "NA".into(),
            _ => format!("@{name}/{}@", at + 1),
        };
        names.iter().enumerate().map(cell).collect::<Vec<String>>().join(gap)
    };
    // With fewer rows a third column could rise by chance, and pass for the time of a track.
    let mut lines: Vec<String> = (0..random.random_range(8..11)).map(|_| row(random)).collect();
    if header != "none" {
        let at = if header.is_empty() && random.random_bool(0.1) { 2 } else { 0 };
        lines.insert(at, header.to_owned() + &names.join(gap));
    }
    for _ in 0..random.random_range(0..3) {
        let at = random.random_range(0..=lines.len());
        let odd = match random.random_range(0..6) {
            0 => "Survey of the river".into(),
            1 => String::new(),
            2 => format!("#{}", row(random)),
            3 => format!("{}{gap}@@", row(random)),
            4 => format!("range{gap}@@{gap}@@"),
            _ => vec!["m"; names.len()].join(gap),
        };
        lines.insert(at, odd);
    }
    lines.join("\n")
}

/// A start, the features that may follow it, and an end. `#` is the number of the feature.
const MAPS: [(&str, &[&str], &str); 5] = [
    (
        "",
        &["POINT (@#@ @#@)", "LINESTRING (@#@ @#@, @#@ @#@)", "MULTILINESTRING (EMPTY, (@#@ @#@))"],
        "",
    ),
    (
        "wkt;name\n",
        &["POINT (@#@ @#@);a", "POLYGON ((@#@ @#@, @#@ @#@));b", "LINESTRING EMPTY;c"],
        "",
    ),
    (
        "",
        &[
            r#"{"coordinates": [@#@, @#@], "type": "Point"}"#,
            r#"{"type": "Feature", "geometry": {"type": "MultiPoint", "coordinates": [[@#@, @#@]]}}"#,
            r#"{"type": "Polygon", "coordinates": [[[@#@, @#@]], [[@#@, @#@]]]}"#,
            r#"{"type": "Feature", "geometry": null}"#,
        ],
        "",
    ),
    (
        "<gpx>",
        &[
            "<wpt lat='@#@' lon='@#@'/>",
            "<trk><trkpt lat='@@' lon='@@'/><trkpt lat='@@' lon='@@'><fix>none</fix></trkpt></trk>",
            "<rte><rtept lat='@@' lon='@@'><g:rpt lat='@@' lon='@@'/></rtept><wpt lat='@@' lon='@@'/></rte>",
        ],
        "</gpx>",
    ),
    (
        "<kml>",
        &[
            "<Placemark><Point><coordinates>@#@,@#@</coordinates></Point></Placemark>",
            "<Placemark><g:Track><g:coord>@#@ @#@</g:coord></g:Track></Placemark>",
            "<Placemark><Quad><coordinates>@@,@@</coordinates></Quad></Placemark>",
        ],
        "</kml>",
    ),
];

#[test]
fn every_number_of_a_table_is_parsed_or_noted() {
    let random = &mut Random::seed_from_u64(1);
    let forms = [&SERIES[..], &PLACES, &CURVE].into_iter().cycle().take(90);
    assert!(forms.filter(|forms| check(&table(random), forms, random)).count() > 30);
}

#[test]
fn every_number_of_a_map_is_parsed_or_noted() {
    let random = &mut Random::seed_from_u64(2);
    for (start, features, end) in MAPS.into_iter().cycle().take(100) {
        let feature = |number| {
            features.choose(random).unwrap().replace('#', &format!("feature {number}")) + "\n"
        };
        let template = [start, &(1..=4).map(feature).collect::<String>(), end].concat();
        assert!(check(&template, &CURVE, random), "{template}");
    }
}
