//! Primality of one word.

use super::Modulus;

/// Whether `n` is prime, for every `u64`, at compile time or at run time.
pub(crate) const fn is_prime(n: u64) -> bool {
    // The least strong pseudoprime to all of these is above 2⁶⁴ (OEIS A014233).
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 {
        return false;
    }
    let modulus = Modulus::new(n);
    let mut i = 0;
    while i < BASES.len() {
        if n.is_multiple_of(BASES[i]) {
            return n == BASES[i];
        }
        if !is_strong_probable_prime(modulus, modulus.reduce(BASES[i])) {
            return false;
        }
        i += 1;
    }
    true
}

const fn is_strong_probable_prime(modulus: Modulus, base: u64) -> bool {
    let minus_one = modulus.get() - 1;
    let mut twos = minus_one.trailing_zeros();
    let mut power = modulus.pow(base, minus_one >> twos);
    if power == 1 {
        return true;
    }
    while twos > 0 && power != minus_one {
        power = modulus.mul(power, power);
        twos -= 1;
    }
    twos > 0
}
