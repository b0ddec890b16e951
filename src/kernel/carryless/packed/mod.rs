//! Arithmetic on packed polynomials of any length.
//!
//! Arguments may have zero words on top. Results have none, so zero is the empty vector and equal
//! polynomials are equal vectors. M(n) is the cost of a product of n words, O(n^1.59).

mod basic;
mod division;
mod euclid;
#[cfg(test)]
mod tests;

pub(crate) use {
    basic::{degree, pack, product, unpack},
    division::{Reducer, div_rem},
    euclid::{Shortest, gcd, shortest},
};
