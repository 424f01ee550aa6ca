//! Buckets that share one allocation: each is a chain of pages, of which only the last is not full.

use alloc::vec::Vec;
use core::ops::Range;

use super::{collected, filled};

/// What goes into this bucket is forgotten, so that a caller needs no branch to drop an item.
pub(super) const DISCARD: usize = 127;

/// The items of a page. Each new page costs a mispredicted branch.
const PAGE_LEN: usize = 1024;
/// The pages for each bucket. More would mean fewer sweeps, and more memory.
const PAGES_PER_BUCKET: usize = 8;

pub(super) struct Buckets {
    pub(super) items: Vec<u64>,
    /// Where each bucket's next item goes.
    ends: [usize; DISCARD + 1],
    /// For each page in a chain, the one before it.
    earlier: Vec<Option<usize>>,
    free: Vec<usize>,
    count: usize,
}

impl Buckets {
    /// So many empty buckets, up to [`DISCARD`]. `None` if memory is short.
    pub(super) fn new(count: usize) -> Option<Self> {
        let pages = PAGES_PER_BUCKET * (count + 1);
        let mut buckets = Self {
            items: filled(pages * PAGE_LEN, 0)?,
            ends: [0; DISCARD + 1],
            earlier: filled(pages, None)?,
            free: collected(0..pages)?,
            count,
        };
        (0..count).chain([DISCARD]).for_each(|bucket| buckets.start_page(bucket, None));
        Some(buckets)
    }

    /// Whether the pages that are left only suffice to move items between buckets. That may leave
    /// a page part filled in each bucket, and one that is being read.
    pub(super) fn are_full(&self) -> bool {
        self.free.len() <= self.count + 1
    }

    #[inline(always)]
    pub(super) fn push(&mut self, bucket: usize, item: u64) {
        let end = &mut self.ends[bucket & DISCARD];
        self.items[*end] = item;
        *end += 1;
        if *end % PAGE_LEN == 0 {
            self.turn_page(bucket);
        }
    }

    /// Takes a page out of `bucket`, and gives the places of its [`items`](Self::items). They stay
    /// there until they are [released](Self::release).
    pub(super) fn take_page(&mut self, bucket: usize) -> Option<Range<usize>> {
        let (end, last) = (self.ends[bucket], self.ends[bucket] / PAGE_LEN);
        if let Some(full) = self.earlier[last] {
            self.earlier[last] = self.earlier[full];
            Some(full * PAGE_LEN..(full + 1) * PAGE_LEN)
        } else if end % PAGE_LEN > 0 {
            self.start_page(bucket, None);
            Some(last * PAGE_LEN..end)
        } else {
            None
        }
    }

    pub(super) fn release(&mut self, page: Range<usize>) {
        self.free.push(page.start / PAGE_LEN);
    }

    #[cold]
    fn turn_page(&mut self, bucket: usize) {
        match bucket {
            DISCARD => self.ends[bucket] -= PAGE_LEN,
            _ => self.start_page(bucket, Some(self.ends[bucket] / PAGE_LEN - 1)),
        }
    }

    fn start_page(&mut self, bucket: usize, earlier: Option<usize>) {
        let page = self.free.pop().expect("no item is added once the buckets are full");
        (self.earlier[page], self.ends[bucket]) = (earlier, page * PAGE_LEN);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Hands each item of `bucket` to `visit`, which may push it again.
    fn drain(buckets: &mut Buckets, bucket: usize, mut visit: impl FnMut(&mut Buckets, u64)) {
        while let Some(page) = buckets.take_page(bucket) {
            page.clone().for_each(|index| visit(buckets, buckets.items[index]));
            buckets.release(page);
        }
    }

    #[test]
    fn full_buckets_can_move_every_item_and_lose_only_the_discarded() {
        for count in [1, 2, 9, DISCARD] {
            let (mut buckets, mut len) = (Buckets::new(count).unwrap(), 0);
            // Each last page is as full as it can be, so that a move takes the most new ones.
            while !buckets.are_full() {
                buckets.push(len / (PAGE_LEN - 1) % count, len as u64);
                buckets.push(DISCARD, u64::MAX);
                len += 1;
            }
            let mut seen = Vec::new();
            for bucket in 0..count {
                drain(&mut buckets, bucket, |buckets, item| match count - bucket - 1 {
                    0 => seen.push(item),
                    later => buckets.push(bucket + 1 + item as usize % later, item),
                });
            }
            seen.sort_unstable();
            assert!(seen.into_iter().eq(0..len as u64), "{count}");
            assert!(!buckets.are_full());
        }
    }
}
