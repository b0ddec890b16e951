//! The inner loop of elimination, by Shoup's product with a precomputed quotient.

use crate::kernel::Isa;
use crate::kernel::tokens::with_lanes;
use crate::number::Modulus;
use core::hint::select_unpredictable;

/// Whether residues fit in 32 bits, so that vector instructions can multiply them directly.
#[inline]
pub(crate) fn is_narrow(modulus: Modulus) -> bool {
    modulus.get() < 1 << 32
}

/// Adds `factor` times `source` to `target`. `source` need not be reduced, but if the modulus is
/// below 2³², its values must be too.
pub(crate) fn add_multiple(
    isa: Isa,
    modulus: Modulus,
    target: &mut [u64],
    source: &[u64],
    factor: u64,
) {
    if is_narrow(modulus) {
        return with_lanes!(isa, |_lanes| narrow(modulus.get(), target, source, factor));
    }
    let m = u128::from(modulus.get());
    let ratio = ((u128::from(factor) << 64) / m) as u64;
    for (sum, &x) in target.iter_mut().zip(source) {
        let x = u128::from(x);
        let rest = x * u128::from(factor) - ((x * u128::from(ratio)) >> 64) * m;
        let product = select_unpredictable(rest < m, rest as u64, rest.wrapping_sub(m) as u64);
        *sum = modulus.add_branchless(*sum, product);
    }
}

/// Every factor has 32 bits, which lets the compiler use vectors.
#[inline(always)]
fn narrow(m: u64, target: &mut [u64], source: &[u64], factor: u64) {
    let times = |a: u64, b: u64| u64::from(a as u32) * u64::from(b as u32);
    let lowered = |x: i64| select_unpredictable(x < m as i64, x, x - m as i64);
    let ratio = (factor << 32) / m;
    for (sum, &x) in target.iter_mut().zip(source) {
        // The quotient is short by at most one.
        let rest = times(x, factor) - times(times(x, ratio) >> 32, m);
        *sum = lowered(lowered((*sum + rest) as i64)) as u64;
    }
}
