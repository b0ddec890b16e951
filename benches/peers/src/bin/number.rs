//! Primality and factoring beside FLINT, and the time to count primes.

use std::hint::black_box;
use std::iter::repeat_with;

use fastrand::Rng;
use recurra::num_bigint::BigUint;
use recurra::number::{factor, factor_big, is_prime, prime_count};
use recurra_peers::{Driver, Table, duration, spaced, time};

/// Draws a number of so many bits.
type Draw = fn(&mut Rng, u32) -> u64;

/// Times a pass over `numbers`. `work` gives what each adds to the sum that both sides answer.
fn compare<N: ToString + Clone>(
    (table, flint): (&Table, &Driver),
    [title, peer]: [&str; 2],
    target: Option<f64>,
    numbers: &[N],
    work: impl Fn(&N) -> u64,
) {
    let input = format!("{peer} {}", spaced(numbers.to_vec()));
    let pass = || black_box(numbers).iter().map(&work).fold(0, u64::wrapping_add);
    let ours = || time(pass, |sum| sum.to_string());
    table.compare([title, &format!("FLINT `{peer}`")], target, || flint.time(&input), ours);
}

fn word(rng: &mut Rng, bits: u32) -> u64 {
    (rng.u64(..) | 1 << 63) >> (64 - bits)
}

fn prime(rng: &mut Rng, bits: u32) -> u64 {
    repeat_with(|| word(rng, bits)).find(|&n| is_prime(n)).unwrap()
}

fn semiprime(rng: &mut Rng, bits: u32) -> u64 {
    prime(rng, bits / 2) * prime(rng, bits / 2)
}

fn main() {
    let sides = (&Table::start(), &Driver::build("flint_number", &["flint", "gmp"]));
    let rng = &mut Rng::with_seed(1);
    let kinds: [(_, Draw); 3] =
        [("random words", word), ("primes", prime), ("balanced semiprimes", semiprime)];
    for bits in [64, 48, 32] {
        let target = (bits == 64).then_some(1.0);
        for (kind, draw) in kinds {
            let numbers: Vec<u64> = repeat_with(|| draw(rng, bits)).take(10_000).collect();
            let title = format!("`is_prime`, 10,000 {kind} of {bits} bits");
            compare(sides, [&title, "n_is_prime"], target, &numbers, |&n| n * is_prime(n) as u64);
            let title = format!("`factor`, 300 {kind} of {bits} bits");
            compare(sides, [&title, "n_factor"], target, &numbers[..300], |&n| {
                factor(n).unwrap().iter().map(|&(p, k)| p * u64::from(k)).sum()
            });
        }
    }

    let sum_of_factors = |n: &BigUint| {
        let sum: BigUint = factor_big(n).unwrap().iter().map(|(p, k)| p * k).sum();
        sum.iter_u64_digits().next().unwrap()
    };
    let fermat = [(BigUint::from(1u8) << 128) + 1u8];
    compare(sides, ["`factor_big`, 2^128 + 1", "fmpz_factor"], None, &fermat, sum_of_factors);
    let pairs = [(); 5].map(|()| BigUint::from(prime(rng, 56)) * prime(rng, 56));
    let title = "`factor_big`, 5 balanced semiprimes of 112 bits";
    compare(sides, [title, "fmpz_factor"], None, &pairs, sum_of_factors);

    let count = time(|| prime_count(black_box(10u64.pow(12))), |count| count.unwrap().to_string());
    println!("\n`prime_count(10^12)` = {} in {}", count.answer, duration(count.seconds));
}
