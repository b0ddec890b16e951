//! Recurrences specialised at compile time: the terms below are in the binary before it runs.

use recurra::prelude::*;

const PRIME: u64 = 998_244_353;

/// The ways to climb n stairs, one, two or three at a time.
const STAIRS: Recurrence<i64, 3> =
    recurrence!(a(n) = a(n - 1) + a(n - 2) + a(n - 3); a(0) = 1, a(1) = 1, a(2) = 2);
const STAIRS_MOD_PRIME: Recurrence<Mod<PRIME>, 3> = STAIRS.to_mod();

// Asking for 80 terms would stop the build: the last ones do not fit in an i64.
static FIRST: [i64; 12] = STAIRS.const_terms();
const FAR: Mod<PRIME> = STAIRS_MOD_PRIME.const_nth(1_000_000_000_000_000_000);
static JUMPS: JumpTable<Mod<PRIME>, 3> = JumpTable::new(&STAIRS_MOD_PRIME);

fn main() {
    println!("{STAIRS}");
    println!("first terms: {FIRST:?}");
    println!("a(10^18) = {FAR} (mod {PRIME})");
    for n in [1 << 20, 1 << 40, u64::MAX] {
        println!("a({n}) = {} (mod {PRIME}), from the jump table", JUMPS.nth(n));
    }
}
