//! Independent jobs: on rayon's threads with that feature, else in turn.

/// Runs `job` on each item, where one job works on about `len` entries.
#[inline]
pub(super) fn each<T: Send>(
    items: impl IntoIterator<Item = T>,
    len: usize,
    job: impl Fn(T) + Sync,
) {
    each_with(items, len, || (), |(), item| job(item));
}

/// The same with scratch space, which the jobs of one thread share.
#[inline]
#[cfg_attr(not(feature = "rayon"), allow(unused_variables))]
pub(super) fn each_with<T: Send, S>(
    items: impl IntoIterator<Item = T>,
    len: usize,
    scratch: impl Fn() -> S + Sync,
    job: impl Fn(&mut S, T) + Sync,
) {
    #[cfg(feature = "rayon")]
    {
        use rayon::prelude::*;
        /// A shorter job is over before another thread wakes.
        const SHARED_FROM: usize = 1 << 16;
        if len >= SHARED_FROM {
            let items: alloc::vec::Vec<T> = items.into_iter().collect();
            return items.into_par_iter().for_each_init(&scratch, &job);
        }
    }
    let mut scratch = scratch();
    items.into_iter().for_each(|item| job(&mut scratch, item));
}
