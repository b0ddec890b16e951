//! Recurrences of a fixed order: far terms, jump tables and iteration.

use criterion::{BenchmarkId, Criterion, Throughput};
use recurra::prelude::*;
use recurra::recurrence::JumpTable;
use std::array::from_fn;
use std::hint::black_box;

const FAR: u64 = 10u64.pow(18);
const PRIME: u64 = 998_244_353;

fn random<T, const K: usize>(element: impl Fn(u64) -> T) -> [[T; K]; 2] {
    let mut rng = fastrand::Rng::with_seed(K as u64);
    from_fn(|_| from_fn(|_| element(rng.u64(..))))
}

fn modular<const M: u64, const K: usize>() -> Recurrence<Mod<M>, K> {
    let [signature, initial] = random(Mod::new);
    Recurrence::new(signature, initial)
}

fn nth<const M: u64, const K: usize>(criterion: &mut Criterion) {
    let recurrence = modular::<M, K>();
    criterion.bench_function(&format!("nth/mod {M}/{K}"), |bencher| {
        bencher.iter(|| black_box(&recurrence).nth(black_box(FAR)));
    });
}

fn nth_by_order<const M: u64>(criterion: &mut Criterion) {
    nth::<M, 2>(criterion);
    nth::<M, 8>(criterion);
    nth::<M, 32>(criterion);
    nth::<M, 128>(criterion);
}

fn jump_table<const K: usize>(criterion: &mut Criterion) {
    let recurrence = modular::<PRIME, K>();
    let table = JumpTable::new(&recurrence);
    let mut rng = fastrand::Rng::with_seed(1);
    let mut group = criterion.benchmark_group("jump table");
    group.bench_function(BenchmarkId::new("new", K), |bencher| {
        bencher.iter(|| JumpTable::new(black_box(&recurrence)));
    });
    group.bench_function(BenchmarkId::new("nth", K), |bencher| {
        bencher.iter(|| black_box(&table).nth(rng.u64(..FAR)));
    });
}

fn binary<const K: usize>(criterion: &mut Criterion) {
    let [signature, initial] = random::<_, K>(|word| Gf2::new(word % 2 == 1));
    let recurrence = Recurrence::new(signature, initial);
    criterion.bench_function(&format!("nth/GF(2)/{K}"), |bencher| {
        bencher.iter(|| black_box(&recurrence).nth(black_box(FAR)));
    });
}

fn iteration<const K: usize>(criterion: &mut Criterion) {
    const TERMS: usize = 1000;
    let recurrence = modular::<PRIME, K>();
    let mut group = criterion.benchmark_group("iterate");
    group.throughput(Throughput::Elements(TERMS as u64));
    group.bench_function(BenchmarkId::from_parameter(K), |bencher| {
        bencher
            .iter(|| black_box(&recurrence).iter().take(TERMS).fold(0, |all, x| all ^ x.value()));
    });
}

fn main() {
    let criterion = &mut Criterion::default().configure_from_args();
    nth_by_order::<PRIME>(criterion);
    nth_by_order::<1_000_000_000>(criterion);
    nth_by_order::<{ (1 << 32) - 5 }>(criterion);
    nth_by_order::<{ u64::MAX - 58 }>(criterion);
    jump_table::<2>(criterion);
    jump_table::<3>(criterion);
    jump_table::<8>(criterion);
    binary::<64>(criterion);
    binary::<256>(criterion);
    iteration::<2>(criterion);
    iteration::<8>(criterion);
    criterion.final_summary();
}
