//! OpenStreetMap in each of its formats, and trips on projected maps.

use boxsort::route::Traffic::{self, Backward, Forward, TwoWay};
use boxsort_files::{Graph, Message, Profile, Projection, Reach, Reader, Source};

use crate::common::{curve, source};

/// The tags of some ways, and their traffic for anyone, a car, a bike and a walker.
const WAYS: [(&str, [Option<Traffic>; 4]); 9] = [
    ("highway=residential", [Some(TwoWay); 4]),
    ("waterway=river", [None; 4]),
    (
        "highway=primary junction=roundabout",
        [Some(Forward), Some(Forward), Some(Forward), Some(TwoWay)],
    ),
    ("highway=motorway", [Some(Forward), Some(Forward), None, None]),
    ("highway=motorway oneway=no", [Some(TwoWay), Some(TwoWay), None, None]),
    (
        "highway=service oneway=-1 oneway:bicycle=no",
        [Some(Backward), Some(Backward), Some(TwoWay), Some(TwoWay)],
    ),
    ("highway=steps", [Some(TwoWay), None, None, Some(TwoWay)]),
    ("highway=footway bicycle=yes", [Some(TwoWay), None, Some(TwoWay), Some(TwoWay)]),
    ("highway=service access=private foot=yes", [Some(TwoWay), None, None, Some(TwoWay)]),
];

fn tags(way: usize) -> impl Iterator<Item = (&'static str, &'static str)> {
    WAYS[way].0.split(' ').map(|tag| tag.split_once('=').unwrap())
}

/// The way n has the id 100 + n, and runs from the node n to the next, which lie n thousandths of a degree east.
fn xml() -> Vec<u8> {
    let nodes = (0..=WAYS.len()).map(|id| format!("<node id='{id}' lat='0' lon='0.00{id}'/>"));
    let ways = (0..WAYS.len()).map(|way| {
        let tags: String =
            tags(way).map(|(key, value)| format!("<tag k='{key}' v='{value}'/>")).collect();
        format!("<way id='{}'><nd ref='{way}'/><nd ref='{}'/>{tags}</way>", 100 + way, way + 1)
    });
    format!("<osm version='0.6'>{}</osm>", nodes.chain(ways).collect::<String>()).into()
}

/// GDAL gives `highway` a property, and packs the other tags into one.
fn geojson(is_packed: bool) -> Vec<u8> {
    let feature = |way: usize| {
        let (packed, own): (Vec<_>, Vec<_>) =
            tags(way).partition(|(key, _)| is_packed && *key != "highway");
        let packed: Vec<_> =
            packed.iter().map(|(key, value)| format!(r#"\"{key}\"=>\"{value}\""#)).collect();
        let own: String = own.iter().map(|(key, value)| format!(r#""{key}":"{value}","#)).collect();
        format!(
            r#"{{"type":"Feature","properties":{{{own}"osm_id":{},"other_tags":"{}"}},
            "geometry":{{"type":"LineString","coordinates":[[0.00{way},0],[0.00{},0]]}}}}"#,
            100 + way,
            packed.join(","),
            way + 1
        )
    };
    let features: Vec<_> = (0..WAYS.len()).map(feature).collect();
    format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, features.join(",")).into()
}

fn varint(value: usize) -> Vec<u8> {
    if value < 128 {
        vec![value as u8]
    } else {
        [vec![value as u8 | 128], varint(value >> 7)].concat()
    }
}

fn number(field: usize, value: usize) -> Vec<u8> {
    [varint(field << 3), varint(value)].concat()
}

fn bytes(field: usize, value: &[u8]) -> Vec<u8> {
    [&varint(field << 3 | 2), &varint(value.len()), value].concat()
}

fn blob(kind: &str, block: &[u8]) -> Vec<u8> {
    let blob = bytes(1, block);
    let header = [bytes(1, kind.as_bytes()), number(3, blob.len())].concat();
    [&(header.len() as u32).to_be_bytes(), &header[..], &blob].concat()
}

/// Signed numbers are doubled, and a way's nodes are differences.
fn pbf() -> Vec<u8> {
    let node =
        |id: usize| bytes(1, &[number(1, 2 * id), number(8, 0), number(9, 20_000 * id)].concat());
    let nodes: Vec<u8> = (0..=WAYS.len()).flat_map(node).collect();

    let mut strings = vec![""];
    let mut ways = Vec::new();
    for way in 0..WAYS.len() {
        let keys: Vec<u8> = (strings.len() as u8..).step_by(2).take(tags(way).count()).collect();
        let values: Vec<u8> = keys.iter().map(|key| key + 1).collect();
        strings.extend(tags(way).flat_map(<[_; 2]>::from));
        let fields = [
            number(1, 100 + way),
            bytes(2, &keys),
            bytes(3, &values),
            bytes(8, &[2 * way as u8, 2]),
        ];
        ways.extend(bytes(3, &fields.concat()));
    }

    let strings: Vec<u8> = strings.iter().flat_map(|text| bytes(1, text.as_bytes())).collect();
    let block = [bytes(1, &strings), bytes(2, &nodes), bytes(2, &ways)].concat();
    [blob("OSMHeader", &bytes(4, b"OsmSchema-V0.6")), blob("OSMData", &block)].concat()
}

fn read(reader: &Reader, file: &[u8]) -> Result<Graph, Message> {
    reader.streets(Source::stream("f", file), &mut Vec::new())
}

#[test]
fn every_format_follows_one_set_of_rules() {
    let profiles =
        [Profile::Car, Profile::Bike, Profile::Foot].map(|own| Reader::new().with_profile(own));
    for file in [xml(), pbf(), geojson(false), geojson(true)] {
        for (traveller, reader) in [Reader::new()].iter().chain(&profiles).enumerate() {
            let map = read(reader, &file).unwrap();
            let edge = |edge| {
                (map.id(edge).unwrap().to_owned(), map.traffic(edge), map.edges()[edge][0][0])
            };
            let way = |way: usize| {
                Some(((100 + way).to_string(), WAYS[way].1[traveller]?, way as f64 / 1e3))
            };
            let found: Vec<_> = (0..map.edges().len()).map(edge).collect();
            assert_eq!(found, (0..WAYS.len()).filter_map(way).collect::<Vec<_>>());
        }
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    for file in [xml(), pbf()] {
        for len in 0..file.len() {
            assert!(read(&Reader::new(), &file[..len]).is_err(), "{len}");
        }
    }
}

#[test]
fn a_corrupt_byte_causes_no_panic() {
    let file = pbf();
    let is_refused = |&(at, bit): &(usize, u8)| {
        let mut file = file.clone();
        file[at] ^= bit;
        read(&Reader::new(), &file).is_err()
    };
    let changes = (0..file.len()).flat_map(|at| [(at, 1), (at, 128)]);
    assert!(changes.filter(is_refused).count() > file.len() / 2);
}

#[test]
fn nodes_in_one_place_keep_their_ids_until_they_are_snapped() {
    let text = String::from_utf8(xml()).unwrap().replace("lon='0.003'", "lon='0.001'");
    let mut map = read(&Reader::new(), text.as_bytes()).unwrap();
    assert_eq!(map.edges()[0][1], map.edges()[1][1]);
    assert_ne!(map.nodes(0)[1], map.nodes(1)[1]);
    map.snap(0.0);
    assert_eq!(map.nodes(0)[1], map.nodes(1)[1]);
}

/// The values are PROJ's, without grids.
#[test]
fn a_trip_in_degrees_is_taken_to_its_maps_plane() {
    for (system, fix, wanted) in [
        ("EPSG:32632", "9.3,47.6", [522_551.1, 5_271_887.0]),
        ("EPSG:3857", "9.3,47.6", [1_035_271.3, 6_040_565.2]),
        ("EPSG:2263", "-73.9,40.7", [1_011_978.1, 194_321.2]),
    ] {
        let mut map =
            Reader::new().streets(source("x1,y1,x2,y2\n0,0,1,1\n"), &mut Vec::new()).unwrap();
        map.set_system(system).unwrap();
        let (mut trip, _) = curve(&Reader::new(), &format!("lon,lat\n{fix}\n")).unwrap();
        let inputs = &mut [map.located(), trip.located()];
        assert!(Projection::apply(inputs, None, Reach::Map, &mut Vec::new()).unwrap().is_none());

        let [x, y] = trip.xy()[0];
        assert!(f64::hypot(x - wanted[0], y - wanted[1]) < 0.5, "{system}: {x}, {y}");
    }
}
