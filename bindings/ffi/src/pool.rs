//! Workspaces, lent to whichever thread asks.

use std::sync::{Mutex, MutexGuard, PoisonError};

use wayfold::{Map, Workspace};

/// A phone's cores. After a burst from more threads than that, the memory is given back.
const MAX_IDLE: usize = 8;
/// A workspace that one hard search has grown past this isn't kept either.
const MAX_IDLE_BYTES: usize = 16 << 20;

#[derive(Default)]
pub struct Pool(Mutex<Stock>);

#[derive(Default)]
struct Stock {
    idle: Vec<Workspace>,
    limit_bytes: Option<usize>,
}

impl Pool {
    pub fn set_limit_bytes(&self, limit_bytes: usize) {
        self.stock().limit_bytes = Some(limit_bytes);
    }

    /// Never waits for another query: if no workspace is idle, it makes one.
    pub fn lend<T>(&self, map: &Map<'_>, query: impl FnOnce(&mut Workspace) -> T) -> T {
        let (idle, limit_bytes) = {
            let mut stock = self.stock();
            (stock.idle.pop(), stock.limit_bytes)
        };
        let mut workspace = idle.unwrap_or_else(|| Workspace::new(map));
        if let Some(limit_bytes) = limit_bytes {
            workspace.set_limit_bytes(limit_bytes);
        }
        let answer = query(&mut workspace);
        let mut stock = self.stock();
        if stock.idle.len() < MAX_IDLE && workspace.size_bytes() <= MAX_IDLE_BYTES {
            stock.idle.push(workspace);
        }
        answer
    }

    fn stock(&self) -> MutexGuard<'_, Stock> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
