//! How large things may be. Each limit lies well above what OpenStreetMap itself allows.

/// An upper bound, past which a file is refused with [`Cause::PastLimit`](crate::Cause::PastLimit).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    /// The largest amount that is accepted.
    pub max: usize,
    /// What is counted, in words that follow the number.
    pub counted: &'static str,
}

impl Limit {
    pub(crate) fn check(self, amount: usize) -> Result<(), Self> {
        if amount <= self.max { Ok(()) } else { Err(self) }
    }
}

/// The size of a PBF block, packed or unpacked, as the format's specification sets it.
pub const PBF_BLOCK_BYTES: Limit = Limit { max: 32 << 20, counted: "bytes in a PBF block" };

/// The size of a PBF block's header, as the format's specification sets it.
pub const PBF_HEADER_BYTES: Limit = Limit { max: 64 << 10, counted: "bytes in a PBF block header" };

/// The strings, the groups or the objects in one list of a PBF block. Each may take two bytes there,
/// and takes dozens once it is decoded. Writers put some 8,000 objects in a block.
pub const PBF_LIST_ENTRIES: Limit =
    Limit { max: 4_000_000, counted: "strings or objects in a PBF block" };

/// The nesting of XML elements. Extracts need four levels.
pub const XML_DEPTH: Limit = Limit { max: 32, counted: "levels of nested XML elements" };

/// The size of one XML tag, comment or run of text.
pub const XML_TOKEN_BYTES: Limit = Limit { max: 1 << 20, counted: "bytes in an XML tag or text" };

/// The size of a kept key, of its value, or of a member's role. OSM allows 255 characters.
pub const TAG_BYTES: Limit = Limit { max: 4096, counted: "bytes in a key, value or role" };

/// The kept tags of one object.
pub const OBJECT_TAGS: Limit = Limit { max: 10_000, counted: "tags on an object" };

/// The nodes of one way. OSM allows 2,000.
pub const WAY_NODES: Limit = Limit { max: 1_000_000, counted: "nodes in a way" };

/// The members of one relation. OSM allows 32,000.
pub const RELATION_MEMBERS: Limit = Limit { max: 100_000, counted: "members in a relation" };

/// The nodes of all wanted ways, counted once per use, so that 32 bits can number them.
pub const TOTAL_WAY_NODES: Limit = Limit { max: 4_000_000_000, counted: "nodes on all roads" };

/// The nodes of a DIMACS graph. That of the whole USA has 24 million.
pub const DIMACS_NODES: Limit = Limit { max: 250_000_000, counted: "nodes in a DIMACS graph" };

/// The nodes of a DIMACS graph beyond two for each arc. Each takes memory, and none takes a line.
pub const DIMACS_SPARE_NODES: Limit =
    Limit { max: 1_000_000, counted: "nodes beyond two for each arc" };

/// The arcs of a DIMACS graph.
pub const DIMACS_ARCS: Limit = Limit { max: 1_000_000_000, counted: "arcs in a DIMACS graph" };

/// The length of a line of a DIMACS graph.
pub const DIMACS_LINE_BYTES: Limit = Limit { max: 64 << 10, counted: "bytes in a line" };
