//! Rows that start on a cache line, so that no vector straddles two.

use super::lanes::LINE;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

pub(super) struct Buffer {
    storage: Vec<u32>,
    start: usize,
}

impl Buffer {
    pub fn zeros(len: usize) -> Self {
        let mut storage = alloc::vec![0; len + LINE];
        let start = storage.as_ptr().align_offset(LINE * size_of::<u32>()).min(LINE);
        storage.truncate(start + len);
        Self { storage, start }
    }
}

impl Deref for Buffer {
    type Target = [u32];

    #[inline(always)]
    fn deref(&self) -> &[u32] {
        &self.storage[self.start..]
    }
}

impl DerefMut for Buffer {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u32] {
        &mut self.storage[self.start..]
    }
}
