//! Compressed files.

use std::io::Read;

use boxsort_files::{Message, Reader, Source};

const TABLE: &[u8] = "\u{feff}x,y\n1,2\n3,4\n".as_bytes();

fn all_of(mut reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).unwrap();
    bytes
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    all_of(flate2::read::GzEncoder::new(bytes, flate2::Compression::best()))
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    all_of(bzip2::read::BzEncoder::new(bytes, bzip2::Compression::fast()))
}

fn values(bytes: &[u8]) -> Result<Vec<f64>, Message> {
    Ok(Reader::new().series(Source::stream("f", bytes), &mut Vec::new())?.y().to_vec())
}

#[test]
fn all_members_are_read_and_a_cut_is_refused() {
    for pack in [gzip, bzip2] {
        let whole = pack(TABLE);
        assert_eq!(values(&whole), Ok(vec![2.0, 4.0]));
        assert_eq!(values(&[whole.clone(), pack(b"5,6\n")].concat()), Ok(vec![2.0, 4.0, 6.0]));
        assert!((0..whole.len()).all(|len| values(&whole[..len]).is_err()));
        assert!(values(&pack(&whole)).unwrap_err().to_string().contains("twice"));
    }
}

#[test]
fn what_a_file_unpacks_to_is_bounded() {
    let bomb = gzip(&[b'\n'; 1 << 18]).repeat(256);
    assert!(values(&bomb).unwrap_err().to_string().contains("200 times its own size"));
}
