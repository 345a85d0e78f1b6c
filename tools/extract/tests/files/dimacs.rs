use wayfold_extract::dimacs::{self, Arc, Graph};
use wayfold_extract::{Cause, Error, limits};

use crate::fixtures::{COMPRESSORS, VILLAGE, assert_refused, save};

const GRAPH: &str = "c a loop and a heavy arc\np sp 3 2\n\na 1 1 0\nc\na 3\t2  4294967295\n";

fn read(content: impl AsRef<[u8]>) -> Result<Graph, Error> {
    dimacs::read(save(content).path())
}

#[test]
fn a_graph_is_read_however_it_is_saved() {
    let arcs =
        vec![Arc { tail: 0, head: 0, weight: 0 }, Arc { tail: 2, head: 1, weight: u32::MAX }];
    let expected = Graph { node_count: 3, arcs };
    assert_eq!(read(GRAPH).unwrap(), expected);
    assert_eq!(read(format!("\u{feff}{}", GRAPH.trim().replace('\n', "\r\n"))).unwrap(), expected);
    for compress in COMPRESSORS {
        assert_eq!(read(compress(GRAPH.as_bytes())).unwrap(), expected);
    }
}

#[test]
fn a_mistake_is_refused_at_its_line() {
    for (from, to, line) in [
        ("a 1 1 0", "a 0 1 0", 4),
        ("a 1 1 0", "a 1 4 0", 4),
        ("a 1 1 0", "a 1 1 -1", 4),
        ("a 1 1 0", "a 1 1", 4),
        ("a 1 1 0", "p sp 3 2", 4),
        ("4294967295", "4294967296", 6),
        ("p sp 3 2", "p sp 3 1", 6),
        ("p sp 3 2", "", 4),
    ] {
        let error = assert_refused!(read(GRAPH.replace(from, to)), Cause::Malformed(_));
        assert_eq!(error.line(), Some(line), "{error}");
    }
}

#[test]
fn missing_arcs_are_noticed() {
    for size in GRAPH.find("a 1").unwrap()..GRAPH.find("429").unwrap() {
        assert_refused!(read(&GRAPH[..size]), Cause::Truncated);
    }
}

#[test]
fn other_files_are_refused() {
    assert_refused!(read("p aux sp co 1\nv 1 0 0\n"), Cause::NotDimacs);
    assert_refused!(read(VILLAGE), Cause::NotDimacs);
}

#[test]
fn limits_hold_to_the_unit() {
    assert_eq!(read("p sp 1000002 1\na 1 2 3\n").unwrap().node_count, 1_000_002);
    assert_refused!(read("p sp 1000003 1\n"), Cause::PastLimit(limits::DIMACS_SPARE_NODES));
    assert_refused!(read("p sp 250000000 1000000000\n"), Cause::Truncated);
    assert_refused!(read("p sp 250000001 1000000000\n"), Cause::PastLimit(limits::DIMACS_NODES));
    assert_refused!(read("p sp 250000000 1000000001\n"), Cause::PastLimit(limits::DIMACS_ARCS));
    assert_refused!(read("c ".repeat(40_000)), Cause::PastLimit(limits::DIMACS_LINE_BYTES));
}
