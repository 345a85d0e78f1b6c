//! Builds maps from what a parser has accepted.

use std::path::{Path, PathBuf};

use rayon::{ThreadPool, ThreadPoolBuilder};
use tempfile::TempDir;
use wayfold::{Map, RouteOptions, Units, Workspace};
use wayfold_build::{BuildOptions, Silent, build};

use crate::{Outcome, within_memory};

/// A reader may set aside the largest PBF block or xz dictionary that its limits allow.
const MEMORY_BYTES: u64 = 320 << 20;

thread_local! {
    /// Work that stays on one thread has its memory counted, and takes the same path each time.
    static POOL: ThreadPool =
        ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().unwrap();
    static FOLDER: TempDir = TempDir::new().unwrap();
}

/// Runs `work` on this thread alone, within the memory that a small input may take.
pub fn contained(work: impl FnOnce() -> Outcome + Send) -> Outcome {
    POOL.with(|pool| pool.install(|| within_memory(MEMORY_BYTES, work)))
}

/// A file of this thread's own.
pub fn file_of(bytes: &[u8]) -> PathBuf {
    let path = FOLDER.with(|folder| folder.path().join("input"));
    std::fs::write(&path, bytes).unwrap();
    path
}

/// A few drawn streets, with ways numbered from 1, on the tile `N47E011`.
pub fn village() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("seeds/extract/village.osm")
}

/// Either the build is refused, or its map is sound and answers a trip across it.
pub fn check_build(input: PathBuf, options: &BuildOptions) -> Outcome {
    let built = build(&[input], options, &Silent).map_err(|error| error.to_string());
    let Ok(built) = built else { return Outcome::Refused };
    let map = Map::from_bytes(built.bytes()).unwrap();
    map.verify().unwrap();
    let Some(bounds) = map.bounds() else { return Outcome::Accepted };
    let (mut workspace, options) = (Workspace::new(&map), RouteOptions::default());
    for profile in map.profiles() {
        let router = map.router(profile).unwrap();
        let router = router.departing_at("2026-01-05T08:00".parse().unwrap()).unwrap_or(router);
        let [from, to] = [bounds.south_west, bounds.north_east];
        let legs = router.route_via(&mut workspace, from, &[], to, &options);
        match legs.and_then(|legs| map.osrm_json(&[&legs], Units::Metric)) {
            Ok(json) => drop(serde_json::from_str::<serde_json::Value>(&json).unwrap()),
            Err(wayfold::Error::CostOverflow) => {}
            Err(error) => assert!(error.is_no_route(), "{error}"),
        }
    }
    Outcome::Accepted
}
