//! OpenStreetMap's binary format. The numbers of the fields are those of its `fileformat.proto` and `osmformat.proto`.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{borrow::Cow, cell::OnceCell, io::Read, num::NonZero, ops::Range};

use super::osm::{Elements, Node};
use super::protobuf::Fields;
use crate::message::{Checked, Fault, quoted};
use crate::{batch, extras::Extra, packed::unpacked_limit, streets};

/// The format's own limit on a block.
const LARGEST_BLOCK: u64 = 32 << 20;

/// A file may hold so many items, and so many more for each of its bytes. A real extract has under one for each.
const FREE_ITEMS: usize = 4_000_000;
const ITEMS_A_BYTE: usize = 10;

/// A node, a string, a tag and a reference are one item each. A street takes the memory of so many.
const STREET: usize = 16;

/// What the blocks of one file may still take.
struct Budget {
    bytes: AtomicUsize,
    items: AtomicUsize,
}

fn spend(left: &AtomicUsize, amount: usize) -> Checked<()> {
    let spent = left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(amount));
    spent.map(drop).or(Err("it unpacks to more than the limit for a PBF file of its size".into()))
}

pub fn read(bytes: &[u8], workers: NonZero<usize>) -> Checked<Elements> {
    let blobs = blobs(bytes)?;
    let items = FREE_ITEMS.saturating_add(ITEMS_A_BYTE.saturating_mul(bytes.len()));
    let budget = &Budget { bytes: unpacked_limit(bytes.len()).into(), items: items.into() };
    let decode = |indices: Range<usize>| {
        let mut elements = Elements::default();
        for &(kind, blob) in &blobs[indices] {
            let block = unpack(blob, budget)?;
            match kind {
                b"OSMHeader" => check_header(fields(&block)?)?,
                b"OSMData" => Block::new(fields(&block)?, budget)?.read(&mut elements)?,
                _ => return Err(broken("a block is of an unknown kind")),
            }
        }
        Ok(elements)
    };

    let mut all = Elements::default();
    batch::in_order(blobs.len(), workers, decode, |decoded| {
        if let Some(elements) = decoded.transpose()? {
            all.nodes.extend(elements.nodes);
            all.ways.extend(elements.ways);
        }
        Ok::<_, Fault>(())
    })?;
    Ok(all)
}

fn broken(cause: &str) -> Fault {
    Fault::new(format!("it is a PBF file that is cut short or corrupt: {cause}"))
}

fn fields(bytes: &[u8]) -> Checked<Fields<'_>> {
    Fields::new(bytes).ok_or_else(|| broken("a message in it is malformed"))
}

/// The kind of each block, and the blob that holds it.
fn blobs(mut rest: &[u8]) -> Checked<Vec<(&[u8], Fields<'_>)>> {
    let mut blobs = Vec::new();
    while !rest.is_empty() {
        let mut take = |len: u64| {
            let taken = len.try_into().ok().and_then(|len: usize| rest.split_off(..len));
            taken.ok_or_else(|| broken("it ends within a block"))
        };
        let len = take(4)?.iter().fold(0, |len, &byte| len << 8 | u64::from(byte));
        let header = fields(take(len)?)?;
        let blob = fields(take(header.numbers(3).last().unwrap_or(0))?)?;
        blobs.push((header.all(1).last().unwrap_or_default(), blob));
    }
    Ok(blobs)
}

fn unpack<'a>(blob: Fields<'a>, budget: &Budget) -> Checked<Cow<'a, [u8]>> {
    if let Some(raw) = blob.all(1).last() {
        return Ok(raw.into());
    }
    let Some(packed) = blob.all(3).last() else {
        let methods = [(4, "LZMA"), (5, "bzip2"), (6, "LZ4"), (7, "Zstandard")];
        let (_, method) = methods
            .into_iter()
            .find(|&(field, _)| blob.all(field).next().is_some())
            .ok_or_else(|| broken("a block is empty"))?;
        return Err(format!(
            "its blocks are compressed with {method}, and not with zlib; convert it with osmium cat FILE -o new.osm.pbf"
        )
        .into());
    };

    let mut block = Vec::new();
    let read =
        flate2::bufread::ZlibDecoder::new(packed).take(LARGEST_BLOCK + 1).read_to_end(&mut block);
    if read.map_err(|error| broken(&error.to_string()))? as u64 > LARGEST_BLOCK {
        return Err(broken("a block is over the limit of 32 MiB"));
    }
    spend(&budget.bytes, block.len())?;
    Ok(block.into())
}

fn check_header(header: Fields<'_>) -> Checked<()> {
    header.all(4).try_for_each(|feature| match feature {
        b"OsmSchema-V0.6" | b"DenseNodes" | b"LocationsOnWays" => Ok(()),
        b"HistoricalInformation" => Err(Fault::new(
            "it is a history file, with old and deleted ways; take today's with osmium time-filter FILE -o new.osm.pbf",
        )),
        _ => {
            let feature = quoted(&String::from_utf8_lossy(feature));
            Err(format!("it requires the feature {feature}, which is unknown here").into())
        }
    })
}

/// A string of a block. It is decoded once, and all ways that have it share it.
struct Text<'a> {
    bytes: &'a [u8],
    as_key: OnceCell<Option<(Extra, bool)>>,
    as_value: OnceCell<Arc<str>>,
}

struct Block<'a> {
    fields: Fields<'a>,
    texts: Vec<Text<'a>>,
    /// In nanodegrees: the unit of a place, and the offsets of its longitude and its latitude.
    unit: f64,
    offsets: [f64; 2],
    budget: &'a Budget,
}

impl<'a> Block<'a> {
    fn new(block: Fields<'a>, budget: &'a Budget) -> Checked<Self> {
        let table = fields(block.all(1).last().unwrap_or_default())?;
        spend(&budget.items, table.all(1).count())?;
        let text = |bytes| Text { bytes, as_key: OnceCell::new(), as_value: OnceCell::new() };
        let number =
            |field, usual| block.numbers(field).last().map_or(usual, |own| own as i64) as f64;
        let texts = table.all(1).map(text).collect();
        Ok(Self {
            fields: block,
            texts,
            unit: number(17, 100),
            offsets: [number(20, 0), number(19, 0)],
            budget,
        })
    }

    fn read(&self, elements: &mut Elements) -> Checked<()> {
        for group in self.fields.all(2) {
            let group = fields(group)?;
            // A plain node has the fields of a run of dense ones, with one number in each.
            for nodes in group.all(1).chain(group.all(2)) {
                self.add_nodes(fields(nodes)?, [1, 9, 8], elements)?;
            }
            for way in group.all(3) {
                self.add_way(fields(way)?, elements)?;
            }
        }
        Ok(())
    }

    /// From the fields with the ids, the longitudes and the latitudes.
    fn add_nodes(
        &self,
        nodes: Fields<'_>,
        numbers: [u64; 3],
        elements: &mut Elements,
    ) -> Checked<()> {
        let [ids, lons, lats] = numbers.map(|field| nodes.numbers(field).count());
        if ids != lons || ids != lats {
            return Err(broken("some nodes have no place"));
        }
        spend(&self.budget.items, ids)?;

        let [ids, lons, lats] = numbers.map(|field| nodes.sums(field));
        let degrees =
            |axis: usize, units: i64| (self.offsets[axis] + self.unit * units as f64) / 1e9;
        let node = |(id, (lon, lat))| Node { id, at: [degrees(0, lon), degrees(1, lat)] };
        // osmium writes a place off the globe for a node that it lacks.
        let is_placed = |node: &Node| node.at[0].abs() <= 180.0 && node.at[1].abs() <= 90.0;
        elements.nodes.extend(ids.zip(lons.zip(lats)).map(node).filter(is_placed));
        Ok(())
    }

    fn add_way(&self, way: Fields<'_>, elements: &mut Elements) -> Checked<()> {
        let text = |index: u64| {
            let found = index.try_into().ok().and_then(|index: usize| self.texts.get(index));
            found.ok_or_else(|| broken("a tag has no text"))
        };
        let mut tags = Vec::new();
        for (key, value) in way.numbers(2).zip(way.numbers(3)) {
            let (key, value) = (text(key)?, text(value)?);
            if let Some(key) =
                *key.as_key.get_or_init(|| streets::wanted(&String::from_utf8_lossy(key.bytes)))
            {
                spend(&self.budget.items, 1)?;
                tags.push((
                    key,
                    value
                        .as_value
                        .get_or_init(|| String::from_utf8_lossy(value.bytes).into())
                        .clone(),
                ));
            }
        }

        let extras = streets::in_order(tags);
        if streets::is_way(&extras) {
            spend(&self.budget.items, STREET + way.numbers(8).count())?;
            if way.numbers(9).next().is_some() {
                self.add_nodes(way, [8, 10, 9], elements)?;
            }
            elements.add_street(way.numbers(1).last().unwrap_or(0) as i64, way.sums(8), extras);
        }
        Ok(())
    }
}
