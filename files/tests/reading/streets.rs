//! OpenStreetMap in each of its formats.

use boxsort::route::Traffic::{self, Backward, Forward, TwoWay};
use boxsort_files::{Graph, Message, Profile, Reader, Source};

/// The tags of some ways, and their traffic for anyone, a car, a bike and a walker.
const WAYS: [(&str, [Option<Traffic>; 4]); 25] = [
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
    ("highway=road oneway=yes cycleway=opposite_lane", CONTRAFLOW),
    ("highway=road oneway=yes cycleway:right=lane cycleway:left=opposite", CONTRAFLOW),
    ("highway=road oneway=yes cycleway:left:oneway=-1", CONTRAFLOW),
    ("highway=road oneway:bicycle=-1", [Some(TwoWay), Some(TwoWay), Some(Backward), Some(TwoWay)]),
    ("highway=path oneway:foot=yes", [Some(TwoWay), None, Some(TwoWay), Some(Forward)]),
    ("route=ferry", [Some(TwoWay); 4]),
    ("route=ferry motor_vehicle=no", [Some(TwoWay), None, Some(TwoWay), Some(TwoWay)]),
    ("highway=proposed bicycle=yes", [None; 4]),
    ("highway=razed", [None; 4]),
    ("highway=busway bicycle=designated", [Some(TwoWay), None, Some(TwoWay), None]),
    ("highway=service access=emergency", [Some(TwoWay), None, None, None]),
    ("highway=service vehicle=psv", [Some(TwoWay), None, None, Some(TwoWay)]),
    ("highway=track vehicle=agricultural;forestry", [Some(TwoWay), None, None, Some(TwoWay)]),
    ("highway=track access=private;delivery", [Some(TwoWay); 4]),
    ("highway=pedestrian motor_vehicle=delivery", [Some(TwoWay), Some(TwoWay), None, Some(TwoWay)]),
    ("highway=trunk motorroad=yes", [Some(TwoWay), Some(TwoWay), None, None]),
];

const CONTRAFLOW: [Option<Traffic>; 4] = [Some(Forward), Some(Forward), Some(TwoWay), Some(TwoWay)];

fn tags(way: usize) -> impl Iterator<Item = (&'static str, &'static str)> {
    WAYS[way].0.split(' ').map(|tag| tag.split_once('=').unwrap())
}

/// The way n has the id 100 + n, and runs from the node n to the next, which lie n thousandths of a degree east.
fn xml() -> Vec<u8> {
    let nodes = (0..=WAYS.len()).map(|id| format!("<node id='{id}' lat='0' lon='0.{id:03}'/>"));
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
            "geometry":{{"type":"LineString","coordinates":[[0.{way:03},0],[0.{:03},0]]}}}}"#,
            100 + way,
            packed.join(","),
            way + 1
        )
    };
    let features: Vec<_> = (0..WAYS.len()).map(feature).collect();
    format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, features.join(",")).into()
}

fn overpass() -> Vec<u8> {
    let node = |id| format!(r#"{{"type":"node","id":{id},"lat":0,"lon":0.{id:03}}}"#);
    let way = |way: usize| {
        let tags =
            Vec::from_iter(tags(way).map(|(key, value)| format!(r#""{key}":"{value}""#))).join(",");
        format!(
            r#"{{"type":"way","id":{},"nodes":[{way},{}],"tags":{{{tags}}}}}"#,
            100 + way,
            way + 1
        )
    };
    let elements = Vec::from_iter((0..WAYS.len()).map(way).chain((0..=WAYS.len()).map(node)));
    format!(r#"{{"version":0.6,"elements":[{}]}}"#, elements.join(",")).into()
}

/// The features of a collection, each after a record separator.
fn sequence() -> Vec<u8> {
    let text = String::from_utf8(geojson(false)).unwrap();
    let features = text.split_once('[').unwrap().1.trim_end_matches("]}");
    format!("\x1e{}", features.replace(r#",{"type":"Feature""#, "\n\x1e{\"type\":\"Feature\""))
        .into()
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
    packed_blob(kind, 1, block)
}

/// The field says how the block is compressed.
fn packed_blob(kind: &str, field: usize, block: &[u8]) -> Vec<u8> {
    let blob = bytes(field, block);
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
    for file in [xml(), pbf(), geojson(false), geojson(true), overpass(), sequence()] {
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
    for file in [xml(), pbf(), overpass()] {
        for len in (0..file.len()).step_by(3) {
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
    assert!(changes.filter(is_refused).count() > file.len() / 4);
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

/// A file of one block with these strings and ways, and the nodes 0 and 1.
fn pbf_of(strings: &[&[u8]], ways: &[u8]) -> Vec<u8> {
    let node =
        |id: usize| bytes(1, &[number(1, 2 * id), number(8, 0), number(9, 2000 * id)].concat());
    let strings: Vec<u8> = strings.iter().flat_map(|text| bytes(1, text)).collect();
    let block =
        [bytes(1, &strings), bytes(2, &[node(0), node(1)].concat()), bytes(2, ways)].concat();
    let mut packed = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packed, &block).unwrap();
    [blob("OSMHeader", &[]), packed_blob("OSMData", 3, &packed.finish().unwrap())].concat()
}

/// It has the tags of the strings 0 to 3, and some more fields.
fn way(more: &[u8]) -> Vec<u8> {
    bytes(3, &[&number(1, 7), &bytes(2, &[0, 2]), &bytes(3, &[1, 3]), more].concat())
}

#[test]
fn a_pbf_that_cannot_be_read_says_why() {
    let requiring = |feature: &str| blob("OSMHeader", &bytes(4, feature.as_bytes()));
    let endless =
        pbf_of(&[b"name", b"a", b"highway", b"road"], &way(&bytes(8, &vec![0; 5_000_000])));
    for (file, words) in [
        (requiring("HistoricalInformation"), "history"),
        (requiring("Teleports"), "\"Teleports\""),
        ([blob("OSMHeader", &[]), packed_blob("OSMData", 6, b"data")].concat(), "LZ4"),
        (endless, "limit"),
    ] {
        assert!(read(&Reader::new(), &file).unwrap_err().to_string().contains(words), "{words}");
    }
}

#[test]
fn ways_share_their_strings_even_if_those_are_not_utf_8() {
    let map =
        pbf_of(&[b"name", b"Stra\xdfe", b"highway", b"road"], &way(&bytes(8, &[0, 2])).repeat(2));
    let map = read(&Reader::new(), &map).unwrap();
    assert_eq!(map.name(0), Some("Stra\u{fffd}e"));
    assert!(std::ptr::eq(map.name(0).unwrap(), map.name(1).unwrap()));
}

#[test]
fn a_location_that_a_way_lacks_is_no_place() {
    let missing = [&[0, 0][..], &varint(2 * i32::MAX as usize)].concat();
    let places = [bytes(8, &[0, 2, 2]), bytes(9, &missing), bytes(10, &missing)].concat();
    let map = read(&Reader::new(), &pbf_of(&[b"name", b"a", b"highway", b"road"], &way(&places)));
    assert_eq!(map.unwrap().edges().len(), 1);
}

#[test]
fn a_closed_way_that_is_also_an_area_keeps_its_direction() {
    let feature = |kind: &str, corners: &str| {
        let tags = r#""properties":{"highway":"primary","junction":"roundabout"}"#;
        format!(
            r#"{{"type":"Feature",{tags},"geometry":{{"type":"{kind}","coordinates":{corners}}}}}"#
        )
    };
    let area = feature("MultiPolygon", "[[[[0,0],[1,0],[0,1],[0,0]]]]");
    let both = area.clone() + &feature("LineString", "[[0,1],[1,0],[0,0],[0,1]]");
    let map = read(&Reader::new(), both.as_bytes()).unwrap();
    assert_eq!((map.edges().len(), map.edges()[0]), (3, [[0.0, 1.0], [1.0, 0.0]]));
    assert_eq!(read(&Reader::new(), area.as_bytes()).unwrap().edges().len(), 3);
}
