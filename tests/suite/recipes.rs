//! Sparse recurrences, partitions, lattice points, words and boolean forms against brute force.

use crate::common::*;
use recurra::boolean::TruthTable;
use recurra::nalgebra::Matrix2;
use recurra::num_bigint::BigInt;
use recurra::recurrence::SparseRecurrence;
use recurra::{Error, lattice, partitions, prelude::*, words};
use std::cell::Cell;
use std::cmp::Reverse;
use std::iter::repeat;

#[test]
fn a_sparse_recurrence_agrees_with_a_dense_one() {
    let [p, q, one] = [[1, 2, 0, 1], [0, 1, 1, 3], [1, 0, 0, 1]]
        .map(|m| Matrix2::from_row_slice(&m).map(Mod::<97>::new));
    let zero = Matrix2::zeros();
    let sparse =
        SparseRecurrence::new([1, 3, 3], [p, q, one], vec![q]).take(50).map(Result::unwrap);
    assert!(sparse.eq(stepped(&[p, zero, q + one], &[zero, zero, q], 52).into_iter().skip(2)));
}

#[test]
fn lags_are_read_as_needed_and_checked() {
    let (lags, weights) = (Cell::new(0), Cell::new(0));
    let counting = (1..).map(|k| 10 * k).inspect(|_| lags.set(lags.get() + 1));
    let ones = repeat(1u64).inspect(|_| weights.set(weights.get() + 1));
    assert_eq!(SparseRecurrence::new(counting, ones, vec![1]).nth(30), Some(Ok(4)));
    assert_eq!((lags.get(), weights.get()), (4, 3));

    for lags in [&[0][..], &[2, 1], &[1, 2, 3]] {
        let mut terms = SparseRecurrence::new(lags.iter().copied(), [1, 1], vec![1]);
        assert!(matches!(terms.nth(9), Some(Err(Error::InvalidArgument { .. }))));
        assert_eq!(terms.next(), None);
    }
    let endless = SparseRecurrence::new(repeat(1), repeat(0), vec![1]);
    assert!(endless.with_limits(Limits::new().with_max_bits(1 << 20)).nth(1).unwrap().is_err());
}

fn naive_partitions(n: usize, largest: usize) -> Vec<Vec<usize>> {
    let with_first = |part| {
        naive_partitions(n - part, part).into_iter().map(move |rest| [vec![part], rest].concat())
    };
    if n == 0 { vec![vec![]] } else { (1..=largest.min(n)).rev().flat_map(with_first).collect() }
}

#[test]
fn partitions_are_listed_and_counted() {
    for (n, count) in (0..18).zip(partitions::numbers::<usize>()) {
        assert_eq!(partitions::of(n).count(), count);
        for largest in 0..n + 2 {
            assert!(
                partitions::with_parts_up_to(n, largest).unwrap().eq(naive_partitions(n, largest))
            );
        }
    }
    assert_eq!(partitions::of(usize::MAX).nth(1), Some(vec![usize::MAX - 1, 1]));
    assert_eq!(partitions::with_parts_up_to(9000, 2).unwrap().count(), 4501);
    assert!(partitions::with_parts_up_to(usize::MAX, 1).is_err());
}

#[test]
fn partition_numbers_agree_in_every_ring() {
    let exact: Vec<BigInt> = partitions::numbers().take(1500).collect();
    for modulus in [1, 2, 998_244_353, u64::MAX] {
        for n in [0, 63, 64, 1499] {
            let residues = exact[..=n].iter().map(|p| u64::try_from(p % modulus).unwrap());
            assert!(partitions::table(n, modulus).unwrap().into_iter().eq(residues));
        }
    }
    let fitting = exact.iter().map(|p| i64::try_from(p).ok()).take(407);
    assert!(partitions::try_numbers::<i64>().map(Result::ok).eq(fitting));
    assert_eq!(partitions::numbers::<Plain>().nth(200), Some(Plain((&exact[200]).into())));
    assert!(partitions::table(9, 0).is_err() && partitions::table(usize::MAX, 7).is_err());
}

#[test]
fn lattice_points_come_in_the_stated_order() {
    for dimension in 0..5 {
        let cube = (0..9i64.pow(dimension))
            .map(|code| (0..dimension).map(|i| code / 9i64.pow(i) % 9 - 4).collect());
        let sum = |point: &Vec<i64>| point.iter().map(|x| x.abs()).sum::<i64>();
        let mut all: Vec<Vec<i64>> = cube.filter(|point| sum(point) <= 4).collect();
        all.sort_by_key(|point| {
            (sum(point), point.iter().map(|&x| (Reverse(x.abs()), x < 0)).collect::<Vec<_>>())
        });
        let natural =
            all.iter().filter_map(|point| point.iter().map(|&x| u64::try_from(x).ok()).collect());
        check_points::<u64>(&natural.collect::<Vec<_>>());
        check_points(&all);
    }
}

fn check_points<C: lattice::Coordinate + PartialEq + std::fmt::Debug>(expected: &[Vec<C>]) {
    let points = || lattice::dyn_points::<C>(expected[0].len()).unwrap();
    assert_eq!(points().take(expected.len()).collect::<Vec<_>>(), expected);
    assert!(points().step_by(3).zip(expected.iter().step_by(3)).all(|(a, b)| a == *b));
    for (rank, point) in (0..).zip(expected) {
        assert_eq!(lattice::rank(point), Ok(rank));
        assert_eq!(lattice::dyn_unrank(point.len(), rank).as_ref(), Ok(point));
    }
}

#[test]
fn lattice_ranks_at_the_edge() {
    for rank in [u128::from(u64::MAX), u128::MAX - 1, u128::MAX] {
        assert_eq!(lattice::rank(&lattice::unrank::<i64, 3>(rank).unwrap()), Ok(rank));
        assert_eq!(lattice::rank(&lattice::unrank::<u64, 300>(rank).unwrap()), Ok(rank));
    }
    assert_eq!(lattice::unrank(lattice::rank(&[i64::MIN]).unwrap()), Ok([i64::MIN]));
    assert!(lattice::rank(&[u64::MAX; 3]).is_err());
    assert!(
        lattice::unrank::<u64, 1>(1 << 64).is_err()
            && lattice::unrank::<i64, 1>(u128::MAX).is_err()
    );
    assert!(lattice::points::<0>().eq([[0i64; 0]]) && lattice::points::<0>().nth(1).is_none());
    assert!(lattice::dyn_points::<i64>(usize::MAX).is_err());
}

fn binary_words(length: usize) -> impl Iterator<Item = String> {
    (0..1 << length).map(move |code| (0..length).map(|i| ['é', 'è'][code >> i & 1]).collect())
}

#[test]
fn roots_and_periods_of_all_short_words() {
    for text in (1..11).flat_map(binary_words) {
        let letters: Vec<char> = text.chars().collect();
        let n = letters.len();
        let mut periods = (1..=n).filter(|&p| letters[p..] == letters[..n - p]);
        let least = periods.clone().next().unwrap();
        let root = periods.find(|&p| n.is_multiple_of(p)).unwrap();
        assert_eq!((words::least_period(&text), words::least_period(&letters)), (least, least));
        assert_eq!(
            (words::exponent(&text), words::primitive_root(&letters)),
            (n / root, &letters[..root])
        );
        assert_eq!(words::primitive_root(&text).repeat(n / root), text);
    }
    assert_eq!((words::least_period(""), words::primitive_root("")), (0, ""));
}

#[test]
fn eventual_periods_of_all_short_sequences() {
    for (prefix, cycle) in (0..5)
        .flat_map(binary_words)
        .flat_map(|p| (1..5).flat_map(binary_words).map(move |c| (p.clone(), c)))
    {
        let items = || prefix.chars().chain(cycle.chars().cycle());
        let seen: Vec<char> = items().take(40).collect();
        let shapes = (1..5).flat_map(|period| (0..5).map(move |start| (start, period)));
        let (start, period) =
            shapes.into_iter().find(|&(s, p)| seen[s + p..] == seen[s..40 - p]).unwrap();
        let expected = Ok((seen[..start].to_vec(), seen[start..start + period].to_vec()));
        assert_eq!(words::eventual_period_within(items(), 4, 4), expected);
        // Windows as long as the prefix and the period together keep the promise.
        assert_eq!(words::eventual_period(items(), 8), expected);
    }
    assert!(matches!(words::eventual_period(0..99, 5), Err(Error::InputEnded { .. })));
    assert!(
        words::eventual_period(0.., 0).is_err()
            && words::eventual_period(repeat(()), usize::MAX).is_err()
    );
    assert!(words::eventual_period_within(0.., 3, 9).is_err());
}

/// A letter that counts its comparisons.
struct Counted<'a>(usize, &'a Cell<usize>);

impl PartialEq for Counted<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.1.set(self.1.get() + 1);
        self.0 == other.0
    }
}

impl Eq for Counted<'_> {}

#[test]
fn eventual_periods_take_linearly_many_comparisons() {
    for (n, u) in [(0, 100_000), (300_000, 100_000), (300_000, 7)] {
        let count = Cell::new(0);
        // Long runs of zeros are the worst case for comparing windows one by one.
        let letter = |i: usize| {
            if !(i + 1).is_multiple_of(u) {
                0
            } else if i < n {
                i + 2
            } else {
                1
            }
        };
        let items = || (0..).map(|i| Counted(letter(i), &count));
        assert_eq!(words::eventual_period(items(), u).unwrap().1.len(), u);
        assert!(count.take() <= 8 * (n + u));
        assert_eq!(words::eventual_period_within(items(), u, n).unwrap().1.len(), u);
        assert!(count.take() <= 4 * (n + u));
    }
}

#[test]
fn the_three_forms_evaluate_back_to_the_table() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (n, share) in (0..9).flat_map(|n| [0, 1, 5, 10].map(|share| (n, share))) {
        let values: Vec<bool> = (0..1 << n).map(|_| rng.u8(..10) < share).collect();
        let table = TruthTable::new(&values).unwrap();
        let polynomial = table.polynomial();
        for (row, &value) in values.iter().enumerate() {
            let holds = |literal: &i32| (row >> (literal.abs() - 1) & 1 == 1) == (*literal > 0);
            assert_eq!(table.minterms().any(|term| term.iter().all(holds)), value);
            assert_eq!(table.maxterms().all(|term| term.iter().any(holds)), value);
            assert_eq!(
                polynomial.monomials().filter(|term| term.iter().all(holds)).count() % 2 == 1,
                value
            );
        }
        assert_eq!(TruthTable::from_minterms(n, table.minterms()).as_ref(), Ok(&table));
        assert_eq!(TruthTable::from_maxterms(n, table.maxterms()).as_ref(), Ok(&table));
        assert_eq!(polynomial.to_table(), table);
    }
}

#[test]
fn constants_and_bad_tables() {
    for (value, text, dimacs) in [(false, "0", "p cnf 0 1\n0\n"), (true, "1", "p cnf 0 0\n")] {
        let table = TruthTable::new(&[value]).unwrap();
        let printed = [
            table.minterms().to_string(),
            table.maxterms().to_string(),
            table.polynomial().to_string(),
        ];
        assert_eq!(
            (printed, table.maxterms().dimacs().to_string()),
            ([text; 3].map(String::from), dimacs.into())
        );
    }
    assert!(TruthTable::new(&[]).is_err() && TruthTable::from_fn(u32::MAX, |_| true).is_err());
    assert!(
        [0, 3, i32::MIN].iter().all(|&literal| TruthTable::from_minterms(2, [[literal]]).is_err())
    );
    assert_eq!(TruthTable::from_minterms(2, [[1, -1]]).unwrap().count_true(), 0);
}
