//! Every public function at zero, one, the maximum, empty input and extreme moduli. CI runs this
//! with overflow checks and without.
#![cfg(feature = "bigint")]

#[path = "../common/mod.rs"]
mod common;
#[macro_use]
mod harness;

mod core_api;
mod recipes;
