//! Many short lists in one array: the usual form of a graph.

use std::ops::{Index, Range};

use rayon::prelude::*;

/// A list of `T` for each index from zero.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T> Lists<T> {
    /// The number of lists.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// All lists, joined.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub(crate) fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// Where a list lies in [`Lists::items`].
    #[inline]
    pub fn range(&self, list: usize) -> Range<usize> {
        self.starts[list] as usize..self.starts[list + 1] as usize
    }

    pub(crate) fn map<U>(self, item: impl FnMut(T) -> U) -> Lists<U> {
        Lists { starts: self.starts, items: self.items.into_iter().map(item).collect() }
    }

    /// Adds a list.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.end_list();
    }

    fn end_list(&mut self) {
        self.starts
            .push(self.items.len().try_into().expect("inputs are limited to far fewer items"));
    }
}

impl<T: Clone + Default> Lists<T> {
    /// Sorts items into `count` lists, keeping their order. It runs through `pairs` twice.
    pub fn grouped(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(list, _)| starts[list + 2] += 1);
        for list in 2..starts.len() {
            starts[list] += starts[list - 1];
        }
        let mut items = vec![T::default(); starts[count + 1] as usize];
        // Each list's cursor ends where the next list starts.
        pairs.for_each(|(list, item)| {
            items[starts[list + 1] as usize] = item;
            starts[list + 1] += 1;
        });
        starts.pop();
        Self { starts, items }
    }
}

impl<T: Send> Lists<T> {
    /// Makes `count` lists in parallel. `fill` appends one list's items to a vector.
    pub fn from_fn(count: usize, fill: impl Fn(usize, &mut Vec<T>) + Sync) -> Self {
        // A batch at a time, so that the chunks never hold a second copy of everything.
        const BATCH: usize = 1 << 17;
        let chunk_size = (count.min(BATCH) / (32 * rayon::current_num_threads())).max(1);
        let mut all = Self::default();
        all.starts.reserve_exact(count);
        for batch in (0..count).step_by(BATCH) {
            let end = count.min(batch + BATCH);
            let chunks = (batch..end).into_par_iter().step_by(chunk_size).map(|first| {
                let mut chunk = Self::default();
                for list in first..end.min(first + chunk_size) {
                    fill(list, &mut chunk.items);
                    chunk.end_list();
                }
                chunk
            });
            for chunk in chunks.collect::<Vec<_>>() {
                let offset = all.items.len() as u32;
                all.starts.extend(chunk.starts[1..].iter().map(|start| offset + start));
                all.items.extend(chunk.items);
            }
        }
        all
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.range(list)]
    }
}
