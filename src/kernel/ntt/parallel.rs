//! Independent jobs: on rayon's threads with that feature, else in turn.

/// How many threads share jobs that work on about `len` entries each.
#[inline]
#[cfg_attr(not(feature = "rayon"), allow(unused_variables))]
pub(super) fn threads(len: usize) -> usize {
    // A shorter job is over before another thread wakes.
    #[cfg(feature = "rayon")]
    if len >= 1 << 16 {
        return rayon::current_num_threads();
    }
    1
}

/// Runs `job` on each item, where one job works on about `len` entries.
#[inline]
#[cfg_attr(not(feature = "rayon"), allow(unused_variables))]
pub(super) fn each<T: Send>(
    items: impl IntoIterator<Item = T>,
    len: usize,
    job: impl Fn(T) + Sync,
) {
    #[cfg(feature = "rayon")]
    if threads(len) > 1 {
        use rayon::prelude::*;
        let items: alloc::vec::Vec<T> = items.into_iter().collect();
        return items.into_par_iter().for_each(&job);
    }
    items.into_iter().for_each(job);
}
