//! Writes PBF field by field, so that the tests share no schema with the reader.

use std::sync::Mutex;

use wayfold_extract::{Cause, limits};

use crate::common::{Roads, from_root, listing, read_path};
use crate::fixtures::*;

fn varint(value: u64) -> Vec<u8> {
    match value {
        ..0x80 => vec![value as u8],
        _ => [vec![value as u8 | 0x80], varint(value >> 7)].concat(),
    }
}

fn zigzag(value: i64) -> u64 {
    (value << 1 ^ value >> 63) as u64
}

fn number(field: u64, value: u64) -> Vec<u8> {
    [varint(field << 3), varint(value)].concat()
}

fn bytes(field: u64, content: impl AsRef<[u8]>) -> Vec<u8> {
    let content = content.as_ref();
    [&varint(field << 3 | 2), &varint(content.len() as u64), content].concat()
}

fn message(field: u64, fields: &[Vec<u8>]) -> Vec<u8> {
    bytes(field, fields.concat())
}

fn packed(field: u64, values: &[u64]) -> Vec<u8> {
    bytes(field, values.iter().copied().flat_map(varint).collect::<Vec<_>>())
}

fn deltas(field: u64, values: &[i64]) -> Vec<u8> {
    let steps = values.iter().zip([0].iter().chain(values));
    packed(field, &steps.map(|(value, previous)| zigzag(value - previous)).collect::<Vec<_>>())
}

/// Makes the data field of a blob.
type Packer = fn(&[u8]) -> Vec<u8>;

const RAW: Packer = |block| bytes(1, block);
const PACKERS: [Packer; 4] = [
    RAW,
    |block| bytes(3, drain(flate2::read::ZlibEncoder::new(block, flate2::Compression::fast()))),
    |block| bytes(6, lz4_flex::compress(block)),
    |block| {
        let level = ruzstd::encoding::CompressionLevel::Fastest;
        bytes(7, ruzstd::encoding::compress_to_vec(block, level))
    },
];

fn frame(kind: &str, block: &[u8], pack: Packer) -> Vec<u8> {
    let blob = [number(2, block.len() as u64), pack(block)].concat();
    let header = [bytes(1, kind), number(3, blob.len() as u64)].concat();
    [(header.len() as u32).to_be_bytes().into(), header, blob].concat()
}

fn header(fields: &[u8]) -> Vec<u8> {
    frame("OSMHeader", &[&bytes(4, "OsmSchema-V0.6"), fields].concat(), RAW)
}

const STRINGS: &str = "|barrier|gate|highway|service|name|Straße & Weg|type|restriction|from|via";

/// A data block. Its `fields` are groups, and any units or offsets.
fn data(fields: &[Vec<u8>], pack: Packer) -> Vec<u8> {
    let table: Vec<_> = STRINGS.split('|').map(|string| bytes(1, string)).collect();
    frame("OSMData", &[message(1, &table), fields.concat()].concat(), pack)
}

const IDS: [i64; 3] = [-1, 2, 5_000_000_000];
const LATS: [i64; 3] = [-1, 484_100_000, 484_200_000];
const LONS: [i64; 3] = [1_799_999_999, 156_000_000, -157_000_000];

fn dense_nodes(lats: [i64; 3], lons: [i64; 3]) -> Vec<u8> {
    let info = message(5, &[packed(1, &[0, 3, 0]), deltas(2, &[0, VILLAGE_TIMESTAMP_S, 0])]);
    let tags = packed(10, &[0, 1, 2, 0, 0]);
    message(2, &[message(2, &[deltas(1, &IDS), info, deltas(8, &lats), deltas(9, &lons), tags])])
}

fn plain_node(index: usize) -> Vec<u8> {
    let tags = if IDS[index] == 2 { [packed(2, &[1]), packed(3, &[2])].concat() } else { vec![] };
    let fields =
        [(1, IDS), (8, LATS), (9, LONS)].map(|(field, of)| number(field, zigzag(of[index])));
    message(2, &[message(1, &[fields.concat(), tags])])
}

fn way(locations: Vec<u8>) -> Vec<u8> {
    let nodes = deltas(8, &[-1, 2, 4, 5_000_000_000]);
    let fields = [number(1, 7), packed(2, &[5, 3]), packed(3, &[6, 4]), nodes, locations];
    message(2, &[message(3, &fields)])
}

fn relation() -> Vec<u8> {
    let members = [packed(8, &[9, 10]), deltas(9, &[7, 2]), packed(10, &[1, 0])].concat();
    message(2, &[message(4, &[number(1, 9), packed(2, &[7]), packed(3, &[8]), members])])
}

fn village(pack: Packer) -> Vec<u8> {
    [header(&[]), data(&[dense_nodes(LATS, LONS), way(vec![]), relation()], pack)].concat()
}

#[test]
fn every_packing_equals_the_xml() {
    for pack in PACKERS {
        assert_eq!(read(village(pack)).unwrap(), read(VILLAGE).unwrap());
    }
    assert_eq!(listing(&read(COMPRESSORS[0](&village(RAW))).unwrap()), VILLAGE_LISTING);
}

#[test]
fn plain_nodes_may_come_in_any_order() {
    let groups = [plain_node(2), relation(), way(vec![]), plain_node(1), plain_node(0)];
    let blocks = groups.map(|group| data(&[group], RAW)).concat();
    let file = [header(&[]), frame("Index", b"ignored", RAW), blocks].concat();
    assert_eq!(listing(&read(file).unwrap()), VILLAGE_LISTING);
}

#[test]
fn locations_may_be_on_ways() {
    // This is how osmium marks a node that it did not find.
    let with_gap = |[a, b, c]: [i64; 3]| [a, b, i32::MAX.into(), c];
    let locations = [deltas(9, &with_gap(LATS)), deltas(10, &with_gap(LONS))].concat();
    let block = data(&[plain_node(1), way(locations), relation()], RAW);
    let extract = read([header(&[]), block].concat()).unwrap();
    assert_eq!(listing(&extract), VILLAGE_LISTING);
    assert_eq!(extract.skipped(), []);
}

#[test]
fn a_block_sets_its_own_unit_and_offsets() {
    let nodes = dense_nodes(LATS.map(|lat| 10 * lat - 30), LONS.map(|lon| 10 * lon - 70));
    let block = [nodes, way(vec![]), relation(), number(17, 10), number(19, 300), number(20, 700)];
    assert_eq!(listing(&read([header(&[]), data(&block, RAW)].concat()).unwrap()), VILLAGE_LISTING);
}

#[test]
fn the_header_dates_the_data() {
    let file = [header(&number(32, 1_234_567_890)), village(RAW)].concat();
    assert_eq!(read(file).unwrap().timestamp_s(), Some(1_234_567_890));
}

#[test]
fn unusable_files_are_refused() {
    assert_refused!(read(header(&bytes(4, "HistoricalInformation"))), Cause::History);
    assert_refused!(read(header(&bytes(4, "Teleports"))), Cause::UnsupportedFeature(_));
    assert_refused!(read([village(RAW), vec![0; 4096]].concat()), Cause::Damaged(_));
    let huge: Packer = |block| [bytes(6, block), number(2, 1 << 30)].concat();
    assert_refused!(read(village(huge)), Cause::PastLimit(limits::PBF_BLOCK_BYTES));
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let after_header = |rest: &[u8]| read([&header(&[]), rest].concat());
    let size = (limits::PBF_HEADER_BYTES.max as u32 + 1).to_be_bytes();
    assert_refused!(after_header(&size), Cause::PastLimit(limits::PBF_HEADER_BYTES));

    let stated = [bytes(1, "OSMData"), number(3, limits::PBF_BLOCK_BYTES.max as u64 + 1)].concat();
    let framed = [(stated.len() as u32).to_be_bytes().into(), stated].concat();
    assert_refused!(after_header(&framed), Cause::PastLimit(limits::PBF_BLOCK_BYTES));

    let way = message(3, &[bytes(8, vec![2; limits::WAY_NODES.max + 1])]);
    let block = data(&[message(2, &[way])], RAW);
    assert_refused!(after_header(&block), Cause::PastLimit(limits::WAY_NODES));

    let empty = |field| bytes(field, "").repeat(limits::PBF_LIST_ENTRIES.max + 1);
    let [strings, groups, ways] = [bytes(1, empty(1)), empty(2), bytes(2, empty(3))];
    for block in [strings, groups, ways].map(|it| frame("OSMData", &it, RAW)) {
        assert_refused!(after_header(&block), Cause::PastLimit(limits::PBF_LIST_ENTRIES));
    }
}

#[test]
fn every_truncation_inside_a_block_is_noticed() {
    let file = village(RAW);
    for size in (3..file.len()).filter(|&size| size != header(&[]).len()) {
        assert_refused!(read(&file[..size]), Cause::Truncated);
    }
}

#[test]
fn any_flipped_bit_gives_a_sound_extract_or_a_message() {
    for file in PACKERS.map(village) {
        for bit in 0..file.len() * 8 {
            let mut file = file.clone();
            file[bit / 8] ^= 1 << (bit % 8);
            match read(file) {
                // Listing it follows every index.
                Ok(extract) => assert!(listing(&extract).len() > extract.node_count()),
                Err(error) => assert_eq!(error.paths().len(), 1),
            }
        }
    }
}

#[test]
fn threads_make_no_difference() {
    let helsinki = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| read_path(&from_root("assets/helsinki.osm.pbf")).unwrap())
    };
    let extract = helsinki(1);
    assert!(extract.ways().len() > 1000);
    assert_eq!(extract, helsinki(5));
}

#[test]
fn progress_rises_to_its_total() {
    let reports = Mutex::new(Vec::new());
    let progress = |done, total| reports.lock().unwrap().push((done, total));
    wayfold_extract::read(&[from_root("assets/helsinki.osm.pbf")], None, &Roads, &progress)
        .unwrap();
    let reports = reports.into_inner().unwrap();
    let total = reports[0].1;
    assert!(reports.len() > 10 && reports.is_sorted());
    assert_eq!(reports.last(), Some(&(total, total)));
}
