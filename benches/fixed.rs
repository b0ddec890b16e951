//! Recurrences of fixed order.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use recurra::{prelude::*, sequences::FIBONACCI};
use std::hint::black_box;

fn far_term(criterion: &mut Criterion) {
    let fibonacci = FIBONACCI.to_mod::<998_244_353>();
    criterion.bench_function("nth", |b| b.iter(|| black_box(&fibonacci).nth(black_box(u64::MAX))));
}

criterion_group!(benches, far_term);
criterion_main!(benches);
